package check

import "math"

// point has z = 0 in two dimensions.
type point [3]float64

func (a point) apart(b point) point {
	return point{math.Abs(a[0] - b[0]), math.Abs(a[1] - b[1]), math.Abs(a[2] - b[2])}
}

func (a point) wrapped(period float64) point {
	return point{min(a[0], period-a[0]), min(a[1], period-a[1]), min(a[2], period-a[2])}
}

func (a point) squared() float64 { return square(a[0]) + square(a[1]) + square(a[2]) }
func (a point) length() float64  { return math.Sqrt(a.squared()) }

// The conversions in square and nint forbid a fused multiply-add.
func square(x float64) float64 { return float64(x * x) }
func nint(x float64) float64   { return math.Floor(float64(x) + 0.5) }

// metrics gives each EDGE_WEIGHT_TYPE without its _2D or _3D, under the scale s.
func metrics(s, grid float64) map[string]func(a, b point) float64 {
	euclid := func(a, b point) float64 { return nint(s * a.apart(b).length()) }
	xray := func(speeds point) func(a, b point) float64 {
		return func(a, b point) float64 {
			d := a.apart(b)
			return nint(s * 100 * max(min(d[0], math.Abs(d[0]-360))/speeds[0], d[1]/speeds[1], d[2]/speeds[2]))
		}
	}
	return map[string]func(a, b point) float64{
		"EUC":     euclid,
		"EXACT":   euclid,
		"CEIL":    func(a, b point) float64 { return math.Ceil(s * a.apart(b).length()) },
		"FLOOR":   func(a, b point) float64 { return math.Floor(s * a.apart(b).length()) },
		"MAN":     func(a, b point) float64 { d := a.apart(b); return nint(s * (d[0] + d[1] + d[2])) },
		"MAX":     func(a, b point) float64 { d := a.apart(b); return nint(s * max(d[0], d[1], d[2])) },
		"ATT":     func(a, b point) float64 { return math.Ceil(s * math.Sqrt(a.apart(b).squared()/10)) },
		"TOR":     func(a, b point) float64 { return nint(s * a.apart(b).wrapped(grid).length()) },
		"SPECIAL": func(a, b point) float64 { return nint(a.apart(b).wrapped(1e6).length()) },
		"XRAY1":   xray(point{1, 1, 1}),
		"XRAY2":   xray(point{1.25, 1.5, 1.15}),
		"GEO": func(a, b point) float64 {
			const shortPi = 3.141592
			return math.Floor(s * (6378.388*cosineAngle(fromMinutes(a, shortPi), fromMinutes(b, shortPi)) + 1))
		},
		"GEOM": func(a, b point) float64 {
			return math.Floor(s * (6378388*tangentAngle(fromDegrees(a), fromDegrees(b)) + 1))
		},
		"GEO_MEEUS": func(a, b point) float64 {
			return nint(s * ellipsoid(fromMinutes(a, math.Pi), fromMinutes(b, math.Pi)))
		},
		"GEOM_MEEUS": func(a, b point) float64 { return nint(1000 * s * ellipsoid(fromDegrees(a), fromDegrees(b))) },
	}
}

// place is in radians.
type place struct{ latitude, longitude float64 }

func fromDegrees(a point) place { return place{math.Pi * (a[0] / 180), math.Pi * (a[1] / 180)} }

func fromMinutes(a point, pi float64) place {
	radians := func(v float64) float64 { return pi * (math.Trunc(v) + 5*(v-math.Trunc(v))/3) / 180 }
	return place{radians(a[0]), radians(a[1])}
}

func cosineAngle(a, b place) float64 {
	across := math.Cos(a.longitude - b.longitude)
	return math.Acos(min(1, ((1+across)*math.Cos(a.latitude-b.latitude)-(1-across)*math.Cos(a.latitude+b.latitude))/2))
}

func tangentAngle(a, b place) float64 {
	sinA, cosA := math.Sincos(a.latitude)
	sinB, cosB := math.Sincos(b.latitude)
	sinD, cosD := math.Sincos(a.longitude - b.longitude)
	return math.Atan2(math.Hypot(cosB*sinD, cosA*sinB-sinA*cosB*cosD), sinA*sinB+cosA*cosB*cosD)
}

// ellipsoid is the Andoyer-Lambert distance in kilometres.
func ellipsoid(p, q place) float64 {
	if p == q {
		return 0
	}
	a := square(math.Sin((p.latitude + q.latitude) / 2))
	b := square(math.Sin((p.latitude - q.latitude) / 2))
	l := square(math.Sin((p.longitude - q.longitude) / 2))
	u, v := b*(1-l)+(1-a)*l, (1-b)*(1-l)+a*l
	omega := math.Atan(math.Sqrt(u / v))
	rho := math.Sqrt(u*v) / omega
	return 2 * omega * 6378.137 * (1 + ((3*rho-1)/(2*v)*a*(1-b)-(3*rho+1)/(2*u)*(1-a)*b)/298.257)
}

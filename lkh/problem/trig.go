package problem

import "math"

// The math package's trigonometry may use fused multiply-add or assembly, so its
// last bit depends on the CPU. These functions use only operations that IEEE 754
// fixes, and round every product before it is added.

// sinCos returns the sine and cosine of x, to about 2e-16 for |x| up to a million.
func sinCos(x float64) (sin, cos float64) {
	// A quarter turn in three parts; the first two are short, so their multiples are exact.
	const (
		high   = 0x1.921fb544p0
		middle = 0x1.0b4611a6p-34
		low    = math.Pi/2 - high - middle
	)
	if math.Abs(x) > 1<<20 {
		x = math.Mod(x, 2*math.Pi)
	}
	quarters := math.Round(x / (math.Pi / 2))
	x = x - float64(quarters*high) - float64(quarters*middle) - float64(quarters*low)

	// Taylor series, nested from the smallest term outwards.
	sin, cos = 1, 1
	for k := 20.0; k > 0; k -= 2 {
		sin = 1 - sin*x*x/(k*(k+1))
		cos = 1 - cos*x*x/(k*(k-1))
	}
	sin = float64(sin * x)
	switch int(quarters) & 3 {
	case 1:
		return cos, -sin
	case 2:
		return -sin, -cos
	case 3:
		return -cos, sin
	}
	return sin, cos
}

// angle returns atan2(y, x) for y, x >= 0, not both 0.
func angle(y, x float64) float64 {
	if y > x {
		return math.Pi/2 - arctan(x/y)
	}
	return arctan(y / x)
}

// arctan is defined on [0, 1]. It starts from the nearest eighth, which leaves
// an argument small enough for seven terms of the Taylor series.
func arctan(t float64) float64 {
	atEighths := [...]float64{
		0, 0.12435499454676144, 0.24497866312686414, 0.35877067027057225,
		0.4636476090008061, 0.5585993153435624, 0.6435011087932844, 0.7188299996216245, math.Pi / 4,
	}
	k := int(float64(t*8) + 0.5)
	nearest := float64(float64(k) / 8)
	z := (t - nearest) / (1 + float64(t*nearest))
	zz := z * z
	series := 1.0/11 - float64(zz*(1.0/13))
	series = 1.0/9 - float64(zz*series)
	series = 1.0/7 - float64(zz*series)
	series = 1.0/5 - float64(zz*series)
	series = 1.0/3 - float64(zz*series)
	return atEighths[k] + (z - float64(z*zz*series))
}

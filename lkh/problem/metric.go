package problem

import "iter"

// Metric is a rule that turns two nodes' coordinates into a weight.
type Metric uint8

// The metrics: every EDGE_WEIGHT_TYPE but EXPLICIT.
const (
	Euc2D Metric = iota
	Euc3D
	Exact2D
	Exact3D
	Ceil2D
	Ceil3D
	Floor2D
	Floor3D
	Man2D
	Man3D
	Max2D
	Max3D
	Tor2D
	Tor3D
	Att
	Xray1
	Xray2
	Geo
	Geom
	GeoMeeus
	GeomMeeus
	Special
	metricCount
)

// Metrics yields every metric.
func Metrics() iter.Seq[Metric] {
	return func(yield func(Metric) bool) {
		for m := range metricCount {
			if !yield(m) {
				return
			}
		}
	}
}

// String is the metric's name as an EDGE_WEIGHT_TYPE.
func (m Metric) String() string {
	if m >= metricCount {
		return "unknown metric"
	}
	return [metricCount]string{
		Euc2D: "EUC_2D", Euc3D: "EUC_3D", Exact2D: "EXACT_2D", Exact3D: "EXACT_3D",
		Ceil2D: "CEIL_2D", Ceil3D: "CEIL_3D", Floor2D: "FLOOR_2D", Floor3D: "FLOOR_3D",
		Man2D: "MAN_2D", Man3D: "MAN_3D", Max2D: "MAX_2D", Max3D: "MAX_3D",
		Tor2D: "TOR_2D", Tor3D: "TOR_3D", Att: "ATT", Xray1: "XRAY1", Xray2: "XRAY2",
		Geo: "GEO", Geom: "GEOM", GeoMeeus: "GEO_MEEUS", GeomMeeus: "GEOM_MEEUS", Special: "SPECIAL",
	}[m]
}

// Axes is the number of coordinates that the metric uses.
func (m Metric) Axes() int {
	switch m {
	case Euc3D, Exact3D, Ceil3D, Floor3D, Man3D, Max3D, Tor3D, Xray1, Xray2:
		return 3
	default:
		return 2
	}
}

// Geographic reports whether the coordinates are a latitude and a longitude.
func (m Metric) Geographic() bool { return m == Geo || m == Geom || m == GeoMeeus || m == GeomMeeus }

// DefaultScale is the factor applied to distances when none is given.
func (m Metric) DefaultScale() int64 {
	if m == Exact2D || m == Exact3D {
		return 1000
	}
	return 1
}

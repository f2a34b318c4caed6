package problem

import "slices"

// WithJoint adds a last node, at weight 0 from all n others. It joins the ends of
// a path, so the shortest tour is the shortest path with free ends.
func WithJoint(w Weights, n int) Weights {
	joined := jointWeights{w, n}
	geometry, ok := w.(Geometry)
	if !ok {
		return joined
	}
	lo, hi := geometry.Points()[0][0], geometry.Points()[0][0]
	for _, p := range geometry.Points() {
		lo, hi = min(lo, p[0]), max(hi, p[0])
	}
	// The last term keeps the gap from vanishing in the rounding of large coordinates.
	gap := hi - lo + 1 + max(hi, -hi)/(1<<30)
	joint := geometry.Points()[0]
	joint[0] = hi + gap + gap
	return jointGeometry{joined, geometry, append(slices.Clip(geometry.Points()), joint), gap}
}

type jointWeights struct {
	Weights
	joint int
}

func (w jointWeights) Weight(i, j int) int64 {
	if i == w.joint || j == w.joint {
		return 0
	}
	return w.Weights.Weight(i, j)
}

func (w jointWeights) Row(i int, dst []int64) {
	if i == w.joint {
		clear(dst[:w.joint])
		return
	}
	w.Weights.Row(i, dst[:w.joint])
	dst[w.joint] = 0
}

// jointGeometry places the joint so far off along the first axis that a spatial
// index can tell it by its distance alone.
type jointGeometry struct {
	jointWeights
	others Geometry
	points []Point
	gap    float64
}

func (g jointGeometry) Points() []Point { return g.points }

func (g jointGeometry) AtLeast(near, far Point) int64 {
	if far[0] > g.gap {
		return 0
	}
	return g.others.AtLeast(near, far)
}

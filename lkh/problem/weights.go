package problem

// Weights gives the cost of going from one node to another. Nodes count from 0.
// Implementations are safe for concurrent use and give the same value on every CPU.
type Weights interface {
	// Weight is the cost of the arc from i to j, for i != j.
	Weight(i, j int) int64
	// Row sets dst[j] to Weight(i, j) for every node j; dst[i] is unspecified.
	Row(i int, dst []int64)
	// MaxAbs is an upper bound on the magnitude of any weight.
	MaxAbs() int64
}

// Point is a position along three axes; planar problems leave the last at 0.
type Point [3]float64

// Geometry is implemented by weights that come from coordinates. It lets a
// spatial index rule out far nodes without pricing them.
type Geometry interface {
	Weights
	// Points places every node in space (geographic nodes on the unit sphere).
	// The caller must not change the result.
	Points() []Point
	// AtLeast is a lower bound on the weight between any two nodes whose points
	// differ, along each axis, by no less than near and no more than far.
	AtLeast(near, far Point) int64
}

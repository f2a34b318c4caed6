package generate

import (
	"math"
	"math/rand/v2"
)

const (
	planeSide        = 1_000_000
	matrixSide       = 10_000 // small, so that LKH's 32-bit weights hold
	citiesPerCluster = 50
)

type point struct{ x, y int64 }

// distance is rounded down.
func (p point) distance(q point) int64 { return root((p.x-q.x)*(p.x-q.x) + (p.y-q.y)*(p.y-q.y)) }

func uniform(rnd *rand.Rand, side int64) func() point {
	return func() point { return point{rnd.Int64N(side), rnd.Int64N(side)} }
}

func clustered(rnd *rand.Rand, cities int) func() point {
	centres := take(max(2, cities/citiesPerCluster), uniform(rnd, planeSide))
	spread := 1 + planeSide/root(int64(cities))
	// A sum of uniform draws is nearly normal, without a logarithm whose last bit depends on the CPU.
	offset := func() int64 { return rnd.Int64N(spread) + rnd.Int64N(spread) + rnd.Int64N(spread) + rnd.Int64N(spread) }
	return func() point {
		centre := centres[rnd.IntN(len(centres))]
		return point{centre.x + offset(), centre.y + offset()}
	}
}

// detours returns a weight function that draws afresh at each call.
func detours(rnd *rand.Rand, cities int) func(from, to int) int64 {
	points := take(cities, uniform(rnd, matrixSide))
	return func(from, to int) int64 {
		direct := points[from].distance(points[to])
		return direct + rnd.Int64N(direct/2+1)
	}
}

func take(count int, next func() point) []point {
	points := make([]point, count)
	for i := range points {
		points[i] = next()
	}
	return points
}

// root is the same everywhere, because IEEE 754 fixes the rounding of a square root.
func root(n int64) int64 { return int64(math.Sqrt(float64(n))) }

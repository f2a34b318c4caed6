package tsp

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/simd"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// MaskSaturated copies pi with Infinite as the value of every saturated node,
// which keeps searches for cheap edges away from those nodes.
func (g *Graph) MaskSaturated(pi []int64) []int64 {
	maskedPi := slices.Clone(pi)
	for a := range g.N {
		if g.Saturated(a) {
			maskedPi[a] = Infinite
		}
	}
	return maskedPi
}

// AdjacentRange is the range of nodes that a may be joined to: all, or in a directed graph those of the
// other kind. It excludes hi.
func (g *Graph) AdjacentRange(a int32) (lo, hi int32) {
	switch {
	case g.cities == 0:
		return 0, g.N
	case a < g.cities:
		return g.cities, g.N
	default:
		return 0, g.cities
	}
}

// Row sets dst[b] to the cost of the edge from a to b, for every b in AdjacentRange(a). The pi values
// come from MaskSaturated. An edge that is not free costs about Infinite or more.
func (g *Graph) Row(a int32, maskedPi, dst []int64) {
	lo, hi := g.AdjacentRange(a)
	row := dst[lo:hi]
	if g.Enters(a) {
		g.column(int(a-g.cities), row)
	} else {
		g.weights.Row(int(a), row)
	}
	simd.Price(row, maskedPi[lo:hi], g.Scale, maskedPi[a])
	dst[a] = Infinite
	for _, b := range g.Fixed[a] {
		if b != None {
			dst[b] = Infinite
		}
	}
}

// column sets dst[from] to the weight of the arc from each city to another. It leaves dst[to] unspecified.
func (g *Graph) column(to int, dst []int64) {
	if matrix, ok := g.weights.(*problem.Matrix[int32]); ok {
		for from := range dst {
			dst[from] = matrix.Weight(from, to)
		}
		return
	}
	for from := range dst {
		if from != to {
			dst[from] = g.weights.Weight(from, to)
		}
	}
}

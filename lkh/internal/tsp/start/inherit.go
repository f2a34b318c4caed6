package start

import (
	"math/rand/v2"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// RecombineEdges fills order with a child of two tours, given as each node's neighbours
// (edge recombination: Whitley, Starkweather and Fuquay 1989). It follows an edge of both
// parents, or else of either, or else goes on as RandomWalk does.
func (w *Walker) RecombineEdges(order []int32, parents [2][][2]int32, rnd *rand.Rand) {
	w.build(order, rnd, func(a int32) int32 {
		w.choices = w.choices[:0]
		for i, parent := range parents {
			for _, b := range parent[a] {
				if !w.entries.has(b) {
					continue
				}
				if other := parents[1-i][a]; other[0] == b || other[1] == b {
					return b
				}
				w.choices = append(w.choices, b)
			}
		}
		if len(w.choices) == 0 {
			return w.randomStep(a, usualSkips, rnd)
		}
		return w.choices[rnd.IntN(len(w.choices))]
	})
}

// KeepFraction fills order with a tour that follows a given one for a share of the
// way. It then follows rest where it can, unless that is nil, and else goes on as RandomWalk does.
func (w *Walker) KeepFraction(order, given, rest []int32, share float64, rnd *rand.Rand) {
	inGiven := make([][2]int32, len(given))
	inRest := make([][2]int32, len(rest))
	tsp.Neighbours(inGiven, given)
	if rest != nil {
		tsp.Neighbours(inRest, rest)
	}
	left := int(share * float64(len(given)-w.set.Graph.FixedEdges))
	w.build(order, rnd, func(a int32) int32 {
		for _, b := range inGiven[a] {
			if left > 0 && w.entries.has(b) {
				left--
				return b
			}
		}
		for side := 0; rest != nil && side < 2; side++ {
			if w.entries.has(inRest[a][side]) {
				return inRest[a][side]
			}
		}
		return w.randomStep(a, usualSkips, rnd)
	})
}

package preprocess

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
)

// ranker orders edges by alpha, and then by their cost under the penalties of a set.
type ranker struct {
	set *candidate.Set
	// alphas is nil for a sparse graph, and until there is a 1-tree. All edges then have the same alpha.
	alphas  *bound.Alphas
	threads int
}

// rank orders a's free edges to the given nodes, and keeps count of them; with 0, all.
func (r ranker) rank(a int32, to []int32, count int) []bound.Neighbour {
	g := r.set.Graph
	list := make([]bound.Neighbour, 0, len(to))
	for _, b := range to {
		if !g.Free(a, b) {
			continue
		}
		n := bound.Neighbour{To: b, Cost: g.Cost(a, b, r.set.Pi), Alpha: candidate.HintAlpha}
		if r.alphas != nil {
			n.Alpha = r.alphas.Alpha(a, b, n.Cost)
		}
		if n.Alpha < tsp.Infinite/2 { // Otherwise the edge would close a cycle of fixed edges.
			list = append(list, n)
		}
	}
	return candidate.Best(list, count)
}

// rankAll is rank for every node.
func (r ranker) rankAll(edges [][]int32, count int) [][]bound.Neighbour {
	lists := make([][]bound.Neighbour, r.set.Graph.N)
	parallel.Ranges(r.threads, int32(len(edges)), func(lo, hi int32) {
		for a := lo; a < hi; a++ {
			lists[a] = r.rank(a, edges[a], count)
		}
	})
	return lists
}

func addBothWays(edges [][]int32, a, b int32) {
	edges[a] = append(edges[a], b)
	edges[b] = append(edges[b], a)
}

// withinTwoSteps adds each node's neighbours' neighbours.
func withinTwoSteps(edges [][]int32) [][]int32 {
	// A hub, such as the centre of a circle, would join all its neighbours to each other. This is four times the mean
	// degree of a triangulation.
	const hubDegree = 24
	wider := make([][]int32, len(edges))
	for a, list := range edges {
		wider[a] = slices.Clone(list)
		for _, b := range list {
			if len(edges[b]) < hubDegree {
				wider[a] = append(wider[a], edges[b]...)
			}
		}
	}
	return wider
}

package memetic

import (
	"context"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/eax"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/threeopt"
)

// nearCount is how many near nodes, two from each quadrant, are added to a node's candidates. A population finds hardly
// any edge that none of its first members has, and on drilling problems the alpha-nearest lists lack some.
const nearCount = 8

// neighbourhood holds the edges that populations are built from. It is read-only, and shared between threads.
type neighbourhood struct {
	set    *candidate.Set
	sorted *threeopt.Lists
	merges *eax.Lists
}

// newNeighbourhood adds near nodes behind each node's candidates, unless the context ends first.
func newNeighbourhood(ctx context.Context, set *candidate.Set, threads int) *neighbourhood {
	// The candidates of a sparse graph hold all its edges.
	if !set.Graph.Sparse() {
		if near := candidate.Quadrant(ctx, set.Graph, nearCount, threads); near != nil {
			set = widened(set, near)
		}
	}
	return &neighbourhood{set, threeopt.NewLists(set), eax.NewLists(set)}
}

func widened(set *candidate.Set, near [][]int32) *candidate.Set {
	g, most := set.Graph, 0
	for a, list := range set.Lists {
		most += len(list) + len(near[a])
	}
	wide := &candidate.Set{Graph: g, Pi: set.Pi, Lists: make([][]bound.Neighbour, g.N)}
	store := make([]bound.Neighbour, 0, most)
	for a := range g.N {
		first := len(store)
		store = append(store, set.Lists[a]...)
		for _, b := range near[a] {
			if !set.Has(a, b) {
				store = append(store, bound.Neighbour{To: b, Cost: g.Cost(a, b, set.Pi), Alpha: tsp.Infinite})
			}
		}
		wide.Lists[a] = store[first:]
	}
	return wide
}

package threeopt

import (
	"cmp"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
)

// Lists holds each node's candidate edges, the cheapest first. It is read-only, and shared between threads.
type Lists struct {
	graph *tsp.Graph
	pi    []int64
	// A node's arcs begin at arcs[first[node]]. They end with one of infinite cost, which fails any gain criterion.
	arcs  []arc
	first []int32
}

type arc struct {
	cost int64
	to   int32
}

// NewLists sorts a set's candidates by their costs.
func NewLists(set *candidate.Set) *Lists {
	g, size := set.Graph, len(set.Lists)
	for _, list := range set.Lists {
		size += len(list)
	}
	l := &Lists{graph: g, pi: set.Pi, arcs: make([]arc, 0, size), first: make([]int32, g.N+1)}
	for a, list := range set.Lists {
		for _, n := range list {
			l.arcs = append(l.arcs, arc{n.Cost, n.To})
		}
		slices.SortStableFunc(l.arcs[l.first[a]:], func(x, y arc) int { return cmp.Compare(x.cost, y.cost) })
		l.arcs = append(l.arcs, arc{cost: tsp.Infinite})
		l.first[a+1] = int32(len(l.arcs))
	}
	return l
}

// of lists a node's arcs, without the one that ends them.
func (l *Lists) of(a int32) []arc { return l.arcs[l.first[a] : l.first[a+1]-1] }

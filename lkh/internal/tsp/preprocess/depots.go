package preprocess

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// copiesInList is how many copies of the depot a customer may have as candidates: a choice of routes to end, without
// doubling the length of its list.
const copiesInList = 3

// depotCopies repairs generated lists where one tour stands for several routes. All copies of the depot have the same
// nearest neighbours, yet each needs two of its own; and they would crowd everything else out of those neighbours'
// lists. So the copies lose their edges, and the customers nearest to the depot are dealt out among them.
type depotCopies struct {
	ranker
	problem     *problem.Problem
	emptyRoutes bool
}

func (d depotCopies) isDepot(a int32) bool {
	return d.problem.IsDepot(int(d.set.Graph.Label(a)) % d.problem.Dimension)
}

// shareEdges replaces the edges at the depot and its copies.
func (d depotCopies) shareEdges(poolSize int) {
	g, p := d.set.Graph, d.problem
	for a, list := range d.set.Lists {
		if d.isDepot(int32(a)) {
			list = nil
		}
		d.set.Lists[a] = slices.DeleteFunc(list, func(n bound.Neighbour) bool { return d.isDepot(n.To) })
	}
	// A directed problem takes two turns: one for the leaving nodes, and one for the entering nodes.
	for first := 0; first < int(g.N); first += p.Dimension {
		copies := make([]int32, p.Copies+1)
		for k := range copies {
			copies[k] = g.Node(int32(first + p.Copy(k)))
		}
		var ends []bound.Neighbour
		for a := range g.N {
			if !d.isDepot(a) {
				// The first copies may be special: open, or tied by a fixed edge.
				ends = append(ends, d.rank(copies[0], []int32{a}, 0)...)
				ends = append(ends, d.rank(copies[p.Copies], []int32{a}, 0)...)
			}
		}
		// Each route has two ends, and a pool's worth more leaves a choice.
		d.deal(copies, candidate.Best(ends, 2*len(copies)+poolSize))
	}
}

// deal joins each of the customers that may end a route to a few copies, in turn.
func (d depotCopies) deal(copies []int32, ends []bound.Neighbour) {
	turn := 0
	for _, end := range ends {
		for range min(copiesInList, len(copies)) {
			d.join(copies[turn%len(copies)], end.To)
			turn++
		}
	}
	for k := 1; d.emptyRoutes && k < len(copies); k++ {
		d.join(copies[k-1], copies[k])
		d.join(copies[k], d.set.Graph.Opposite(copies[k-1]))
	}
}

// join makes an edge a candidate of both its ends, if it is free.
func (d depotCopies) join(a, b int32) {
	for _, n := range d.rank(a, []int32{b}, 0) {
		d.set.Add(a, b, n.Alpha)
		d.set.Add(b, a, n.Alpha)
	}
}

package bound

import (
	"github.com/bandlkh/bandlkh/lkh/internal/geom"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// unreachable is above the cost of every free edge, and below that of all others.
const unreachable = tsp.Infinite / 2

// edgeSearch finds the second edge of a leaf.
type edgeSearch struct {
	graph *tsp.Graph
	// pi comes from Graph.MaskSaturated, and boxMinPi is its least value in each box of the k-d tree.
	pi, boxMinPi []int64
	from, except int32
	best         Edge
	enough       int64
	row          []int64
}

func newEdgeSearch(g *tsp.Graph, pi []int64) *edgeSearch {
	s := &edgeSearch{graph: g, pi: g.MaskSaturated(pi)}
	if g.Index != nil {
		s.boxMinPi = geom.Fold(g.Index, nil, s.pi, geom.Min)
	} else {
		s.row = make([]int64, g.N)
	}
	return s
}

// secondEdge is a leaf's cheapest edge other than the one to its neighbour, or any that costs enough or less.
func (s *edgeSearch) secondEdge(leaf, neighbour int32, enough int64) Edge {
	s.from, s.except, s.enough = leaf, neighbour, enough
	s.best = Edge{Cost: unreachable}
	if s.graph.Index != nil {
		s.graph.Index.Walk(leaf, s)
		return s.best
	}
	s.graph.Row(leaf, s.pi, s.row)
	s.row[neighbour] = tsp.Infinite
	lo, hi := s.graph.AdjacentRange(leaf)
	for b := lo; b < hi && s.best.Cost > enough; b++ {
		if s.row[b] < s.best.Cost {
			s.best = Edge{leaf, b, s.row[b]}
		}
	}
	return s.best
}

// Skip implements geom.Visitor.
func (s *edgeSearch) Skip(box int32, minWeight int64) bool {
	return s.best.Cost <= s.enough || minWeight*s.graph.Scale+s.pi[s.from]+s.boxMinPi[box] >= s.best.Cost
}

// Visit implements geom.Visitor.
func (s *edgeSearch) Visit(lo, hi int32) {
	for b := lo; b < hi; b++ {
		if b == s.from || b == s.except {
			continue
		}
		if cost := s.graph.Cost(s.from, b, s.pi); cost < s.best.Cost {
			s.best = Edge{s.from, b, cost}
		}
	}
}

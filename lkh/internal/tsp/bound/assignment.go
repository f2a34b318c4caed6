package bound

import (
	"context"
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/simd"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// assignment solves the assignment relaxation of a directed graph: it gives every city a successor at the least
// total weight, subtours allowed. That is a minimum perfect matching of the leaving nodes with the entering ones,
// found here by shortest augmenting paths (the Hungarian method), each in O(n*n) time.
//
// Its dual values are pi values whose 1-tree bound is at least the assignment bound, and its arcs keep the subgraph
// from ruling out every tour. Subgradient steps alone get neither on matrices with many equal weights.
type assignment struct {
	graph *tsp.Graph
	// pi makes every free edge of a matched leaving node cost at least 0, and every matched edge exactly 0.
	pi   []int64
	mate []int32
	// unmatched lists the cities whose entering node has no mate.
	unmatched []int32

	// distance and from are Dijkstra's labels, indexed by the city that a node enters.
	distance, from []int64
	settled        []settledNode
	row            []int64
}

// settledNode is an entering node with its final distance.
type settledNode struct {
	node     int32
	distance int64
}

// solveAssignment returns the pi values and the matching. If the context ends, both are still usable.
func solveAssignment(ctx context.Context, g *tsp.Graph) (pi []int64, matching []nodePair, effort parallel.Effort) {
	cities := g.N / 2
	s := &assignment{
		graph:     g,
		pi:        g.MaskSaturated(make([]int64, g.N)),
		mate:      slices.Repeat([]int32{tsp.None}, int(g.N)),
		unmatched: identity(cities),
		distance:  make([]int64, cities),
		from:      make([]int64, cities),
		row:       make([]int64, g.N),
	}
	for a := int32(0); a < cities && ctx.Err() == nil; a++ {
		if !g.Saturated(a) {
			s.augment(a)
			effort = effort.Then(serial(len(s.settled) * int(g.N) * entryWork))
		}
	}
	for a, b := range s.mate {
		if b > int32(a) {
			matching = append(matching, pairOf(int32(a), b))
		}
		if g.Saturated(int32(a)) {
			s.pi[a] = 0
		}
	}
	return s.pi, matching, effort
}

// augment matches one more leaving node.
func (s *assignment) augment(origin int32) {
	end := s.shortestPath(origin)

	// Make the path's edges cost 0, and none negative.
	s.pi[origin] -= end.distance
	for _, r := range s.settled[:len(s.settled)-1] {
		slack := end.distance - r.distance
		s.pi[r.node] += slack
		s.pi[s.mate[r.node]] -= slack
	}

	// Swap the path's matched and unmatched edges.
	cities := s.graph.N / 2
	i := slices.Index(s.unmatched, end.node-cities)
	s.unmatched = slices.Delete(s.unmatched, i, i+1)
	for b := end.node; b != tsp.None; {
		a := int32(s.from[b-cities])
		previous := s.mate[a]
		s.mate[a], s.mate[b] = b, a
		b = previous
	}
}

// shortestPath is Dijkstra's algorithm along alternating paths. It returns the nearest unmatched entering node.
func (s *assignment) shortestPath(origin int32) (end settledNode) {
	cities := s.graph.N / 2
	for j := range s.distance {
		s.distance[j] = math.MaxInt64
	}
	s.settled = s.settled[:0]
	for a := origin; a != tsp.None; a = s.mate[end.node] {
		// With a's distance added to its pi value, its row holds distances from the origin.
		s.pi[a] += end.distance
		s.graph.Row(a, s.pi, s.row)
		s.pi[a] -= end.distance
		nearest := simd.Relax(s.distance, s.from, s.row[cities:], int64(a))
		nearest = s.preferUnmatched(nearest)
		end = settledNode{cities + int32(nearest), s.distance[nearest]}
		s.distance[nearest] = simd.Closed
		s.settled = append(s.settled, end)
	}
	return end
}

// preferUnmatched breaks a tie for the nearest node so that the search ends sooner.
func (s *assignment) preferUnmatched(nearest int) int {
	for _, j := range s.unmatched {
		if s.distance[j] == s.distance[nearest] {
			return int(j)
		}
	}
	return nearest
}

package bound

import (
	"context"
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// Edge joins two nodes at a cost that includes their pi values.
type Edge struct {
	A, B int32
	Cost int64
}

// OneTree is a minimum 1-tree of the complete graph.
type OneTree struct {
	// Pi holds the pi values that the tree is minimal for.
	Pi []int64
	// Edges are the spanning tree's edges, the fixed ones first and then the others, cheapest first.
	Edges []Edge
	// Extra is the edge that closes the cycle. Its A is the special node, a leaf of the spanning tree.
	Extra Edge
	// Degree counts each node's edges, Extra included.
	Degree []int32
	// Bound is w(Pi), the tree's cost less twice the sum of Pi.
	Bound int64
	// Effort is that of finding the tree and its pi values, in rough nanoseconds.
	Effort parallel.Effort

	graph *tsp.Graph
}

// MinimumOneTree builds the minimum 1-tree for pi, which it keeps. The graph must have a free edge.
// It returns nil if the context ends.
func MinimumOneTree(ctx context.Context, g *tsp.Graph, pi []int64, threads int) *OneTree {
	p := &pricer{graph: g, threads: threads}
	t, _ := p.priceAfresh(ctx, pi, firstNeighbours, 0)
	if t != nil {
		t.Effort = p.effort
	}
	return t
}

// newOneTree completes a minimum spanning tree. The lists hold some cheap edges, which save searches for the extra one.
func newOneTree(g *tsp.Graph, pi []int64, tree []Edge, lists [][]Neighbour) *OneTree {
	t := &OneTree{Pi: pi, Edges: tree, Degree: make([]int32, g.N), graph: g}
	leafNeighbour := make([]int32, g.N)
	for _, e := range t.Edges {
		t.count(e)
		leafNeighbour[e.A], leafNeighbour[e.B] = e.B, e.A
	}
	t.Extra = t.extraEdge(leafNeighbour, lists)
	t.count(t.Extra)
	for _, p := range pi {
		t.Bound -= 2 * p
	}
	return t
}

// count adds an edge to the degrees and the bound.
func (t *OneTree) count(e Edge) {
	t.Degree[e.A]++
	t.Degree[e.B]++
	t.Bound += e.Cost
}

// extraEdge is the costliest second edge of any leaf, given each leaf's neighbour in the spanning tree.
func (t *OneTree) extraEdge(leafNeighbour []int32, lists [][]Neighbour) Edge {
	// No leaf's second edge costs more than its ceiling.
	ceiling := slices.Repeat([]int64{unreachable}, len(t.Degree))
	for node, list := range lists {
		for _, n := range list {
			if a := int32(node); leafNeighbour[a] != n.To {
				ceiling[a] = min(ceiling[a], n.Cost)
			}
			if leafNeighbour[n.To] != int32(node) {
				ceiling[n.To] = min(ceiling[n.To], n.Cost)
			}
		}
	}
	extra := Edge{Cost: math.MinInt64}
	search := newEdgeSearch(t.graph, t.Pi)
	for leaf, degree := range t.Degree {
		if degree != 1 || ceiling[leaf] <= extra.Cost {
			continue
		}
		if e := search.secondEdge(int32(leaf), leafNeighbour[leaf], extra.Cost); e.Cost > extra.Cost {
			extra = e
		}
	}
	return extra
}

// Tour returns the 1-tree as a tour, which is then optimal, or nil if it is none.
func (t *OneTree) Tour() []int32 {
	for _, degree := range t.Degree {
		if degree != 2 {
			return nil
		}
	}
	neighbours := make([][2]int32, len(t.Degree))
	link := func(e Edge) {
		neighbours[e.A] = [2]int32{e.B, neighbours[e.A][0]}
		neighbours[e.B] = [2]int32{e.A, neighbours[e.B][0]}
	}
	link(t.Extra)
	for _, e := range t.Edges {
		link(e)
	}
	order := make([]int32, len(t.Degree))
	tsp.Follow(order, neighbours)
	return order
}

// Norm is the squared length of the subgradient, given the degrees of a 1-tree. It is 0 for a tour alone.
func Norm(degrees []int32) (norm int) {
	for _, degree := range degrees {
		norm += int(degree-2) * int(degree-2)
	}
	return norm
}

// identity lists the numbers below n in order.
func identity(n int32) []int32 {
	numbers := make([]int32, n)
	for i := range n {
		numbers[i] = i
	}
	return numbers
}

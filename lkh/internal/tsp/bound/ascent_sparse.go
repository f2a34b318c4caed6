package bound

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// SparseGraph is a graph in which all but a few edges have the same weight.
type SparseGraph struct {
	// Edges are the free edges with weights of their own.
	Edges [][2]int32
	// Absent is the weight of all others.
	Absent int64
}

// SparseResult is what an ascent on a SparseGraph finds.
type SparseResult struct {
	Pi []int64
	// Bound holds for every tour, even one with absent edges.
	Bound int64
	// Tree holds the free edges of the minimum 1-tree, the one that closes the cycle last.
	Tree []Edge
	// Norm is the squared length of its subgradient.
	Norm int
	// Effort is in rough nanoseconds.
	Effort parallel.Effort
}

// AscendSparse raises the bound from the given pi values. It never looks at all pairs of nodes: its time and space
// go with the number of listed edges. The graph must have a free edge.
func AscendSparse(ctx context.Context, g *tsp.Graph, sparse SparseGraph, pi []int64, options Options) SparseResult {
	s := newAscent(g, options, pi)
	best := s.priceSparse(sparse, pi)
	if options.Steps == 0 {
		return best
	}
	s.begin(clusterTree(g, sparse, best.Tree), sparseStepUnit(g, sparse))
	for s.steps < s.Steps && best.Norm > 0 && ctx.Err() == nil {
		p := s.runPeriod(ctx, best.Bound, best.Norm)
		latest := s.priceSparse(sparse, p.pi)
		s.judge(p, latest.Bound, best.Bound, best.Pi)
		if latest.Bound > best.Bound {
			best = latest
			s.observe(Progress{Improved: true, Bound: best.Bound, Norm: best.Norm})
		}
	}
	best.Effort = s.subgraph.effort
	return best
}

// clusterTree is the spanning tree for begin, given the free edges of a 1-tree. Absent edges count as 0 in it,
// since they say nothing of the scale on which pi values must move.
func clusterTree(g *tsp.Graph, sparse SparseGraph, free []Edge) (tree []Edge) {
	for a, b := range g.EachFixed {
		tree = append(tree, Edge{A: a, B: b})
	}
	for _, e := range free[:int(g.N)-1-g.FixedEdges] {
		if e.Cost >= sparse.Absent*g.Scale {
			e.Cost = 0
		}
		tree = append(tree, e)
	}
	copy(tree[g.FixedEdges:], sortedByCost(tree[g.FixedEdges:]))
	return tree
}

// priceSparse finds the minimum 1-tree of the complete graph, and leaves the edges that it tried as the subgraph.
//
// Absent edges all weigh the same, so the cheapest of them lead to the nodes of least pi, the hubs. No absent edge
// costs less than those from its ends to a hub, so the edges of a few hubs stand for them all.
func (s *ascent) priceSparse(sparse SparseGraph, pi []int64) SparseResult {
	g, sub := s.graph, s.subgraph
	pairs := make([]nodePair, 0, len(sparse.Edges)+2*hubCount*int(g.N))
	for _, e := range sparse.Edges {
		pairs = append(pairs, pairOf(e[0], e[1]))
	}
	for _, hub := range chooseHubs(g, pi) {
		for a := range g.N {
			if g.Free(hub, a) {
				pairs = append(pairs, pairOf(hub, a))
			}
		}
	}
	copy(sub.pi, pi)
	sub.setEdges(pairs, s.Threads)
	// The argument needs that no edge of a hub weighs more than an absent one.
	for i := range sub.edges {
		sub.edges[i].Cost = min(sub.edges[i].Cost, sparse.Absent*g.Scale)
	}

	tree := kruskal(g, pi, sub.pricedEdges(math.MaxInt64))
	clear(sub.degree)
	result := &OneTree{Degree: sub.degree}
	for _, e := range tree {
		result.count(e)
	}
	if extra, ok := sub.extraEdge(0, g.N); ok {
		result.count(extra)
		tree = append(tree, extra)
	}
	for _, p := range pi {
		result.Bound -= 2 * p
	}
	free := tree[g.FixedEdges:]
	for i, e := range free {
		free[i].Cost -= pi[e.A] + pi[e.B]
	}
	return SparseResult{Pi: pi, Bound: result.Bound, Tree: free, Norm: Norm(sub.degree)}
}

// hubCount leaves a node one hub that is neither itself nor its neighbour in the tree.
const hubCount = 3

// chooseHubs lists the hubCount unsaturated nodes of least pi. A directed graph gets that many leaving nodes and
// that many entering ones.
func chooseHubs(g *tsp.Graph, pi []int64) (hubs []int32) {
	byPi := identity(g.N)
	slices.SortStableFunc(byPi, func(a, b int32) int { return cmp.Compare(pi[a], pi[b]) })
	chosen := map[bool]int{}
	for _, a := range byPi {
		if side := g.Enters(a); !g.Saturated(a) && chosen[side] < hubCount {
			chosen[side]++
			hubs = append(hubs, a)
		}
	}
	return hubs
}

package bound

import (
	"context"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// pricer finds minimum 1-trees of the complete graph, by improving on a spanning tree that is nearly minimal.
//
// A tree is minimal if no edge has a negative alpha, that is, costs less than the costliest edge of the cycle that it
// closes. All other edges are in no better tree. So one search for the edges of least alpha usually does two jobs: the
// minimum spanning tree lies among the tree's edges and the negative ones, and the rest are what the subgraph needs.
// Only if some node has more negative edges than its list holds must the search be repeated.
type pricer struct {
	graph   *tsp.Graph
	threads int
	effort  parallel.Effort
}

// firstNeighbours is how many of its cheapest edges each node offers to the first spanning tree.
const firstNeighbours = 5

// priceAfresh is price without a tree to start from. It takes one of each node's cheapest edges.
func (p *pricer) priceAfresh(ctx context.Context, pi []int64, count int, limit int64) (*OneTree, [][]Neighbour) {
	g := p.graph
	lists := p.search(ctx, newAlphaQuery(g, pi, flatBetas(g.N), firstNeighbours))
	if ctx.Err() != nil {
		return nil, nil
	}
	edges := make([]Edge, 0, firstNeighbours*len(lists))
	sets := g.FixedSets()
	for a, list := range lists {
		for _, n := range list {
			// Most edges are in the lists of both their ends.
			leadsBack := func(m Neighbour) bool { return m.To == int32(a) }
			if n.To > int32(a) || !slices.ContainsFunc(lists[n.To], leadsBack) {
				edges = append(edges, Edge{int32(a), n.To, n.Cost})
				sets.Union(int32(a), n.To)
			}
		}
	}
	edges = append(edges, bridges(g, pi, sets)...)
	p.effort = p.effort.Then(serial(len(edges) * kruskalWork))
	tree, lists := p.price(ctx, pi, kruskal(g, pi, edges), count, limit)
	// Where the first tree was far from minimal, its alphas say little of the true ones.
	const manyNegatives = 0.05
	if negative, _ := negativeEdges(lists, count); limit > 0 && float64(len(negative)) > manyNegatives*float64(g.N) {
		return p.price(ctx, pi, tree.Edges, count, limit)
	}
	return tree, lists
}

// bridges lists free edges that unite the sets. They join nodes with close numbers, which tend to lie close together.
func bridges(g *tsp.Graph, pi []int64, sets tsp.DisjointSets) (edges []Edge) {
	previous := tsp.None
	for a := range g.N {
		if g.Saturated(a) {
			continue
		}
		if previous != tsp.None && g.Free(a, previous) && sets.Union(a, previous) {
			edges = append(edges, Edge{a, previous, g.Cost(a, previous, pi)})
		}
		// In a directed graph, the last leaving node is joined to the entering ones. Every set has one of those.
		if !g.Enters(a) {
			previous = a
		}
	}
	return edges
}

// price returns the minimum 1-tree for pi, given a spanning tree as kruskal returns it. It also lists, for each node,
// up to count edges whose alpha was below limit in the given tree. It returns nil if the context ends.
func (p *pricer) price(ctx context.Context, pi []int64, tree []Edge, count int, limit int64) (*OneTree, [][]Neighbour) {
	g := p.graph
	count = max(1, count)
	var first [][]Neighbour
	var crowded []bool
	for pass := 0; ; pass++ {
		query := newAlphaQuery(g, pi, newBetaTable(g, tree), count)
		query.limit, query.upward = limit, limit < unreachable && pass == 0
		// A better tree has no new negative edges, so it is enough to ask the crowded nodes again. But a node that all
		// others should be joined to would find only a few of them at a time, so every second pass asks all.
		if pass%2 == 1 {
			query.only = crowded
		}
		lists := p.search(ctx, query)
		if ctx.Err() != nil {
			return nil, nil
		}
		if pass == 0 {
			first = lists
		}
		var negative []Edge
		negative, crowded = negativeEdges(lists, count)
		p.effort = p.effort.Then(serial(len(tree) * betaWork))
		if len(negative) > 0 {
			tree = kruskal(g, pi, slices.Concat(tree[g.FixedEdges:], negative))
			p.effort = p.effort.Then(serial(len(tree) * kruskalWork))
		}
		if !slices.Contains(crowded, true) {
			return newOneTree(g, pi, tree, first), first
		}
		limit = 0
	}
}

func (p *pricer) search(ctx context.Context, query *alphaQuery) [][]Neighbour {
	lists, effort := query.run(ctx, p.threads)
	p.effort = p.effort.Then(effort)
	return lists
}

// negativeEdges collects the edges of negative alpha from lists of up to count. A node is crowded if it may have more.
func negativeEdges(lists [][]Neighbour, count int) (edges []Edge, crowded []bool) {
	crowded = make([]bool, len(lists))
	for a, list := range lists {
		for i, n := range list {
			if n.Alpha >= 0 {
				break
			}
			edges = append(edges, Edge{int32(a), n.To, n.Cost})
			crowded[a] = i == count-1
		}
	}
	return edges, crowded
}

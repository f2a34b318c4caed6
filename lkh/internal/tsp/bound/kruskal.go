package bound

import (
	"math/bits"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// kruskal returns the minimum spanning tree of the fixed edges and some free ones, which must connect the graph.
// Its fixed edges come first, and then the others, cheapest first. It overwrites its argument.
func kruskal(g *tsp.Graph, pi []int64, free []Edge) []Edge {
	tree := make([]Edge, 0, g.N)
	for a, b := range g.EachFixed {
		tree = append(tree, Edge{a, b, g.Cost(a, b, pi)})
	}
	sets := g.FixedSets()
	for _, e := range sortedByCost(free) {
		if sets.Union(e.A, e.B) {
			tree = append(tree, e)
		}
	}
	return tree
}

// sortedByCost is a stable radix sort, a byte at a time. It overwrites its argument, which must not be empty.
func sortedByCost(edges []Edge) []Edge {
	least, most := edges[0].Cost, edges[0].Cost
	for _, e := range edges {
		least, most = min(least, e.Cost), max(most, e.Cost)
	}
	sorted := slices.Clone(edges)
	for shift := 0; shift < bits.Len64(uint64(most-least)); shift += 8 {
		// next counts the edges of each digit, and then says where the next of them goes.
		var next [256]int32
		for _, e := range edges {
			next[byte((e.Cost-least)>>(shift&63))]++
		}
		start := int32(0)
		for digit, count := range &next {
			next[digit] = start
			start += count
		}
		for _, e := range edges {
			digit := byte((e.Cost - least) >> (shift & 63))
			sorted[next[digit]] = e
			next[digit]++
		}
		edges, sorted = sorted, edges
	}
	return edges
}

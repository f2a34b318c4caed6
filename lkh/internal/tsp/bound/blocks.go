package bound

import (
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// newBlocks builds a second hierarchy of clusters, given a spanning tree as kruskal returns it.
//
// Raise all pi values of a district alike, or in a directed graph those of its leaving nodes. That changes the 1-tree
// only at its border, so steps of single nodes pass such a change inward as slowly as heat spreads. As in a multigrid
// method, the remedy is to move blocks of all sizes at once. The blocks are the components in the rounds of Boruvka's
// algorithm. In a directed graph each makes two clusters, of its leaving and of its entering nodes. A border resists in
// proportion to its length, so the step unit falls with the square root of the size.
func newBlocks(g *tsp.Graph, tree []Edge, nodeStepUnit float64) *clusters {
	c := oneCluster(g.N)
	size := make([]int32, g.N)
	// clusterOf is by kind of node, and then by block.
	clusterOf := [2][]int32{make([]int32, g.N), make([]int32, g.N)}
	for _, blockOf := range slices.Backward(boruvkaRounds(g, tree)) {
		clear(size)
		clear(clusterOf[0])
		clear(clusterOf[1])
		for _, block := range blockOf {
			size[block]++
		}
		for a, block := range blockOf {
			cluster := &clusterOf[bit(g.Enters(int32(a)))][block]
			if *cluster == 0 {
				*cluster = c.add(c.of[a], nodeStepUnit/math.Sqrt(float64(size[block])))
			}
			c.of[a] = *cluster
		}
	}
	return c
}

// boruvkaRounds gives each node's component, by its lowest node, after every round on a spanning tree but the last.
func boruvkaRounds(g *tsp.Graph, tree []Edge) (rounds [][]int32) {
	sets := g.FixedSets()
	merged := make([]bool, g.N)
	for edges := slices.Clone(tree[g.FixedEdges:]); len(edges) > 0; {
		component := make([]int32, g.N)
		for a := range g.N {
			component[a] = sets.Find(a)
		}
		rounds = append(rounds, component)
		clear(merged)
		// The edges are sorted, so the first at a component is its cheapest.
		left := edges[:0]
		for _, e := range edges {
			a, b := component[e.A], component[e.B]
			if merged[a] && merged[b] {
				left = append(left, e)
				continue
			}
			merged[a], merged[b] = true, true
			sets.Union(a, b)
		}
		edges = left
	}
	return rounds[1:]
}

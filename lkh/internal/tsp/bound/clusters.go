package bound

import (
	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// clusters lets groups of nodes move their pi values together.
//
// A tour enters a far-off cluster and leaves it again, but the tree joins it by one edge. To pay for the second, all
// pi values of the cluster must move by about its distance from the rest, yet the subgradient moves only a node or
// two at a time, by one step. So each cluster of the single-linkage hierarchy gets a step of its own, along the sum
// of its nodes' subgradients and in proportion to its gap: by how much the edge that joins it to the rest exceeds
// its own costliest edge. A node moves by its own step plus those of all clusters above it, which two linear passes
// over the hierarchy add up. Clusters whose gap is too small to matter are left out.
type clusters struct {
	// of is each node's smallest cluster. Cluster 0 is the whole graph, and every other comes after its parent.
	of, parent []int32
	// stepUnit is how far a step of size 1 moves a cluster, for each unit of its subgradient.
	stepUnit []float64
	// sums holds the subgradients, and direction how far a step of size 1 moves a cluster with all those above it.
	sums      []int32
	direction []float64
}

// gapShare is a cluster's step unit as a share of its gap.
const gapShare = 0.04

// leastGap is the gap, in step units of a node, below which a cluster is left out. That leaves one for three nodes.
const leastGap = 0.3

// newClusters builds the hierarchy of a spanning tree as kruskal returns it. Each edge, cheapest first, makes a
// cluster of the two that it joins.
func newClusters(g *tsp.Graph, tree []Edge, nodeStepUnit float64) *clusters {
	// The whole hierarchy has the nodes first, and then a cluster for each edge.
	n := int(g.N)
	parent, size := make([]int32, n+len(tree)), make([]int32, n+len(tree))
	gap := make([]float64, len(parent))
	for a := range n {
		size[a] = 1
	}
	// However long a fixed edge is, it opens no gap.
	height := func(edge int) int64 { return tree[max(edge, g.FixedEdges)].Cost }
	least := leastGap * nodeStepUnit
	sets := tsp.NewDisjointSets(g.N)
	// clusterOf maps a set to the cluster, or the lone node, that it stands for.
	clusterOf := identity(g.N)
	for i, e := range tree {
		id := n + i
		a, b := sets.Find(e.A), sets.Find(e.B)
		size[id] = size[clusterOf[a]] + size[clusterOf[b]]
		for _, child := range [2]int32{clusterOf[a], clusterOf[b]} {
			parent[child] = int32(id)
			if child < g.N {
				continue
			}
			gap[child] += float64(e.Cost - height(int(child)-n))
			if i < g.FixedEdges {
				gap[child] = 0
			}
			// A cluster that is left out hands its gap to a parent that is nearly the same.
			if gap[child] < least && size[child] > size[id]/4*3 {
				gap[id] = gap[child]
			}
		}
		sets.Union(a, b)
		clusterOf[min(a, b)] = int32(id)
	}

	// From the top down, each parent gives way to the number of the smallest cluster that is kept.
	c := oneCluster(g.N)
	for id := len(parent) - 2; id >= 0; id-- {
		parent[id] = parent[parent[id]]
		if gap[id] >= least {
			parent[id] = c.add(parent[id], gap[id]*gapShare)
		}
	}
	copy(c.of, parent)
	return c
}

// oneCluster is a hierarchy that holds only the whole graph.
func oneCluster(nodes int32) *clusters {
	c := &clusters{of: make([]int32, nodes)}
	c.add(0, 0)
	return c
}

// add returns the number of a new cluster, as yet without nodes.
func (c *clusters) add(parent int32, stepUnit float64) int32 {
	c.parent, c.stepUnit = append(c.parent, parent), append(c.stepUnit, stepUnit)
	c.sums, c.direction = append(c.sums, 0), append(c.direction, 0)
	return int32(len(c.parent) - 1)
}

// halveSteps is for an ascent that has diverged. The best pi values of a cluster lie just short of those at which it
// draws the edges of all nodes around, so its long steps are the likely cause.
func (c *clusters) halveSteps() {
	for i := range c.stepUnit {
		c.stepUnit[i] /= 2
	}
}

// aim sets the directions, given the degrees of a 1-tree. No subgradient counts for more than limit.
func (c *clusters) aim(degree []int32, limit int32) {
	sums := c.sums
	if len(sums) == 1 {
		return
	}
	clear(sums)
	for a, cluster := range c.of[:len(degree)] {
		sums[cluster] += degree[a] - 2
	}
	for i := len(sums) - 1; i > 0; i-- {
		sums[c.parent[i]] += sums[i]
	}
	for i := 1; i < len(sums); i++ {
		own := float64(max(-limit, min(limit, sums[i]))) * c.stepUnit[i]
		c.direction[i] = float64(own) + c.direction[c.parent[i]]
	}
}

// effort is that of aim.
func (c *clusters) effort() parallel.Effort { return serial(len(c.of) + len(c.parent)*clusterWork) }

package bound

import (
	"math/bits"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// betaTable tells beta(a, b), the cost of the costliest free edge on the tree path between two nodes.
//
// Replay Kruskal's algorithm on the tree's edges, cheapest first. The edge that brings a and b into one component
// is the costliest on their path. Keep each component as a line of nodes, and let an edge put one line behind the
// other, with its cost written at the joint. Joints inside a line are older, and so no costlier, than the one that
// the next edge makes. In the final line, beta is therefore the largest joint between the two nodes:
//
//	the tree:  A -2- C -7- B -1- D        the line:  A   C   B   D   E
//	                 |                    joints:      2   7   1   9
//	                 9
//	                 |                    beta(A, D) = max(2, 7, 1) = 7
//	                 E
//
// That is a range maximum, which a sparse table answers in constant time after O(n log n) preparation. A wider range
// gives an upper bound on beta for a whole box of nodes just as fast.
type betaTable struct {
	// position is each node's index in the line.
	position []int32
	// cost is by rank, an edge's index in the tree. Ranks compare as costs do, and take half the room.
	cost []int64
	// levels[k][i] is the highest rank of the 2^k joints from position i on.
	levels [][]int32
}

// newBetaTable takes a spanning tree as kruskal returns it.
func newBetaTable(g *tsp.Graph, tree []Edge) *betaTable {
	n := g.N
	t := &betaTable{position: make([]int32, n), cost: make([]int64, len(tree))}
	// A set is named after its lowest node, which therefore stays first in its line.
	sets := tsp.NewDisjointSets(n)
	last := identity(n)
	next, jointAfter := make([]int32, n), make([]int32, n)
	for rank, e := range tree {
		t.cost[rank] = e.Cost
		a, b := sets.Find(e.A), sets.Find(e.B)
		front, back := min(a, b), max(a, b)
		next[last[front]], jointAfter[last[front]] = back, int32(rank)
		last[front] = last[back]
		sets[back] = front
	}
	// A fixed edge cannot be removed, so it must never be the costliest of a path that has a free one.
	for rank := range g.FixedEdges {
		t.cost[rank] = -tsp.Infinite
	}
	joints := make([]int32, n)
	a := int32(0)
	for i := range n {
		t.position[a], joints[i] = i, jointAfter[a]
		a = next[a]
	}
	t.buildLevels(joints[:n-1])
	return t
}

// flatBetas makes every beta 0, and so every alpha a cost.
func flatBetas(n int32) *betaTable {
	levels := slices.Repeat([][]int32{make([]int32, n)}, bits.Len32(uint32(n)))
	return &betaTable{position: identity(n), cost: []int64{0}, levels: levels}
}

// max is the largest beta.
func (t *betaTable) max() int64 { return t.cost[len(t.cost)-1] }

// lessShares takes from each pi value, unless Infinite, a share such that beta(a, b) <= share[a] + share[b].
//
// For any centre c, beta(a, b) <= max(beta(a, c), beta(c, b)), since the two paths cover the one. That is at most
// any level plus what each of the two exceeds it by. The bound is tight if most nodes are joined to c at that level.
// The middle of the line is in every component of over half the nodes.
func (t *betaTable) lessShares(pi []int64) []int64 {
	n := len(pi)
	// height is by position. It rises from the centre to both ends.
	height, centre := make([]int64, n), n/2
	height[centre] = -tsp.Infinite
	for i := centre + 1; i < n; i++ {
		height[i] = max(height[i-1], t.cost[t.levels[0][i-1]])
	}
	for i := centre - 1; i >= 0; i-- {
		height[i] = max(height[i+1], t.cost[t.levels[0][i]])
	}
	level := max(height[n/4], height[n-1-n/4])
	if level == -tsp.Infinite {
		level = t.max()
	}
	half := (level + 1) >> 1
	less := slices.Clone(pi)
	for a, position := range t.position {
		if less[a] != tsp.Infinite {
			less[a] -= half + max(0, height[position]-level)
		}
	}
	return less
}

// buildLevels makes each level of the sparse table from two halves in the level below.
func (t *betaTable) buildLevels(joints []int32) {
	t.levels = [][]int32{joints}
	for half := 1; 2*half <= len(joints); half *= 2 {
		below := t.levels[len(t.levels)-1]
		level := make([]int32, len(below)-half)
		for i := range level {
			level[i] = max(below[i], below[i+half])
		}
		t.levels = append(t.levels, level)
	}
}

// rangeMax is the largest joint between two positions, lo < hi. Two overlapping ranges of 2^k joints cover them.
func (t *betaTable) rangeMax(lo, hi int32) int64 {
	k := bits.Len32(uint32(hi-lo)) - 1
	level := t.levels[k]
	return t.cost[max(level[lo], level[hi-1<<k])]
}

// beta needs two different nodes. It is -tsp.Infinite if their path has only fixed edges.
func (t *betaTable) beta(a, b int32) int64 {
	return t.rangeMax(min(t.position[a], t.position[b]), max(t.position[a], t.position[b]))
}

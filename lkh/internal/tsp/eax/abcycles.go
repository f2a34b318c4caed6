package eax

import (
	"iter"
	"math/bits"
	"math/rand/v2"

	"github.com/bandlkh/bandlkh/lkh/internal/simd"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// abCycles decomposes the edges that only one parent has into AB-cycles. In a cycle's nodes v, the edges
// (v[0], v[1]), (v[2], v[3]) and so on are A's, and those between them are B's.
//
// The walk keeps a path whose edges are A's and B's in turn, A's first. It has closed an AB-cycle when it returns to a
// node after an even number of edges. After an odd number it passes through, so a cycle can hold a node twice. Each
// edge is walked once, and the time is linear.
type abCycles struct {
	// Cycle i is nodes[starts[i]:starts[i+1]].
	nodes  []int32
	starts []int

	// differing has a bit for each node at which the parents differ.
	differing []uint64
	state     []walkState
	path      []int32
}

// walkState is what the walk knows of a node.
type walkState struct {
	// unused[p] holds the node's edges of parent p (0 for A, 1 for B) that the walk has not taken. A last one stands
	// twice, so that a choice needs no branch, and then None does.
	unused [2][2]int32
	// onPath[i&1] is 1 more than an index i of the node in the path, or 0.
	onPath [2]int32
}

func newABCycles(n int32) abCycles {
	return abCycles{
		differing: make([]uint64, (n+simd.WordBits-1)/simd.WordBits),
		state:     make([]walkState, n),
		path:      make([]int32, 2*n+1),
	}
}

func (c *abCycles) count() int { return len(c.starts) - 1 }

func (c *abCycles) cycle(i int) []int32 { return c.nodes[c.starts[i]:c.starts[i+1]] }

func (c *abCycles) size(i int) int { return c.starts[i+1] - c.starts[i] }

// find decomposes two parents, given as each node's neighbours in ascending order.
func (c *abCycles) find(parentA, parentB [][2]int32, rnd *rand.Rand) {
	c.nodes = c.nodes[:0]
	c.starts = append(c.starts[:0], 0)
	simd.Unequal(c.differing, parentA, parentB)
	for a := range c.differingFrom(0) {
		x, y := parentA[a], parentB[a]
		unused := &c.state[a].unused
		unused[0][0], unused[0][1] = without(x[0], x[1], y[0], y[1])
		unused[1][0], unused[1][1] = without(y[0], y[1], x[0], x[1])
	}
	for a := range c.differingFrom(rnd.IntN(len(c.differing))) {
		if c.state[a].unused[0][0] != tsp.None {
			c.trace(a, rnd.Uint64())
		}
	}
}

// differingFrom yields the nodes at which the parents differ, from those of one word on and then round.
func (c *abCycles) differingFrom(first int) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i := range c.differing {
			i += first
			if i >= len(c.differing) {
				i -= len(c.differing)
			}
			for word := c.differing[i]; word != 0; word &= word - 1 {
				if !yield(int32(i*simd.WordBits + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// without replaces the one of a and b, if any, that is c or d by the other. Its tests compile to no branches.
func without(a, b, c, d int32) (first, second int32) {
	first, second = a, b
	if min(uint32(a^c), uint32(a^d)) == 0 {
		first = b
	}
	if min(uint32(b^c), uint32(b^d)) == 0 {
		second = a
	}
	return first, second
}

// trace walks from a along unused edges of A and B in turn, cutting off a cycle
// whenever it closes one, until a has no such edge left. The coins have a bit for each choice.
func (c *abCycles) trace(a int32, coins uint64) {
	state, path := c.state, c.path
	path[0] = a
	state[a].onPath[0] = 1
	from, length := a, int32(1)
	for length > 1 || state[a].unused[0][0] != tsp.None {
		parent := (length - 1) & 1
		edges := &state[from].unused[parent]
		coins = bits.RotateLeft64(coins, -1)
		to := edges[coins&1]
		use(edges, to)
		node := &state[to]
		use(&node.unused[parent], from)
		from = to

		seen := node.onPath[parent^1]
		if seen == 0 {
			path[length] = to
			length++
			node.onPath[parent^1] = length
			continue
		}
		c.add(path[seen-1:length], int(seen-1)&1)
		for i := seen; i < length; i++ {
			state[path[i]].onPath[i&1] = 0
		}
		length = seen
	}
	state[a].onPath[0] = 0
}

// use takes b out of a pair of unused edges.
func use(edges *[2]int32, b int32) {
	left := edges[0] ^ edges[1] ^ b
	if left == b {
		left = tsp.None
	}
	edges[0], edges[1] = left, left
}

// add stores a cycle, rotated by one node if it starts with an edge of B.
func (c *abCycles) add(cycle []int32, rotation int) {
	c.nodes = append(append(c.nodes, cycle[rotation:]...), cycle[:rotation]...)
	c.starts = append(c.starts, len(c.nodes))
}

package bound

import (
	"math"
	"slices"
)

// boruvka runs Boruvka's algorithm on a shrinking list of edges. It belongs to one thread.
//
// In each round every component takes its cheapest edge, the components are numbered anew, and the edges within one
// are dropped. A round is linear in the edges left and at least halves the components. An edge's cost and index share
// one word, its key:
//
//	key = cost<<indexBits | index
//
// So the cheapest edge of a component is a plain minimum: no heap, no sorting, and no branch to mispredict. No two
// keys are equal, which makes the minimum spanning tree unique.
//
// The first few components are terminals. They may have edges that are not in the list, so they take none, and keep
// their numbers. The algorithm ends when every other component has joined one of them.
type boruvka struct {
	// indexMask selects the index in a key.
	indexMask int64
	// ends is by index, and shared with the other threads. It holds the exclusive or of an edge's two components.
	ends []int32
	// beta, unless nil, is like ends, and gets the greatest key that a component took while the edge led out of it.
	// Once the edge lies within one component, that is the greatest key on the tree path between its ends.
	beta []int64

	// edges are those between components.
	edges []crossingEdge
	// taken gets the keys of the tree's edges.
	taken []int64
	// work is in rough nanoseconds.
	work int

	// The rest is by component.
	cheapest       []int64
	parent, number []int32
}

// crossingEdge joins two components.
type crossingEdge struct {
	a, b int32
	key  int64
}

// run joins count components to the terminals among them, and leaves in edges those between terminals.
func (m *boruvka) run(count, terminals int) {
	if len(m.cheapest) < count {
		m.cheapest = make([]int64, count)
		m.parent, m.number = make([]int32, count), make([]int32, count)
	}
	m.taken, m.work = slices.Grow(m.taken[:0], count), 0
	for count > terminals {
		m.work += len(m.edges)*edgeWork + count*componentWork
		cheapest := m.cheapest[:count]
		m.findCheapest(cheapest)
		if m.beta != nil {
			m.raiseBetas(cheapest, terminals)
		}
		count = m.takeCheapest(cheapest, terminals)
		m.contract(len(cheapest))
	}
}

func (m *boruvka) findCheapest(cheapest []int64) {
	for c := range cheapest {
		cheapest[c] = math.MaxInt64
	}
	ends, mask := m.ends, m.indexMask
	for _, e := range m.edges {
		cheapest[e.a] = min(cheapest[e.a], e.key)
		cheapest[e.b] = min(cheapest[e.b], e.key)
		ends[e.key&mask] = e.a ^ e.b
	}
}

func (m *boruvka) raiseBetas(cheapest []int64, terminals int) {
	for c := range terminals {
		cheapest[c] = math.MinInt64
	}
	betas, mask := m.beta, m.indexMask
	for _, e := range m.edges {
		beta := &betas[e.key&mask]
		*beta = max(*beta, cheapest[e.a], cheapest[e.b])
	}
}

// takeCheapest makes the far end of each component's cheapest edge its parent. Of two that take the same edge, the
// lower becomes a root, as the terminals do. It numbers the roots, and counts them.
func (m *boruvka) takeCheapest(cheapest []int64, terminals int) (roots int) {
	parent, number := m.parent[:len(cheapest)], m.number[:len(cheapest)]
	for c := range terminals {
		cheapest[c] = math.MinInt64
		parent[c], number[c] = int32(c), int32(c)
	}
	taken, ends, mask := m.taken[len(m.taken):cap(m.taken)], m.ends, m.indexMask
	roots = terminals
	for c := terminals; c < len(cheapest); c++ {
		key := cheapest[c]
		toFarEnd := ends[key&mask]
		farEnd := int32(c) ^ toFarEnd
		isRoot := bit(cheapest[farEnd] == key) & bit(int32(c) < farEnd)
		parent[c] = farEnd ^ toFarEnd&-int32(isRoot)
		number[c] = int32(roots)
		taken[c-roots] = key
		roots += isRoot
	}
	m.taken = m.taken[:len(m.taken)+len(cheapest)-roots]
	return roots
}

// contract gives each of count components its root's number, and drops the edges that then lie within one.
func (m *boruvka) contract(count int) {
	parent, number := m.parent[:count], m.number[:count]
	for c, p := range parent {
		// Few paths are longer than this, so the loop's branch is predictable.
		root := parent[parent[parent[p]]]
		for parent[root] != root {
			parent[root] = parent[parent[root]]
			root = parent[root]
		}
		parent[c], number[c] = root, number[root]
	}
	edges, kept := m.edges, 0
	for _, e := range edges {
		a, b := number[e.a], number[e.b]
		edges[kept] = crossingEdge{a, b, e.key}
		kept += bit(a != b)
	}
	m.edges = edges[:kept]
}

// bit is 1 for true. It compiles without a branch.
func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

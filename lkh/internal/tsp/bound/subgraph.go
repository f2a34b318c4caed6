package bound

import (
	"math"
	"math/bits"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// subgraph is the sparse, connected graph on which the subgradient steps are taken. Each step needs its minimum
// 1-tree for new pi values, so this is the ascent's inner loop.
//
// A few short steps cannot bring an edge of large alpha into the tree. So only some steps look at all edges. Those
// measure the alphas, and the steps between them keep to the edges whose alpha was small, the active ones.
type subgraph struct {
	graph *tsp.Graph
	// edges are free, and their costs are without pi values. Those from firstEdge[a] on have a as A, the lower node.
	edges     []Edge
	firstEdge []int32
	// incident[first[a]:first[a+1]] are the edges of node a, by index.
	first, incident []int32
	// fixedCost is the cost of the fixed edges without pi values, and fixedDegree counts them by node.
	fixedCost   int64
	fixedDegree []int32

	// pi is by node. No value may pass piLimit either way.
	pi      []int64
	piLimit float64
	// reach is by node, and says how far its pi value may move before the alphas are measured again.
	reach []int64
	// A key holds an edge's index in indexBits, and its cost without the lowest droppedBits. Those are 0 unless the
	// costs are huge, and can only decide a near tie the wrong way.
	indexBits, droppedBits int

	root *region
	// component is each node's in the first round of its region. Without regions it stays as it is, and numbers the
	// paths of fixed edges and the nodes on none, which components counts.
	component  []int32
	components int
	// ends and alpha are by edge. The first is for boruvka, and the second holds beta while that runs.
	ends  []int32
	alpha []int64

	// degree is by node, in the last 1-tree. Its special node was special.
	degree  []int32
	special int32
	effort  parallel.Effort
}

// nodePair is an edge without its cost, the lower node first.
type nodePair [2]int32

func pairOf(a, b int32) nodePair { return nodePair{min(a, b), max(a, b)} }

func newSubgraph(g *tsp.Graph, pi []int64, threads int) *subgraph {
	s := &subgraph{
		graph:       g,
		reach:       make([]int64, g.N),
		firstEdge:   make([]int32, g.N+1),
		first:       make([]int32, g.N+1),
		fixedDegree: make([]int32, g.N),
		pi:          slices.Clone(pi),
		component:   make([]int32, g.N),
		degree:      make([]int32, g.N),
	}
	s.root = newRegion(s, 0, g.N, threads, new(boruvka))
	for a, b := range g.EachFixed {
		s.fixedCost += g.Weight(a, b) * g.Scale
		s.fixedDegree[a]++
		s.fixedDegree[b]++
	}
	for a, parent := range g.FixedSets() {
		// A parent is never above its child, so it is numbered already.
		if parent == int32(a) {
			s.component[a] = int32(s.components)
			s.components++
		} else {
			s.component[a] = s.component[parent]
		}
	}
	return s
}

// setEdges takes the pairs, less repetitions, as the subgraph's edges.
func (s *subgraph) setEdges(pairs []nodePair, threads int) {
	g := s.graph
	// A counting sort: first[a] counts a's pairs, and is then their end, and at last their start.
	clear(s.first)
	for _, p := range pairs {
		s.first[p[0]]++
	}
	accumulate(s.first)
	higher := resized(s.incident, len(pairs))
	for _, p := range pairs {
		s.first[p[0]]--
		higher[s.first[p[0]]] = p[1]
	}
	// seenAt[b] is one more than the last node that had an edge up to b.
	seenAt := make([]int32, g.N)
	kept := int32(0)
	for a := range g.N {
		for _, b := range higher[s.first[a]:s.first[a+1]] {
			higher[kept] = b
			kept += int32(bit(seenAt[b] != a+1))
			seenAt[b] = a + 1
		}
		s.firstEdge[a+1] = kept
	}
	s.edges = resized(s.edges, int(kept))
	parallel.Ranges(threads, g.N, func(lo, hi int32) {
		for a := lo; a < hi; a++ {
			for i := s.firstEdge[a]; i < s.firstEdge[a+1]; i++ {
				s.edges[i] = Edge{a, higher[i], g.Weight(a, higher[i]) * g.Scale}
			}
		}
	})
	s.incident = higher
	s.listIncident()
	s.sizeKeys()
	s.ends, s.alpha = resized(s.ends, len(s.edges)), resized(s.alpha, len(s.edges))
	s.root.collect(nil)
	s.effort = s.effort.Then(serial(len(s.edges) * setEdgeWork))
}

// listIncident is another counting sort.
func (s *subgraph) listIncident() {
	clear(s.first)
	for _, e := range s.edges {
		s.first[e.A]++
		s.first[e.B]++
	}
	accumulate(s.first)
	s.incident = resized(s.incident, 2*len(s.edges))
	for i := len(s.edges) - 1; i >= 0; i-- {
		e := s.edges[i]
		s.first[e.A]--
		s.first[e.B]--
		s.incident[s.first[e.A]], s.incident[s.first[e.B]] = int32(i), int32(i)
	}
}

// sizeKeys leaves the pi values ample room to move, and fits the costs that they allow into keys.
func (s *subgraph) sizeKeys() {
	// keyBits is the room for a key's magnitude. It keeps every key off the ends of int64, which stand for no edge.
	const keyBits = 62
	var mostCost, mostPi int64
	for _, e := range s.edges {
		mostCost = max(mostCost, e.Cost, -e.Cost)
	}
	for _, p := range s.pi {
		mostPi = max(mostPi, p, -p)
	}
	// Within this no sum of pi values comes near tsp.Infinite, even if the ascent diverges.
	safe := tsp.Infinite / 8 / int64(s.graph.N)
	limit := max(mostPi, min(safe, 4*(mostPi+mostCost+s.graph.Scale)))
	s.piLimit = float64(limit)
	s.indexBits = bits.Len(uint(len(s.edges)))
	s.droppedBits = max(0, bits.Len64(uint64(mostCost+2*limit))+s.indexBits-keyBits)
}

func (s *subgraph) costOf(key int64) int64 { return key >> (s.indexBits & 63) << (s.droppedBits & 63) }

// roundingError is the most by which costOf falls short, and so the greatest alpha of an edge of the tree.
func (s *subgraph) roundingError() int64 { return 1<<s.droppedBits - 1 }

// activate keeps the steps to the edges whose alpha is at most margin and the reach of their ends.
func (s *subgraph) activate(margin int64) {
	s.root.activate(margin+s.roundingError(), nil)
	s.effort = s.effort.Then(s.root.effort)
}

// oneTree lets move change the pi values, a range of nodes at a time and given their last degrees. It then leaves
// the degrees of a 1-tree in s.degree, and returns w(pi), which bounds the tours of the active edges only. With
// measure, it activates all edges first, and finds their alphas.
func (s *subgraph) oneTree(move func(lo, hi int32), measure bool) int64 {
	if measure {
		s.root.activate(math.MaxInt64, nil)
		s.effort = s.effort.Then(s.root.effort)
	}
	s.root.span(move, measure)
	s.effort = s.effort.Then(s.root.effort)
	if measure {
		s.root.settleAlphas()
		s.effort = s.effort.Then(s.root.effort)
	}
	w := s.root.sum + s.fixedCost
	// The special node changes seldom, so most steps keep it while it is a leaf.
	lo, hi := s.special, s.special+1
	if measure || s.degree[s.special] != 1 {
		lo, hi = 0, s.graph.N
		s.effort = s.effort.Then(serial(int(hi) * leafWork))
	}
	if extra, ok := s.extraEdge(lo, hi); ok {
		s.degree[extra.A]++
		s.degree[extra.B]++
		w += extra.Cost
	}
	return w
}

// resetDegrees leaves some nodes their fixed edges, and returns what their pi values then add to w(pi).
func (s *subgraph) resetDegrees(lo, hi int32) (sum int64) {
	copy(s.degree[lo:hi], s.fixedDegree[lo:hi])
	pi := s.pi[lo:hi]
	for i, degree := range s.degree[lo:hi][:len(pi)] {
		sum += int64(degree-2) * pi[i]
	}
	return sum
}

// addToTree returns the cost of the edges with the given keys.
func (s *subgraph) addToTree(keys []int64) (cost int64) {
	edges, degree := s.edges, s.degree
	indexBits := s.indexBits & 63
	for _, key := range keys {
		e := &edges[key&(1<<indexBits-1)]
		degree[e.A]++
		degree[e.B]++
		cost += key >> indexBits
	}
	return cost << s.droppedBits
}

// extraEdge is the costliest second edge of a leaf from lo up to hi, which becomes the special node. It reports false
// if no leaf has a second edge.
func (s *subgraph) extraEdge(lo, hi int32) (extra Edge, ok bool) {
	extra.Cost = math.MinInt64
	for a := lo; a < hi; a++ {
		if s.degree[a] != 1 {
			continue
		}
		if e := s.secondEdge(a, extra.Cost); e.Cost > extra.Cost && e.Cost < math.MaxInt64 {
			extra, s.special, ok = e, a, true
		}
	}
	return extra, ok
}

// secondEdge is the cheapest edge of a leaf that is not in the tree, with pi values. The tree holds the leaf's fixed
// edge or else its cheapest, which among equals is the first. The search ends at any edge that shows the result to
// cost enough or less.
func (s *subgraph) secondEdge(leaf int32, enough int64) Edge {
	cheapest, second := Edge{Cost: math.MaxInt64}, Edge{Cost: math.MaxInt64}
	for _, i := range s.incident[s.first[leaf]:s.first[leaf+1]] {
		e := s.edges[i]
		e.Cost += s.pi[e.A] + s.pi[e.B]
		switch {
		case e.Cost < cheapest.Cost:
			cheapest, second = e, cheapest
		case e.Cost < second.Cost:
			second = e
		}
		if second.Cost <= enough {
			break
		}
	}
	if s.fixedDegree[leaf] > 0 {
		return cheapest
	}
	return second
}

// isTour reports whether the last 1-tree was a tour.
func (s *subgraph) isTour() bool {
	return !slices.ContainsFunc(s.degree, func(degree int32) bool { return degree != 2 })
}

// spanningTree is that of the last 1-tree, which was measured, as kruskal returns it.
func (s *subgraph) spanningTree() []Edge {
	s.effort = s.effort.Then(serial(int(s.graph.N) * kruskalWork))
	return kruskal(s.graph, s.pi, s.pricedEdges(s.roundingError()))
}

// pricedEdges lists the edges whose last alpha was at most margin, with pi values in their costs.
func (s *subgraph) pricedEdges(margin int64) []Edge {
	priced := make([]Edge, 0, s.graph.N)
	for i, e := range s.edges {
		if s.alpha[i] <= margin {
			priced = append(priced, Edge{e.A, e.B, e.Cost + s.pi[e.A] + s.pi[e.B]})
		}
	}
	return priced
}

// accumulate turns counts into their running sums.
func accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

// resized returns a list of the given length and any content, in the room of another if that is enough.
func resized[T any](list []T, length int) []T {
	if cap(list) < length {
		return make([]T, length)
	}
	return list[:length]
}

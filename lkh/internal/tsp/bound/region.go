package bound

import (
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
)

// region is a box of the k-d tree, within which a step of the ascent can proceed without a look outside.
//
// A node that has an edge out of the region is a terminal. A component without a terminal knows all its edges, so its
// cheapest is in the minimum spanning tree. A region joins all its nodes to terminals in that way, and hands only those
// and the edges between them to the region around it. Its two halves do the same before it, side by side:
//
//	+---------------+---------------+
//	|  .   .   .  o-|-o   .   .   . |     o  terminal of a half
//	|    .   .    o-|-o     .   .   |     .  joined to one before the halves meet
//	+---------------+---------------+
//
// The tree is unique, so it does not depend on the regions, which may therefore depend on the number of threads.
type region struct {
	subgraph *subgraph
	// The region's nodes are those from lo up to hi. It has two halves, or none.
	lo, hi int32
	halves []*region
	// forks says that the halves run on different threads. Otherwise they share one boruvka.
	forks   bool
	boruvka *boruvka

	// own indexes the edges that lie in the region but in neither half, and active those that the steps look at.
	own, active []int32
	// nodes are the terminals, and then all others that the halves do not deal with.
	nodes     []int32
	terminals int

	// The last step left these edges between terminals. It added sum to w(pi), with that effort.
	between []crossingEdge
	sum     int64
	effort  parallel.Effort
}

// A region is halved if it has threads to spare and over leastRegion nodes, or in any case over mostRegion, which
// keeps a step's work in the second-level cache.
const leastRegion, mostRegion = 300, 8192

// In a graph of under leastDivided nodes, a step is over before another thread has woken.
const leastDivided = 3000

func newRegion(s *subgraph, lo, hi int32, threads int, m *boruvka) *region {
	r := &region{subgraph: s, lo: lo, hi: hi, boruvka: m}
	if g := s.graph; g.Index == nil || g.FixedEdges > 0 || g.N < leastDivided {
		return r
	}
	r.forks = threads > 1 && hi-lo > leastRegion
	if r.forks || hi-lo > mostRegion {
		other, middle := m, lo+(hi-lo)/2
		if r.forks {
			other = new(boruvka)
		}
		// Rounding up keeps an odd thread at work.
		each := (threads + 1) / 2
		r.halves = []*region{newRegion(s, lo, middle, each, m), newRegion(s, middle, hi, each, other)}
	}
	return r
}

// eachHalf does some work on both halves, and returns its effort.
func (r *region) eachHalf(work func(half *region)) parallel.Effort {
	if r.halves == nil {
		return parallel.Effort{}
	}
	if r.forks {
		parallel.Each(2, 2, func(_, i int) { work(r.halves[i]) })
		return r.halves[0].effort.Beside(r.halves[1].effort)
	}
	work(r.halves[0])
	work(r.halves[1])
	return r.halves[0].effort.Then(r.halves[1].effort)
}

// collect finds the own edges of the region and of those within it.
func (r *region) collect(outer []*region) {
	r.own = r.own[:0]
	for _, half := range r.halves {
		half.collect(append(outer, r))
	}
	if r.halves != nil {
		return
	}
	s := r.subgraph
	for i := s.firstEdge[r.lo]; i < s.firstEdge[r.hi]; i++ {
		owner := r
		for up := len(outer) - 1; s.edges[i].B >= owner.hi; up-- {
			owner = outer[up]
		}
		owner.own = append(owner.own, i)
	}
}

// activate keeps the own edges whose last alpha is within margin and the reach of their ends. It finds the terminals
// that these leave, given the nodes of the region around.
func (r *region) activate(margin int64, outer []int32) {
	s := r.subgraph
	r.active = append(r.active[:0], r.own...)
	if margin < math.MaxInt64 {
		edges, alpha, reach := s.edges, s.alpha, s.reach
		active, kept := r.active, 0
		for _, i := range active {
			active[kept] = i
			kept += bit(alpha[i]-reach[edges[i].A]-reach[edges[i].B] <= margin)
		}
		r.active = active[:kept]
	}
	if r.halves != nil || outer != nil {
		r.listNodes(outer)
	}
	r.effort = r.eachHalf(func(half *region) { half.activate(margin, r.nodes) }).Then(serial(len(r.own) + len(r.nodes)))
}

func (r *region) listNodes(outer []int32) {
	s := r.subgraph
	r.nodes = r.nodes[:0]
	add := func(a int32) {
		if i := int(s.component[a]); i >= len(r.nodes) || r.nodes[i] != a {
			s.component[a] = int32(len(r.nodes))
			r.nodes = append(r.nodes, a)
		}
	}
	for _, a := range outer {
		if r.lo <= a && a < r.hi {
			add(a)
		}
	}
	r.terminals = len(r.nodes)
	if r.halves == nil {
		for a := r.lo; a < r.hi; a++ {
			add(a)
		}
		return
	}
	for _, i := range r.active {
		add(s.edges[i].A)
		add(s.edges[i].B)
	}
}

// span adds the region's part of the minimum spanning tree to the degrees. Before it looks at a node, it lets move
// change the node's pi value. With measure it also finds the alphas.
func (r *region) span(move func(lo, hi int32), measure bool) {
	s, m := r.subgraph, r.boruvka
	r.effort = r.eachHalf(func(half *region) { half.span(move, measure) })
	r.sum = 0
	if r.halves == nil {
		move(r.lo, r.hi)
		r.sum = s.resetDegrees(r.lo, r.hi)
		r.effort = serial(int(r.hi-r.lo) * nodeWork)
	}
	m.indexMask = 1<<s.indexBits - 1
	m.ends, m.beta = s.ends, nil
	if measure {
		m.beta = s.alpha
		for _, i := range r.active {
			s.alpha[i] = math.MinInt64
		}
	}
	r.listEdges()
	if r.nodes == nil {
		m.run(s.components, 1)
	} else {
		// Where there is no terminal, any one node can stand for one.
		m.run(len(r.nodes), max(1, r.terminals))
	}
	r.between = append(r.between[:0], m.edges...)
	r.sum += s.addToTree(m.taken)
	r.effort = r.effort.Then(serial(m.work))
}

// listEdges gives boruvka the active edges, and those that the halves left.
func (r *region) listEdges() {
	s, m := r.subgraph, r.boruvka
	edges, pi, component := s.edges, s.pi, s.component
	for i, a := range r.nodes {
		component[a] = int32(i)
	}
	list := slices.Grow(m.edges[:0], len(r.active))[:len(r.active)]
	// Masking the counts with 63 saves the compiler's test for an overlong shift.
	dropped, indexBits := s.droppedBits&63, s.indexBits&63
	kept := 0
	for _, i := range r.active {
		e := edges[i]
		key := (e.Cost+pi[e.A]+pi[e.B])>>dropped<<indexBits | int64(i)
		a, b := component[e.A], component[e.B]
		list[kept] = crossingEdge{a, b, key}
		kept += bit(a != b) // An edge may join the ends of a path of fixed edges.
	}
	list = list[:kept]
	for _, half := range r.halves {
		r.sum += half.sum
		for _, e := range half.between {
			list = append(list, crossingEdge{component[half.nodes[e.a]], component[half.nodes[e.b]], e.key})
		}
	}
	m.edges = list
}

// settleAlphas turns the betas that span has measured into alphas.
func (r *region) settleAlphas() {
	s := r.subgraph
	for _, i := range r.own {
		e := s.edges[i]
		s.alpha[i] = e.Cost + s.pi[e.A] + s.pi[e.B] - s.costOf(s.alpha[i])
	}
	r.effort = r.eachHalf((*region).settleAlphas).Then(serial(len(r.own) * edgeWork))
}

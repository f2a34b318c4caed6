package popmusic

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/lk"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/tour"
)

// subpath states part of a tour as a small TSP, and has package lk shorten it.
//
// The small problem numbers its nodes along the path. A supernode has at most two nodes there, its ends, which a fixed
// edge joins. One more fixed edge closes the path into a tour, and so keeps its ends in place.
type subpath struct {
	graph                 *tsp.Graph
	maxNeighbours, trials int
	stop                  *atomic.Bool

	// nodes maps to the graph's numbers.
	nodes   []int32
	fixed   []problem.Edge
	weights table
	// searches holds the latest search for each number of nodes.
	searches map[int]*search
	// arcs is the memory of the candidate lists, and order that of the tour.
	arcs  []lk.Arc
	order []int32
}

// search serves all subpaths that have one size and the same fixed edges. Its graph reads the subpath's table.
type search struct {
	*lk.Optimizer
	graph *tsp.Graph
	fixed []problem.Edge
}

// optimize reorders the inside of a path, and never lengthens it.
func (s *subpath) optimize(path []supernode, rnd *rand.Rand) {
	if len(path) < 3 {
		return
	}
	s.number(path)
	s.tabulate()
	search := s.search()
	s.findNeighbours(search)

	s.order = s.order[:0]
	for a := range search.graph.N {
		s.order = append(s.order, a)
	}
	search.Load(s.order, nil)
	search.Optimize(nil)
	for trials := cmp.Or(s.trials, len(path)); trials > 1 && !s.stop.Load(); trials-- {
		search.KickAlong(rnd)
	}
	search.Store(s.order)
	s.rewrite(path, search.graph)
}

// number lists the nodes and the fixed edges. Of the first supernode only the way out counts, and of the last only the
// way in.
func (s *subpath) number(path []supernode) {
	s.nodes = append(s.nodes[:0], path[0].out)
	s.fixed = s.fixed[:0]
	for _, inner := range path[1 : len(path)-1] {
		s.nodes = append(s.nodes, inner.in)
		if inner.out != inner.in {
			s.fixed = append(s.fixed, problem.Edge{From: len(s.nodes) - 1, To: len(s.nodes)})
			s.nodes = append(s.nodes, inner.out)
		}
	}
	s.fixed = append(s.fixed, problem.Edge{From: len(s.nodes), To: 0})
	s.nodes = append(s.nodes, path[len(path)-1].in)
}

// stride parts the nodes that one node may be joined to. In a directed graph, entering and leaving nodes alternate.
// Candidates of the other kind lead only to moves that keep them so, and hence keep the direction of travel.
func (s *subpath) stride() int {
	if s.graph.Directed() {
		return 2
	}
	return 1
}

// tabulate fills in the weights of all edges that the graph has. The closing edge weighs nothing: its ends may be
// one node of the graph.
func (s *subpath) tabulate() {
	n, stride := len(s.nodes), s.stride()
	entries := resized(s.weights.entries, n*n)
	for a, from := range s.nodes {
		for b := a + 1; b < min(n, a+n-1); b += stride {
			weight := s.graph.Weight(from, s.nodes[b])
			entries[a*n+b], entries[b*n+a] = weight, weight
		}
	}
	entries[n-1], entries[(n-1)*n] = 0, 0
	s.weights = table{n, entries}
}

func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// search returns one that fits the nodes and fixed edges.
func (s *subpath) search() *search {
	n := len(s.nodes)
	if known := s.searches[n]; known != nil && slices.Equal(known.fixed, s.fixed) {
		return known
	}
	fixed := slices.Clone(s.fixed)
	g := tsp.NewGraph(&problem.Problem{Dimension: n, Weights: &s.weights, Fixed: fixed}, 1)
	optimizer := lk.New(g, make([]int64, n), tour.Choose(n, tour.Caches{}))
	// Without further steps of a chain, this is 3-opt.
	optimizer.Configure(lk.Options{MoveType: 3, SubsequentMoveType: 3, MaxBreadth: n, GainCriterion: true}, s.stop)
	s.searches[n] = &search{optimizer, g, fixed}
	return s.searches[n]
}

// findNeighbours makes each node's nearest its candidates.
func (s *subpath) findNeighbours(search *search) {
	n, stride := len(s.nodes), s.stride()
	count := min(s.maxNeighbours, n)
	s.arcs = resized(s.arcs, n*count)
	for a := range n {
		row := s.weights.entries[a*n : (a+1)*n]
		list := s.arcs[a*count : a*count : (a+1)*count]
		limit := tsp.Infinite
		// Going outwards along the path finds the nearest early, so few are inserted.
		for _, direction := range [2]int{1, -1} {
			step := direction * stride
			for b := cheaper(row, a+direction, step, limit); b >= 0; b = cheaper(row, b+step, step, limit) {
				if !search.graph.IsFixed(int32(a), int32(b)) {
					list, limit = insert(list, lk.Arc{Cost: row[b], To: int32(b)})
				}
			}
		}
		search.Arcs[a] = list
	}
}

// cheaper returns the first of b, b+step and so on whose weight is below limit, or -1.
func cheaper(row []int64, b, step int, limit int64) int {
	for ; uint(b) < uint(len(row)); b += step {
		if row[b] < limit {
			return b
		}
	}
	return -1
}

// insert keeps a list sorted and within its capacity, and returns the cost to beat next.
func insert(list []lk.Arc, x lk.Arc) ([]lk.Arc, int64) {
	list = list[:min(len(list)+1, cap(list))]
	i := len(list) - 1
	for ; i > 0 && x.Cost < list[i-1].Cost; i-- {
		list[i] = list[i-1]
	}
	list[i] = x
	if len(list) < cap(list) {
		return list, tsp.Infinite
	}
	return list, list[len(list)-1].Cost
}

// rewrite puts the inside of the path in the order of the small problem's tour.
func (s *subpath) rewrite(path []supernode, small *tsp.Graph) {
	last := small.N - 1
	if s.order[1] == last {
		slices.Reverse(s.order[1:])
	}
	at := 1
	for i := 1; i < len(path)-1; i++ {
		path[i].in = s.nodes[s.order[at]]
		if small.IsFixed(s.order[at], s.order[at+1]) {
			at++
		}
		path[i].out = s.nodes[s.order[at]]
		at++
	}
}

// table is a problem.Weights whose entries may change.
type table struct {
	n       int
	entries []int64
}

func (t *table) Weight(i, j int) int64  { return t.entries[i*t.n+j] }
func (t *table) Row(i int, dst []int64) { copy(dst, t.entries[i*t.n:(i+1)*t.n]) }

// MaxAbs holds for any entries. It leaves a graph no room to scale them, so its costs are the weights.
func (t *table) MaxAbs() int64 { return problem.MaxTourCost }

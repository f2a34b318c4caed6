package preprocess

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/popmusic"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
)

const (
	// usualCount is the usual length of a list (Helsgaun 2000, section 4.1), for where none was asked for.
	usualCount = 5
	quadrants  = 4
)

// selector fills the candidate lists.
type selector struct {
	*job
	ranker ranker
}

// generates reports whether the pools are generated. Cached lists always replace them. Cached edges do so unless the
// job finds its own penalties and asks for alpha-nearest or Delaunay edges.
func (s *selector) generates() bool {
	caches, kind := &s.Caches, s.Pool.Kind
	edgesSuffice := caches.Penalties != nil || kind != AlphaNearest && kind != Delaunay
	replaced := caches.Lists != nil || len(caches.Edges) > 0 && edgesSuffice
	return s.Pool.Count > 0 && !replaced
}

// generate lists each node's edges of a kind, count of them if the kind takes a count. It returns nil for AlphaNearest.
func (s *selector) generate(ctx context.Context, kind Kind, count int) (edges [][]int32) {
	g := s.graph
	switch kind {
	case NearestNeighbour:
		s.traced(event.NearestSet, func() { edges = candidate.Nearest(ctx, g, count, s.Threads) })
	case Quadrant:
		s.traced(event.QuadrantSet, func() { edges = candidate.Quadrant(ctx, g, count, s.Threads) })
	case Delaunay:
		s.traced(event.DelaunaySet, func() { edges = candidate.Delaunay(ctx, g) })
		if edges != nil && !s.PureDelaunay {
			edges = withinTwoSteps(edges)
		}
	case Popmusic:
		s.traced(event.PopmusicSet, func() { edges = s.popmusicEdges(ctx) })
	case AlphaNearest:
	}
	return edges
}

func (s *selector) popmusicEdges(ctx context.Context) [][]int32 {
	began := time.Now()
	if !s.PopmusicDeadline.IsZero() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, s.PopmusicDeadline)
		defer cancel()
	}
	options := s.Popmusic
	options.Threads = s.Threads
	edges, best, lengths := popmusic.Tours(ctx, s.graph, options)
	if s.tracing {
		lists := run.Summary(&candidate.Set{Graph: s.graph, Lists: s.ranker.rankAll(edges, 0)})
		s.emit(event.PopmusicTours{Lengths: lengths, Lists: lists, Time: time.Since(began)})
	}
	if s.PopmusicStart && s.Start == nil && best != nil {
		s.Start = start.WithFixedEdges(s.graph, best)
	}
	return edges
}

// fillPools makes the lists once the alpha values are known. The edges are those of generate.
func (s *selector) fillPools(ctx context.Context, edges [][]int32) {
	set := s.set
	switch {
	case !s.generates():
	case edges == nil:
		s.traced(event.Generating, func() { set.Lists = s.alphaNearest(ctx) })
	case s.withoutBound():
		set.Lists = s.ranker.rankAll(edges, s.Pool.Count)
	default:
		s.traced(event.Ordering, func() { set.Lists = s.ranker.rankAll(edges, s.Pool.Count) })
	}
	if ctx.Err() != nil {
		return
	}
	s.prune()
	if s.generates() && s.Problem.Copies > 0 {
		depot := depotCopies{ranker: s.ranker, problem: s.Problem, emptyRoutes: s.EmptyRoutes}
		depot.shareEdges(s.Pool.Count)
	}
	s.addCached()
	if s.Pool.Symmetric {
		set.Symmetrize()
	}
	if extra := s.Extra; extra.Count > 0 {
		s.addExtra(s.generate(ctx, extra.Kind, extra.Count), extra.Count, extra.Symmetric)
	} else {
		s.widen(ctx)
	}
	s.addTours()
	s.fillEmptyLists(ctx)
}

// alphaNearest makes the pools from all edges. Matrices often hold groups of interchangeable cities, of which a list
// cut between equal weights would hold an arbitrary few.
func (s *selector) alphaNearest(ctx context.Context) [][]bound.Neighbour {
	size := s.Pool.Count
	if s.graph.Index != nil || !s.KeepTies {
		return s.ranker.alphas.Nearest(ctx, size, s.Threads)
	}
	// This leaves in the penalty of the list's own node, which is the same for all its edges.
	weight := func(n bound.Neighbour) int64 { return n.Cost - s.set.Pi[n.To] }
	lists := s.ranker.alphas.Nearest(ctx, 2*size, s.Threads)
	for a, list := range lists {
		pool := list[:min(size, len(list))]
		tied := slices.DeleteFunc(list[len(pool):], func(n bound.Neighbour) bool {
			return !slices.ContainsFunc(pool, func(kept bound.Neighbour) bool { return weight(kept) == weight(n) })
		})
		lists[a] = list[:len(pool)+len(tied)]
	}
	return lists
}

// prune drops the candidates whose alpha is too large a share of the bound. A tour with such an edge is at least that
// much above the bound, which rules it out only if the optimum is known to lie close to the bound.
func (s *selector) prune() {
	tight := (s.ascends() || s.Caches.PenaltiesRead) && !s.Objective.PenaltyIsObjective
	applies := !s.withoutBound() && (tight || s.AlwaysPrune)
	limit := math.Abs(s.MaxExcess * float64(s.ranker.alphas.Bound))
	if applies && limit < float64(tsp.Infinite) {
		s.set.DropAbove(int64(limit))
	}
}

// addCached adds the candidates of the caches. Cached lists keep their alpha values, which may be the opinion of
// another program.
func (s *selector) addCached() {
	if !s.Caches.HasCandidates() {
		return
	}
	g := s.graph
	ends := make([][]int32, g.N)
	for _, e := range s.Caches.Edges {
		addBothWays(ends, g.Node(int32(e.From)), g.Node(int32(e.To)))
	}
	lists := s.ranker.rankAll(ends, 0)
	for label, list := range s.Caches.Lists {
		a := g.Node(int32(label))
		for _, c := range list {
			if b := g.Node(int32(c.To)); g.Free(a, b) {
				alpha := max(0, s.units.toCost(c.Alpha))
				lists[a] = append(lists[a], bound.Neighbour{To: b, Cost: g.Cost(a, b, s.set.Pi), Alpha: alpha})
			}
		}
	}
	for a, list := range lists {
		lists[a] = candidate.Best(list, s.Pool.Count)
	}
	s.set.Unite(lists)
}

func (s *selector) addExtra(edges [][]int32, count int, symmetric bool) {
	extra := &candidate.Set{Graph: s.graph, Pi: s.set.Pi, Lists: s.ranker.rankAll(edges, count)}
	if symmetric {
		extra.Symmetrize()
	}
	s.set.Unite(extra.Lists)
}

// widen applies Config.Quadrants. Cached candidates are taken as they are.
func (s *selector) widen(ctx context.Context) {
	if !s.Quadrants || s.graph.Index == nil || !s.generates() || s.Caches.HasCandidates() {
		return
	}
	edges := candidate.Quadrant(ctx, s.graph, quadrants, s.Threads)
	s.addExtra(edges, quadrants, true)
}

// addTours makes the edges of every given tour candidates.
func (s *selector) addTours() {
	if s.Start != nil {
		s.set.AddTour(s.Start)
	}
	for _, tour := range s.Tours {
		s.set.AddTour(tour)
	}
}

// fillEmptyLists gives alpha-nearest neighbours to the nodes that nothing gave any.
func (s *selector) fillEmptyLists(ctx context.Context) {
	var nearest [][]bound.Neighbour
	for a, list := range s.set.Lists {
		if len(list) > 0 || s.graph.Saturated(int32(a)) {
			continue
		}
		if nearest == nil {
			nearest = s.ranker.alphas.Nearest(ctx, cmp.Or(s.Pool.Count, usualCount), s.Threads)
		}
		s.set.Lists[a] = nearest[a]
	}
}

// joinFirstNodes is for a graph with only one tour. If it is tiny, its nodes become each other's candidates.
func (s *selector) joinFirstNodes() {
	const mostNodes = 4 // Those of two directed cities.
	count := min(s.graph.N, mostNodes)
	for a := range count {
		for b := range count {
			s.set.Add(a, b, 0)
		}
	}
}

// takeListed makes the edges of a sparse graph its candidates. Those of the 1-tree, if there is one, rank first, and
// the others by their cost.
func (s *selector) takeListed(listed bound.SparseGraph, oneTree []bound.Edge) {
	g := s.graph
	ends := make([][]int32, g.N)
	for _, e := range listed.Edges {
		addBothWays(ends, e[0], e[1])
	}
	s.set.Lists = s.ranker.rankAll(ends, 0)

	inTree := make([][]bound.Neighbour, g.N)
	for _, e := range oneTree {
		if g.Weight(e.A, e.B) != listed.Absent {
			cost := g.Cost(e.A, e.B, s.set.Pi)
			inTree[e.A] = append(inTree[e.A], bound.Neighbour{To: e.B, Cost: cost})
			inTree[e.B] = append(inTree[e.B], bound.Neighbour{To: e.A, Cost: cost})
		}
	}
	if oneTree != nil {
		s.traced(event.Ordering, func() { s.set.Unite(inTree) })
	}
	s.addCached()
}

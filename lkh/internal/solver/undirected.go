package solver

// Many directed problems are so only at one city. A path from a given start is written that way, with a free return to
// it. Such a problem is searched as an undirected one, in which that city is two nodes: one to leave by, one to enter
// by, and a fixed edge between them. That graph has half the nodes of the doubled one (package tsp), and the same
// Held-Karp bound. Above all, its moves can reverse a segment.

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// splitCity is the weights of the undirected problem. The city keeps its number for leaving, and is entered by a
// further node, the last.
type splitCity struct {
	directed    problem.Weights
	city, entry int
}

// asUndirected returns an equivalent job and a sink for it, or else its arguments. It is for a plain automatic search
// of a matrix, whose caches, if it had any, would speak of the doubled graph.
func asUndirected(job Job, sink event.Sink) (Job, event.Sink) {
	p, caches := job.Problem, &job.Caches
	_, sparse := p.Weights.(*problem.Sparse)
	plain := !sparse && len(p.Fixed) == 0 && p.Copies == 0 && (job.Model == nil || !job.Model.Constrained())
	cached := caches.HasCandidates() || caches.Penalties != nil || caches.WantLists || caches.WantPenalties
	automatic := !job.Config.Classic && !job.Config.Start.Routes && job.Config.MaxTrials > 0
	if !p.Directed() || !plain || cached || !automatic || len(job.MergeTours) > 0 || p.Dimension <= tsp.MaxExactCities {
		return job, sink
	}
	city, ok := onlyDirectedCity(p.Weights, p.Dimension)
	if !ok {
		return job, sink
	}
	w := splitCity{p.Weights, city, p.Dimension}
	job.Problem = &problem.Problem{Dimension: w.entry + 1, Weights: w, Fixed: []problem.Edge{{From: w.entry, To: city}}}
	job.Model = nil
	job.InitialTour, job.InputTour = w.split(job.InitialTour), w.split(job.InputTour)
	job.Parents = slices.Clone(job.Parents)
	for i, parent := range job.Parents {
		job.Parents[i] = w.split(parent)
	}
	return job, w.translating(sink)
}

// onlyDirectedCity finds a city without which the weights of n cities are symmetric.
func onlyDirectedCity(w problem.Weights, n int) (city int, ok bool) {
	asymmetricPair := func(without int) []int {
		for i := range n {
			for j := range i {
				if i != without && j != without && w.Weight(i, j) != w.Weight(j, i) {
					return []int{i, j}
				}
			}
		}
		return nil
	}
	pair := asymmetricPair(-1)
	for _, city := range pair {
		if asymmetricPair(city) == nil {
			return city, true
		}
	}
	return 0, pair == nil
}

func (w splitCity) Weight(i, j int) int64 {
	switch i, j := min(i, j), max(i, j); {
	case j == w.entry && i == w.city:
		return 0
	case j == w.entry:
		return w.directed.Weight(i, w.city)
	case j == w.city:
		return w.directed.Weight(j, i)
	default:
		return w.directed.Weight(i, j)
	}
}

func (w splitCity) Row(i int, dst []int64) {
	if i == w.entry {
		for j := range w.entry {
			dst[j] = w.Weight(i, j)
		}
		return
	}
	w.directed.Row(i, dst[:w.entry])
	if i != w.city {
		dst[w.city] = w.Weight(i, w.city)
	}
	dst[w.entry] = w.Weight(i, w.entry)
}

func (w splitCity) MaxAbs() int64 { return w.directed.MaxAbs() }

// split turns a directed tour, or nil, into an undirected one.
func (w splitCity) split(tour []int) []int {
	if tour == nil {
		return nil
	}
	return slices.Insert(slices.Clone(tour), slices.Index(tour, w.city), w.entry)
}

// join is the inverse of split, for a tour in either direction.
func (w splitCity) join(tour []int) []int {
	if tour == nil {
		return nil
	}
	at := slices.Index(tour, w.entry)
	cities := slices.Concat(tour[at+1:], tour[:at])
	if cities[0] != w.city {
		slices.Reverse(cities)
	}
	return cities
}

// translating makes the events for sink speak of the directed problem, which has a fixed edge within each city.
func (w splitCity) translating(sink event.Sink) event.Sink {
	return func(e event.Event) error {
		switch e := e.(type) {
		case event.Checkpoint:
			e.Tour = w.join(e.Tour)
			return sink(e)
		case event.RunEnded:
			e.Tour = w.join(e.Tour)
			return sink(e)
		case event.Candidates:
			e.Fixed = w.entry
			return sink(e)
		case event.Backbone:
			e.Lists.Fixed = w.entry
			return sink(e)
		case event.PopmusicTours:
			e.Lists.Fixed = w.entry
			return sink(e)
		}
		return sink(e)
	}
}

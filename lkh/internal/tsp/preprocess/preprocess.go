package preprocess

import (
	"context"
	"math"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// job is what the bounder and the selector share.
type job struct {
	Input
	Config
	*reporter
	graph *tsp.Graph
	// sparse is nil unless the problem lists its edges.
	sparse *problem.Sparse
	units  cacheUnits
	// set gets its penalties from the bounder, and its lists from the selector.
	set *candidate.Set
}

// Run finds the bound and the candidates. When the context ends it finishes early, and that is no error.
func Run(ctx context.Context, in Input, config Config, sink event.Sink) (*Result, error) {
	g := in.Objective.Graph
	j := &job{
		Input: in, Config: config, reporter: &reporter{sink: sink, tracing: config.Trace},
		graph: g, units: cacheUnits{g, config.Precision},
	}
	j.sparse, _ = in.Problem.Weights.(*problem.Sparse)
	j.set = &candidate.Set{Graph: g, Pi: j.units.importPenalties(in.Caches), Lists: make([][]bound.Neighbour, g.N)}
	b := &bounder{job: j, least: math.MinInt64}
	s := &selector{job: j, ranker: ranker{set: j.set, threads: config.Threads}}

	switch {
	case in.GivenOnly:
		s.addCached()
	case hasOneTour(g):
		b.takeOnlyTour(ctx)
		s.joinFirstNodes()
	case j.sparse != nil:
		listed := listedEdges(g, in.Problem.Dimension, j.sparse)
		s.takeListed(listed, b.boundSparse(ctx, listed))
	case !j.hasSource():
		j.refuse(ctx, b)
	case in.Places != nil:
		run.Stage(ctx, "ascent", func() { s.ranker.alphas = b.boundComplete(ctx) })
		if s.ranker.alphas != nil {
			run.Stage(ctx, "candidates", s.liftPools)
		}
	default:
		if j.optimumReplacesAscent() {
			j.Ascend = false
			b.proveExactly()
		}
		var edges [][]int32
		// The edges need no bound, and the order of the events is fixed: they come first.
		if s.generates() {
			run.Stage(ctx, "candidates", func() { edges = s.generate(ctx, config.Pool.Kind, config.Pool.Count) })
		}
		run.Stage(ctx, "ascent", func() { s.ranker.alphas = b.boundComplete(ctx) })
		if s.ranker.alphas != nil {
			run.Stage(ctx, "candidates", func() { s.fillPools(ctx, edges) })
		}
	}
	if !in.GivenOnly && !b.proven && j.solvesExactly() {
		b.proveExactly()
	}
	s.addTours()
	if s.ranker.alphas != nil {
		b.effort = b.effort.Then(s.ranker.alphas.Effort)
	}
	return &Result{
		Candidates: j.set, LowerBound: b.least, StartTour: j.Start, Optimal: b.proven, Effort: b.effort,
		units: j.units, tree: b.tree, special: b.special, relaxed: b.relaxed, distinct: in.distinct(),
	}, j.err
}

// hasOneTour reports whether a graph is so small, or so much of it fixed, that there is nothing to choose.
func hasOneTour(g *tsp.Graph) bool {
	twoDirectedCities := g.N == 4 && g.Directed()
	return g.N <= 3 || twoDirectedCities || g.FixedEdges >= int(g.N)-1
}

// FixesEdges reports whether the graph of a problem has fixed edges, other than those within directed cities.
func FixesEdges(g *tsp.Graph, p *problem.Problem) bool { return g.FixedEdges > int(g.N)-p.Dimension }

func (j *job) solvesExactly() bool {
	plain := !j.Objective.Constrained() && !FixesEdges(j.graph, j.Problem)
	return j.SolveTiny && plain && j.Problem.Dimension <= tsp.MaxExactCities
}

// optimumReplacesAscent reports whether the ascent would only give a bound, for a problem whose optimum is had sooner.
func (j *job) optimumReplacesAscent() bool {
	needed := j.NeedsPi || j.tracing || j.Caches.WantPenalties || j.Caches.WantLists
	return j.ascends() && j.solvesExactly() && !j.KeepStart && !needed
}

// proveExactly is for a problem that solvesExactly.
func (b *bounder) proveExactly() {
	b.prove(b.graph.Order(tsp.HeldKarp(b.Problem.Weights, b.Problem.Dimension)))
}

// hasSource reports whether anything supplies candidates. A directed problem is never refused: the fixed edges within
// its cities count as such.
func (j *job) hasSource() bool {
	generated := j.Pool.Count > 0 || j.Extra.Count > 0
	given := j.Caches.HasCandidates() || j.Start != nil || len(j.Tours) > 0
	return generated || given || j.graph.Directed()
}

// refuse ends a job without candidates: after the ascent, unless that lacks them too or finds the tour.
func (j *job) refuse(ctx context.Context, b *bounder) {
	if j.Pool.Kind == Delaunay || j.Pool.Kind == Popmusic {
		j.fail(ErrNoAscentEdges)
		return
	}
	if !j.Caches.PenaltiesRead {
		b.boundComplete(ctx)
	}
	if !b.proven {
		j.fail(ErrNoCandidates)
	}
}

// withoutBound reports whether the job has no ascent, and reports no bound. Plain neighbour lists are chosen for their
// speed, and where all edges are alike an ascent has nothing to tell apart.
func (j *job) withoutBound() bool {
	plainNeighbours := (j.Pool.Kind == Quadrant || j.Pool.Kind == NearestNeighbour) && j.Pool.Count > 0
	return plainNeighbours || j.sparse != nil && !j.sparse.Weighted()
}

// ascends reports whether the penalties are to be found by this job.
func (j *job) ascends() bool { return j.Ascend && j.Caches.Penalties == nil && !j.withoutBound() }

// reporter emits events until the first error.
type reporter struct {
	sink    event.Sink
	tracing bool
	err     error
}

func (r *reporter) emit(e event.Event) {
	if r.err == nil {
		r.err = r.sink(e)
	}
}

func (r *reporter) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

// traced does some work, and traces its beginning and its end.
func (r *reporter) traced(what event.Work, work func()) {
	if r.tracing {
		r.emit(event.Began{Work: what})
		defer r.emit(event.Done{Work: what})
	}
	work()
}

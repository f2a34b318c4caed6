package preprocess

import (
	"context"
	"slices"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
)

// bounder finds the node penalties and the lower bound, and now and then an optimal tour.
type bounder struct {
	*job
	// least is a length that no tour beats.
	least int64
	// proven says that the job's Start is optimal.
	proven bool
	// tree spans the graph, if there is a bound to report.
	tree []bound.Edge
	// special and relaxed are those of the Result.
	special int32
	relaxed float64
	// ascentTraced says that the trace has shown the start of an ascent.
	ascentTraced bool
	effort       parallel.Effort
}

// prove makes a tour that is known to be optimal the bound, and the start of every run.
func (b *bounder) prove(optimal []int32) {
	b.least = b.graph.Length(optimal)
	if !b.KeepStart {
		b.Start, b.proven = optimal, true
	}
}

// takeOnlyTour is for a graph that has no other.
func (b *bounder) takeOnlyTour(ctx context.Context) {
	began := time.Now()
	b.prove(start.InNodeOrder(b.graph))
	b.report(ctx, float64(b.least), began)
}

// boundComplete returns the alpha values, or nil if the context ends first. It builds the minimum 1-tree even where no
// bound is reported: that ranks the candidates, and its bound holds whatever the penalties are.
func (b *bounder) boundComplete(ctx context.Context) (alphas *bound.Alphas) {
	g, began := b.graph, time.Now()
	var tree *bound.OneTree
	switch {
	case b.ascends() && b.Places != nil:
		tree, began = b.liftedTree(ctx), b.Places.Began
	case b.ascends():
		tree = bound.Ascend(ctx, g, b.ascentOptions())
	default:
		tree = bound.MinimumOneTree(ctx, g, b.set.Pi, b.Threads)
	}
	if tree == nil {
		return nil
	}
	b.traceAscentEnd(tree.Bound, bound.Norm(tree.Degree))
	b.set.Pi, b.effort = tree.Pi, tree.Effort
	b.special, b.relaxed = tree.Extra.A, g.Unscale(tree.Bound)
	b.least = g.LeastLength(tree.Bound)
	if ctx.Err() == nil {
		alphas = tree.Alphas()
		alphas.SkipCopies = true
	}
	if !b.withoutBound() {
		b.tree = tree.Edges
	}
	if shortest := tree.Tour(); shortest != nil && b.Objective.OnlyShorterBeats(b.Objective.Measure(shortest)) {
		b.prove(shortest)
	}
	b.report(ctx, g.Unscale(tree.Bound), began)
	return alphas
}

// boundSparse returns the free edges of the minimum 1-tree, or nil if the graph has no weights.
func (b *bounder) boundSparse(ctx context.Context, listed bound.SparseGraph) (oneTree []bound.Edge) {
	g, began := b.graph, time.Now()
	if !b.sparse.Weighted() {
		b.least = g.FixedCost + fewestAbsentEdges(g, listed)
		return nil
	}
	run.Stage(ctx, "ascent", func() {
		result := bound.AscendSparse(ctx, g, listed, b.set.Pi, b.ascentOptions())
		b.traceAscentEnd(result.Bound, result.Norm)
		oneTree = result.Tree
		b.set.Pi, b.effort = result.Pi, result.Effort
		b.least = g.LeastLength(result.Bound)
		b.tree = slices.Clone(oneTree[:int(g.N)-1-g.FixedEdges])
		for from, to := range g.EachFixed {
			b.tree = append(b.tree, bound.Edge{A: from, B: to})
		}
		b.report(ctx, g.Unscale(result.Bound), began)
	})
	return oneTree
}

func (b *bounder) ascentOptions() bound.Options {
	options := b.Ascent
	options.Threads, options.Deadline = b.Threads, b.AscentDeadline
	if !b.ascends() {
		options.Steps = 0
	}
	if b.tracing {
		options.Observer = b.traceAscent
	}
	return options
}

// report emits the penalties, if they are wanted, and the bound. A job that is given its penalties and generates no
// candidates with them reports neither.
func (b *bounder) report(ctx context.Context, value float64, began time.Time) {
	if b.proven {
		b.least = b.graph.Length(b.Start)
		value = float64(b.least)
	}
	caches := &b.Caches
	allCached := caches.Penalties != nil && (caches.HasCandidates() || b.Pool.Count == 0)
	if b.withoutBound() || allCached {
		return
	}
	if caches.WantPenalties && b.ascends() && ctx.Err() == nil {
		b.emit(b.units.exportPenalties(b.set.Pi))
	}
	if caches.PenaltiesRead {
		b.traced(event.Bounding, func() {})
	}
	b.emit(event.LowerBound{Value: value, Least: b.least, AscentTime: time.Since(began), Given: caches.PenaltiesRead})
}

// traceAscent reports a period of the ascent, and before the first the graph that it works on.
func (b *bounder) traceAscent(at bound.Progress) {
	if !b.ascentTraced {
		b.ascentTraced = true
		switch {
		case b.sparse != nil:
		case b.Pool.Kind == AlphaNearest:
			b.traced(event.Generating, func() {})
		default:
			b.traced(event.Ordering, func() {})
		}
		lists := event.Candidates{Fixed: b.graph.FixedEdges, FixedCost: b.graph.FixedCost}
		lists.Min, lists.Mean, lists.Max = at.Sizes()
		b.emit(lists)
		b.emit(event.Began{Work: event.Ascending})
	}
	b.emit(event.AscentStage{
		Improved: at.Improved, Step: int(b.units.fromCost(at.Step)), Period: at.Period,
		Bound: b.graph.Unscale(at.Bound), Norm: at.Norm,
	})
}

func (b *bounder) traceAscentEnd(scaledBound int64, norm int) {
	if b.ascentTraced {
		b.emit(event.AscentStage{Last: true, Bound: b.graph.Unscale(scaledBound), Norm: norm})
	}
}

package search

import (
	"context"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/kopt"
	"github.com/bandlkh/bandlkh/lkh/internal/start"
	"github.com/bandlkh/bandlkh/par"
)

// classic makes up to count trials of the bandLKH paper's Algorithm 2.
func (r *run) classic(ctx context.Context, count int) {
	r.optimizer.Configure(koptOptions(r.params), r.stop)
	stage(ctx, "kopt", func() {
		for ; count > 0 && !r.over(); count-- {
			r.trial()
		}
	})
}

func (r *run) trial() {
	r.trials++
	if r.best == nil {
		r.firstTour()
	} else {
		r.perturb()
	}
	guide := r.guide
	if !r.params.RestrictedSearch {
		guide = nil
	}
	r.optimizer.Load(r.order, guide)
	if r.optimizer.Length() > r.least && !r.stop.Load() {
		r.arms.choose(r.optimizer.Arcs, r.guide)
		r.optimizer.Optimize(r.settled)
		r.optimizer.Store(r.order)
		r.settled[r.optimizer.Hash()] = struct{}{}
	}
	length := r.optimizer.Length()
	r.growBackbone()
	if r.best != nil {
		r.arms.reward(r.length, length)
		length = r.mergeWithBest(length)
	}
	r.offer(length)
	r.adoptBackbone()
}

// mergeWithBest improves r.order with the run's best tour. It returns the new
// length if that beats both, and otherwise the one that it was given.
func (r *run) mergeWithBest(length int64) int64 {
	merged := length - r.recombine(r.merger, r.order, r.best)
	if merged >= min(length, r.length) {
		return length
	}
	r.trace(event.Recombined{Cost: merged})
	return merged
}

func (r *run) traceStep(length int64, nonsequential bool) {
	if length < r.length {
		r.trace(event.Step{Cost: length, Time: time.Since(r.began), Nonsequential: nonsequential})
	}
}

// firstTour puts the run's start tour in r.order.
func (r *run) firstTour() {
	p := r.params
	switch {
	case r.box.parents != nil && !r.proven:
		r.walker.Cross(r.order, r.box.parents.neighbours, r.rnd)
	case r.initial != nil && (r.proven || p.InitialTourFraction == 1 || r.stop.Load()):
		copy(r.order, r.initial)
	case r.initial != nil:
		r.walker.Borrow(r.order, r.initial, p.InitialTourFraction, r.rnd)
	case r.stop.Load():
		copy(r.order, start.Sweep(r.graph))
	case p.InitialTourAlgorithm == par.TourWalk:
		r.walker.Roam(r.order, r.rnd)
	default:
		copy(r.order, start.Construct(r.set, p.InitialTourAlgorithm, r.rnd))
		r.box.post(news{event: event.StartTour{Cost: r.graph.Length(r.order), Time: time.Since(r.began)}})
	}
}

// perturb puts a tour that resembles the best one in r.order.
func (r *run) perturb() {
	p := r.params
	if p.KickType == 0 || p.Kicks == 0 {
		r.walker.Walk(r.order, r.guide, r.rnd)
		return
	}
	copy(r.order, r.best)
	for range p.Kicks {
		r.kicker.Kick(r.order, p.KickType, r.rnd)
	}
}

func koptOptions(p *par.Params) kopt.Options {
	return kopt.Options{
		MoveType: p.MoveType, SubsequentMoveType: p.SubsequentMoveType,
		MaxSwaps: p.MaxSwaps, MaxBreadth: p.MaxBreadth,
		Backtracking: p.Backtracking, GainCriterion: p.GainCriterion, Bridges: p.Gain23,
		Patching: kopt.Patching{
			Cycles: p.PatchingC, CyclesMode: patchingMode(p.PatchingCMode),
			Alternating: p.PatchingA, AlternatingMode: patchingMode(p.PatchingAMode),
			MaxEdges: p.NonsequentialMoveType, Subsequent: p.SubsequentPatching,
		},
	}
}

func patchingMode(mode par.PatchingMode) kopt.PatchingMode {
	switch mode {
	case par.PatchingRestricted:
		return kopt.Restricted
	case par.PatchingExtended:
		return kopt.Extended
	default:
		return kopt.Gainful
	}
}

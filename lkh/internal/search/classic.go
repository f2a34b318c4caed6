package search

import (
	"context"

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
	if r.best != nil {
		r.arms.reward(r.length, length)
		length -= r.merger.Transcribe(r.order, r.best)
	}
	r.offer(length)
}

// firstTour puts the run's start tour in r.order.
func (r *run) firstTour() {
	switch {
	case r.initial != nil:
		copy(r.order, r.initial)
	case r.stop.Load():
		copy(r.order, start.Sweep(r.graph))
	default:
		r.walker.Roam(r.order, r.rnd)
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

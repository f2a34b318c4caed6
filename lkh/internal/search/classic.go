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

// kickDraws is how often a trial kicks afresh while the search leads back to a known tour.
const kickDraws = 4

func (r *run) trial() {
	r.trials++
	guide := r.guide
	switch {
	case r.best == nil:
		r.firstTour()
	case r.stuck():
		r.walker.Roam(r.order, r.rnd)
		guide, r.repeats = nil, 0
	default:
		r.perturb()
	}
	if !r.params.RestrictedSearch {
		guide = nil
	}
	r.arms.choose(r.optimizer.Arcs, r.guide)
	fresh := r.descend(guide)
	for draws := 1; !fresh && r.kicks() && draws < kickDraws; draws++ {
		r.perturb()
		fresh = r.descend(guide)
	}
	if r.repeats++; fresh {
		r.repeats = 0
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

// stuck reports whether so many trials in a row have led back to known tours
// that one from scratch, whose cost grows with the problem, is due.
func (r *run) stuck() bool { return r.repeats >= 2+int(r.graph.N)/50 }

// descend takes r.order to a local optimum. It returns false if an earlier trial ended there.
func (r *run) descend(guide [][2]int32) bool {
	r.optimizer.Load(r.order, guide)
	if r.optimizer.Length() <= r.least || r.stop.Load() {
		return true
	}
	r.optimizer.Optimize(r.settled)
	r.optimizer.Store(r.order)
	_, known := r.settled[r.optimizer.Hash()]
	r.settled[r.optimizer.Hash()] = struct{}{}
	return !known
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
	case r.stop.Load():
		copy(r.order, start.Sweep(r.graph))
	case r.initial != nil:
		r.walker.Borrow(r.order, r.initial, r.construct(), p.InitialTourFraction, r.rnd)
	case p.InitialTourAlgorithm == par.TourWalk:
		r.walker.Roam(r.order, r.rnd)
	default:
		copy(r.order, r.construct())
	}
}

// construct builds and reports the tour of INITIAL_TOUR_ALGORITHM. It returns nil for the walk.
func (r *run) construct() []int32 {
	if r.params.InitialTourAlgorithm == par.TourWalk {
		return nil
	}
	order := start.Construct(r.set, r.params.InitialTourAlgorithm, r.rnd)
	r.box.post(news{event: event.StartTour{Cost: r.graph.Length(order), Time: time.Since(r.began)}})
	return order
}

func (s *shared) kicks() bool { return s.params.KickType > 0 && s.params.Kicks > 0 }

// perturb puts a tour that resembles the best one in r.order.
func (r *run) perturb() {
	p := r.params
	if !r.kicks() {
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

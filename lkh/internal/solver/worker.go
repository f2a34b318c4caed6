package solver

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/ilk"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/memetic"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
)

// worker owns the buffers of one thread. Nothing in them carries over between runs.
type worker struct {
	*setup
	buffers *ilk.Buffers
	merger  *run.Merger
	tour    []int32
}

func newWorker(s *setup) *worker {
	return &worker{
		setup:   s,
		buffers: ilk.NewBuffers(s.Trials, s.objective, s.Candidates, s.inputTour),
		merger:  s.newMerger(),
		tour:    make([]int32, s.nodes()),
	}
}

func (w *worker) makeRun(ctx context.Context, t *ticket) outcome {
	began := time.Now()
	ctx, cancel := w.RunTime.apply(ctx, began, 1)
	defer cancel()
	stop, release := parallel.Flag(ctx)
	defer release()

	seed := w.Seed + uint32(t.number-1)
	state := &run.State{
		Objective: w.objective, Rule: w.rule, Stop: stop, Rand: rand.New(rand.NewPCG(uint64(seed), runStream)),
		Threads: t.threads, Began: began, Log: t.events, Tracing: w.Trace,
		Merger: w.merger, Tour: w.tour, Price: run.WorstPrice(),
	}
	if t.parents != nil {
		t.events.Post(t.parents.Ranks)
	}
	first := firstTour{w.setup, state, t.parents}
	local, err := ilk.New(w.buffers, state, first.build)
	if err != nil {
		return outcome{err: err}
	}

	switch {
	case w.MaxTrials == 0:
		local.FirstTour()
		state.Best = slices.Clone(state.Tour)
		state.Price = state.Measure(state.Tour)
	case w.Optimal:
		state.Trials = 1
		copy(state.Tour, w.StartTour)
		state.Offer(state.Measure(state.Tour))
	case w.byRoutes():
		routingRun{w.setup, state, local}.anneal(ctx, first.isChosen())
	case state.Constrained():
		routingRun{w.setup, state, local}.classic(ctx)
	case w.Classic:
		local.Trials(ctx, w.MaxTrials)
	default:
		autoRun{w.setup, state, local}.search(ctx)
	}
	return outcome{
		PricedTour: run.PricedTour{Tour: state.Best, Price: state.Reported(state.Best, state.Price)},
		trials:     state.Trials, time: state.Elapsed(), timedOut: stop.Load() && timedOut(ctx), effort: state.Effort,
	}
}

// firstTour builds the tour that a run starts from.
type firstTour struct {
	*setup
	state *run.State
	// crossover is nil unless the run starts from two members of the steady-state population.
	crossover *memetic.Parents
}

// isChosen reports whether the job has anything to say about the tour. Otherwise an engine may build its own.
func (f firstTour) isChosen() bool {
	return f.StartTour != nil || f.crossover != nil || f.Start.constructs()
}

// build puts the tour in the state.
func (f firstTour) build(walker *start.Walker) {
	state, config, given := f.state, f.Start, f.StartTour
	stopped := state.Stop.Load()
	switch {
	case f.crossover != nil && !f.Optimal:
		walker.RecombineEdges(state.Tour, f.crossover.Neighbours, state.Rand)
	case given != nil && (f.Optimal || config.Fraction == 1 || stopped):
		copy(state.Tour, given)
	case stopped:
		copy(state.Tour, start.InNodeOrder(state.Graph))
	case given != nil:
		walker.KeepFraction(state.Tour, given, f.construct(), config.Fraction, state.Rand)
	case config.RoutesIfConstrained && state.Constrained() && f.canBuildRoutes():
		copy(state.Tour, f.routing.buildTour(state, false))
	case config.constructs():
		copy(state.Tour, f.construct())
	default:
		walker.RandomWalk(state.Tour, state.Rand)
	}
}

func (f firstTour) canBuildRoutes() bool { return f.routing != nil && f.routing.searcher != nil }

// construct builds and reports the tour that the configuration asks for. It returns nil for a walk.
func (f firstTour) construct() (tour []int32) {
	state, config := f.state, f.Start
	switch {
	case !config.constructs():
		return nil
	case config.Routes && f.canBuildRoutes():
		tour = f.routing.buildTour(state, config.Balanced)
	default:
		tour = start.Construct(f.Candidates, config.Algorithm, state.Rand, state.Stop)
	}
	price := state.Measure(tour)
	state.Log.Post(event.StartTour{Penalty: price.Penalty, Cost: price.Cost, Time: state.Elapsed()})
	return tour
}

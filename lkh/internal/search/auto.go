package search

import (
	"context"
	"math"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/eax"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// auto makes a run of SEARCH = AUTO: one full trial, an evolution from short
// Lin-Kernighan searches, and trials on the result until they stall. Each tour
// built and each generation counts as a trial. Where trials or time are too few
// for a population to converge, plain trials do better and are all that is made.
func (r *run) auto(ctx context.Context) {
	r.classic(ctx, 1)
	for !r.over() {
		size := r.populationSize()
		if size < smallestPopulation {
			r.classic(ctx, r.params.MaxTrials)
			return
		}
		r.evolve(ctx, size)
		r.polish(ctx)
		if _, limited := r.runTime(); !limited {
			return
		}
	}
}

const (
	smallestPopulation = 10
	usualPopulation    = 100
	// seedSwaps and seedMoveType keep the searches that fill a population short.
	seedSwaps, seedMoveType = 1, 4
	// A stage ends after this many generations, or trials, without a better tour.
	// Generations in which most members improve do not count.
	stalledGenerations, stalledTrials = 15, 10
)

// populationSize grows with the problem and with the trials allowed, and shrinks
// to what can converge within the trials and the time left.
func (r *run) populationSize() int {
	n, left := int(r.graph.N), r.params.MaxTrials-r.trials
	effort := min(max(r.params.MaxTrials/n, 1), 3)
	generations := n / 25
	size := min(min(smallestPopulation+n/8, usualPopulation)*effort, left/2, left-generations)
	if r.params.MoveTypeSpecial && r.params.MaxSwaps == 0 {
		// Trials of one reduced move ask for far less work than chains.
		size = min(size, smallestPopulation+int(math.Sqrt(float64(r.params.MaxTrials))/5))
	}
	if limit, ok := r.runTime(); ok {
		// A fixed model, not the clock, so that a limit that never cuts in changes nothing by chance.
		const seedNanos, crossNanos = 4000, 60
		perMember := time.Duration(n) * time.Duration(seedNanos+generations*crossNanos)
		size = min(size, int(min(limit/perMember, 1<<20)))
	}
	return size
}

// runTime is the time that a run can count on, if that is limited.
func (s *shared) runTime() (time.Duration, bool) {
	end, ok := s.deadline(1 - ascentShare)
	return end.Sub(s.Started) / time.Duration(s.params.Runs), ok
}

func (r *run) evolve(ctx context.Context, size int) {
	population := eax.New(r.set, size)
	stage(ctx, "kopt", func() { r.seed(population, size) })
	stage(ctx, "crossover", func() {
		for _, reach := range []eax.Reach{eax.Local, eax.Block} {
			r.breed(population, reach)
		}
	})
}

// seed fills the population with local optima. They search whole candidate lists:
// the bandit's reward compares a tour with the best, and these are all far from it.
func (r *run) seed(population *eax.Population, size int) {
	options := koptOptions(r.params)
	options.MoveType = min(options.MoveType, seedMoveType)
	options.SubsequentMoveType = min(options.SubsequentMoveType, seedMoveType)
	options.MaxSwaps = min(options.MaxSwaps, seedSwaps)
	options.Bridges, options.Backtracking, options.GainCriterion, options.Patching.Cycles = false, false, true, 0
	options.Special, options.SubsequentSpecial = false, false
	r.optimizer.Configure(options, r.stop)
	r.arms.chooseAll(r.optimizer.Arcs)
	for i := 0; i < size && !r.over(); i++ {
		r.trials++
		r.walker.Roam(r.order, r.rnd)
		r.optimizer.Load(r.order, nil)
		r.optimizer.Optimize(nil)
		r.optimizer.Store(r.order)
		length := r.optimizer.Length()
		population.Add(r.order, length)
		r.offer(problem.Price{Cost: length})
	}
}

func (r *run) breed(population *eax.Population, reach eax.Reach) {
	for stalled := 0; stalled < stalledGenerations && !r.over(); stalled++ {
		record, longest := population.Lengths()
		if record == longest {
			return
		}
		r.trials++
		improved := population.Generation(reach, r.rnd, r.stop)
		if 2*improved > population.Size() {
			stalled = -1
		}
		if shortest, _ := population.Lengths(); shortest < record {
			stalled = -1
			population.Best(r.order)
			r.offer(r.mergeWithBest(problem.Price{Cost: shortest}))
		}
	}
}

func (r *run) polish(ctx context.Context) {
	for before := worstPrice(); r.price != before; {
		before = r.price
		r.classic(ctx, stalledTrials)
	}
}

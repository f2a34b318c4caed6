package search

import (
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp/setpartition"
)

// longestAnnealing is the most steps for each customer that one annealing takes. Beyond that, annealing again
// does better than annealing more slowly.
const longestAnnealing = 200_000

// run is one call of Search: a sequence of annealings, and the best solution that they have found.
type run struct {
	*instance
	Options
	searcher *Searcher
	random   random
	// workers has one for each thread.
	workers []worker
	// partitioned says that each round splits the solution into subproblems.
	partitioned bool
	scales      scales
	// pool is nil until an annealing samples routes.
	pool   *setpartition.Pool
	effort parallel.Effort

	stepsDone     int64
	initial, best vrp.Solution
	bestObjective objective
	// tightStarts, unless nil, are feasible solutions that were hard to find. The chains start from them.
	tightStarts []vrp.Solution
	// unreported says that OnImprovement has yet to learn of best.
	unreported bool
}

func newRun(s *Searcher, o Options) *run {
	in := s.instance
	r := &run{instance: in, Options: o, searcher: s, random: random(o.Seed), initial: o.Start}
	r.workers = make([]worker, max(o.Threads, 1))
	for i := range r.workers {
		r.workers[i].subproblem = newSubproblem(in, o.Stop)
	}
	if o.Start == nil || in.hasHardOrder() && in.model.Pricer.SearchPenalty(o.Start) != 0 {
		r.initial = s.Build(false, ^o.Seed, o.Stop)
	}
	r.setBest(r.initial, in.objectiveOf(r.initial))
	r.partitioned = worthPartitioning(in, r.initial)
	return r
}

func (r *run) search() {
	r.scales = newScales(r.instance)
	switch {
	case r.byTerms:
		r.scales.fitTermPenalty(termPenaltyUnit(r), penaltyIsObjective(r.instance))
	case r.orderDependent && len(r.customers) > 0:
		seekFeasible(r)
	}
	maxSteps := longestAnnealing * int64(len(r.customers))
	for r.goesOn() {
		steps := min(maxSteps, r.Steps-r.stepsDone)
		switch {
		case r.UntilFeasible:
			anneal(r, untilFeasible, r.newClock(steps, 1))
			return
		case r.limits.MinMax:
			minimiseMakespan(r, maxSteps)
		default:
			anneal(r, explore, r.newClock(steps, 1))
		}
	}
}

func (r *run) goesOn() bool {
	return r.stepsDone < r.Steps && !r.Stop.Load() && !r.late() && len(r.customers) > 0
}

func (r *run) late() bool { return !r.Deadline.IsZero() && !time.Now().Before(r.Deadline) }

func (r *run) feasible() bool { return r.bestObjective.violation <= 0 }

func (r *run) setBest(solution vrp.Solution, o objective) {
	r.best, r.bestObjective, r.unreported = solution, o, true
}

// offer makes a solution the best if it is better.
func (r *run) offer(solution vrp.Solution, o objective) {
	if o.less(r.bestObjective) {
		r.setBest(solution, o)
	}
}

func (r *run) report() {
	if r.unreported {
		r.unreported = false
		r.OnImprovement(r.best, r.share())
	}
}

func (r *run) share() float64 { return min(float64(r.stepsDone)/float64(max(r.Steps, 1)), 1) }

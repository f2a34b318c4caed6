package solver

import (
	"context"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp/ilk"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
)

// autoRun is a run of the automatic search on a problem without constraints.
type autoRun struct {
	*setup
	state *run.State
	local *ilk.Search
}

// search makes one trial, so that there is a tour, and then evolves populations: trials need far longer for the same
// gap. If the job has a use for classic trials, the first is one, and more follow until they stall. Local kicks
// use up a rest of time that is too short for a population.
func (r autoRun) search(ctx context.Context) {
	switch {
	case r.WantsTrials:
		r.local.Trials(ctx, 1)
	case r.populations.ByRegions():
		r.local.ShortTrial(ctx)
	default:
		r.local.FirstTour()
		r.populations.Descend(ctx, r.state)
	}
	if r.state.Stop.Load() || r.state.Solved() {
		return
	}
	var outOfTime bool
	run.Stage(ctx, "crossover", func() { outOfTime = r.populations.Search(ctx, r.state, r.deadline(ctx)) })
	switch {
	case !r.WantsTrials:
	case r.large():
		r.local.KickLocally(ctx)
	default:
		r.local.TrialsUntilStalled(ctx)
	}
	for outOfTime && !r.state.Over() {
		r.local.KickLocally(ctx)
	}
}

// deadline is when the run's time limit ends, or zero. A deadline that is only the caller's is none to use up.
func (r autoRun) deadline(ctx context.Context) (deadline time.Time) {
	if r.JobTime.Set {
		deadline, _ = ctx.Deadline()
	}
	return deadline
}

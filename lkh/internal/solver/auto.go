package solver

import (
	"context"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp/ilk"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/memetic"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
)

// autoRun is a run of the automatic search on a problem without constraints.
type autoRun struct {
	*setup
	state *run.State
	local *ilk.Search
}

// search makes one trial, so that there is a tour, and then evolves populations: trials need far longer for the same
// gap. If the job has a use for classic trials, the first is one, and more follow until they stall.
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
	r.populations.Search(ctx, r.state, r.limit(ctx))
	switch {
	case !r.WantsTrials:
	case r.large():
		r.local.KickLocally(ctx)
	default:
		r.local.TrialsUntilStalled(ctx)
	}
}

// limit is when the run must end. A deadline that is only the caller's does not make it use up the time.
func (r autoRun) limit(ctx context.Context) memetic.Limit {
	deadline, ok := ctx.Deadline()
	return memetic.Limit{Deadline: deadline, Set: ok && r.JobTime.Set}
}

package solver

import (
	"context"
	"math"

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

// search makes one trial, so that there is a tour; evolves a population, since trials alone need far longer for the
// same gap; and polishes the result. Where trials and time are ample, smaller populations come first. Where they are
// too few for a population to converge, trials do better and are all that is made. With a time limit to use up, it
// goes on with a new population.
func (r autoRun) search(ctx context.Context) {
	small := r.smallSizes()
	if (len(small) > 0 || r.large() && r.sizeForTrials() > memetic.MinSize) && !r.FullFirstTrial {
		r.local.ShortTrial(ctx)
	} else {
		r.local.Trials(ctx, 1)
	}
	for i := 0; i < len(small) && !r.state.Over(); i++ {
		memetic.Evolve(ctx, r.state, r.local, r.Candidates, memetic.Config{Size: small[i]})
	}
	for !r.state.Over() {
		byTrials := r.sizeForTrials()
		size := min(byTrials, r.sizeForTime(r.state.Threads))
		switch {
		case size >= memetic.MinSize:
			config := memetic.Config{Size: size, Parents: r.parents, FillUp: r.JobTime.Set}
			memetic.Evolve(ctx, r.state, r.local, r.Candidates, config)
			r.polish(ctx, r.local)
		case r.large() && byTrials >= memetic.MinSize:
			r.polish(ctx, r.local)
		default:
			r.local.Trials(ctx, r.MaxTrials)
		}
		if !r.JobTime.Set {
			return
		}
	}
}

// smallSizes lists the populations that come before the usual one.
func (r autoRun) smallSizes() []int {
	if r.parents != nil {
		return nil
	}
	return memetic.SmallSizes(r.nodes(), r.sizeForTrials(), r.sizeForTime(1), r.MaxTrials)
}

func (r autoRun) sizeForTime(threads int) int {
	if !r.JobTime.Set {
		return math.MaxInt
	}
	return memetic.SizeForTime(r.nodes(), r.timePerRun(), threads)
}

func (r autoRun) sizeForTrials() int {
	return memetic.SizeForTrials(r.nodes(), r.MaxTrials, r.MaxTrials-r.state.Trials, r.Trials.SingleMoves())
}

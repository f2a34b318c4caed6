package solver

import (
	"context"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/ilk"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/preprocess"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp/gianttour"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// Job is everything that a search needs. Tours list the problem's nodes from 0.
type Job struct {
	Problem *problem.Problem
	// Model, unless nil, holds the rules that Problem's tours are priced by.
	Model *gianttour.Model
	// Feasible, unless nil, is a tour that meets them.
	Feasible []int
	// StartsFeasible makes it the route search's start, in place of a construction.
	StartsFeasible bool
	Config         Config
	// Started is when Config.JobTime began to count.
	Started time.Time
	// InitialTour, unless nil, is where each run starts.
	InitialTour []int
	// InputTour, unless nil, is a tour whose edges never end a move that does not yet gain.
	InputTour []int
	// MergeTours give their edges as candidates. If there are several, the edges that they all share are fixed.
	MergeTours [][]int
	// Parents are tours to recombine. Their recombination replaces InitialTour.
	Parents [][]int
	Caches  Caches
	// fixed lists the problem's fixed edges, and those that the MergeTours share.
	fixed []problem.Edge
}

// Caches holds penalties and candidates from another job, or asks for this one's.
type Caches = preprocess.Caches

// Config holds the effort of a job, and the configurations of its engines.
type Config struct {
	// Runs and Threads are at least 1. With MaxTrials of 0, a run only prices its start tour.
	Runs, MaxTrials, Threads int
	// Seed is that of the first run. Each later run has the next.
	Seed uint32
	// JobTime covers the preprocessing and all runs, and RunTime each run.
	JobTime, RunTime TimeLimit
	// Target, unless nil, ends a run that reaches it.
	Target *int64
	// These end the whole job once its best result equals the target, or beats it.
	EndJobAtTarget, EndJobBelowTarget bool

	// Classic keeps to trials of iterated Lin-Kernighan, where otherwise the problem decides on the engines.
	Classic bool
	// WantsTrials makes the automatic search begin and end with such trials.
	WantsTrials bool
	// PopulationSize, from 2, makes the results of the runs a steady-state population.
	PopulationSize int
	Recombination  run.Recombination
	Preprocess     preprocess.Config
	Start          StartConfig
	Trials         ilk.Config

	// Trace asks for the events inside the runs.
	Trace bool
	// ReportTours asks for event.Checkpoint.
	ReportTours bool
}

// StartConfig says how a run gets its first tour.
type StartConfig struct {
	Algorithm start.Algorithm
	// Routes replaces the algorithm by the route search's construction, if the job has a model. Balanced keeps those
	// routes about equal in size.
	Routes, Balanced bool
	// RoutesIfConstrained does so only under constraints, where a walk would take longer to become feasible than all
	// later trials together.
	RoutesIfConstrained bool
	// Fraction is the share of an initial tour to follow. The rest is built as if there were none.
	Fraction float64
}

// constructs reports whether the first tour is anything other than a walk.
func (c StartConfig) constructs() bool { return c.Routes || c.Algorithm != start.Walk }

// OnlyPrices reports whether a job makes no trials, from a start tour that needs no candidates.
func (c *Config) OnlyPrices(hasInitialTour bool) bool {
	return c.MaxTrials == 0 && (hasInitialTour || c.Start.Routes || c.Start.Algorithm.IsCurve())
}

// TimeLimit is a span of wall-clock time. The zero value is no limit.
type TimeLimit struct {
	// Seconds may be negative or infinite.
	Seconds float64
	Set     bool
}

// share is a part of the limit. It stays between 0 and a century, so that adding it to a time is safe.
func (l TimeLimit) share(part float64) time.Duration {
	const century = 100 * 365 * 24 * 3600
	return time.Duration(min(max(l.Seconds*part, 0), century) * float64(time.Second))
}

// deadline is when a part of the limit is used up, or zero if there is no limit.
func (l TimeLimit) deadline(started time.Time, part float64) time.Time {
	if !l.Set {
		return time.Time{}
	}
	return started.Add(l.share(part))
}

// apply returns a context that also ends when a part of the limit is used up.
func (l TimeLimit) apply(ctx context.Context, started time.Time, part float64) (context.Context, context.CancelFunc) {
	if !l.Set {
		return ctx, func() {}
	}
	return context.WithDeadline(ctx, l.deadline(started, part))
}

// Solve reports at least one run with a tour, however little time there is. When the context ends it finishes early,
// and that is no error. An error comes from the sink, or is a refusal such as preprocess.ErrNoCandidates.
func Solve(ctx context.Context, job Job, sink event.Sink) error {
	ctx, cancel := job.Config.JobTime.apply(ctx, job.Started, 1)
	defer cancel()

	began := time.Now()
	job, sink = asUndirected(job, sink)
	withCommon, common := fixCommonEdges(job.Problem, job.MergeTours)
	job.fixed = withCommon.Fixed
	if len(job.MergeTours) > 0 {
		sink = common.correcting(sink)
	}
	if job.Model != nil && common.newlyFixed > 0 {
		job.Model = job.Model.WithFixed(withCommon.Fixed)
	}
	s, err := newSetup(ctx, &job, tsp.NewGraph(withCommon, job.Config.Preprocess.Precision), sink)
	if err != nil {
		return err
	}
	if err := sink(event.Preprocessed{Time: time.Since(began)}); err != nil {
		return err
	}
	return newSchedule(s).makeRuns(ctx, newCollector(s, sink))
}

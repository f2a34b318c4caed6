package search

import (
	"context"
	"math"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/ascent"
	"github.com/bandlkh/bandlkh/lkh/internal/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/graph"
	"github.com/bandlkh/bandlkh/lkh/internal/onetree"
	"github.com/bandlkh/bandlkh/lkh/internal/start"
	"github.com/bandlkh/bandlkh/par"
)

// shared is what all runs read and none writes.
type shared struct {
	*Job
	params *par.Params
	graph  *graph.Graph
	set    *candidate.Set
	// initial is the tour that each run starts from, or nil.
	initial []int32
	// least is a length that no tour beats.
	least int64
}

// The shares of a limited time by which the ascent should end, and by which
// preprocessing gives up.
const (
	ascentShare     = 0.2
	preprocessShare = 0.8
)

func prepare(ctx context.Context, job *Job, sink event.Sink) (*shared, error) {
	began := time.Now()
	g := graph.New(job.Problem, job.Params.Precision)
	s := &shared{
		Job: job, params: &job.Params, graph: g, least: math.MinInt64,
		set: &candidate.Set{Graph: g, Pi: make([]int64, g.N), Lists: make([][]onetree.Neighbour, g.N)},
	}
	if job.InitialTour != nil {
		s.initial = g.Order(job.InitialTour)
	}
	if deadline, ok := job.deadline(preprocessShare); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, deadline)
		defer cancel()
	}
	// With a start tour and no trials, the job only prices that tour.
	if s.params.MaxTrials > 0 || s.initial == nil {
		if err := s.findCandidates(ctx, sink); err != nil {
			return nil, err
		}
	}
	if s.initial != nil {
		s.set.AddTour(s.initial)
	}
	lists := event.Candidates{Fixed: g.FixedEdges, FixedCost: g.FixedCost}
	lists.Min, lists.Mean, lists.Max = s.set.Sizes()
	if err := sink(lists); err != nil {
		return nil, err
	}
	return s, sink(event.Preprocessed{Time: time.Since(began)})
}

// findCandidates leaves the lists empty if there is no time for them.
func (s *shared) findCandidates(ctx context.Context, sink event.Sink) error {
	g, began := s.graph, time.Now()
	if g.N <= 3 || g.FixedEdges >= int(g.N)-1 || g.N == 4 && g.Directed() {
		s.prove(start.Sweep(g))
		return sink(event.LowerBound{Value: float64(s.least)})
	}
	var tree *onetree.Tree
	stage(ctx, "ascent", func() { tree = ascent.Run(ctx, g, s.ascentOptions()) })
	if tree == nil {
		return nil
	}
	s.least = g.LeastLength(tree.Bound)
	if optimal := tree.Tour(); optimal != nil {
		s.prove(optimal)
	}
	if err := sink(event.LowerBound{Value: g.Unscale(tree.Bound), AscentTime: time.Since(began)}); err != nil {
		return err
	}
	stage(ctx, "candidates", func() { s.alphaCandidates(ctx, tree) })
	return nil
}

// prove makes a tour that is known to be optimal the start of every run.
func (s *shared) prove(optimal []int32) {
	s.least = s.graph.Length(optimal)
	if s.initial == nil || s.params.MaxTrials > 0 {
		s.initial = optimal
	}
}

func (s *shared) ascentOptions() ascent.Options {
	p := s.params
	const (
		usualSteps = 800
		// Pricing brings in new edges several times, so each time a share will do.
		pricingShare = 8
	)
	options := ascent.Options{
		StepFactor: float64(p.InitialStepSize),
		Neighbours: max(2, min(p.AscentCandidates, 7), (p.AscentCandidates+pricingShare-1)/pricingShare),
		Threads:    p.Threads,
	}
	if p.Subgradient {
		usualPeriod := max(int(s.graph.N)/2, 100)
		options.Steps = max(min(usualSteps, usualSteps*p.InitialPeriod/100), usualSteps*p.InitialPeriod/usualPeriod)
	}
	options.Deadline, _ = s.deadline(ascentShare)
	return options
}

// banditOn reports whether trials use only some of each node's candidates.
func (s *shared) banditOn() bool { return s.params.Bandit && s.params.BanditArms > 0 }

// poolSize is how many candidates a node gets.
func (s *shared) poolSize() int {
	if s.banditOn() {
		return s.params.BanditCandidates
	}
	return s.params.MaxCandidates
}

func (s *shared) alphaCandidates(ctx context.Context, tree *onetree.Tree) {
	s.set.Pi, s.set.Lists = tree.Pi, tree.Nearness().Nearest(ctx, s.poolSize(), s.params.Threads)
	if limit := math.Abs(s.params.ExcessLimit() * float64(tree.Bound)); limit < float64(graph.Infinite) {
		s.set.DropAbove(int64(limit))
	}
	if s.params.MaxCandidatesSymmetric {
		s.set.Symmetrize()
	}
}

package solver

import (
	"context"
	"slices"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/memetic"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/preprocess"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp/exact"
)

// The shares of a limited time.
const (
	// The ascent hurries so as to end by ascentShare, and so do the POPMUSIC tours. The runs count on the rest.
	ascentShare = 0.2
	// The route search makes no use of the bound, so for it the ascent gets only a token share.
	routesAscentShare = 0.02
	// Nor does it use candidates, so after a further routesPreprocessShare it begins without either.
	routesPreprocessShare = 0.1
	// At preprocessShare the preprocessing gives up, which leaves some time to improve a tour on what it has.
	preprocessShare = 0.8
)

// largeNodes is the size from which a trial on the whole tour costs more than it is likely to gain.
const largeNodes = 5000

// setup is what all runs read and none writes.
type setup struct {
	Config
	*preprocess.Result
	objective *run.Objective
	rule      run.StopRule
	// parents are those of the job, best first.
	parents     []run.PricedTour
	populations *memetic.Searcher
	// inputTour is that of the job, or nil.
	inputTour []int32
	// routing is nil unless the job has a model.
	routing *routing
	// contracted is nil unless the runs search the places of repeated points first.
	contracted *contracted
}

// newSetup does the preprocessing on the graph of the job's problem, and reports it.
func newSetup(ctx context.Context, job *Job, g *tsp.Graph, sink event.Sink) (*setup, error) {
	s := &setup{Config: job.Config, objective: &run.Objective{Graph: g}}
	if job.Model != nil {
		s.routing = newRouting(job, g)
		s.objective = s.routing.objective()
	}
	in := s.preprocessInput(job)
	if len(job.Parents) > 0 {
		in.Start = s.recombineParents(ctx, job.Parents)
		for _, parent := range s.parents {
			in.Tours = append(in.Tours, parent.Tour)
		}
	}
	in.GivenOnly = s.OnlyPrices(in.Start != nil)

	jobCtx := ctx
	ctx, cancel := s.JobTime.apply(ctx, job.Started, preprocessShare)
	defer cancel()
	// The neighbours come first where they can, so that an ascent which is cut short costs the routes nothing.
	needsRouteSearch := s.needsRouteSearch(in.Start != nil)
	if needsRouteSearch && !job.Caches.HasCandidates() {
		s.routing.findNeighbours(ctx, job, nil)
	}
	if s.onlyReportsPreprocessing(job) {
		ctx, cancel = s.JobTime.apply(ctx, time.Now(), routesPreprocessShare)
		defer cancel()
		s.shortenAscent()
	}
	var err error
	if s.mayContract(job, &in) {
		in.Places, err = s.contract(ctx, job)
	}
	if err != nil {
		return nil, err
	}
	s.Result, err = preprocess.Run(ctx, in, s.Preprocess, sink)
	if err != nil {
		return nil, err
	}
	s.solveExactly(jobCtx, job)
	s.populations = memetic.NewSearcher(s.Candidates, memetic.Config{
		Runs: s.Runs, SingleMoves: s.Trials.SingleMoves(), Parents: s.parents,
	})
	s.rule = run.StopRule{MaxTrials: s.MaxTrials, LowerBound: s.LowerBound, Target: s.Target}
	if needsRouteSearch && job.Caches.HasCandidates() {
		s.routing.findNeighbours(ctx, job, s.Candidates)
	}
	// Lists that a time limit cut short must not pass for whole ones in later jobs.
	if job.Caches.WantLists && ctx.Err() == nil {
		if err := sink(s.ExportLists()); err != nil {
			return nil, err
		}
	}
	return s, sink(run.Summary(s.Candidates))
}

// solveExactly makes the optimum of a tiny routing problem the start of every run, which then only reports it.
func (s *setup) solveExactly(ctx context.Context, job *Job) {
	m := job.Model
	if m == nil || s.Optimal || !s.Preprocess.SolveTiny {
		return
	}
	cities, _ := exact.Solve(ctx, m, job.fixed)
	if cities == nil {
		return // If none is feasible, a search still has to find a tour that breaks little.
	}
	// A start tour can be cheaper, by leaving routes empty that must not be.
	if s.StartTour == nil || m.Price(cities).Compare(s.objective.Measure(s.StartTour)) <= 0 {
		s.StartTour, s.Optimal = s.objective.Graph.Order(cities), true
	}
}

// preprocessInput turns the job's tours, other than its parents, into tours of the graph.
func (s *setup) preprocessInput(job *Job) preprocess.Input {
	g := s.objective.Graph
	in := preprocess.Input{
		Problem: job.Problem, Objective: s.objective, Caches: job.Caches,
		EmptyRoutes:      job.Model != nil && !job.Model.NoEmptyRoutes,
		AscentDeadline:   s.JobTime.deadline(job.Started, ascentShare),
		PopmusicDeadline: s.JobTime.deadline(job.Started, ascentShare),
	}
	if s.byRoutes() {
		in.AscentDeadline = s.JobTime.deadline(job.Started, routesAscentShare)
	}
	if job.InitialTour != nil {
		in.Start = start.WithFixedEdges(g, g.Order(job.InitialTour))
		in.KeepStart = s.MaxTrials == 0 // The job is then to price that very tour.
	}
	if job.InputTour != nil {
		s.inputTour = g.Order(job.InputTour)
		in.Tours = append(in.Tours, s.inputTour)
	}
	for _, tour := range job.MergeTours {
		in.Tours = append(in.Tours, g.Order(tour))
	}
	return in
}

// recombineParents ranks the parents. It returns the best, improved by every part of the others that can be exchanged
// alone.
func (s *setup) recombineParents(ctx context.Context, parents [][]int) []int32 {
	g := s.objective.Graph
	for _, cities := range parents {
		tour := start.WithFixedEdges(g, g.Order(cities))
		s.parents = append(s.parents, run.PricedTour{Tour: tour, Price: s.objective.Measure(tour)})
	}
	slices.SortStableFunc(s.parents, func(a, b run.PricedTour) int { return a.Price.Compare(b.Price) })

	merger := s.newMerger()
	child, price := slices.Clone(s.parents[0].Tour), s.parents[0].Price
	const passes = 2 // One exchange can open the way for a part of an earlier parent.
	for range passes {
		for i := 1; i < len(s.parents) && ctx.Err() == nil; i++ {
			price = merger.Merge(child, price, s.parents[i].Tour)
		}
	}
	return child
}

func (s *setup) newMerger() *run.Merger { return run.NewMerger(s.objective, s.Recombination) }

func (s *setup) nodes() int { return int(s.objective.Graph.N) }

func (s *setup) large() bool { return s.nodes() >= largeNodes }

// byRoutes reports whether the runs are those of the route search.
func (s *setup) byRoutes() bool {
	return !s.Classic && s.routing != nil && s.routing.model.Constrained()
}

// needsRouteSearch reports whether any run may search among routes, or start from some.
func (s *setup) needsRouteSearch(hasStartTour bool) bool {
	searches := s.objective.Constrained() && !s.OnlyPrices(hasStartTour)
	return s.routing != nil && (searches || s.Start.Routes)
}

// onlyReportsPreprocessing reports whether nothing depends on the bound and the candidates, but their lines of output.
func (s *setup) onlyReportsPreprocessing(job *Job) bool {
	cached := job.Caches.HasCandidates() || job.Caches.WantLists || job.Caches.WantPenalties
	startsFromCandidates := !s.Start.Routes && s.Start.constructs() || s.Start.Fraction < 1
	return s.byRoutes() && s.MaxTrials > 0 && !cached && !startsFromCandidates
}

// shortenAscent keeps the ascent of a large problem from taking longer than a short route search.
// The work of an ascent is its steps times the nodes.
func (s *setup) shortenAscent() {
	const (
		// freeWork is that of the whole ascent on 300 nodes, which takes about a tenth of a second.
		freeWork = 240_000
		// A step of the route search takes as long as several units of that work, and earns the ascent one.
		workPerStep = 1
	)
	earned := workPerStep * float64(s.routing.searcher.Effort(s.MaxTrials)) * float64(s.Runs)
	ascent := &s.Preprocess.Ascent
	ascent.Steps = int(min(float64(ascent.Steps), max(freeWork, earned)/float64(s.nodes())))
}

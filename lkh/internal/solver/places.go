package solver

// A problem with repeated points is searched as the smaller problem of its places (see package places):
//
//	a run on the places --> expand --> refine --> a run on the whole graph, from that tour
//	                                   unless the twins obey     only if the contraction may hide
//	                                   the triangle inequality   much better tours
//
// The places have a setup of their own, which may be contracted in turn: twins first, and then clumps of them.

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/memetic"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/places"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/preprocess"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// sequel is what follows the run on the places.
type sequel uint8

const (
	expandOnly sequel = iota
	refine
	searchWhole
)

// timeShare is the share of a run's limited time that goes to the places.
func (s sequel) timeShare() float64 {
	return [...]float64{expandOnly: 1, refine: 0.8, searchWhole: 0.3}[s]
}

const (
	// Clumps are searched whole if the paths through them are more than one part in looseClumps of the tour.
	looseClumps = 20
	// Twins are searched whole if a shortcut saves more than wildShortcut edges, or if refining gains more than one
	// part in telling of the tour. On road matrices with up to 100% noise, refining finds all that the search would.
	wildShortcut = 4
	telling      = 500
	// Before a search of the whole, a run on the places pays only if there are headStart cities to a place.
	headStart = 3
)

// contracted is the problem of the places, ready for runs.
type contracted struct {
	*places.Contraction
	setup  *setup
	sequel sequel
	// shortcut is the most that a second visit to a place can save.
	shortcut int64
}

// mayContract reports whether a job is a plain one that finds its own candidates.
func (s *setup) mayContract(job *Job, in *preprocess.Input) bool {
	combines := len(job.MergeTours) > 0 || len(job.Parents) > 0
	plain := s.objective.PriceCities == nil && !s.Start.Routes
	return plain && !job.Caches.HasCandidates() && !combines && !in.GivenOnly && s.Preprocess.Pool.Count > 0
}

// contract preprocesses the problem's places. It returns nil if there are none to speak of.
func (s *setup) contract(ctx context.Context, job *Job) (*preprocess.Places, error) {
	began := time.Now()
	c := places.Contract(ctx, job.Problem, s.objective.Graph, s.Preprocess.Precision)
	if c == nil {
		return nil, nil
	}
	reduced := &Job{
		Problem: c.Problem, Config: job.Config, Started: job.Started,
		InitialTour: c.Project(job.InitialTour), InputTour: c.Project(job.InputTour),
	}
	config := &reduced.Config
	config.Preprocess.NeedsPi = true
	config.Target = nil
	if s.Target != nil && c.Exact {
		config.Target = new(*s.Target - c.Inside)
	}
	if !config.Preprocess.AlwaysPrune { // By default the limit is about one edge.
		config.Preprocess.MaxExcess *= float64(job.Problem.Dimension) / float64(c.Problem.Dimension)
	}
	inner, err := newSetup(ctx, reduced, c.Graph, func(event.Event) error { return nil })
	if err != nil {
		return nil, err
	}
	shortcut := c.Shortcut(inner.Candidates)
	next := chooseSequel(c, shortcut, max(inner.LowerBound, 0))
	if next != searchWhole || c.Problem.Dimension <= job.Problem.Dimension/headStart {
		inner.JobTime.Seconds *= next.timeShare()
		s.contracted = &contracted{c, inner, next, shortcut}
	}
	return &preprocess.Places{Contraction: c, Result: inner.Result, Began: began}, nil
}

// chooseSequel takes about the length of the places' tour.
func chooseSequel(c *places.Contraction, shortcut, length int64) sequel {
	edge := max(1, length/int64(c.Problem.Dimension))
	switch {
	case c.Exact && shortcut == 0:
		return expandOnly
	case c.Exact && shortcut <= wildShortcut*edge, !c.Exact && c.Inside <= length/looseClumps:
		return refine
	default:
		return searchWhole
	}
}

// runner makes the runs of one thread.
type runner interface {
	makeRun(ctx context.Context, t *ticket) outcome
}

func newRunner(s *setup) runner {
	if s.contracted == nil || s.Optimal || s.MaxTrials == 0 {
		return newWorker(s)
	}
	return &placesWorker{setup: s, reduced: newRunner(s.contracted.setup)}
}

// placesWorker makes runs by way of the places.
type placesWorker struct {
	*setup
	reduced runner
	// These are nil until a run needs them. Whole has its own copy of the setup, whose start tour each run sets.
	refiner *places.Refiner
	whole   *worker
}

func (w *placesWorker) makeRun(ctx context.Context, t *ticket) outcome {
	r := &placesRun{placesWorker: w, ticket: t, began: time.Now()}
	r.Price = run.WorstPrice()
	ctx, cancel := w.RunTime.apply(ctx, r.began, 1)
	defer cancel()

	r.searchPlaces(ctx)
	if r.err != nil {
		return r.outcome
	}
	if w.StartTour != nil {
		r.offer(r.trials, w.StartTour) // It may owe its length to a second visit.
	}
	next, expanded := w.contracted.sequel, r.Price.Cost
	if next != expandOnly && !r.solved(expanded) {
		r.refine(ctx)
	}
	if w.contracted.Exact && expanded-r.Price.Cost > max(expanded, -expanded)/telling {
		next = searchWhole
	}
	if next == searchWhole && !r.solved(r.Price.Cost) && ctx.Err() == nil {
		r.searchWhole(ctx)
	}
	r.time = time.Since(r.began)
	r.timedOut = r.timedOut || timedOut(ctx)
	return r.outcome
}

// placesRun is one run of a placesWorker. Its outcome holds the best tour so far.
type placesRun struct {
	*placesWorker
	outcome
	ticket *ticket
	began  time.Time
}

func (r *placesRun) solved(length int64) bool {
	return length <= r.LowerBound || r.Target != nil && length == *r.Target
}

// offer keeps and reports a tour of the whole graph, if it is the best so far.
func (r *placesRun) offer(trial int, tour []int32) {
	price := problem.Price{Cost: r.objective.Graph.Length(tour)}
	if price.Compare(r.Price) < 0 {
		r.Tour, r.Price = append(r.Tour[:0], tour...), price
		r.ticket.events.PostBest(event.Improved{Trial: trial, Cost: price.Cost, Time: time.Since(r.began)}, tour)
	}
}

func (r *placesRun) searchPlaces(ctx context.Context) {
	c := r.contracted
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		left := TimeLimit{Seconds: time.Until(deadline).Seconds(), Set: true}
		ctx, cancel = left.apply(ctx, time.Now(), c.sequel.timeShare())
		defer cancel()
	}
	t := *r.ticket
	t.parents = r.projectParents()
	t.events = relay{r.ticket.events, func(trial int, tour []int32) { r.offer(trial, c.Expand(tour)) }}
	ended := r.reduced.makeRun(ctx, &t)
	r.trials, r.timedOut, r.err = ended.trials, ended.timedOut, ended.err
}

// projectParents turns the run's parents, if it has any, into tours of the places.
func (r *placesRun) projectParents() *memetic.Parents {
	if r.ticket.parents == nil {
		return nil
	}
	c, g, parents := r.contracted, r.objective.Graph, *r.ticket.parents
	order := make([]int32, g.N)
	for i, neighbours := range parents.Neighbours {
		tsp.Follow(order, neighbours)
		parents.Neighbours[i] = make([][2]int32, c.Graph.N)
		tsp.Neighbours(parents.Neighbours[i], c.Graph.Order(c.Project(g.Cities(order))))
	}
	return &parents
}

func (r *placesRun) refine(ctx context.Context) {
	if ctx.Err() != nil {
		return
	}
	if r.refiner == nil {
		r.refiner = r.contracted.NewRefiner(r.Candidates, r.contracted.shortcut, r.Trials.Layout)
	}
	stop, release := parallel.Flag(ctx)
	defer release()
	seed := r.Seed + uint32(r.ticket.number-1)
	tour := slices.Clone(r.Tour)
	r.refiner.Refine(tour, rand.New(rand.NewPCG(uint64(seed), runStream)), stop, r.solved)
	r.offer(r.trials, tour)
}

// searchWhole makes an ordinary run from the best tour. Its trials are numbered on from those on the places.
func (r *placesRun) searchWhole(ctx context.Context) {
	if r.whole == nil {
		own := *r.setup
		own.Result = new(*r.Result)
		own.Start = StartConfig{Fraction: 1}
		r.whole = newWorker(&own)
	}
	r.whole.StartTour = slices.Clone(r.Tour)
	numbered := func(trial int) int { return min(r.trials+trial, r.MaxTrials) }
	t := *r.ticket
	t.parents = nil
	t.events = relay{r.ticket.events, func(trial int, tour []int32) { r.offer(numbered(trial), tour) }}
	ended := r.whole.makeRun(ctx, &t)
	r.trials, r.err = numbered(ended.trials), ended.err
}

// relay is a run.Log that hands the best tours to a function, and other events on as they are.
type relay struct {
	run.Log
	best func(trial int, tour []int32)
}

func (r relay) PostBest(e event.Improved, tour []int32) { r.best(e.Trial, tour) }

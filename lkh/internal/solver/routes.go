package solver

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/ilk"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/lk"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/preprocess"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp/gianttour"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp/search"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// tailShare is the part of a run's steps and time that orders the nodes which a selective type leaves out.
// The tour lists those too, and its length breaks ties.
const tailShare = 0.02

// minTailSteps take a few milliseconds, and settle a tail of some dozen nodes.
const minTailSteps = 2000

// minRepairTrials is the least effort that classic trials lend the route search for a first feasible tour. So many of
// its trials cost a few dozen of theirs.
const minRepairTrials = 1000

// routing joins the tour engines to a vehicle routing model. Once the runs begin it is read-only.
type routing struct {
	model *gianttour.Model
	graph *tsp.Graph
	// fixedEdges says that tours must hold some edges, which neither a packing nor a merge of routes keeps.
	fixedEdges bool
	// withCopies says that the depot has copies: that there are several routes.
	withCopies bool
	// searcher is nil unless the route search or its start tours are used.
	searcher *search.Searcher
	// fallback gives a feasible tour of the cities, or nil.
	fallback func() []int
	// known is the feasible tour that the job came with, or nil. No run ends with a worse one.
	known []int
	// startsKnown makes it the start of the route search, where the job chooses none.
	startsKnown bool
}

func newRouting(job *Job, g *tsp.Graph) *routing {
	model := job.Model
	return &routing{
		model: model, graph: g, fixedEdges: preprocess.FixesEdges(g, job.Problem), withCopies: job.Problem.Copies > 0,
		known: job.Feasible, startsKnown: job.StartsFeasible,
		fallback: sync.OnceValue(func() []int {
			if job.Feasible != nil {
				return job.Feasible
			}
			solution := search.Pack(model.Instance)
			if solution == nil {
				return nil
			}
			return model.Join(solution)
		}),
	}
}

// objective is all that the tour engines learn of the model.
func (r *routing) objective() *run.Objective {
	model := r.model
	o := &run.Objective{Graph: r.graph, TargetsPenalty: model.ByPenalty}
	if r.withCopies || model.Constrained() {
		o.PriceCities = model.Price
	}
	if !model.Constrained() {
		return o
	}
	o.NewEvaluator = func() lk.PenaltyEvaluator { return gianttour.NewEvaluator(model, r.graph) }
	if r.withCopies && !r.fixedEdges {
		o.MergeRoutes = model.Merge
	}
	o.PenaltyIsObjective = model.PenaltyIsObjective
	o.OwnCost = model.Cost != nil
	o.OwnObjective = model.HasOwnObjective()
	return o
}

// findNeighbours prepares the route search. It keeps to the candidates only if the job brought its own.
func (r *routing) findNeighbours(ctx context.Context, job *Job, candidates *candidate.Set) {
	var supplied [][]int32
	if job.Caches.HasCandidates() {
		supplied = r.customerLists(job.Problem, candidates)
	}
	threads := job.Config.Threads
	run.Stage(ctx, "candidates", func() { r.searcher = search.New(ctx, r.model.Instance, supplied, threads) })
}

// customerLists gives each customer the customers that share a candidate edge with it.
func (r *routing) customerLists(p *problem.Problem, candidates *candidate.Set) [][]int32 {
	city := func(node int32) int32 { return r.graph.Label(node) % int32(p.Dimension) }
	lists := make([][]int32, r.model.Base.Dimension)
	for node, list := range candidates.Lists {
		for _, other := range list {
			a, b := city(int32(node)), city(other.To)
			if !p.IsDepot(int(a)) && !p.IsDepot(int(b)) && !slices.Contains(lists[a], b) {
				lists[a] = append(lists[a], b)
				lists[b] = append(lists[b], a)
			}
		}
	}
	return lists
}

// buildTour makes a start tour by the route search's construction.
func (r *routing) buildTour(state *run.State, balanced bool) []int32 {
	solution := r.searcher.Build(balanced, state.Rand.Uint64(), state.Stop)
	return start.WithFixedEdges(r.graph, r.graph.Order(r.model.Join(solution)))
}

func (r *routing) split(tour []int32) vrp.Solution { return r.model.Split(r.graph.Cities(tour)) }

// routingRun is a run under constraints.
type routingRun struct {
	*setup
	state *run.State
	local *ilk.Search
}

// anneal makes a run of the route search, which starts from the run's first tour if fromFirstTour is set, and otherwise
// from a construction of its own. It counts shares of its steps as trials.
func (r routingRun) anneal(ctx context.Context, fromFirstTour bool) {
	state, routing := r.state, r.routing
	trialAt := func(progress float64) int { return max(1, int(progress*float64(r.MaxTrials))) }

	options := r.searchOptions(r.MaxTrials)
	options.Fallback = r.feasibleSolution
	if fromFirstTour {
		r.local.FirstTour()
		options.Start = routing.split(state.Tour)
	} else if routing.startsKnown {
		options.Start = routing.model.Split(routing.known)
	}
	options.OnImprovement = func(solution vrp.Solution, progress float64) {
		state.Trials = trialAt(progress)
		r.offer(routing.model.Join(solution))
		if state.Solved() {
			state.Stop.Store(true)
		}
	}
	deadline, limited := ctx.Deadline()
	options.Deadline = deadline
	hasTail := routing.model.Complete != nil
	if limited && hasTail {
		options.Deadline = deadline.Add(-time.Duration(tailShare * float64(deadline.Sub(state.Began))))
	}
	run.Stage(ctx, "routes", func() { state.Trials = trialAt(routing.searcher.Search(options)) })

	outOfTime := limited && state.Trials < trialAt(1) && !time.Now().Before(options.Deadline)
	if hasTail && !state.Stop.Load() {
		run.Stage(ctx, "routes", func() { r.shortenTail(ctx) })
	}
	if outOfTime {
		<-ctx.Done() // The annealing has used up the time, just ahead of the timer.
		state.Stop.Store(true)
	}
	r.fallBack()
}

// shortenTail reorders the nodes that the run's best tour lists but does not travel.
func (r routingRun) shortenTail(ctx context.Context) {
	model := r.routing.model
	travelled := r.routing.split(r.state.Best)
	solution := model.Complete(travelled)
	tail := solution[0][len(travelled[0]):]
	last := model.Base.Depot
	if stops := travelled[0]; len(stops) > 0 {
		last = int(stops[len(stops)-1])
	}
	options := r.searchOptions(r.MaxTrials)
	options.Steps = max(int64(tailShare*float64(options.Steps)), minTailSteps)
	options.Deadline, _ = ctx.Deadline()
	copy(tail, search.ShortenPath(ctx, model.Base.Weights, last, tail, model.Base.Depot, options))
	r.offerIfBetter(model.Join(solution))
}

// classic makes a run of Lin-Kernighan trials, with help towards a feasible tour after the first, and again halfway.
func (r routingRun) classic(ctx context.Context) {
	r.local.Trials(ctx, 1)
	r.makeFeasible(ctx)
	r.local.Trials(ctx, (r.MaxTrials-1)/2)
	r.fallBack()
	r.local.Trials(ctx, r.MaxTrials)
}

// makeFeasible lends the trials the route search, up to its first feasible tour and for at most half of the time left.
// Their own moves must mostly gain, so with a tight fleet they take hundreds of trials to unload a short tour.
func (r routingRun) makeFeasible(ctx context.Context) {
	state, routing := r.state, r.routing
	if routing.model.Feasible(state.Price) || !routing.model.Constrained() || state.Over() {
		return
	}
	options := r.searchOptions(max(r.MaxTrials, minRepairTrials))
	options.Start = routing.split(state.Best)
	options.UntilFeasible = true
	options.OnImprovement = func(solution vrp.Solution, _ float64) { r.offerIfBetter(routing.model.Join(solution)) }
	if deadline, limited := ctx.Deadline(); limited {
		options.Deadline = time.Now().Add(time.Until(deadline) / 2)
	}
	run.Stage(ctx, "routes", func() { routing.searcher.Search(options) })
	r.fallBack()
}

// searchOptions draws the seed of a route search with the effort of so many trials.
func (r routingRun) searchOptions(trials int) search.Options {
	return search.Options{
		Steps: r.routing.searcher.Effort(trials), Seed: r.state.Rand.Uint64(),
		Stop: r.state.Stop, Threads: r.state.Threads,
	}
}

// fallBack gives a run that has no feasible tour one, if it can. It also offers the tour that the job came with.
func (r routingRun) fallBack() {
	if !r.routing.model.Feasible(r.state.Price) {
		r.offerIfBetter(r.feasibleTour())
	}
	r.offerIfBetter(r.routing.known)
}

// offerIfBetter takes nil for no tour.
func (r routingRun) offerIfBetter(cities []int) {
	if cities != nil && r.routing.model.Price(cities).Compare(r.state.Price) < 0 {
		r.offer(cities)
	}
}

// feasibleTour unloads the run's best tour or, failing that, takes the job's fallback. It may return nil.
func (r routingRun) feasibleTour() []int {
	routing := r.routing
	if routing.fixedEdges {
		return nil
	}
	if r.state.Best != nil {
		if unloaded := search.Unload(routing.model.Instance, routing.split(r.state.Best)); unloaded != nil {
			return routing.model.Join(unloaded)
		}
	}
	return routing.fallback()
}

func (r routingRun) feasibleSolution() vrp.Solution {
	if cities := r.feasibleTour(); cities != nil {
		return r.routing.model.Split(cities)
	}
	return nil
}

// offer offers the run a tour of the problem's cities, with any fixed edge that it lacks forced into it.
func (r routingRun) offer(cities []int) {
	g := r.state.Graph
	copy(r.state.Tour, start.WithFixedEdges(g, g.Order(cities)))
	if r.routing.fixedEdges {
		cities = g.Cities(r.state.Tour)
	}
	r.state.Offer(r.routing.model.Price(cities))
}

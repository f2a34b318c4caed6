package search

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp/setpartition"
)

// Population annealing. A small instance converges long before its time is up, to a solution that depends on luck.
// So several chains cool side by side, and at the start of each generation
//
//   - selection replaces the worst chains by copies of the best, which then drift apart again;
//   - recombination looks, among all routes that any chain has passed through, for a set that serves each customer
//     once and costs less than the best solution: a set partitioning problem (package setpartition).
//
// The chains are the elite pool. Their number depends on the instance and the steps, and never on the threads.

const (
	maxChains = 32
	// A chain gets n^3/stepsDivisor steps on n customers, within the bounds for each customer. With 5,000 steps for
	// each customer, twelve chains did best up to 400 customers, and one from 500.
	stepsDivisor                 = 64
	minChainSteps, maxChainSteps = 250, 20_000
	// shortestChain steps let even a tiny instance's weights adapt.
	shortestChain = 10_000
	// Where terms constrain the routes, the outline that a chain starts with counts for more than its length, and
	// there are termChainDivisor times as many.
	termChainDivisor = 4
	generations      = 10
	// Routes are pooled from the generation firstSampled on: on 16 pools, starting there gained 0.15%, and starting
	// halfway 0.10%. Every second generation from firstRecombined on recombines them.
	firstSampled, firstRecombined = 2, 4
	// The pool holds poolPerCustomer routes, from minPool to maxPool.
	poolPerCustomer, minPool, maxPool = 50, 5000, 200_000
	// Routes that average more than maxPooledRoute stops would fill the memory, and seldom fit together.
	maxPooledRoute = 50
	// One recombination may take recombinationShare of the annealing, at operationsPerStep.
	recombinationShare, operationsPerStep = 0.04, 800
	// With fewer operations for each customer than minRecombination, it would not get through one pass.
	minRecombination = 15_000
)

// population is the chains of one annealing, and what passes between them.
type population struct {
	*run
	chains []*chain
	// evolves is false for chains that only hedge.
	evolves    bool
	generation int
	// recombinationEffort is 0 if routes are not recombined.
	recombinationEffort int64
	// sampled has, for each task of the last round, the routes that have yet to enter the pool.
	sampled [][]setpartition.Route
}

// newPopulation prepares an evolving population, without chains, for an annealing of so many steps.
func newPopulation(r *run, steps int64) population {
	p := population{run: r, evolves: true}
	effort := int64(recombinationShare * operationsPerStep * float64(steps) * float64(r.stepCost()))
	used, _ := usedVehicles(r.best)
	shortRoutes := r.model.Vehicles > 2 && len(r.customers) <= maxPooledRoute*len(used)
	if r.isSumOfRoutes() && shortRoutes && effort >= minRecombination*int64(len(r.customers)) {
		p.recombinationEffort = effort
		if r.pool == nil {
			r.pool = setpartition.NewPool(len(r.rank), min(max(poolPerCustomer*len(r.customers), minPool), maxPool))
		}
	}
	return p
}

func populationSize(r *run, steps int64) int {
	n := float64(len(r.customers))
	perChain := max(n*min(max(n*n/stepsDivisor, minChainSteps), maxChainSteps), shortestChain)
	if r.termsConstrain() {
		perChain /= termChainDivisor
	}
	size := int(min(float64(steps)/perChain, maxChains))
	if r.partitioned {
		return max(size, 1)
	}
	return max(size, 2)
}

func (p *population) samples() bool { return p.recombinationEffort > 0 && p.generation >= firstSampled }

func (p *population) fillPool() {
	for _, routes := range p.sampled {
		for _, route := range routes {
			p.pool.Add(route)
		}
	}
	p.sampled = nil
}

// poolingEffort is that of the next fillPool.
func (p *population) poolingEffort() parallel.Effort {
	const routesPerStep = 16
	var count int
	for _, routes := range p.sampled {
		count += len(routes)
	}
	steps := int64(count / routesPerStep / p.stepCost())
	return parallel.Effort{Work: steps, Span: steps}
}

// advance starts a new generation if the progress has reached one. The last is short, and only polishes
// what the last recombination gives.
func (p *population) advance(progress float64) {
	const last = 0.98
	generation := int(progress * generations)
	if progress >= last {
		generation = generations
	}
	if !p.evolves || generation == p.generation {
		return
	}
	p.generation = generation
	p.selectChains()
	if p.recombinationEffort > 0 && generation >= firstRecombined && generation%2 == 0 {
		p.recombine()
	}
}

// selectChains sorts the chains, and replaces the worst quarter by copies of the best.
func (p *population) selectChains() {
	slices.SortStableFunc(p.chains, func(a, b *chain) int { return a.recent.compare(b.recent) })
	for i := range (len(p.chains) + 1) / 4 {
		worst := p.chains[len(p.chains)-1-i]
		worst.current = p.chains[i].current
		copy(worst.weights, p.chains[i].weights)
	}
	for _, c := range p.chains {
		c.recent = objective{violation: infinite}
	}
}

// pooledCost is a feasible route's share of the objective.
func (p *population) pooledCost(vehicle int, stops []int32) int64 {
	if p.byTerms && penaltyIsObjective(p.instance) {
		return p.model.RoutePenalty(&vrp.Route{Vehicle: int32(vehicle), Stops: stops}).Sum
	}
	return p.routeCost(vehicle, p.totalsOf(vehicle, stops))
}

// recombine solves a set partitioning problem over the pool. What it finds replaces the last chain.
func (p *population) recombine() {
	if !p.feasible() || p.Stop.Load() {
		return
	}
	p.fillPool()
	var incumbent []setpartition.Route
	for vehicle, stops := range p.best {
		if len(stops) > 0 {
			cost := p.pooledCost(vehicle, stops)
			incumbent = append(incumbent, setpartition.Route{Stops: stops, Cost: cost, Type: p.typeOf[vehicle]})
		}
	}
	bounds := make([]setpartition.Bounds, len(p.model.Fleet))
	idle := make([][]int, len(bounds))
	for vehicle, t := range p.typeOf {
		bounds[t].Least += min(p.limits.MinSize, 1)
		bounds[t].Most++
		idle[t] = append(idle[t], vehicle)
	}
	routes, work := p.pool.Improve(incumbent, bounds, p.recombinationEffort, p.Threads, p.Stop)
	perStep := int64(operationsPerStep * p.stepCost())
	p.effort = p.effort.Then(parallel.Effort{Work: work.Work / perStep, Span: work.Span / perStep})
	if routes == nil {
		return
	}
	solution := make(vrp.Solution, p.model.Vehicles)
	for _, route := range routes {
		solution[idle[route.Type][0]] = route.Stops
		idle[route.Type] = idle[route.Type][1:]
	}
	o := p.objectiveOf(solution)
	p.offer(solution, o)
	p.chains[len(p.chains)-1].current = solution
}

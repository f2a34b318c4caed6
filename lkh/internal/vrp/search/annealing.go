package search

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

// An annealing lowers the temperature from round to round. Within a round it is constant, and the work is a list of
// independent tasks: one for each subproblem of each chain.
//
// Invariant: the tasks, with their seeds and their steps, are fixed before any runs, and each writes only the
// routes of its own vehicles. So the result does not depend on which thread takes which task.

const (
	// minRounds keeps the steps of the temperature small in a short annealing.
	minRounds = 60
	// A task has taskStepsPerCustomer, and at least minTaskSteps, to pay for the loading of its subproblem.
	taskStepsPerCustomer, minTaskSteps = 20, 4000
	// reportInterval is the progress between two reports. One for every improvement would flood the reader.
	reportInterval = 0.01
	// fallbackProgress is the progress beyond which an annealing that has found nothing feasible asks for Fallback.
	fallbackProgress = 0.5
	// customersGatheredPerStep is what one thread does between two rounds, in the time of a step.
	customersGatheredPerStep = 50
	// intensifyCooling divides the temperatures of an annealing that is to stay near the best solution.
	intensifyCooling = 5
)

// purpose is what an annealing is for.
type purpose uint8

const (
	explore purpose = iota
	// intensify stays cool, and so near the best solution.
	intensify
	// keepMakespan keeps the longest route within its best length, and shortens the others.
	keepMakespan
	// untilFeasible ends after the first round that finds a feasible solution.
	untilFeasible
)

// annealing is one descent of the temperature.
type annealing struct {
	population
	purpose purpose
	clock   clock
}

// anneal cools once, mostly from the run's best solution.
func anneal(r *run, aim purpose, clock clock) {
	a := &annealing{population: population{run: r}, purpose: aim, clock: clock}
	size := 2
	if aim == explore && !r.limits.MinMax {
		a.population = newPopulation(r, clock.expectedSteps)
		size = populationSize(r, clock.expectedSteps)
	}
	for i := range size {
		a.chains = append(a.chains, newChain(r.instance, &r.scales, i%2 == 1))
	}
	if aim == explore && r.limits.MinMax {
		// Not even a high temperature takes a solution far from where its routes were balanced.
		a.restart(r.initial, r.objectiveOf(r.initial))
	} else {
		a.restart(r.best, r.bestObjective)
	}
	if aim == explore && r.stepsDone == 0 {
		a.startApart()
	}
	for i := 1; i < len(a.chains) && r.tightStarts != nil; i++ {
		a.chains[i].current = r.tightStarts[i%len(r.tightStarts)]
	}
	a.cool()
}

// startApart gives all chains but two a construction of their own, if terms constrain the routes and no start is given.
// The terms keep a route in the outline that it has, even while it is hot.
func (a *annealing) startApart() {
	if !a.termsConstrain() || a.Start != nil {
		return
	}
	for i := 2; i < len(a.chains) && !a.Stop.Load(); i++ {
		a.chains[i].current = a.searcher.Build(false, a.random.next(), a.Stop)
	}
}

func (a *annealing) restart(solution vrp.Solution, o objective) {
	for _, c := range a.chains {
		c.current, c.bestObjective = solution, o
		c.recent = objective{violation: infinite}
	}
}

func (a *annealing) cool() {
	first := a.scales.firstTemperature(float64(a.clock.expectedSteps) / float64(len(a.customers)))
	reported := 0.0
	for progress := 0.0; progress < 1 && !a.Stop.Load(); progress = a.clock.progress(a.stepsDone) {
		if a.purpose == untilFeasible && a.feasible() {
			break
		}
		if a.purpose != untilFeasible && progress > fallbackProgress {
			a.fallBack()
		}
		a.advance(progress)
		temperature := a.scales.temperature(first, progress)
		if a.purpose == intensify {
			temperature /= intensifyCooling
		}
		a.round(temperature)
		if progress >= reported+reportInterval {
			reported = progress
			a.report()
		}
	}
	a.report()
}

// fallBack moves to a solution that is known to be feasible, if none has been found.
func (a *annealing) fallBack() {
	if a.bestObjective.violation == 0 || a.Fallback == nil || a.model.HasOwnObjective() {
		return
	}
	solution := a.Fallback()
	a.Fallback = nil
	if solution != nil {
		a.setBest(solution, a.objectiveOf(solution))
		a.restart(a.best, a.bestObjective)
	}
}

// round works on every subproblem of every chain.
func (a *annealing) round(temperature float64) {
	tasks := a.newTasks(temperature)
	steps := a.stepsPerTask(len(tasks))
	factor := weightFactorFor(a.clock.expectedSteps / int64(len(tasks)))
	pooling := a.poolingEffort()
	parallel.Each(len(a.workers), len(tasks)+1, func(worker, i int) {
		if i == len(tasks) {
			a.fillPool() // It falls to the thread that would otherwise wait longest.
			return
		}
		t := &tasks[i]
		t.steps, t.weightFactor = steps, factor
		switch {
		case a.Stop.Load():
			t.skipped = true
		case a.byPrecedence:
			annealOrder(a.instance, a.searcher.precedences, t, a.Stop)
		case a.byExpectation:
			annealExpectation(&a.workers[worker], t)
		default:
			a.workers[worker].work(t)
		}
	})
	a.stepsDone += int64(steps * len(tasks))
	round := pooling
	for _, t := range tasks {
		round = round.Beside(parallel.Effort{Work: int64(t.steps), Span: int64(t.steps)})
		if len(t.routes) > 0 {
			a.sampled = append(a.sampled, t.routes)
		}
	}
	gathered := len(a.customers) * len(a.chains)
	serial := int64(gathered / customersGatheredPerStep / a.stepCost())
	a.effort = a.effort.Then(round).Then(parallel.Effort{Work: serial, Span: serial})
	for _, c := range a.chains {
		count := 0
		for count < len(tasks) && tasks[count].chain == c {
			count++
		}
		a.gather(c, tasks[:count])
		tasks = tasks[count:]
	}
}

func (a *annealing) newTasks(temperature float64) (tasks []task) {
	for _, c := range a.chains {
		c.roundLast = slices.Clone(c.current)
		c.roundBest = slices.Clone(c.current)
		t := task{chain: c, temperature: temperature, keepMakespan: a.purpose == keepMakespan}
		t.samples = a.samples()
		if !t.keepMakespan {
			t.temperature *= c.temperatureScale
		}
		t.isPart, t.staysFeasible = a.partitioned, a.partitioned || a.tightStarts != nil
		for _, of := range partition(a.instance, c.current, a.partitioned, &a.random) {
			t.part = of
			t.weights = c.weightsFor(of.vehicles)
			t.seed = a.random.fork()
			tasks = append(tasks, t)
		}
	}
	return tasks
}

func (a *annealing) stepsPerTask(tasks int) int {
	steps := max(taskStepsPerCustomer*len(a.customers)*len(a.chains)/tasks, minTaskSteps)
	if !a.orderDependent || a.byTerms {
		steps /= a.stepCost() // Steps by segments need as many, or filling the matrices takes a tenth of the time.
	}
	most := a.clock.expectedSteps / int64(minRounds*tasks)
	return int(max(min(int64(steps), most), 1))
}

// gather puts a chain's subproblems together again. They share no route, so their best solutions make one.
func (a *annealing) gather(c *chain, tasks []task) {
	found := tasks[0].best
	for _, t := range tasks[1:] {
		found = found.add(t.best)
	}
	if slices.ContainsFunc(tasks, func(t task) bool { return t.skipped }) {
		found = a.objectiveOf(c.roundBest)
	}
	for _, t := range tasks {
		for _, vehicle := range t.vehicles {
			c.weights[vehicle] = t.weights
		}
	}
	c.current = c.roundLast
	if found.less(c.recent) {
		c.recent = found
	}
	if found.less(c.bestObjective) {
		c.bestObjective = found
	}
	a.offer(c.roundBest, found)
}

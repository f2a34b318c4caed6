package search

import (
	"math"

	"github.com/bandlkh/bandlkh/lkh/internal/vrp/setpartition"
)

// The penalty weights adapt, so that the search keeps crossing the border of feasibility, where the best solutions
// lie. After each period, the weight of a limit goes down if enough steps ended within it, and otherwise up.
const (
	adaptationPeriod = 128
	// One step in samplingInterval is looked at.
	samplingInterval = 4
	// feasibleTarget is the share of a period's steps that should end within a limit.
	feasibleTarget = 0.15
	// The least factor doubles a weight in 100 periods. Steps that evaluate the terms
	// are slower, and so fewer, and termWeightFactor does it in 18.
	minWeightFactor, termWeightFactor = 1.007, 1.04
	// A short annealing needs more, up to maxWeightFactor: enough to double a weight weightDoublings times.
	maxWeightFactor, weightDoublings = 1.2, 50
)

// Seeds are drawn from sweepWidth customers that lie together, and which move on by one in sweepSteps steps.
const sweepWidth, sweepSteps = 32, 4

// A repair may take one repairShare-th of a task's steps, and doubles the weights repairDoublings times on the way.
const repairShare, repairDoublings = 4, 3

// weightFactorFor suits a chain whose subproblems each take so many steps.
func weightFactorFor(steps int64) float64 {
	periods := float64(steps/adaptationPeriod + 1)
	return min(max(1+weightDoublings*math.Ln2/periods, minWeightFactor), maxWeightFactor)
}

// task is the work on one subproblem in one round. Its routes go into the chain's roundLast and roundBest.
type task struct {
	chain *chain
	part
	// isPart says that other tasks work on the rest of the solution.
	isPart bool
	// staysFeasible says that feasibility, once lost, would be hard to regain.
	staysFeasible bool
	seed          random
	steps         int
	temperature   float64
	// keepMakespan says that the longest route need not get shorter.
	keepMakespan bool

	// weightFactor is how much one period changes a weight.
	weightFactor float64
	// weights start as the chain's, and end as the task has adapted them.
	weights penaltyWeights
	// best is the objective of the task's best routes, unless it was skipped because the run had stopped.
	best    objective
	skipped bool
	// routes are the feasible ones that the task has met, if it samples them. Their stops lie in stops.
	samples bool
	routes  []setpartition.Route
	stops   []int32
}

// worker anneals one subproblem after another. It belongs to one thread, and keeps its memory from task to task.
type worker struct {
	recreator
	exchanger exchanger
	routeBias float64
	// repairing forbids a step to open a route. That would be the easy way to feasibility, and seldom be undone:
	// with it, three instances of short routes ended at 1.0% in place of 0.6%.
	repairing bool
	// minWeights are the least for the current task.
	minWeights penaltyWeights
	// sweep moves through the subproblem's customers, by one in sweepSteps steps.
	sweep int32
	// best gives the successors in the best routes of the current task.
	best []int32
	// The padding keeps the next worker off the cache lines that this one writes.
	_ [128]byte
}

// step ruins and recreates, and reports whether it kept the result.
//
// The Metropolis rule accepts a rise d of the penalised cost with the probability exp(-d/T), which is the
// probability that d <= -T ln(U) for a uniform U. Drawing that threshold first lets recreate give up early.
func (w *worker) step(temperature float64) bool {
	if w.limits.MinMax {
		return makespanStep(w, temperature)
	}
	threshold := w.penalisedCost() + float64(temperature*w.random.exponential())
	ruin(&w.workingSolution, &w.random, w.nextSeed())
	bias := func() float64 { return float64(w.routeBias * temperature * float64(w.used-w.saved.used)) }
	keep := w.recreate(threshold-bias()) && w.penalisedCost()+bias() <= threshold
	keep = keep && (!w.repairing || w.used <= w.saved.used)
	w.finishStep(keep)
	return keep
}

// nextSeed draws a customer near the last, so that a step finds most of its data in the cache.
func (w *worker) nextSeed() int32 {
	w.sweep++
	if w.sweep >= sweepSteps*w.size {
		w.sweep = 0
	}
	return (w.sweep/sweepSteps + w.random.below(sweepWidth)) % w.size
}

// work takes a task's steps, all at one temperature.
func (w *worker) work(t *task) {
	w.weights, w.random = t.weights, t.seed
	w.routeBias = t.chain.routeBias
	w.load(t.chain.current, t.part)
	w.sweep = w.random.below(sweepSteps * w.size)
	w.minWeights = t.chain.minWeights
	w.minWeights[excessLoad] = min(max(w.minWeights[excessLoad], w.loadPrice()), t.chain.maxWeights[excessLoad])
	w.weights[excessLoad] = max(w.weights[excessLoad], w.minWeights[excessLoad])
	w.best = w.successors(w.best)
	t.best = w.objective()
	w.aimBelowMakespan(t)
	for done := 0; done < t.steps && w.size > 0 && !w.stop.Load(); done += adaptationPeriod {
		w.adaptWeights(w.period(t, min(t.steps-done, adaptationPeriod)), t)
		if t.samples {
			sampleRoutes(&w.workingSolution, t)
		}
		if w.exchanger.improve(&w.recreator, t) {
			w.keepIfBest(t)
		}
	}
	t.weights = w.weights
	if t.staysFeasible {
		w.repair(t)
	}

	w.store(t.chain.roundBest, w.best)
	// The whole is feasible only if all parts are, so a part that has lost its feasibility hands back its best routes.
	if !t.staysFeasible || !w.lostFeasibility(t) {
		w.best = w.successors(w.best)
	}
	w.store(t.chain.roundLast, w.best)
}

// loadPrice is the weight of excess load at which no two routes gain by becoming one, and saving a trip to the depot.
// The adaptation would be too slow to undo such a merger.
func (w *worker) loadPrice() (price float64) {
	const margin = 1.5
	for route, v := range w.types {
		depot := &w.nodes[w.size+int32(route)]
		price = max(price, margin*float64(v.DistanceCost*(depot.in+depot.out))/float64(max(v.Capacity, 1)))
	}
	return price
}

// period takes some steps, and estimates the share of them that ended within each limit.
func (w *worker) period(t *task, steps int) (withinLimit [violationKinds]float64) {
	share := 1 / float64((steps+samplingInterval-1)/samplingInterval)
	for i := range steps {
		if w.step(t.temperature) {
			w.keepIfBest(t)
		}
		if i%samplingInterval != 0 {
			continue
		}
		for kind := range withinLimit {
			if w.violations[kind] == 0 {
				withinLimit[kind] += share
			}
		}
		if w.stop.Load() {
			break
		}
	}
	return withinLimit
}

func (w *worker) keepIfBest(t *task) {
	if w.packed && w.cost >= t.best.cost && t.best.violation == 0 {
		return // The commonest case needs no objective.
	}
	if now := w.objective(); now.less(t.best) {
		t.best = now
		w.best = w.successors(w.best)
		w.aimBelowMakespan(t)
	}
}

func (w *worker) lostFeasibility(t *task) bool {
	return t.best.violation == 0 && w.objective().violation > 0
}

// repair takes further steps under rising weights, until the routes are feasible again.
func (w *worker) repair(t *task) {
	w.repairing = true
	defer func() { w.repairing = false }()
	for i, most := 1, t.steps/repairShare; i <= most && w.lostFeasibility(t) && !w.stop.Load(); i++ {
		if (i-1)%max(most/repairDoublings, 1) == 0 {
			for kind, weight := range w.weights {
				w.weights[kind] = min(2*weight, t.chain.maxWeights[kind])
			}
		}
		if w.step(t.temperature) {
			w.keepIfBest(t)
		}
		t.steps++
	}
}

func (w *worker) adaptWeights(withinLimit [violationKinds]float64, t *task) {
	for kind, share := range withinLimit {
		factor := t.weightFactor
		if kind == termPenalty {
			factor = max(factor, termWeightFactor)
		}
		if share >= feasibleTarget {
			factor = 1 / factor
		}
		w.weights[kind] = min(max(w.weights[kind]*factor, w.minWeights[kind]), t.chain.maxWeights[kind])
	}
}

package search

import (
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

// String removal changes a solution at one place, ten customers at a time. It cannot reverse or move a long part of a
// route, so where routes are long it freezes with their outlines wrong. There the worker also takes steps of iterated
// local search (Martin, Otto and Felten 1991), at the same temperature and under the same penalty weights:
//
//	kick       a random move of four arcs that lie together     exchange.go
//	descent    sequential moves, while any gains                exchange_descent.go
//	test       keep the result, or undo it                      exchange_routes.go
//
// The two kinds of step alternate in bursts, which share the time by counted work and not by the clock.

const (
	// stepWork is the work that takes about as long as a step of ruin and recreate on a capacitated instance.
	stepWork = 100
	// A burst has burstWork for each node, if the task has that much, to pay for the copying of the solution.
	burstWork = 100
	// maxDescentWork ends a descent, so that a stop is heeded within milliseconds.
	maxDescentWork = 200_000
	// A kick cuts kickCuts arcs at the kickNeighbours nearest to a customer, and gives up after kickTries.
	kickCuts, kickNeighbours, kickTries = 4, 20, 20
	// Each step multiplies the weight of the terms by termWeightStep if they are violated, and else divides it.
	// The descent is quick to exploit a low weight, and the worker's own adaptation would lag behind.
	termWeightStep = 1.003
	// Routes of these mean sizes count as long under pairs or terms, and under other limits. There the local search
	// gained 0.7% on XL-n4436-k48, with 92 stops a route, and nothing on XL-n8028-k294, with 27.
	longOrderedRoute, longPlainRoute = 25, 50
)

// exchangePlan says how much local search a subproblem gets.
type exchangePlan struct {
	// share is its part of a task's steps.
	share float64
	// depth is the most cuts of a sequential move.
	depth int
}

// planExchanges gives the local search only what it has been seen to earn at equal time. That is most where
// insertion has few places to choose from, and nothing on short routes or where the objective is not their length.
func planExchanges(w *recreator) exchangePlan {
	var served int32
	for _, r := range w.routes {
		served += r.size
	}
	if served == 0 || !canPriceExchanges(&w.subproblem) || w.byTerms && penaltyIsObjective(w.instance) {
		return exchangePlan{}
	}
	meanSize := served / max(w.used, 1)
	coloured := func(v *vrp.VehicleType) bool { return v.Allowed != nil && v.Capacity == infinite }
	restricted := w.instance.sparse || slices.ContainsFunc(w.types, coloured)
	switch {
	case w.orderDependent && !restricted && meanSize < longOrderedRoute:
		return exchangePlan{}
	case w.byTerms && w.limits.NonMetric:
		// The removal of a stop can violate such terms, so few ruins end well. Here and under other limits on the
		// order, a move that gains takes a walk to price, and a fourth cut finds too many that then fail.
		return exchangePlan{share: 0.6, depth: 3}
	case w.byTerms:
		return exchangePlan{share: 0.3, depth: 3}
	case w.orderDependent:
		return exchangePlan{share: 0.6, depth: 3}
	case restricted:
		return exchangePlan{share: 0.8, depth: 4}
	case meanSize < longPlainRoute:
		return exchangePlan{}
	case w.limits.MinMax:
		return exchangePlan{share: 0.5, depth: 4}
	}
	return exchangePlan{share: 0.2, depth: 3}
}

// exchanger is the iterated local search. It belongs to one thread.
type exchanger struct {
	descent
	makespan makespanSearch
	// labels and vehicles are those of the subproblem that the descent is prepared for.
	labels   []int32
	vehicles []int

	// task is the latest one. Of its work, left is yet to be done, and credit is due. Each period adds income to that.
	task                 *task
	left, credit, income int
	// now is the objective of the routes, but for its primary part. Record says that they are the best so far.
	now    objective
	record bool
}

// improve is called after each period of steps, and reports whether it has changed the solution.
func (x *exchanger) improve(w *recreator, t *task) bool {
	x.makespan.follow(w, t)
	if t != x.task {
		x.begin(w, t)
	}
	x.credit = min(x.credit+x.income, x.left)
	if x.left <= 0 || x.credit < min(burstWork*int(w.width), x.left) || w.stop.Load() {
		return false
	}
	if !x.prepareFor(w) {
		return false
	}
	x.copyFrom(w)
	x.balance = x.makespan.balance
	x.now, x.record = w.objective(), false
	for x.work = 0; x.work < x.credit && !w.stop.Load(); {
		x.step(t)
	}
	x.left -= x.work
	x.credit -= x.work
	return x.copyBack()
}

// prepareFor prepares the descent, unless it is so for the same subproblem. It reports false if the run has stopped.
func (x *exchanger) prepareFor(w *recreator) bool {
	if slices.Equal(x.labels, w.labels) && slices.Equal(x.vehicles, w.vehicles) {
		return true
	}
	x.labels = nil
	if !x.prepare(w) {
		return false
	}
	x.labels, x.vehicles = w.labels, w.vehicles
	return true
}

// begin takes the local search's share out of a task's steps, and spreads it over the periods of the rest.
func (x *exchanger) begin(w *recreator, t *task) {
	plan := planExchanges(w)
	taken := int(plan.share * float64(t.steps))
	t.steps -= taken
	x.task, x.depth = t, plan.depth
	x.left, x.credit = taken*stepWork*w.instance.stepCost(), 0
	x.income = x.left/max(t.steps/adaptationPeriod, 1) + 1
}

// step kicks and descends, and keeps the result by the Metropolis rule.
// The worker sees only where a burst ends, so one that has set a record goes on downhill.
func (x *exchanger) step(t *task) {
	if !x.kick() {
		return
	}
	w := x.of
	c := x.descend(x.change, x.work+maxDescentWork)
	then := x.now.add(objective{violation: c.violated, cost: c.longer})
	keep := c.rise <= float64(t.temperature*w.random.exponential())
	if x.record {
		keep = then.less(x.now)
	}
	x.finishStep(keep)
	if keep {
		x.now = then
		x.record = !w.limits.MinMax && then.less(t.best) && (t.isPart || then.less(t.chain.bestObjective))
	}
	if w.byTerms {
		weight := w.weights[termPenalty] * termWeightStep
		if x.now.violation == 0 {
			weight = w.weights[termPenalty] / termWeightStep
		}
		w.weights[termPenalty] = min(max(weight, t.chain.minWeights[termPenalty]), t.chain.maxWeights[termPenalty])
	}
}

// kick makes a random move near a random customer, and reports false if it found none that is possible.
func (x *exchanger) kick() bool {
	seed := x.of.random.below(x.of.size)
	for range kickTries {
		x.work += traceWork
		if !x.drawCuts(seed) {
			continue
		}
		x.drawJoins()
		if x.risesBelow(math.Inf(1)) {
			x.commit()
			return true
		}
	}
	return false
}

// drawCuts cuts arcs at a customer and at some of its neighbours, and reports whether those all differ.
func (x *exchanger) drawCuts(seed int32) bool {
	m, rnd := &x.move, &x.of.random
	near := firstOf(x.of.adjacent[seed], kickNeighbours)
	if len(near) == 0 {
		return false
	}
	m.k = kickCuts
	for i, c := 0, seed; i < m.k; i, c = i+1, rnd.pick(near) {
		at := x.slots[c]
		at.index -= rnd.below(2)
		if at.route == none || m.hasCut(at, i) {
			return false
		}
		m.cuts[i] = at
	}
	return true
}

// drawJoins pairs the loose ends at random, so that no cut is simply closed again.
func (x *exchanger) drawJoins() {
	m, rnd := &x.move, &x.of.random
	var buffer [2 * maxCuts]int32
	ends := buffer[:2*m.k]
	for i := range ends {
		ends[i] = int32(i)
	}
	for closed := true; closed; {
		if x.reversible {
			rnd.shuffleFrom(ends, 1)
		} else {
			for i := 1; i < m.k; i++ {
				j := rnd.below(int32(i + 1))
				ends[2*i], ends[2*j] = ends[2*j], ends[2*i]
			}
		}
		closed = false
		for i := range m.k {
			m.join(int8(ends[2*i]), int8(ends[2*i+1]))
			closed = closed || ends[2*i]^1 == ends[2*i+1]
		}
	}
}

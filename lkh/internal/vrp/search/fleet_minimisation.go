package search

import (
	"cmp"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

// With a tight fleet, a penalty on time warp leaves the search at a few customers that fit nowhere. Fleet minimisation
// (Christiaens and Vanden Berghe 2020) turns the problem round: every route stays feasible, and customers may be
// unassigned. A step ruins the routes near one unassigned customer, and inserts it with the removed ones. It anneals
//
//	cost of the routes + prizes of the unassigned
//
// A customer's prize grows with its absence count, of the steps that began with it unassigned. So customers that are
// hard to place come to displace the easy ones, as in the guided ejection search of Nagata and Bräysy. The length
// counts because shorter routes have more time to spare.
//
// Here the fleet is fixed. The method empties the infeasible routes, and ends when it has assigned their customers.
// It goes through ever longer cycles of two phases, each with fresh counts. In the cold one, the counts outweigh any
// length, which soon solves an easy instance. But long routes of pairs then freeze, and whether the last customers fit
// depends on their layout. So from the second cycle on, a hot phase comes first, in which the prizes grow slowly.
//
// The work goes in rounds, like an annealing's. A large solution is partitioned, and each part that has an unassigned
// customer is a task.
//
// Invariant: between steps no route has a hard violation, and each customer is on a route or unassigned.

const (
	// fleetMinimisationShare is the most of a run that goes on the search for a feasible solution.
	fleetMinimisationShare = 0.7
	// A fleet is tight if that takes over tightSteps for each customer. Then furtherStartsShare of the rest of the run
	// may go on more such solutions.
	tightSteps, furtherStartsShare = 10, 0.4
	// A task has minimiserSteps, which pay for the loading of its part, unless that leaves under minMinimiserRounds.
	minimiserSteps, minMinimiserRounds = 2000, 20
	// A part of more than routesPerPart routes and minPartSize customers is halved, as is any above maxPartSize.
	// Displacements need more routes than an annealing does: ten long ones took five times as long in two parts.
	routesPerPart, minPartSize, maxPartSize = 48, 250, 2000
	// One ruin in anywhereOdds is at a random place, and the others are near the unassigned customer.
	anywhereOdds = 4
	// feasibleLimit is above the cost of any insertion that has no hard violation.
	feasibleLimit = 1e22
)

// On three instances of 400 stops in pairs, whose eight vehicles only just suffice, a hot phase of 200,000 steps solved
// two and left one pair of the third. With prizes 3 or 13 times as high it solved none.
const (
	// A hot phase has up to longestCycle steps for each customer, and a cold one half as many as its hot one.
	firstCycle, longestCycle, cycleGrowth = 40, 2560, 4
	// In a hot phase, a prize starts at prizeInMeanCosts times the first solution's cost for each customer or pair.
	// The phase raises the mean prize by the share prizeGrowth, and cools from that prize to the share lastHeat of it.
	prizeInMeanCosts, prizeGrowth, lastHeat = 3, 0.3, 0.1
	// coldPhaseHeat is in typical arcs. With 0, about a third more pairs stayed unassigned.
	coldPhaseHeat = 3
)

// seekFeasible starts a run whose first solution is not feasible.
func seekFeasible(r *run) {
	if r.feasible() || r.limits.Prizes != nil {
		return
	}
	clock := r.newClock(int64(fleetMinimisationShare*float64(r.Steps))+1, fleetMinimisationShare)
	solution := minimiseFleet(r, clock)
	if solution == nil {
		return
	}
	r.offer(solution, r.objectiveOf(solution))
	r.report()
	tight := r.stepsDone-clock.firstStep > tightSteps*int64(len(r.customers))
	if tight && !r.UntilFeasible && !r.limits.MinMax {
		seekFurtherStarts(r, solution)
	}
}

// seekFurtherStarts is for a fleet so tight that the feasible solutions lie in islands, between which an annealing
// seldom passes. It looks for a start for each chain, and leaves the choice to their selection.
func seekFurtherStarts(r *run, first vrp.Solution) {
	r.tightStarts = []vrp.Solution{first}
	clock := r.newClock(int64(furtherStartsShare*float64(r.Steps-r.stepsDone))+1, furtherStartsShare)
	chains := populationSize(r, int64(float64(clock.expectedSteps)/furtherStartsShare))
	for len(r.tightStarts) < chains {
		solution := minimiseFleet(r, clock)
		if solution == nil {
			return
		}
		r.tightStarts = append(r.tightStarts, solution)
		r.offer(solution, r.objectiveOf(solution))
	}
}

// fleetPhase is what the tasks of one phase share. Each writes only to its own routes and counts.
type fleetPhase struct {
	// routes are feasible, and may leave required customers unassigned.
	routes vrp.Solution
	// absences holds each customer's absence count. A pair has that of its pickup.
	absences []int64
	// A prize is firstPrize, and prizePerAbsence for each absence.
	firstPrize, prizePerAbsence float64
	// The temperature falls from hottest to coldest.
	hottest, coldest, temperature float64
}

// fleetTask is the work on one part in one round.
type fleetTask struct {
	part
	seed      random
	stepsDone int
}

// minimiseFleet turns the initial solution into one without hard violations. It returns nil if the clock runs out.
func minimiseFleet(r *run, clock clock) vrp.Solution {
	c := &fleetPhase{routes: feasibleRoutes(r.instance, r.initial), absences: make([]int64, len(r.rank))}
	minimisers := make([]fleetMinimiser, max(r.Threads, 1))
	for i := range minimisers {
		minimisers[i] = fleetMinimiser{recreator: newRecreator(r.instance, hardWeights(&r.scales), 0, r.Stop), phase: c}
	}
	for length := firstCycle; ; length = min(cycleGrowth*length, longestCycle) {
		steps := int64(length * len(r.customers))
		if length > firstCycle {
			left := (1 - clock.progress(r.stepsDone)) * float64(clock.expectedSteps)
			c.beginHot(r, max(min(float64(steps), left), 1))
			c.cool(r, minimisers, steps, &clock)
		}
		c.beginCold(r)
		if c.cool(r, minimisers, steps/2, &clock) {
			return c.routes
		}
		if clock.progress(r.stepsDone) >= 1 || r.Stop.Load() {
			return nil
		}
	}
}

// beginHot starts a phase, of about so many steps, that melts the layout of the routes.
func (c *fleetPhase) beginHot(r *run, steps float64) {
	items := float64(len(r.customers))
	if r.limits.Partners != nil {
		items /= 2
	}
	clear(c.absences)
	c.firstPrize = prizeInMeanCosts * max(float64(r.objectiveOf(r.initial).cost)/items, r.scales.arc)
	c.prizePerAbsence = prizeGrowth * c.firstPrize * items / steps
	c.hottest, c.coldest = c.firstPrize, lastHeat*c.firstPrize
}

// beginCold starts a phase in which one absence outweighs any detour.
func (c *fleetPhase) beginCold(r *run) {
	clear(c.absences)
	c.firstPrize = r.scales.maxWeights[wrongSize]
	c.prizePerAbsence = c.firstPrize
	c.hottest = coldPhaseHeat * r.scales.arc
	c.coldest = c.hottest
}

// cool takes a phase's steps, or cools faster so as to end with the clock. It reports whether all are assigned.
func (c *fleetPhase) cool(r *run, minimisers []fleetMinimiser, steps int64, clock *clock) bool {
	firstStep, began := r.stepsDone, clock.progress(r.stepsDone)
	for {
		unassigned := r.unassignedIn(c.routes)
		now := clock.progress(r.stepsDone)
		if len(unassigned) == 0 || now >= 1 || r.stepsDone-firstStep >= steps || r.Stop.Load() {
			return len(unassigned) == 0
		}
		progress := max(float64(r.stepsDone-firstStep)/float64(steps), (now-began)/(1-began))
		c.temperature = c.hottest * power(c.coldest/c.hottest, progress)

		var tasks []fleetTask
		for _, of := range partsWithUnassigned(r, c.routes, unassigned) {
			tasks = append(tasks, fleetTask{part: of, seed: r.random.fork()})
		}
		each := int(min(min(steps, clock.expectedSteps)/int64(minMinimiserRounds*len(tasks))+1, minimiserSteps))
		parallel.Each(len(minimisers), len(tasks), func(thread, i int) { minimisers[thread].work(&tasks[i], each) })
		for _, t := range tasks {
			r.stepsDone += int64(t.stepsDone)
		}
	}
}

// hardKinds are the violations that fleet minimisation never accepts. The others can be due to an absence.
func hardKinds() [4]int { return [...]int{excessLoad, excessTime, wrongVehicle, forbiddenArcs} }

func hardViolation(v *violations) (sum int64) {
	for _, kind := range hardKinds() {
		sum += v[kind]
	}
	return sum
}

// hardWeights puts a single unit of a hard violation above feasibleLimit.
func hardWeights(s *scales) penaltyWeights {
	weights := s.maxWeights
	for _, kind := range hardKinds() {
		weights[kind] = 2 * feasibleLimit
	}
	return weights
}

// feasibleRoutes empties the routes of a solution that have a hard violation.
func feasibleRoutes(in *instance, solution vrp.Solution) vrp.Solution {
	routes := slices.Clone(solution)
	s := workingSolution{subproblem: newSubproblem(in, nil)}
	s.onlyEvaluates = true
	for vehicle := range routes {
		s.load(solution, part{vehicles: []int{vehicle}})
		if hardViolation(&s.violations) > 0 {
			routes[vehicle] = nil
		}
	}
	return routes
}

// splitRoutes halves some routes until their parts are small enough.
func splitRoutes(r *run, routes vrp.Solution, vehicles []int) (parts []part) {
	size := 0
	for _, vehicle := range vehicles {
		size += len(routes[vehicle])
	}
	large := size > maxPartSize || size > minPartSize && len(vehicles) > routesPerPart
	if !large || len(vehicles) < 2*minSubproblemRoutes {
		return []part{{vehicles: vehicles}}
	}
	for _, half := range bisect(r.instance, routes, vehicles, &r.random) {
		parts = append(parts, splitRoutes(r, routes, half)...)
	}
	return parts
}

// partsWithUnassigned partitions the routes, gives each unassigned customer or pair to the part of one of its
// neighbours, and returns the parts that got any. They share the unused vehicles.
func partsWithUnassigned(r *run, routes vrp.Solution, unassigned []int32) []part {
	used, unused := usedVehicles(routes)
	parts := splitRoutes(r, routes, used)
	partOf := slices.Repeat([]int32{none}, len(r.rank))
	for i, p := range parts {
		for _, vehicle := range p.vehicles {
			for _, c := range routes[vehicle] {
				partOf[c] = int32(i)
			}
		}
	}
	for _, c := range unassigned {
		stops := []int32{c}
		if l := r.limits; l.Partners != nil && l.Partners[c] != none {
			if !l.IsPickup[c] {
				continue
			}
			stops = append(stops, l.Partners[c])
		}
		at := none
		if near := r.adjacent[c]; len(near) > 0 {
			at = partOf[r.random.pick(near)]
		}
		if at == none {
			at = r.random.below(int32(len(parts)))
		}
		parts[at].unassigned = append(parts[at].unassigned, stops...)
	}
	parts = slices.DeleteFunc(parts, func(p part) bool { return len(p.unassigned) == 0 })

	offered := make([]int, len(r.model.Fleet))
	for i, vehicle := range unused {
		offered[r.typeOf[vehicle]]++
		if offered[r.typeOf[vehicle]] <= len(unassigned) {
			p := &parts[i%len(parts)]
			p.vehicles = append(slices.Clip(p.vehicles), vehicle)
		}
	}
	return parts
}

// fleetMinimiser takes the steps of one task after another. It belongs to one thread.
type fleetMinimiser struct {
	recreator
	// unassigned lists the customers that are on no route, and absent those that the current step has failed to
	// place. A pair is listed by its pickup.
	unassigned, absent []int32
	phase              *fleetPhase
}

func (m *fleetMinimiser) work(t *fleetTask, steps int) {
	m.random = t.seed
	m.load(m.phase.routes, t.part)
	m.unassigned = m.unassigned[:0]
	for _, label := range t.unassigned {
		if c := m.local[label]; m.data[c].boarding() >= 0 {
			m.unassigned = append(m.unassigned, c)
		}
	}
	for ; t.stepsDone < steps && len(m.unassigned) > 0 && !m.stop.Load(); t.stepsDone++ {
		m.step()
	}
	m.store(m.phase.routes, m.successors(nil))
}

// step tries to place one unassigned customer. Trying four at once took over twice as long on 1,000 stops in pairs.
func (m *fleetMinimiser) step() {
	last := len(m.unassigned) - 1
	m.random.shuffleFrom(m.unassigned, last)
	tried := m.unassigned[last]
	m.ruinNear(tried)
	m.removed = append(m.removed, tried)
	m.touchedNodes = append(m.touchedNodes, tried)
	if delivery := m.data[tried].partner; delivery != none {
		m.touchedNodes = append(m.touchedNodes, delivery)
	}

	threshold := float64(m.saved.cost) + m.prizeOf(tried) + float64(m.phase.temperature*m.random.exponential())
	keep := m.recreateFeasibly(threshold) && hardViolation(&m.violations) == 0
	if keep {
		m.unassigned = append(m.unassigned[:last], m.absent...)
	}
	m.phase.absences[m.labels[tried]]++
	m.finishStep(keep)
}

func (m *fleetMinimiser) absences(c int32) int64 { return m.phase.absences[m.labels[c]] }

func (m *fleetMinimiser) prizeOf(c int32) float64 {
	return m.phase.firstPrize + float64(m.phase.prizePerAbsence*float64(m.absences(c)))
}

// ruinNear mostly ruins the routes near an unassigned customer. If it draws a seed that is on no route, it ruins none.
func (m *fleetMinimiser) ruinNear(c int32) {
	seed := m.random.below(m.size)
	if partner := m.data[c].partner; partner != none && m.random.oneIn(2) {
		c = partner
	}
	if near := m.adjacent[c]; len(near) > 0 && !m.random.oneIn(anywhereOdds) {
		seed = m.random.pick(near)
	}
	m.ruinedRoutes = m.ruinedRoutes[:0]
	if m.isRouted(seed) {
		ruin(&m.workingSolution, &m.random, seed)
	}
}

// recreateFeasibly inserts the removed customers that fit for less than their prizes, and lists the others as absent.
// It reports whether the cost and their prizes are within the threshold, and gives up once they are not.
func (m *fleetMinimiser) recreateFeasibly(threshold float64) bool {
	m.prepare()
	if m.fixedCount == 0 && m.random.oneIn(2) {
		slices.SortStableFunc(m.removed, func(a, b int32) int { return cmp.Compare(m.absences(b), m.absences(a)) })
	}
	m.refreshAll()
	m.absent = m.absent[:0]
	for _, c := range m.removed {
		if m.data[c].boarding() < 0 {
			continue
		}
		if !m.insertIfFeasible(c, min(m.prizeOf(c), threshold-float64(m.cost), feasibleLimit)) {
			m.absent = append(m.absent, c)
			threshold -= m.prizeOf(c)
		}
		if float64(m.cost) > threshold {
			return false
		}
	}
	return true
}

// insertIfFeasible puts a customer, or the pair of a pickup, at the cheapest feasible position of any route,
// if that costs less than limit.
func (m *fleetMinimiser) insertIfFeasible(c int32, limit float64) bool {
	if m.data[c].isPickup {
		return m.insertPairBelow(c, limit)
	}
	best := insertion{customer: c, after: none, cost: limit, from: m.from, into: m.into}
	if m.tabulated {
		best.from, best.into = m.rows(c)
	}
	m.sieve.prepare(&m.recreator, &best)
	tryAllRoutes(&m.recreator, c, &best.cost, func(route int32) bool {
		if m.random.oneIn(blinkOdds) {
			return false
		}
		if !m.tabulated {
			m.computeRows(&best, route)
		}
		m.positions = m.appendTimely(m.positions[:0], c, route)
		m.tryPositions(&best, m.positions)
		return true
	})
	if best.after == none {
		return false
	}
	m.linkAll(best.after, c)
	m.evaluateInsertion(c, c)
	return true
}

package search

import "math"

// Pricing a position in full is slow, so the positions go through sieves (sieve.go). Those beside the
// nearest neighbours and in the gaps of the removed strings come first, and give a cost to beat. Of the others, most
// have too long a detour. The rest get a lower bound, and mostly only the one with the least is priced in full.

const (
	// shortRoute is the size up to which one step in wholeRouteOdds tries every position of a ruined route.
	// Under windows a customer's place in a route is set by time more than by its neighbours.
	shortRoute, wholeRouteOdds = 40, 4
	// nearestFirst is how many neighbours are tried first.
	nearestFirst = 3
)

// insertion is the cheapest position found so far for a customer.
type insertion struct {
	// after is none while no position costs less than the cost that the search began with.
	customer, after int32
	// from and into are the customer's rows.
	from, into []int64
	cost       float64
}

// recreatesBySegments reports whether recreateBySegments suits the instance.
func (r *recreator) recreatesBySegments() bool {
	return r.orderDependent && !r.byTerms && r.limits.Prizes == nil
}

// recreateBySegments is recreate after prepare. An insertion lowers the cost by no more than a shortcut and the
// penalties for what is missing. So each has a budget, what is left below the threshold, and looks no further.
func (r *recreator) recreateBySegments(threshold float64) bool {
	r.refreshAll()
	r.onlyEnds = !r.random.oneIn(wholeRouteOdds)
	for i, c := range r.removed {
		if r.data[c].boarding() < 0 {
			continue
		}
		budget := math.Inf(1)
		if r.violations[forbiddenArcs] == 0 {
			// Rounded arcs can make a detour negative, by 1.
			shortcuts := float64(r.shortcut*int64(len(r.removed)-i) + 1)
			budget = threshold - r.penalisedCost() + r.penaltyOfMissing() + shortcuts
		}
		if !r.insertBelow(c, budget) {
			return false
		}
	}
	return r.penalisedCost() <= threshold
}

// insertBelow inserts a customer, or the pair of a pickup, if it finds positions that cost less than limit.
// No route may be stale.
func (r *recreator) insertBelow(c int32, limit float64) bool {
	if r.data[c].isPickup {
		return r.insertPairBelow(c, limit)
	}
	best := insertion{customer: c, after: none, cost: limit}
	best.from, best.into = r.rows(c)
	r.tryNearPositions(&best)
	if best.after == none {
		return false
	}
	if r.random.oneIn(blinkOdds) {
		best.after = r.cheapestBut(best.after, c, best.from, best.into)
	}
	r.linkAll(best.after, c)
	r.evaluateInsertion(c, c)
	return true
}

// cheapestBySegments is cheapest for an orderDependent instance.
func (r *recreator) cheapestBySegments(c int32, from, into []int64) int32 {
	r.refreshAll()
	best := insertion{customer: c, after: r.fallbackPosition(), from: from, into: into, cost: math.Inf(1)}
	r.tryNearPositions(&best)
	r.insertionCost = best.cost
	return best.after
}

// tryNearPositions tries those beside the customer's neighbours, in the gaps of the removed strings, and in the open
// routes. No route may be stale.
func (r *recreator) tryNearPositions(best *insertion) {
	r.sieve.prepare(r, best)
	near := r.granular[best.customer]
	nearest := firstOf(near, nearestFirst)
	r.positions = r.appendBeside(r.positions[:0], nearest)
	if r.tabulated {
		r.positions = append(r.positions, r.anchors...)
	}
	r.tryPositions(best, r.positions)

	positions := r.positions[:0]
	for _, route := range r.openRoutes() {
		depot := r.size + route
		if r.triesWhole(route) {
			positions = r.appendTimely(positions, best.customer, route)
		} else {
			positions = append(positions, depot, r.nodes[depot].previous)
		}
	}
	if others := near[len(nearest):]; r.boundsHold() {
		positions = r.sieve.byDetour(positions, others, best.cost)
	} else {
		positions = r.appendBeside(positions, others)
	}
	r.positions = positions
	r.tryPositions(best, positions)
}

// boundsHold reports whether a sieve may be used. It knows nothing of the penalties that a further stop may lower.
func (r *recreator) boundsHold() bool {
	return r.tabulated && !r.specialMayFall() && r.violations[wrongSize] == 0
}

// triesWhole reports whether the current step tries every position of one of its open routes, or just the ends.
func (r *recreator) triesWhole(route int32) bool {
	short := !r.allEnds && !r.onlyEnds && !r.byTerms && r.routes[route].size <= shortRoute
	return r.orderDependent && (r.exhaustive || short)
}

// appendBeside appends the positions before and after those of some customers that are on a route.
func (r *recreator) appendBeside(positions, customers []int32) []int32 {
	count := len(positions)
	positions = append(append(positions, customers...), customers...)
	for _, a := range customers {
		n := &r.nodes[a]
		positions[count], positions[count+1] = a, n.previous
		if n.out != r.unrouted {
			count += 2
		}
	}
	return positions[:count]
}

// appendTimely appends a route's positions, as far as the first that the vehicle leaves after c's window has closed.
func (r *recreator) appendTimely(positions []int32, c, route int32) []int32 {
	nodes, segments, size, closes := r.nodes, r.segments, r.size, r.data[c].Close
	for a := size + route; ; {
		positions = append(positions, a)
		next := nodes[a].next
		if next >= size || segments[a].prefix.Departure > closes {
			return positions
		}
		a = next
	}
}

// tryPositions prices in full those positions that their lower bound does not rule out.
// The sieve must be prepared for the customer.
func (r *recreator) tryPositions(best *insertion, positions []int32) {
	// A further stop may lower these penalties.
	if !r.boundsHold() {
		for _, a := range positions {
			r.tryPosition(best, a)
		}
		return
	}
	r.bounds = resized(r.bounds, len(positions))
	least := r.sieve.bound(positions, r.bounds)
	if least >= boundOf(best.cost, 0) {
		return
	}
	r.tryPosition(best, least.position())
	limit := boundOf(best.cost, 0)
	if least >= limit {
		return
	}
	for _, b := range r.bounds {
		if b < limit && b != least {
			r.tryPosition(best, b.position())
			limit = boundOf(best.cost, 0)
		}
	}
}

// tryPosition prices the position after a, and makes it the best if it is cheaper.
func (r *recreator) tryPosition(best *insertion, a int32) {
	n := &r.nodes[a]
	route := &r.routes[n.route]
	in, out := best.into[a], best.from[n.next]
	detour := in + out - n.out
	// The detour bounds the cost from below, unless a further stop could lower a penalty.
	mayFall := int(route.size) < r.limits.MinSize || r.violations[missingArcs] != 0 ||
		r.violations[forbiddenArcs] != 0 && r.kind(a, n.next).forbidden() != 0
	if float64(detour) >= best.cost && !mayFall || n.out == r.unrouted {
		return
	}
	added := r.addedViolations(best.customer, route, detour)
	now, d := &r.evaluations[n.route], &r.data[best.customer]
	if r.limits.Windows != nil {
		unit := timeUnit(r.limits.TimeUnit)
		prefix := r.segments[a].prefix.Then(unit.round(in), d.times())
		added[excessTime] += prefix.Join(unit.round(out), r.segments[n.next].suffix) - now.timeWarp
	}
	if r.limits.Pickups != nil {
		maxLoad := r.loads[a].prefix.Then(d.loads()).Then(r.loads[n.next].suffix).MaxLoad
		added[excessLoad] += max(maxLoad-r.types[n.route].Capacity, 0) - now.excessLoad
	}
	if r.special {
		detour += r.priceSpecial(&added, a, best.customer, n.next, n.route, route.size, detour)
	}
	if cost := float64(detour) + r.weights.cost(&added); cost < best.cost {
		best.cost, best.after = cost, a
	}
}

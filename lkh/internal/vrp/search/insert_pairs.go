package search

import (
	"math"

	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

// A pickup and its delivery leave a route together, and join one together, only at positions that keep their order
// and the order of unloading. So those constraints always hold, and need no penalty.
//
//	depot ... a -> pickup -> ... at -> delivery -> next ... depot
//	\_ prefix _/   \__ walked here _/              \_ suffix __/
//
// Each pair of positions takes constant time, since the prefix is extended as the walk goes along. That would still be
// quadratic in the size of every route, but little of it is done:
//
//   - most routes are known to be too costly (segments_floors.go);
//   - under windows, most others have no cheap position for one of the two stops, even alone;
//   - a walk starts only where the pickup alone, with the time warp that it causes, costs less than the best pair;
//   - both loops end where the window has closed for so long that no later position can be the best.
//
// Where nothing but their order constrains the pairs, their positions are independent, and need no walk at all:
// on a single route, tryRanked combines a few dozen of them in constant time.

// pairInsertion is the cheapest two positions found so far for a pair.
type pairInsertion struct {
	pickup, delivery insertion
	// cost is that of both. The delivery comes after the pickup itself if no stop is between the two.
	cost float64
	// blinked says that a cheaper pair of positions has been overlooked.
	blinked bool
}

// insertPair puts a pair where it costs least.
func (r *recreator) insertPair(pickup int32) {
	r.refreshAll()
	if !r.insertPairBelow(pickup, math.Inf(1)) {
		r.linkPair(pickup, r.fallbackPosition(), pickup)
	}
}

// insertPairBelow is insertPair, but reports false instead if that would cost limit or more. No route may be stale.
func (r *recreator) insertPairBelow(pickup int32, limit float64) bool {
	best := pairInsertion{cost: limit}
	best.pickup.customer, best.pickup.after = pickup, none
	best.delivery.customer = r.data[pickup].partner
	r.setPairRows(&best)
	if r.ranked && r.tabulated && r.onlyDetoursCount() && !r.exhaustive {
		r.tryRanked(&best)
	} else {
		screens := r.screensPairs()
		r.sieve.prepare(r, &best.pickup)
		r.deliverySieve.prepare(r, &best.delivery)
		tryAllRoutes(r, pickup, &best.cost, func(route int32) bool {
			best.blinked = false
			if screens {
				r.tryTimelyPickups(&best, route)
			} else {
				r.tryPickups(&best, route)
			}
			return !best.blinked
		})
	}
	if best.pickup.after == none {
		return false
	}
	r.linkPair(pickup, best.pickup.after, best.delivery.after)
	return true
}

func (r *recreator) linkPair(pickup, pickupAfter, deliveryAfter int32) {
	delivery := r.data[pickup].partner
	r.linkAll(pickupAfter, pickup)
	r.linkAll(deliveryAfter, delivery)
	r.evaluateInsertion(pickup, delivery)
}

// setPairRows finds the rows of a pair. Without a matrix, tryPickups fills them as it goes.
func (r *recreator) setPairRows(best *pairInsertion) {
	p, d := &best.pickup, &best.delivery
	if r.tabulated {
		p.from, p.into = r.rows(p.customer)
		d.from, d.into = r.rows(d.customer)
		return
	}
	w := int(r.width)
	r.pairRows = resized(r.pairRows, 4*w)
	p.from, p.into, d.from, d.into = r.pairRows[:w], r.pairRows[w:2*w], r.pairRows[2*w:3*w], r.pairRows[3*w:]
	d.into[p.customer] = r.computeArc(p.customer, d.customer)
}

// computeRows fills a customer's rows for the nodes of one route.
func (r *recreator) computeRows(of *insertion, route int32) {
	a := r.size + route
	for range r.routes[route].size + 1 {
		of.from[a], of.into[a] = r.computeArc(of.customer, a), r.computeArc(a, of.customer)
		a = r.nodes[a].next
	}
}

// screensPairs reports whether tryTimelyPickups suits the instance.
func (r *recreator) screensPairs() bool {
	l := r.limits
	return l.Windows != nil && r.tabulated && !r.special && l.TimeUnit == 0 && l.Unloading == vrp.AnyOrder
}

// tryTimelyPickups is tryPickups after a screening, which most routes fail: each stop alone must cost less than the
// best pair somewhere, and the delivery no sooner than the pickup.
func (r *recreator) tryTimelyPickups(best *pairInsertion, route int32) {
	size := r.routes[route].size
	sizePenalty := r.weights.of(wrongSize, sizeViolation(r.limits, size+2)-sizeViolation(r.limits, size))
	limit := best.cost - sizePenalty
	affordable := r.evaluations[route].timeWarp + int64(min(max(limit, 0)/r.weights[excessTime], float64(infinite)))
	r.positions = resized(r.positions, 2*int(size+1))
	pickups, deliveries := r.positions[:size+1], r.positions[size+1:]
	count, _ := r.sieve.alongRoute(r.size+route, limit, affordable, pickups)
	if count == 0 {
		return
	}
	found, leastDetour := r.deliverySieve.alongRoute(pickups[0], limit, affordable, deliveries)
	if found == 0 {
		return
	}
	for _, a := range pickups[:count] {
		n := &r.nodes[a]
		if cost := sizePenalty + float64(best.pickup.into[a]+best.pickup.from[n.next]-n.out); cost < best.cost {
			r.tryDeliveries(best, a, cost, float64(leastDetour), 0)
		}
	}
}

// tryPickups tries the pickup at each position of a route.
func (r *recreator) tryPickups(best *pairInsertion, route int32) {
	if !r.tabulated {
		r.computeRows(&best.pickup, route)
		r.computeRows(&best.delivery, route)
	}
	p, l, size := &best.pickup, r.limits, r.routes[route].size
	stop := r.data[p.customer].times()
	unit, mayFall := timeUnit(l.TimeUnit), r.specialMayFall()
	sizePenalty := r.weights.of(wrongSize, sizeViolation(l, size+2)-sizeViolation(l, size))
	timeWarp := r.evaluations[route].timeWarp
	for a, onBoard := r.size+route, 0; ; {
		n := &r.nodes[a]
		in, out := p.into[a], p.from[n.next]
		cost := sizePenalty + float64(in+out-n.out)
		if r.special {
			var added violations
			cost += float64(r.priceSpecial(&added, a, p.customer, n.next, route, size, in+out-n.out))
			cost += r.weights.cost(&added)
		}
		bound := cost
		if l.Windows != nil {
			prefix := r.segments[a].prefix
			late := prefix.TimeWarp + prefix.Departure - stop.Close - timeWarp
			if late > 0 && sizePenalty+r.weights.of(excessTime, late) >= best.cost && !mayFall {
				return
			}
			added := prefix.Then(unit.round(in), stop).Join(unit.round(out), r.segments[n.next].suffix) - timeWarp
			bound += r.weights.of(excessTime, added)
		}
		if bound < best.cost || mayFall {
			r.tryDeliveries(best, a, cost, 0, onBoard)
		}
		a = n.next
		if a >= r.size {
			return
		}
		if l.Unloading != vrp.AnyOrder {
			onBoard += r.data[a].boarding()
		}
	}
}

// tryDeliveries walks on from a pickup that is put after a, where onBoard items are on board, and tries
// the delivery at each position. The pickup's cost leaves out the time warp and the excess load.
// A delivery that does not follow at once is known to add leastDetour or more.
func (r *recreator) tryDeliveries(best *pairInsertion, a int32, pickupCost, leastDetour float64, onBoard int) {
	l, p, d, route := r.limits, &best.pickup, &best.delivery, r.nodes[a].route
	stop := r.data[d.customer].times()
	unit, mayFall := timeUnit(l.TimeUnit), r.specialMayFall()
	now := &r.evaluations[route]
	stack := itemsOnBoard{order: l.Unloading, older: onBoard}

	// These summarise the route as far as at. The loads are less that at the start, and without the pair's item.
	prefix := r.segments[a].prefix.Then(unit.round(p.into[a]), r.data[p.customer].times())
	var maxLoad, room, excess int64
	if l.Pickups != nil {
		start := r.loads[r.nodes[r.size+route].previous].prefix.Delivery
		room = r.types[route].Capacity + now.excessLoad - start - r.data[p.customer].pickup
		maxLoad = r.loads[a].prefix.Pickup - r.loads[a].prefix.Delivery
		excess = max(maxLoad-room, 0)
	}

	at, next := p.customer, r.nodes[a].next
	replaced := p.from[next]
	for {
		in, out := d.into[at], d.from[next]
		cost := pickupCost + float64(in+out-replaced) + r.weights.of(excessLoad, excess)
		if l.Windows != nil {
			timeWarp := prefix.Then(unit.round(in), stop).Join(unit.round(out), r.segments[next].suffix)
			cost += r.weights.of(excessTime, timeWarp-now.timeWarp)
		}
		if (cost < best.cost || mayFall) && stack.mayUnload() {
			r.offerPair(best, a, at, next, cost)
		}
		if next >= r.size || l.Unloading != vrp.AnyOrder && !stack.pass(&r.data[next]) {
			return
		}

		if l.Pickups != nil {
			maxLoad = max(maxLoad, r.loads[next].prefix.Pickup-r.loads[next].prefix.Delivery)
			excess = max(maxLoad-room, 0)
		}
		if l.Windows != nil {
			prefix = prefix.Then(unit.round(replaced), r.data[next].times())
			late := max(prefix.TimeWarp+max(prefix.Departure-stop.Close, 0)-now.timeWarp, 0)
			bound := pickupCost + leastDetour + r.weights.of(excessTime, late) + r.weights.of(excessLoad, excess)
			if bound >= best.cost && !mayFall {
				return // Both penalties can only grow.
			}
		}
		at, replaced, next = next, r.nodes[next].out, r.nodes[next].next
	}
}

// offerPair adds what few instances have to the cost of a pickup after a and a delivery between at and next.
// They become the best positions if they are cheaper, unless the search blinks.
func (r *recreator) offerPair(best *pairInsertion, a, at, next int32, cost float64) {
	p, d, n := &best.pickup, &best.delivery, &r.nodes[a]
	replaced := r.nodes[at].out
	if at == p.customer {
		replaced = p.from[next]
	}
	detour := d.into[at] + d.from[next] - replaced
	duration := p.into[a] + p.from[n.next] - n.out + detour + r.service[p.customer] + r.service[d.customer]
	slack := r.routes[n.route].slack
	added := violations{excessTime: max(duration-slack, 0) - max(-slack, 0)}
	if r.special {
		cost += float64(r.priceSpecial(&added, at, d.customer, next, n.route, 1, detour))
	}
	cost += r.weights.cost(&added)
	switch {
	case cost >= best.cost:
	case r.random.oneIn(blinkOdds):
		best.blinked = true
	default:
		p.after, d.after, best.cost = a, at, cost
	}
}

// itemsOnBoard counts the items that came on board before the pair's, and after it.
type itemsOnBoard struct {
	order        vrp.Unloading
	older, newer int
}

// mayUnload reports whether it is the turn of the pair's item.
func (b *itemsOnBoard) mayUnload() bool {
	return (b.order != vrp.LastInFirstOut || b.newer == 0) && (b.order != vrp.FirstInFirstOut || b.older == 0)
}

// pass serves a stop, and reports false if that unloads an item before which the pair's should have left.
func (b *itemsOnBoard) pass(d *nodeData) bool {
	b.newer += d.boarding()
	b.older += min(d.boarding(), 0)
	return (b.order != vrp.LastInFirstOut || b.newer >= 0) && (b.order != vrp.FirstInFirstOut || b.older >= 0)
}

// onlyDetoursCount reports whether no insertion into a ranked route can change a penalty.
func (r *recreator) onlyDetoursCount() bool {
	return !r.special && len(r.routes) == 1 && r.routes[0].slack > infinite/2
}

// rankedNeighbours is how many neighbours a stop of a ranked route is tried beside. No window rules any of them out.
const rankedNeighbours = 10

// rankedPosition is a position on a ranked route, with its rank and the detour of one customer there.
type rankedPosition struct {
	after        int32
	rank, detour int64
}

// tryRanked tries each stop of a pair beside its neighbours and at the ends of the only route.
// A position for the pickup and one for the delivery go together if their ranks are in order.
func (r *recreator) tryRanked(best *pairInsertion) {
	p, d := &best.pickup, &best.delivery
	r.forDelivery = r.rankPositions(r.forDelivery, d)
	r.forPickup = r.rankPositions(r.forPickup, p)
	between, leastDelivery := d.into[p.customer], r.forDelivery[0].detour
	for _, first := range r.forPickup {
		n := &r.nodes[first.after]
		if cost := float64(p.into[first.after] + between + d.from[n.next] - n.out); cost < best.cost {
			r.offerPair(best, first.after, p.customer, n.next, cost)
		}
		if float64(first.detour+leastDelivery) >= best.cost {
			continue
		}
		for _, second := range r.forDelivery {
			if cost := float64(first.detour + second.detour); cost < best.cost && second.rank > first.rank {
				r.offerPair(best, first.after, second.after, r.nodes[second.after].next, cost)
			}
		}
	}
}

// rankPositions lists a customer's positions in place of an old list, the cheapest first and the others in any order.
func (r *recreator) rankPositions(list []rankedPosition, of *insertion) []rankedPosition {
	r.positions = append(r.positions[:0], r.size, r.nodes[r.size].previous)
	r.positions = r.appendBeside(r.positions, firstOf(r.granular[of.customer], rankedNeighbours))
	list = resized(list, len(r.positions))
	cheapest, least := 0, infinite
	for i, a := range r.positions {
		detour := of.into[a] + of.from[r.nodes[a].next] - r.nodes[a].out
		list[i] = rankedPosition{a, r.ranks[a], detour}
		if detour < least {
			cheapest, least = i, detour
		}
	}
	list[0], list[cheapest] = list[cheapest], list[0]
	return list
}

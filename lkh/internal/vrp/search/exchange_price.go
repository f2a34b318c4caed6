package search

import "github.com/bandlkh/bandlkh/lkh/internal/vrp"

// A move is priced from the cheapest test to the dearest. Length, load, duration, size, and forbidden or fixed arcs
// take constant time for each piece. Only a move that passes those is walked, for the vehicles that its customers
// allow, for its pairs, and last for the model's terms. The first two are hard here, so their walks mostly end early.

// change is what some moves add to a solution's cost, to the sum of its violations, and to its penalised cost.
type change struct {
	longer, violated int64
	rise             float64
}

func (c change) add(d change) change {
	return change{c.longer + d.longer, c.violated + d.violated, c.rise + d.rise}
}

// movePricer prices the moves on a solution.
type movePricer struct {
	arraySolution
	move move
	// balance prices the routes' lengths if the makespan is the objective.
	balance balance
	// change is what the latest move priced would do.
	change
	// work counts what has been done, in about the time that it takes to look at one candidate.
	work int
	// pickedUp holds, for each pickup, the stamp of the latest walk that has met it.
	pickedUp []uint64
	stamp    uint64
	listed   listedRoute
	// stretches and window serve expectedRisesBelow.
	stretches [2 * maxCuts]stretch
	window    []int32
}

// The work of tracing a move, of pricing its totals, and of the terms for one stop.
const traceWork, totalsWork, termWork = 4, 6, 3

// risesBelow traces and prices the move, and reports whether it is possible, and its rise below a limit.
func (p *movePricer) risesBelow(limit float64) bool {
	w, m := p.of, &p.move
	p.work += traceWork
	if !m.trace(p.routes) {
		return false
	}
	p.work += totalsWork
	var added violations
	p.change = change{}
	for i := range m.routeCount {
		p.priceTotals(i, &added)
	}
	if !w.limits.MinMax && !w.byExpectation {
		p.rise = float64(p.longer)
	}
	p.violated = added.sum()
	p.rise += w.weights.cost(&added)
	if w.byExpectation {
		return expectedRisesBelow(p, limit)
	}
	if p.rise >= limit && !w.byTerms || w.special && !p.keepsVehicles() || w.limits.Partners != nil && !p.keepsPairs() {
		return false
	}
	if w.byTerms {
		penalty := p.addedTermPenalty()
		p.violated += penalty
		p.rise += w.weights.of(termPenalty, penalty)
	}
	return p.rise < limit
}

// priceTotals adds the difference between one of the move's new routes and the vehicle's old one.
func (p *movePricer) priceTotals(i int, added *violations) {
	w, route := p.of, p.move.routes[i].route
	r := &p.routes[route]
	depot := r.stops[0].node
	sums, size := prefixSums{node: depot}, int32(0)
	for _, part := range p.move.piecesOf(i) {
		stops := p.routes[part.route].stops
		lo, hi := part.span()
		first := stops[part.first].node
		if w.special {
			p.replaceArc(added, stops[lo-1].node, stops[lo].node, sums.node, first)
		}
		sums.length += w.arc(sums.node, first) + stops[hi].length - stops[lo].length
		sums.load += stops[hi].load - stops[lo-1].load
		sums.service += stops[hi].service - stops[lo-1].service
		sums.node = stops[part.last].node
		size += hi - lo + 1
	}
	sums.length += w.arc(sums.node, depot)
	old := &r.stops[r.size()+1]
	added[excessLoad] += max(sums.load-r.capacity, 0) - max(old.load-r.capacity, 0)
	added[excessTime] += max(sums.length+sums.service-r.maxDuration, 0) - max(old.length+old.service-r.maxDuration, 0)
	added[wrongSize] += sizeViolation(w.limits, size) - sizeViolation(w.limits, r.size())
	if w.limits.MinMax {
		p.rise += p.balance.rise(old.length, sums.length)
	}
	if !w.special {
		p.longer += sums.length - old.length
		return
	}
	p.replaceArc(added, r.stops[r.size()].node, depot, sums.node, depot)
	p.longer += w.instance.routeCost(w.vehicles[route], totals{length: sums.length, size: size})
	p.longer -= w.instance.routeCost(w.vehicles[route], totals{length: old.length, size: r.size()})
}

// replaceArc adds the violations that come of having the arc from c to d, and no longer that from a to b.
func (p *movePricer) replaceArc(added *violations, a, b, c, d int32) {
	old, now := p.of.kind(a, b), p.of.kind(c, d)
	added[forbiddenArcs] += now.forbidden() - old.forbidden()
	added[missingArcs] -= now.fixed() - old.fixed()
}

// keepsVehicles reports whether every customer that changes its route may be served on the new one.
// It takes off the rise the penalty of those that were on a wrong one.
func (p *movePricer) keepsVehicles() bool {
	w, m := p.of, &p.move
	for i := range m.routeCount {
		to := w.types[m.routes[i].route]
		for _, part := range m.piecesOf(i) {
			from := w.types[part.route]
			if from == to || from.Allowed == nil && to.Allowed == nil {
				continue
			}
			lo, hi := part.span()
			for _, stop := range p.routes[part.route].stops[lo : hi+1] {
				label := w.labels[stop.node]
				if !to.Serves(label) {
					return false
				}
				if !from.Serves(label) {
					p.violated--
					p.rise -= w.weights[wrongVehicle]
				}
			}
		}
	}
	return true
}

// keepsPairs reports whether every delivery still follows its pickup on one route.
func (p *movePricer) keepsPairs() bool {
	w, m := p.of, &p.move
	for i := range m.routeCount {
		route := m.routes[i].route
		p.stamp++
		// The stops up to the index kept stay in front, so they need no walk.
		var kept int32
		pieces := m.piecesOf(i)
		for j, part := range pieces {
			if j == 0 && part.route == route && part.first == 1 {
				kept = part.last
				continue
			}
			if m.routeCount == 1 && j == len(pieces)-1 && part.last == p.routes[route].size() {
				break // All that was before this piece still is.
			}
			stops, step := p.routes[part.route].stops, part.step()
			for k := part.first; k != part.last+step; k += step {
				p.work++
				c := stops[k].node
				d := &w.data[c]
				if d.isPickup {
					p.pickedUp[c] = p.stamp
				} else if d.partner != none && p.pickedUp[d.partner] != p.stamp {
					if at := p.slots[d.partner]; at.route != route || at.index > kept {
						return false
					}
				}
			}
		}
	}
	return true
}

// addedTermPenalty evaluates the model's terms on the new routes.
func (p *movePricer) addedTermPenalty() int64 {
	m := &p.move
	before, after := vrp.NoPenalty(), vrp.NoPenalty()
	for route := range p.routes {
		penalty := p.routes[route].penalty
		before = before.Add(penalty)
		for i := range m.routeCount {
			if r := &m.routes[i]; r.route == int32(route) {
				r.penalty = p.of.routePenalty(r.route, p.list(i))
				penalty = r.penalty
			}
		}
		after = after.Add(penalty)
	}
	return after.Total() - before.Total()
}

// list puts a new route into the form that the terms read.
func (p *movePricer) list(i int) *listedRoute {
	w, l := p.of, &p.listed
	l.stops, l.legs = l.stops[:0], l.legs[:0]
	depot := w.size + p.move.routes[i].route
	at := depot
	for _, part := range p.move.piecesOf(i) {
		stops, step := p.routes[part.route].stops, part.step()
		for k := part.first; k != part.last+step; k += step {
			c := stops[k].node
			l.stops = append(l.stops, w.labels[c])
			l.legs = append(l.legs, w.arc(at, c))
			at = c
		}
	}
	l.legs = append(l.legs, w.arc(at, depot))
	p.work += termWork * len(l.legs)
	return l
}

// canPriceExchanges reports whether a pricer knows all the limits. It lacks those that the segments keep.
func canPriceExchanges(p *subproblem) bool {
	l := p.limits
	return l.Windows == nil && l.Pickups == nil && l.Unloading == vrp.AnyOrder
}

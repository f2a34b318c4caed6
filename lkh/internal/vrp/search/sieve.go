package search

import (
	"math"
	"slices"
)

// Under windows most positions are out of the question, and no processor can predict which. A wrong guess costs more
// than pricing a position, and also keeps the reads of the matrix from overlapping. So the loops that sift a list of
// positions have no branch that depends on one. Like those of insert_capacity.go, they mask their indices into arrays
// of a fixed size, which need no bounds checks, and are not inlined, so that they keep their registers.

// positionBound packs a lower bound on the cost of a position with the node before it, and sorts by the bound.
// It is a float64 whose last binary places have made way for the node.
type positionBound int64

func boundOf(cost float64, after int32) positionBound {
	word := int64(math.Float64bits(cost))
	word ^= int64(uint64(word>>63) >> 1) // The other bits of a negative number count downwards.
	return positionBound(word&^nodeMask | int64(after))
}

func (b positionBound) position() int32 { return int32(b & nodeMask) }

// sieve rules out positions for one customer, by lower bounds on their costs. It needs a tabulated subproblem.
type sieve struct {
	nodes      *packedNodes
	routes     *packedRoutes
	segments   *[packedWidth]segments
	from, into *packedRow
	size       int32
	hasWindows bool

	open, close, service, demand int64
	// rounding is the most that rounding changes a travel time by.
	rounding               int64
	timeWeight, loadWeight float64
}

// prepare turns the sieve to a customer. It does nothing without a matrix.
func (s *sieve) prepare(r *recreator, of *insertion) {
	if !r.tabulated {
		return
	}
	s.nodes, s.routes = (*packedNodes)(r.nodes[:packedWidth]), (*packedRoutes)(r.routes[:packedWidth])
	s.segments = (*[packedWidth]segments)(r.segments[:packedWidth])
	s.from, s.into = (*packedRow)(of.from[:packedWidth]), (*packedRow)(of.into[:packedWidth])
	s.size, s.hasWindows = r.size, r.limits.Windows != nil
	// Rounding shortens each of the two travel times by at most half a unit.
	d, unit := &r.data[of.customer], r.limits.TimeUnit
	s.open, s.close = d.Open+unit/2, d.Close+unit/2
	s.service = d.service - unit
	s.demand, s.rounding = r.demand[of.customer], unit/2
	s.timeWeight, s.loadWeight = r.weights[excessTime], r.weights[excessLoad]
}

// byDetour keeps those positions, and adds those beside some customers, whose detour may be less than a cost.
// A position beside a removed customer has a huge one.
//
//go:noinline
func (s *sieve) byDetour(positions, beside []int32, cost float64) []int32 {
	nodes, from, into := s.nodes, s.from, s.into
	_, _, _ = &nodes[0], &from[0], &into[0] // One test for nil each, outside the loops.
	limit := int64(min(cost, float64(infinite/2))) + 1
	below := func(detour int64) int { return int(uint64(detour-limit) >> 63) }
	kept, count := slices.Grow(positions, 2*len(beside))[:len(positions)+2*len(beside)], 0
	for _, a := range positions {
		n := &nodes[a&nodeMask]
		kept[count] = a
		count += below(into[a&nodeMask] + from[n.next&nodeMask] - n.out)
	}
	for _, a := range beside {
		a &= nodeMask
		n := &nodes[a]
		kept[count] = a
		count += below(into[a] + from[n.next&nodeMask] - n.out)
		kept[count] = n.previous
		count += below(into[n.previous&nodeMask] + from[a] - n.in)
	}
	return kept[:count]
}

// bound gives each position its bound, and returns the least. It prices the detour and, under windows,
// the time warp and the demand. Mostly that is the whole cost.
//
//go:noinline
func (s *sieve) bound(positions []int32, bounds []positionBound) positionBound {
	nodes, segments, from, into := s.nodes, s.segments, s.from, s.into
	_, _, _, _ = &nodes[0], &segments[0], &from[0], &into[0]
	bounds = bounds[:len(positions)]
	least := positionBound(math.MaxInt64)
	for i, a := range positions {
		a &= nodeMask
		n := &nodes[a]
		b := n.next & nodeMask
		in, out := into[a], from[b]
		cost := float64(in + out - n.out)
		if s.hasWindows {
			timeWarp := s.addedTimeWarp(&segments[a], &segments[b], in, out, n.out)
			cost += float64(s.timeWeight * float64(timeWarp))
			excess := min(max(s.demand-s.routes[n.route&nodeMask].room, 0), s.demand)
			cost += float64(s.loadWeight * float64(excess))
		}
		bounds[i] = boundOf(cost, a)
		least = min(least, bounds[i])
	}
	return least
}

// addedTimeWarp is vrp.TimePrefix.Then and Join in one, less the Join without the stop. The time warp within the
// prefix and the suffix cancels. What is left is how far the earliest start of service lies after the latest.
func (s *sieve) addedTimeWarp(before, after *segments, in, out, replaced int64) int64 {
	departure, latest := before.prefix.Departure, after.suffix.LatestArrival
	with := max(departure+in, s.open) - min(latest-out-s.service, s.close)
	return max(with, 0) - max(departure+replaced+s.rounding-latest, 0)
}

// alongRoute lists the positions of a route, from that after a on, whose detour and time warp cost less than limit.
// It also gives their least detour. It skips those at the two ends of the route where the customer's window alone
// would cause more than the affordable time warp.
func (s *sieve) alongRoute(a int32, limit float64, affordable int64, positions []int32) (count int, least int64) {
	nodes, segments, size := s.nodes, s.segments, s.size
	firstArrival, lastDeparture := s.open+s.service-affordable, s.close+affordable
	b := nodes[a&nodeMask].next & nodeMask
	for b < size && segments[b].suffix.LatestArrival < firstArrival {
		a, b = b, nodes[b].next&nodeMask
	}
	least = infinite
	for a &= nodeMask; segments[a].prefix.Departure <= lastDeparture; a, b = b, nodes[b].next&nodeMask {
		in, out, replaced := s.into[a], s.from[b], nodes[a].out
		detour, timeWarp := in+out-replaced, s.addedTimeWarp(&segments[a], &segments[b], in, out, replaced)
		if float64(detour)+float64(s.timeWeight*float64(timeWarp)) < limit {
			positions[count] = a
			count++
			least = min(least, detour)
		}
		if b >= size {
			break
		}
	}
	return count, least
}

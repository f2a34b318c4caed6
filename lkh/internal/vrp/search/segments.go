package search

import "github.com/bandlkh/bandlkh/lkh/internal/vrp"

// Under windows or changing loads, each node keeps the segment of the prefix that ends at it, and that of the suffix
// that starts at it (see vrp.TimeSegment). An insertion is priced by concatenating three segments.
//
// Invariant: a route's segments are right unless it is marked stale, or has been edited and not yet evaluated.
//
// Cost: evaluate passes over a whole route. After an insertion the times change only as far as the next stop at which
// the vehicle waits, and back to the last whose own window binds, so evaluateInsertion mostly sees a few stops.

// rankGap separates the ranks of consecutive stops. It lets 32 stops come between the two before all are renumbered.
const rankGap = 1 << 32

// segments holds one node's times. For a depot node, the prefix is the start of its route and the suffix the end.
type segments struct {
	prefix vrp.TimePrefix
	suffix vrp.TimeSuffix
}

// loadSegments holds one node's loads. Both are empty for a depot node.
type loadSegments struct{ prefix, suffix vrp.LoadSegment }

// segmentBuffers is the memory of the insertions that go by segments.
type segmentBuffers struct {
	// loads has an entry for each node if loads change along a route. With onlyPairs the suffixes are not kept.
	loads     []loadSegments
	onlyPairs bool
	// ranks rise along each route from 0 at its depot. They are kept if ranked, which says that pairs have no limit
	// on the order of stops but their own.
	ranks  []int64
	ranked bool
	// positions lists those that an insertion is to try, and bounds has the lower bound of each.
	positions []int32
	bounds    []positionBound
	// sieve is for a single customer or a pickup.
	sieve, deliverySieve sieve
	// onlyEnds says that the current step tries no more of a ruined route than its ends and the neighbours in it.
	onlyEnds bool
	// shortcut is the most that a stop of the loaded solution shortens its route by. It is 0 if arcs are metric.
	shortcut int64
	// forPickup and forDelivery list those of a pair on a ranked route.
	forPickup, forDelivery []rankedPosition
	floors                 routeFloors
	// pairRows has room for four rows of a matrix that is not tabulated.
	pairRows []int64
}

// evaluation holds the violations of a route that only a pass over it gives.
type evaluation struct {
	timeWarp, excessLoad int64
	penalty              vrp.Penalty
}

// violates suits terms that are constraints, and so are summed.
func (e *evaluation) violates() bool { return e.timeWarp|e.excessLoad|e.penalty.Sum != 0 }

func (d *nodeData) times() vrp.TimeSegment {
	return vrp.TimeSegment{Duration: d.service, Window: d.Window}
}
func (d *nodeData) loads() vrp.LoadSegment { return vrp.LoadOfStop(d.delivery, d.pickup) }

// evaluateAll sets up the segments and evaluations of a solution that has just been loaded.
func (s *workingSolution) evaluateAll() {
	routes, l := len(s.routes), s.limits
	s.segments = resized(s.segments, int(s.width))
	if s.tabulated {
		s.segments = padded(s.segments, int(s.width))
	}
	s.stale = resized(s.stale, routes)
	s.listed = resized(s.listed, routes)
	s.evaluations = resized(s.evaluations, routes)
	clear(s.evaluations)
	if l.Pickups != nil {
		s.loads = resized(s.loads, int(s.width))
	}
	s.onlyPairs = true
	for c := range s.size {
		s.onlyPairs = s.onlyPairs && s.data[c].partner != none
	}
	s.ranked = l.Partners != nil && l.Windows == nil && l.Pickups == nil && l.Unloading == vrp.AnyOrder
	if s.ranked {
		s.ranks = resized(s.ranks, int(s.width))
	}
	s.floors.forget()
	s.findShortcut()
	for _, r := range s.allRoutes {
		s.evaluate(r)
	}
}

// findShortcut measures how far from metric the arcs are where it matters. Road times, for one, are nearly so.
func (s *workingSolution) findShortcut() {
	s.shortcut = 0
	if s.metric || s.onlyEvaluates || s.byTerms {
		return
	}
	for _, n := range s.nodes[:s.size] {
		if n.out != s.unrouted {
			s.shortcut = max(s.shortcut, s.arc(n.previous, n.next)-n.in-n.out)
		}
	}
}

// evaluate passes over a route that has changed. It renews the route's segments, and corrects the violations.
func (s *workingSolution) evaluate(r int32) {
	s.stale[r] = false
	if s.byTerms {
		e := &s.evaluations[r]
		e.penalty = s.evaluateTerms(r)
		s.violations[termPenalty] = s.penaltyWithout(r).Add(e.penalty).Total()
		return
	}
	depot := s.size + r
	if s.limits.Windows != nil {
		s.segments[depot].prefix = vrp.TimePrefix{Departure: s.data[depot].Open}
		s.segments[depot].suffix = vrp.TimeSuffix{LatestArrival: s.data[depot].Close}
		s.renewTimes(r, s.nodes[depot].next, s.nodes[depot].previous)
	}
	if s.limits.Pickups != nil {
		s.loads[depot] = loadSegments{}
		s.renewLoads(r, s.nodes[depot].next, s.nodes[depot].previous)
	}
	if s.ranked {
		rank := int64(0)
		s.ranks[depot] = 0
		for a := s.nodes[depot].next; a != depot; a = s.nodes[a].next {
			rank += rankGap
			s.ranks[a] = rank
		}
	}
}

// evaluateInsertion is evaluate for a route whose only new stops are first and last, which may be the same.
func (s *workingSolution) evaluateInsertion(first, last int32) {
	r := s.nodes[first].route
	if s.limits.Windows != nil {
		s.renewTimes(r, first, last)
	}
	if s.limits.Pickups != nil {
		s.renewLoads(r, first, last)
	}
	if s.ranked && (!s.rankBetweenNeighbours(first, last) || !s.rankBetweenNeighbours(last, none)) {
		s.evaluate(r)
	}
}

// rankBetweenNeighbours ranks a new stop, if there is room. Its successor may be another new one, without a rank.
func (s *workingSolution) rankBetweenNeighbours(c, unranked int32) bool {
	before, next := s.ranks[s.nodes[c].previous], s.nodes[c].next
	if next == unranked {
		next = s.nodes[next].next
	}
	gap := int64(rankGap)
	if next < s.size {
		gap = (s.ranks[next] - before) / 2
	}
	s.ranks[c] = before + gap
	return gap > 0
}

// refresh makes sure that a route's segments are not those of a step that was undone.
func (s *workingSolution) refresh(r int32) {
	if s.stale[r] {
		s.evaluate(r)
	}
}

func (s *workingSolution) refreshAll() {
	for r, stale := range s.stale {
		if stale {
			s.evaluate(int32(r))
		}
	}
}

// renewTimes corrects the times of a route that has changed only from its stop first to its stop last.
// Beyond those, each pass ends at the first segment that is as it was.
func (s *workingSolution) renewTimes(r, first, last int32) {
	nodes, segments, data, size := s.nodes, s.segments, s.data, s.size
	unit := timeUnit(s.limits.TimeUnit)

	prefix, beyond := segments[nodes[first].previous].prefix, false
	for a := first; a < size; a = nodes[a].next {
		prefix = prefix.Then(unit.round(nodes[a].in), data[a].times())
		if beyond && prefix == segments[a].prefix {
			break
		}
		segments[a].prefix = prefix
		beyond = beyond || a == last
	}

	suffix, beyond := segments[nodes[last].next].suffix, false
	for a := last; a < size; a = nodes[a].previous {
		suffix = suffix.After(data[a].times(), unit.round(nodes[a].out))
		if beyond && suffix == segments[a].suffix {
			break
		}
		segments[a].suffix = suffix
		beyond = beyond || a == first
	}

	timeWarp := segments[last].prefix.Join(unit.round(nodes[last].out), segments[nodes[last].next].suffix)
	s.violations[excessTime] += timeWarp - s.evaluations[r].timeWarp
	s.evaluations[r].timeWarp = timeWarp
}

// renewLoads is like renewTimes, but its passes go on to the ends of the route.
func (s *workingSolution) renewLoads(r, first, last int32) {
	nodes, loads, data, size := s.nodes, s.loads, s.data, s.size

	prefix := loads[nodes[first].previous].prefix
	for a := first; a < size; a = nodes[a].next {
		prefix = prefix.Then(data[a].loads())
		loads[a].prefix = prefix
	}
	suffix := loads[nodes[last].next].suffix
	for a := last; a < size && !s.onlyPairs; a = nodes[a].previous {
		suffix = data[a].loads().Then(suffix)
		loads[a].suffix = suffix
	}

	excess := max(prefix.MaxLoad-s.types[r].Capacity, 0)
	s.violations[excessLoad] += excess - s.evaluations[r].excessLoad
	s.evaluations[r].excessLoad = excess
}

// timeUnit is what travel times are multiples of, or 0.
type timeUnit int64

// round is the time that an arc of the given cost takes.
func (u timeUnit) round(cost int64) int64 {
	if unit := int64(u); unit > 0 {
		return (cost + unit/2) / unit * unit
	}
	return cost
}

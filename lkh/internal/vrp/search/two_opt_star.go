package search

// Under time windows, good solutions with long routes can differ in which tail follows which head. Short strings
// do not lead from the one to the other, so some ruins begin with a 2-opt* move, which exchanges two tails
// and reverses nothing:
//
//	depot ... c      -> after ... depot          depot ... c      -> d ... depot
//	depot ... before -> d ... depot        =>    depot ... before -> after ... depot
//
// The move is not priced. It is accepted or undone with the rest of the step.

const (
	// One ruin in twoOptStarOdds looks for such a move, among the seed's first twoOptStarNeighbours neighbours.
	twoOptStarOdds, twoOptStarNeighbours = 3, 20
	// stringAfterTwoOptStar is the longest string that is removed at the second joint, which may well be a long arc.
	stringAfterTwoOptStar = 3
)

// twoOptStar lets another route's tail follow c, if a neighbour of c starts one that could be reached in time.
func (r ruiner) twoOptStar(c int32) {
	near := firstOf(r.adjacent[c], twoOptStarNeighbours)
	if len(near) == 0 {
		return
	}
	route, after := r.nodes[c].route, r.nodes[c].next
	first := int(r.random.below(int32(len(near))))
	for i := range near {
		d := near[(first+i)%len(near)]
		other, before := r.nodes[d].route, r.nodes[d].previous
		if other == route || !r.isRouted(d) {
			continue
		}
		r.refresh(route)
		r.refresh(other)
		// The strings that follow can take c and before out of the joints, so those need only fit without them.
		if !r.joinsInTime(r.nodes[c].previous, d) {
			continue
		}
		if before < r.size && !r.joinsInTime(r.nodes[before].previous, after) {
			continue
		}
		r.unlinkTail(after)
		tail := len(r.removed)
		r.unlinkTail(d)
		r.linkAll(before, r.removed[:tail]...)
		r.linkAll(c, r.removed[tail:]...)
		r.removed = r.removed[:0]
		r.markRuined(route)
		r.markRuined(other)
		if before < r.size {
			r.removeString(before, stringAfterTwoOptStar)
		}
		return
	}
}

// joinsInTime reports whether b's suffix could follow a's prefix with no further time warp.
func (r ruiner) joinsInTime(a, b int32) bool {
	arrival := r.segments[a].prefix.Departure + timeUnit(r.limits.TimeUnit).round(r.arc(a, b))
	return arrival <= r.segments[b].suffix.LatestArrival
}

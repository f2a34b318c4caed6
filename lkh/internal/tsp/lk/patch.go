package lk

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// Patching joins the cycles that a closed sequential move leaves (Helsgaun 2009).
//
// Remove one edge from each of several cycles, and join the paths end to end: the result is always one cycle, so
// this search needs no test of feasibility. The removed and added edges form a further alternating cycle.
//
//	+-----s0     s3-----+          +-----s0-----s3-----+
//	|      |     |      |   -->    |                   |
//	+-----s1     s2-----+          +-----s1-----s2-----+
//
// Every cycle has to lose an edge, so the search starts from the edges of the smallest. From there it follows
// candidates into the cycles that are still apart, under the gain criterion. It may also close the alternating cycle
// early, and patch what is left with another. The cost is that of a short sequential search for each starting edge.

// Patching lets a move that splits the tour into cycles go on to join them. The zero value turns it off.
type Patching struct {
	// Cycles is the most cycles to join, and Alternating the most alternating cycles to join them with.
	Cycles, Alternating int
	// CyclesMode applies to the sequential move, and AlternatingMode to an alternating cycle that is closed early.
	CyclesMode, AlternatingMode PatchingMode
	// MaxEdges limits the size of the whole move.
	MaxEdges int
	// Subsequent allows patching after a chain's first move too.
	Subsequent bool
	// extraExchange allows one more exchange once all cycles are joined, so that two can be joined by three edges.
	extraExchange bool
}

// PatchingMode says which closed moves are worth patching.
type PatchingMode uint8

// The patching modes.
const (
	// Gainful takes those that gain.
	Gainful PatchingMode = iota
	// Restricted also demands that the closing edge is a candidate.
	Restricted
	// Extended also takes those that do not gain, if the closing edge is a candidate.
	Extended
)

const (
	// maxSegments bounds the segments, and so the cycles, of a move to be patched: a set of cycles is one uint32.
	maxSegments = 32
	// maxStartNodes bounds the nodes of one segment whose edges a patch starts from.
	// It keeps the cost of a patch from growing with the problem.
	maxStartNodes = 1000
	// minCycleNodes is the size of the smallest true cycle. One of two nodes holds the same edge twice.
	minCycleNodes = 3
)

// patch is one attempt to join cycles with an alternating cycle.
type patch struct {
	// base counts the edges of the move that made the cycles.
	base int
	// cycleOf gives each of that move's segments its cycle. It is a copy, since deeper levels reuse search.segments.
	cycleOf [maxSegments]int8
	// home is the cycle that the alternating cycle starts in.
	home int8
	// alternating counts the alternating cycles left, this one included.
	alternating int
}

// worthPatching applies a mode to a move with the closing edge (a, b) and the given closed gain.
func (s *search) worthPatching(mode PatchingMode, a, b int32, gain int64) bool {
	if gain > 0 && mode != Restricted {
		return true
	}
	if gain <= 0 && mode != Extended {
		return false
	}
	return a != b && (s.isCandidate(a, b) || s.isCandidate(b, a))
}

func (s *search) isCandidate(a, b int32) bool {
	return slices.ContainsFunc(s.arcs[a], func(arc Arc) bool { return arc.To == b })
}

// patchCycles tries to join the cycles that the closed move of k edges leaves, with up
// to so many alternating cycles. If that improves the tour, the whole move is in s.move.
func (s *search) patchCycles(k int, gain int64, alternating int) bool {
	if s.rejectionsLeft < 0 || s.stop.Load() {
		return false
	}
	segments := &s.segments
	cycles := int(segments.findCycles(&s.move, k))
	if k+cycles > s.patching.MaxEdges || k > maxSegments || alternating == 0 {
		return false
	}
	cycleSizes := segments.cycleSize[:cycles]
	smallest := slices.Min(cycleSizes)
	if smallest < minCycleNodes {
		return false
	}
	p := patch{base: k, home: int8(slices.Index(cycleSizes, smallest)), alternating: alternating}
	var heads, sizes [maxSegments]int32
	for j := range int32(k) {
		p.cycleOf[j] = int8(segments.cycleOf[j])
		heads[j] = s.t[segments.ends[2*j]]
		sizes[j] = min(segments.size(&s.move, j), maxStartNodes)
	}
	for j := range k {
		if p.cycleOf[j] == p.home && s.patchFromSegment(&p, heads[j], sizes[j], cycles-1, gain) {
			return true
		}
	}
	return false
}

// patchFromSegment starts the alternating cycle from each edge among size nodes from a on, in both directions.
func (s *search) patchFromSegment(p *patch, a, size int32, apart int, gain int64) bool {
	position := s.position(a)
	for end := position + size - 1; position < end; position++ {
		side := (s.backwardSide(a) ^ 1) & 1
		b, cost := s.links[a].to[side], s.links[a].cost[side]
		if cost != tsp.Unremovable {
			s.removeEdge(p.base, a, b, position, 0)
			if s.extendPatch(p, p.base+1, 1<<p.home, apart, gain+cost) {
				return true
			}
			s.removeEdge(p.base, b, a, position+1, 1)
			if s.extendPatch(p, p.base+1, 1<<p.home, apart, gain+cost) {
				return true
			}
		}
		a = b
	}
	return false
}

// extendPatch tries each exchange that leads the alternating cycle into a further cycle. The whole move has
// k edges so far, joined is the set of the cycles that have been visited, and apart counts the others.
func (s *search) extendPatch(p *patch, k int, joined uint32, apart int, gain int64) bool {
	from := s.t[2*k-1]
	neighbours := s.links[from].to
	breadth := s.breadth
	for _, arc := range s.arcs[from] {
		a := arc.To
		partialGain := gain - arc.Cost
		if partialGain <= 0 || a == neighbours[0] || a == neighbours[1] {
			continue
		}
		position := s.position(a)
		segment, _ := s.locate(p.base, position)
		cycle := uint32(1) << (p.cycleOf[segment] & (maxSegments - 1))
		// The extra exchange, which is made with no cycle apart, may lead anywhere.
		if joined&cycle != 0 && apart > 0 {
			continue
		}
		breadth--
		if breadth < 0 {
			break
		}
		_, removed := s.locate(k, position)
		backwardSide := s.backwardSide(a)
		edges := &s.links[a]
		for backward := range int32(2) {
			side := (backwardSide ^ backward ^ 1) & 1
			if removed>>backward&1 != 0 || edges.cost[side] == tsp.Unremovable {
				continue
			}
			s.removeEdge(k, a, edges.to[side], position, backward)
			if s.continuePatch(p, k+1, joined|cycle, apart-1, partialGain+edges.cost[side]) {
				return true
			}
		}
	}
	return false
}

// continuePatch extends or closes the alternating cycle after an exchange. After the extra exchange, apart is -1.
func (s *search) continuePatch(p *patch, k int, joined uint32, apart int, openGain int64) bool {
	if apart > 0 && s.extendPatch(p, k, joined, apart, openGain) {
		return true
	}
	first, last := s.t[2*p.base], s.t[2*k-1]
	if first != last && (apart <= 0 || p.alternating > 1) {
		gain := openGain - s.graph.Cost(first, last, s.pi)
		if apart > 0 { // Close early, and leave the other cycles to the next alternating cycle.
			s.closeSequence(p.base, k)
			mode := s.patching.AlternatingMode
			return s.worthPatching(mode, first, last, gain) && s.patchCycles(k, gain, p.alternating-1)
		}
		if gain > 0 {
			s.closeSequence(p.base, k)
			// Only the extra exchange can have split the tour again.
			isTour := apart == 0 || s.segments.findCycles(&s.move, k) == 1
			if isTour && s.accept(k, gain) {
				return true
			}
		}
	}
	mayExchange := apart == 0 && s.patching.extraExchange && k < s.patching.MaxEdges
	return mayExchange && s.extendPatch(p, k, joined, 0, openGain)
}

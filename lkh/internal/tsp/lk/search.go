package lk

import (
	"math"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// search is the depth-first search for one improving move. It never changes the tour.
//
// A level of the recursion is one exchange: it adds a candidate edge from the move's last end to a node a, and removes
// a tour edge (a, b). Three gains go with it:
//
//	partial gain = the open gain so far - cost(last end, a)    tested by the gain criterion
//	open gain    = partial gain + cost(a, b)                   passed down, and ranks the steps of a chain
//	closed gain  = open gain - cost(b, t[0])                   what the move would save if it ended here
//
// At the level k, the first k edges of the move are distinct tour edges, none of them fixed, and shape is their shape.
type search struct {
	move
	graph     *tsp.Graph
	pi        []int64
	arcs      [][]Arc
	protected [][2]int32
	evaluator PenaltyEvaluator
	stop      *atomic.Bool

	// maxK is the most edges that a sequential move may remove.
	maxK     int
	breadth  int
	patching Patching
	// narrowFrom is the number of removed edges from which only narrowBreadth candidates are tried.
	narrowFrom int
	// partialGainFloor is what every partial gain must exceed, and gainFloor what the closed gain must.
	partialGainFloor, gainFloor int64
	// rejectionsLeft counts down the moves that the evaluator may still reject.
	rejectionsLeft int

	// foundK and foundGain describe the move once the search succeeds.
	foundK    int
	foundGain int64
	// bestEnds and bestOpenGain describe the best step for a chain to take if it fails.
	bestEnds     []int32
	bestOpenGain int64
	// stepFloor is what a step's open gain must exceed. None does if chains may take no step.
	stepFloor int64
	// keepAllSteps puts every possible step in steps instead, for backtracking.
	keepAllSteps bool
	steps        []step
	stepEnds     []int32

	closings []closing
	shapes   shapes
	segments segments
}

// step is a move that a chain could go on with. Its ends begin at stepEnds[start].
type step struct {
	openGain int64
	start    int
}

// closing caches the cost of the closing edge from a node, for moves that have the given first node.
type closing struct {
	cost  int64
	first int32
}

const (
	// noGain is below every gain but that of removing a fixed edge. As bestOpenGain, it means that there is no step.
	noGain = -tsp.Infinite
	// A reduced move tries narrowBreadth candidates in its last exchange, and in all that follow its first
	// fullBreadthEdges edges. The deepest levels hold nearly all the work, and the best candidates come first.
	narrowBreadth    = 2
	fullBreadthEdges = 3
	// The search looks at stop only with more than this many levels below it. A smaller subtree ends soon enough.
	unstoppableLevels = 4
)

func newSearch(w *workingTour) search {
	closings := make([]closing, w.graph.N)
	return search{move: move{tour: w.tour, links: w.links}, graph: w.graph, pi: w.pi, closings: closings}
}

// forgetClosings empties the cache of closing edges.
func (s *search) forgetClosings() {
	for a := range s.closings {
		s.closings[a].first = tsp.None
	}
}

func (s *search) allocate(maxEdges int) {
	s.move.allocate(maxEdges)
	s.segments.allocate(maxEdges)
	s.bestEnds = make([]int32, 2*maxEdges)
}

// configure sets the search to look for moves of up to maxK edges that shorten the tour.
func (s *search) configure(options *Options, maxK int, patching Patching) {
	s.maxK = maxK
	s.breadth = options.MaxBreadth
	s.narrowFrom = maxK
	s.patching = patching
	s.patching.Cycles = max(1, patching.Cycles)
	s.keepAllSteps = false
	s.partialGainFloor, s.gainFloor = 0, 0
	if !options.GainCriterion {
		s.partialGainFloor = noGain
	}
	s.stepFloor = noGain
	if options.MaxSwaps == 0 {
		s.stepFloor = math.MaxInt64
	}
}

// narrow reduces the configured move.
func (s *search) narrow() { s.narrowFrom = min(s.maxK-1, fullBreadthEdges) }

func (s *search) breadthAt(k int) int {
	if k >= s.narrowFrom {
		return min(s.breadth, narrowBreadth)
	}
	return s.breadth
}

// find searches the moves that start by removing (t0, t1), with the given open gain after that. It stops at the first
// that improves the tour, and leaves it closed in s.move. Failing that, it has noted the steps for a chain.
func (s *search) find(t0, t1 int32, gain int64) bool {
	s.begin(t0, t1)
	s.shapes.prepare()
	s.bestOpenGain = s.stepFloor
	return s.extend(1, rootShape, gain)
}

// extend tries each exchange that can follow a move of k removed edges with the given open gain.
func (s *search) extend(k int, shape int32, gain int64) bool {
	if s.rejectionsLeft < 0 {
		return false
	}
	if k+1 == s.maxK && s.patching.Cycles == 1 && !s.keepAllSteps {
		return s.extendLast(k, shape, gain)
	}
	if k+unstoppableLevels < s.maxK && s.stop.Load() {
		return false
	}
	from := s.t[2*k-1]
	neighbours := s.links[from].to
	breadth := s.breadthAt(k)
	// Each exchange after this one can take away one cycle at most, and patching can deal with the rest.
	maxCycles := int32(s.patching.Cycles + s.maxK - k - 1)
	for _, arc := range s.arcs[from] {
		a := arc.To
		partialGain := gain - arc.Cost
		if partialGain <= s.partialGainFloor || a == neighbours[0] || a == neighbours[1] {
			continue
		}
		breadth--
		if breadth < 0 {
			break
		}
		position := s.position(a)
		backwardSide := s.backwardSide(a)
		edges := &s.links[a]
		segment, removed := s.locate(k, position)
		for backward := range int32(2) {
			side := (backwardSide ^ backward ^ 1) & 1
			if removed>>backward&1 != 0 || edges.cost[side] == tsp.Unremovable {
				continue
			}
			openGain := partialGain + edges.cost[side]
			s.removeEdge(k, a, edges.to[side], position, backward)
			child := childIndex(shape, segment, backward)
			cycles := s.cyclesOf(k+1, child)
			if cycles > maxCycles {
				continue
			}
			if cycles <= int32(s.patching.Cycles) && s.tryClosing(k+1, cycles, openGain) {
				return true
			}
			if k+1 < s.maxK {
				if s.extend(k+1, s.shapes.expand(k+1, child), openGain) {
					return true
				}
			} else if cycles == 1 && !edges.added[side] {
				s.offerStep(openGain)
			}
		}
	}
	return false
}

// extendLast is extend for the last exchange of a move without patching, where most of the time goes. It turns the
// tests round: the gains come first, and only a move that would improve the tour or be the best step so far is located.
func (s *search) extendLast(k int, shape int32, gain int64) bool {
	from := s.t[2*k-1]
	neighbours := s.links[from].to
	breadth := s.breadthAt(k)
	for _, arc := range s.arcs[from] {
		a := arc.To
		partialGain := gain - arc.Cost
		if partialGain <= s.partialGainFloor || a == neighbours[0] || a == neighbours[1] {
			continue
		}
		breadth--
		if breadth < 0 {
			break
		}
		edges := &s.links[a]
		for side := range int32(2) {
			b := edges.to[side]
			openGain := partialGain + edges.cost[side]
			if openGain <= noGain { // The edge is fixed.
				continue
			}
			closedGain := openGain - s.closingCost(b)
			bestStep := openGain > s.bestOpenGain && !edges.added[side]
			if closedGain <= s.gainFloor && !bestStep {
				continue
			}
			position := s.position(a)
			backward := side ^ s.backwardSide(a) ^ 1
			segment, removed := s.locate(k, position)
			if removed>>(backward&1)&1 != 0 {
				continue
			}
			s.removeEdge(k, a, b, position, backward)
			if s.cyclesOf(k+1, childIndex(shape, segment, backward)) != 1 {
				continue
			}
			if closedGain > s.gainFloor {
				s.closeSequence(0, k+1)
				if s.accept(k+1, closedGain) {
					return true
				}
			}
			if bestStep {
				s.offerStep(openGain)
			}
		}
	}
	return false
}

// cyclesOf counts the cycles that the sequential move of k edges leaves, given its entry in the table of shapes.
func (s *search) cyclesOf(k int, child int32) int32 {
	entry := &s.shapes.table[child]
	if entry.cycles == 0 {
		entry.cycles = s.countCycles(k)
	}
	return entry.cycles
}

func (s *search) countCycles(k int) int32 {
	s.closeSequence(0, k)
	return s.segments.findCycles(&s.move, k)
}

// closingCost is the cost of the edge from a back to t[0]. All moves of a chain
// share t[0] and keep reaching the same few nodes, so it is cached.
func (s *search) closingCost(a int32) int64 {
	c := &s.closings[a]
	if c.first != s.first {
		s.priceClosing(a)
	}
	return c.cost
}

// priceClosing is apart from closingCost so that the compiler inlines that.
func (s *search) priceClosing(a int32) {
	cost := tsp.Infinite
	if a != s.first {
		cost = s.graph.Cost(a, s.first, s.pi)
	}
	s.closings[a] = closing{cost, s.first}
}

// tryClosing reports whether the sequential move of k edges, which leaves the given
// number of cycles, improves the tour once it is closed and, if need be, patched.
func (s *search) tryClosing(k int, cycles int32, openGain int64) bool {
	last := s.t[2*k-1]
	gain := openGain - s.closingCost(last)
	if cycles > 1 {
		if !s.worthPatching(s.patching.CyclesMode, last, s.first, gain) {
			return false
		}
		s.closeSequence(0, k)
		return s.patchCycles(k, gain, s.patching.Alternating)
	}
	if gain <= s.gainFloor {
		return false
	}
	s.closeSequence(0, k)
	return s.accept(k, gain)
}

// accept makes the closed move of k edges the search's result, unless the evaluator rejects it.
func (s *search) accept(k int, gain int64) bool {
	if s.evaluator != nil && !s.evaluator.Improves(s.t[:2*k], s.mate, gain > 0) {
		s.rejectionsLeft--
		return false
	}
	s.foundK, s.foundGain = k, gain
	return true
}

// offerStep offers the full-size move, which gives a tour, as the chain's next step.
func (s *search) offerStep(openGain int64) {
	if openGain <= s.bestOpenGain {
		return
	}
	ends := s.t[:2*s.maxK]
	a, b := ends[len(ends)-2], ends[len(ends)-1]
	if !s.canContinue(b, openGain) || hasEdge(s.protected, a, b) {
		return
	}
	if s.keepAllSteps {
		s.steps = append(s.steps, step{openGain, len(s.stepEnds)})
		s.stepEnds = append(s.stepEnds, ends...)
		return
	}
	s.bestOpenGain = openGain
	copy(s.bestEnds, ends)
}

// canContinue reports whether some candidate at a passes the gain criterion, for a chain that gets there with openGain.
func (s *search) canContinue(a int32, openGain int64) bool {
	cheapest := int64(math.MaxInt64)
	for _, arc := range s.arcs[a] {
		cheapest = min(cheapest, arc.Cost)
	}
	return openGain-s.partialGainFloor > cheapest
}

package lk

import (
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/tour"
)

// Options says which moves the search tries.
type Options struct {
	// MoveType is the most edges that the first move of a chain exchanges, and SubsequentMoveType each later one.
	MoveType, SubsequentMoveType int
	// Special and SubsequentSpecial reduce those moves: their last exchanges try only the first few candidates.
	Special, SubsequentSpecial bool
	// MaxSwaps limits the moves of one chain that do not yet shorten the tour.
	MaxSwaps int
	// MaxBreadth limits the candidates tried at each level of a move.
	MaxBreadth int
	// Backtracking tries a chain that fails again from each of its other first moves.
	Backtracking bool
	// GainCriterion prunes a move as soon as its partial gain is not positive.
	GainCriterion bool
	// NonSequential turns on the non-sequential moves that are tried once no chain gains.
	NonSequential bool
	Patching      Patching
}

// Arc is a candidate edge as seen from one end. Its cost includes the node penalties.
type Arc struct {
	Cost int64
	To   int32
}

// Optimizer improves one tour at a time. It belongs to one thread.
// Its exported fields may change between calls of its methods.
type Optimizer struct {
	// Arcs holds the candidate lists: the edges that a move may add at each node, in the order to try them.
	Arcs [][]Arc
	// Protected, if set, gives each node's neighbours in a tour whose edges never
	// end a move that does not yet gain.
	Protected [][2]int32
	// Observer, if set, is called after every improvement that Optimize makes.
	Observer func(length int64, nonSequential bool)
	// EdgeAdded, if set, is called for each edge that an improvement adds, once from either end.
	EdgeAdded func(a, b int32)
	// Evaluator, if set, must accept every improvement.
	Evaluator PenaltyEvaluator

	options Options
	graph   *tsp.Graph
	stop    *atomic.Bool

	current workingTour
	search  search
	// guide holds each node's neighbours in a tour whose edges no move starts from.
	guide [][2]int32

	// Each kind of move has its own don't-look bits.
	chainQueue, nonSequentialQueue, repairQueue queue
	// penalised says that the penalty could be lower.
	penalised bool
	// repairDue says that, besides, the tour has changed since repairQueue was filled.
	repairDue bool
}

// New returns an optimizer for costs with the node penalties pi. Configure it before use.
func New(g *tsp.Graph, pi []int64, plan tour.Plan) *Optimizer {
	current := newWorkingTour(g, pi, plan)
	return &Optimizer{
		Arcs:               make([][]Arc, g.N),
		graph:              g,
		current:            current,
		search:             newSearch(&current),
		chainQueue:         newQueue(g.N),
		nonSequentialQueue: newQueue(g.N),
		repairQueue:        newQueue(g.N),
	}
}

// Configure sets the options. Soon after stop becomes true, the optimizer gives
// up what it is doing and leaves a valid tour.
func (o *Optimizer) Configure(options Options, stop *atomic.Bool) {
	for _, k := range []*int{&options.MoveType, &options.SubsequentMoveType} {
		*k = min(*k, int(o.graph.N))
		// Only a move of an odd number of edges keeps the direction of travel.
		if o.graph.Directed() {
			*k |= 1
		}
	}
	o.options = options
	o.stop = stop
	// Patching adds an edge for each cycle that it joins and each alternating cycle, at most k of either.
	k := max(options.MoveType, options.SubsequentMoveType, splitEdges, repairEdges)
	maxEdges := 3*k + 2
	o.search.allocate(maxEdges)
	o.current.allocate(maxEdges)
}

// Load sets the tour to improve. Guide, if not nil, gives each node's neighbours
// in a good tour: the search then starts only from edges that it lacks.
// No weight is remembered from before.
func (o *Optimizer) Load(order []int32, guide [][2]int32) {
	o.current.load(order)
	o.search.forgetClosings()
	o.guide = guide
	o.chainQueue.clear()
	o.nonSequentialQueue.clear()
	o.repairQueue.clear()
	o.penalised = false
	for _, a := range order {
		if o.mayStartFrom(a, 0) || o.mayStartFrom(a, 1) {
			o.activate(a)
		}
	}
	if o.Evaluator != nil {
		o.Evaluator.Load(order)
		o.notePenalty()
	}
}

// Store writes the tour into order.
func (o *Optimizer) Store(order []int32) { o.current.tour.Order(order, 0) }

// Length is the tour's cost as the problem counts it.
func (o *Optimizer) Length() int64 { return o.current.length }

// Hash is the same for equal tours, and almost surely differs for others.
func (o *Optimizer) Hash() uint64 { return o.current.hash }

// Optimize improves the tour until every don't-look bit is set. It ends early at a tour whose Hash is in
// localOptima: one that earlier searches could not improve.
func (o *Optimizer) Optimize(localOptima map[uint64]struct{}) {
	o.prepareSearch()
	for !o.stop.Load() {
		// A kind of move is tried only while the kinds before it have no node left.
		try, from := o.tryChain, &o.chainQueue
		switch {
		case o.chainQueue.count > 0:
		case o.nonSequentialQueue.count > 0:
			try, from = o.tryNonSequential, &o.nonSequentialQueue
		case o.repairQueue.count > 0:
			try, from = o.tryRepair, &o.repairQueue
		case o.fillRepairQueue():
			continue
		default:
			return
		}
		a, _ := from.pop()
		if !o.improveFrom(a, try) {
			continue
		}
		if o.Observer != nil {
			o.Observer(o.current.length, from == &o.nonSequentialQueue)
		}
		if _, known := localOptima[o.current.hash]; known {
			return
		}
	}
}

// prepareSearch passes on to the search what the caller may have changed.
func (o *Optimizer) prepareSearch() {
	s := &o.search
	s.arcs = o.Arcs
	s.protected = o.Protected
	s.evaluator = o.Evaluator
	s.stop = o.stop
}

// improveFrom tries one kind of move with each of a's tour edges as the first to remove.
func (o *Optimizer) improveFrom(a int32, try func(t0, t1 int32, gain int64) bool) bool {
	edges := &o.current.links[a]
	for side := range 2 {
		o.search.rejectionsLeft = maxRejections
		if o.mayStartFrom(a, side) && try(a, edges.to[side], edges.cost[side]) {
			return true
		}
	}
	return false
}

// mayStartFrom reports whether a move may start by removing the edge on one side of a.
func (o *Optimizer) mayStartFrom(a int32, side int) bool {
	edges := &o.current.links[a]
	if edges.cost[side] == tsp.Unremovable {
		return false
	}
	return !hasEdge(o.guide, a, edges.to[side]) || o.needsRepair(a)
}

// hasEdge reports whether a tour, given as each node's neighbours, holds the edge (a, b). A nil tour holds none.
func hasEdge(neighbours [][2]int32, a, b int32) bool {
	return neighbours != nil && (neighbours[a][0] == b || neighbours[a][1] == b)
}

// activate clears a's don't-look bits.
func (o *Optimizer) activate(a int32) {
	o.chainQueue.push(a)
	if o.options.NonSequential {
		o.nonSequentialQueue.push(a)
	}
}

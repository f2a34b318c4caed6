package lk

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/tour"
)

// workingTour is the tour under improvement, with what it takes to undo changes to it.
//
// It is held twice. The tour.Tour knows the order, and changes only by reversals. The links know each node's two edges
// and their costs but no direction, so a move changes them only at its 2k ends, and the search can price an exchange
// from one record. The two agree except during apply.
type workingTour struct {
	graph *tsp.Graph
	pi    []int64
	tour  *tour.Tour
	links []links
	// length is the committed tour's cost as the problem counts it, and hash the XOR of its edges' hashes.
	length int64
	hash   uint64

	// chain logs the changes since the last commit.
	chain undoLog
	// journal logs the committed changes since the last checkpoint, while journaling.
	journal    undoLog
	journaling bool

	// These are scratch space for apply.
	segments segments
	sides    []int32
}

// links are a node's two tour edges, in an order that no layout affects.
type links struct {
	to   [2]int32
	cost [2]int64
	// added marks the edges that the current chain has put in.
	added [2]bool
}

func (l *links) add(side, to int32, cost int64) {
	l.to[side] = to
	l.cost[side] = cost
	l.added[side] = true
}

// undoLog lists changes to a workingTour, the oldest first.
type undoLog struct {
	flips []flip
	links []savedLinks
}

func (l *undoLog) clear() { l.flips, l.links = l.flips[:0], l.links[:0] }

// flip is a reversal that replaced the edges (a, b) and (c, d) by (a, c) and (b, d).
type flip struct{ a, b, c, d int32 }

type savedLinks struct {
	node  int32
	links links
}

func edgeHash(a, b int32) uint64 { return tsp.Hash(a) * tsp.Hash(b) }

func newWorkingTour(g *tsp.Graph, pi []int64, plan tour.Plan) workingTour {
	return workingTour{graph: g, pi: pi, tour: tour.New(int(g.N), plan), links: make([]links, g.N)}
}

func (w *workingTour) allocate(maxEdges int) {
	w.segments.allocate(maxEdges)
	w.sides = make([]int32, 2*maxEdges)
}

func (w *workingTour) cost(a, b int32) int64 { return w.graph.Cost(a, b, w.pi) }

func (w *workingTour) load(order []int32) {
	w.tour.Set(order)
	w.length = w.graph.Length(order)
	w.hash = 0
	a := order[len(order)-1]
	for _, b := range order {
		cost := tsp.Unremovable
		if !w.graph.IsFixed(a, b) {
			cost = w.cost(a, b)
		}
		from, to := &w.links[a], &w.links[b]
		from.to[0], from.cost[0] = b, cost
		to.to[1], to.cost[1] = a, cost
		w.hash ^= edgeHash(a, b)
		a = b
	}
}

// apply makes a closed move of k edges, which must give a tour. It needs only the move's t and mate.
func (w *workingTour) apply(m *move, k int) {
	m.relocate(k)
	w.segments.arrange(m, k)
	w.reorder(m, k)

	// All sides are found before any changes, since a node may be two of the ends.
	t, sides := m.t[:2*k], w.sides[:2*k]
	for i, a := range t {
		w.chain.links = append(w.chain.links, savedLinks{a, w.links[a]})
		sides[i] = 0
		if w.links[a].to[0] != t[i^1] {
			sides[i] = 1
		}
	}
	for i, a := range t {
		j := m.mate[i]
		if int32(i) > j {
			continue
		}
		b := t[j]
		cost := w.cost(a, b)
		w.links[a].add(sides[i], b, cost)
		w.links[b].add(sides[j], a, cost)
	}
}

// reorder puts the segments into the move's order, which is sorting a signed permutation by reversals.
//
// One reversal can join two ends that both start, or both finish, their segments: those whose indices have the same
// parity. If added edges are missing but none is of that kind, a preparatory reversal turns one of its ends round.
func (w *workingTour) reorder(m *move, k int) {
	s := &w.segments
	n := int32(2 * k)
	for {
		missing := int32(-1)
		flipped := false
		for i := range n {
			j := s.joinedTo(m, i)
			switch {
			case j == acrossCut(i, n): // The edge is in place.
			case (i^j)&1 == 0:
				w.reverseBetween(m, i, j, n)
				flipped = true
			case i&1 == 1:
				missing = i
			}
		}
		if flipped {
			continue
		}
		if missing < 0 {
			return
		}
		// Between the missing edge's ends lies another cut whose edge is
		// not in place, or joining the two would close a cycle too early.
		other := s.joinedTo(m, missing) + 1
		for s.joinedTo(m, other) == acrossCut(other, n) {
			other = (other + 2) % n
		}
		w.reverseBetween(m, missing, other, n)
	}
}

// acrossCut is the index of the end on the other side of the cut at index i, of n ends in tour order.
func acrossCut(i, n int32) int32 {
	switch i {
	case 0:
		return n - 1
	case n - 1:
		return 0
	default:
		return (i - 1) ^ 1 + 1
	}
}

// reverseBetween reverses the segments between the cuts at indices i and j, which have the same parity.
func (w *workingTour) reverseBetween(m *move, i, j, n int32) {
	s, t := &w.segments, m.t
	if i&1 == 0 {
		i, j = acrossCut(i, n), acrossCut(j, n)
	}
	i, j = min(i, j), max(i, j)
	f := flip{t[s.ends[i]], t[s.ends[i+1]], t[s.ends[j]], t[s.ends[acrossCut(j, n)]]}
	w.tour.Flip(f.a, f.b, f.c, f.d)
	w.chain.flips = append(w.chain.flips, f)
	slices.Reverse(s.ends[i+1 : j+1])
	for at := i + 1; at <= j; at++ {
		s.index[s.ends[at]] = at
	}
}

// commit keeps the chain, which has the given gain. It reports the chain's new edges to edgeAdded, unless that is nil.
func (w *workingTour) commit(gain int64, edgeAdded func(a, b int32)) {
	w.length -= gain / w.graph.Scale
	for _, f := range w.chain.flips {
		w.hash ^= edgeHash(f.a, f.b) ^ edgeHash(f.c, f.d) ^ edgeHash(f.a, f.c) ^ edgeHash(f.b, f.d)
	}
	if w.journaling {
		w.journal.flips = append(w.journal.flips, w.chain.flips...)
		w.journal.links = append(w.journal.links, w.chain.links...)
	}
	for _, saved := range w.chain.links {
		edges := &w.links[saved.node]
		for side, added := range edges.added {
			if added && edgeAdded != nil {
				edgeAdded(saved.node, edges.to[side])
			}
		}
		edges.added = [2]bool{}
	}
	w.chain.clear()
}

// undo reverts the changes in a log, and empties it.
func (w *workingTour) undo(log *undoLog) {
	for _, f := range slices.Backward(log.flips) {
		w.tour.Flip(f.a, f.c, f.b, f.d)
	}
	for _, saved := range slices.Backward(log.links) {
		w.links[saved.node] = saved.links
	}
	log.clear()
}

// checkpoint is what restore needs besides the journal.
type checkpoint struct {
	length int64
	hash   uint64
}

// checkpoint starts a journal.
func (w *workingTour) checkpoint() checkpoint {
	w.journal.clear()
	w.journaling = true
	return checkpoint{w.length, w.hash}
}

// restore goes back to the last checkpoint.
func (w *workingTour) restore(c checkpoint) {
	w.undo(&w.journal)
	w.length, w.hash = c.length, c.hash
}

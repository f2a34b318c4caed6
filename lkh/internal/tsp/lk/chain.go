package lk

import (
	"cmp"
	"slices"
)

// tryChain runs a Lin-Kernighan chain that starts by removing the edge (t0, t1) of
// cost gain, and reports whether it shortened the tour. If not, nothing changed.
func (o *Optimizer) tryChain(t0, t1 int32, gain int64) bool {
	s := &o.search
	s.configure(&o.options, o.options.MoveType, o.options.Patching)
	if o.options.Special {
		s.narrow()
	}
	s.keepAllSteps = o.options.Backtracking
	s.steps = s.steps[:0]
	s.stepEnds = s.stepEnds[:0]
	if o.tryMove(t0, t1, gain) {
		return true
	}
	if o.options.MaxSwaps == 0 {
		return false
	}
	if o.options.Backtracking {
		return o.backtrack()
	}
	return o.continueChain()
}

// backtrack continues the chain from each first move in turn, the largest open gain first.
func (o *Optimizer) backtrack() bool {
	s := &o.search
	slices.SortStableFunc(s.steps, func(x, y step) int { return cmp.Compare(y.openGain, x.openGain) })
	for _, first := range s.steps {
		s.maxK = o.options.MoveType
		s.bestOpenGain = first.openGain
		copy(s.bestEnds, s.stepEnds[first.start:first.start+2*s.maxK])
		if o.continueChain() {
			return true
		}
	}
	return false
}

// Among nodes that lie close together, a chain that has removed a long edge never runs out of gain, and each of its
// steps searches every way to rearrange them. Such a step is idle: it moves the chain's end, and changes the tour's
// length, by at most one part in idleShare of the closing edge. A chain may take maxIdleSteps of them. Ties that lead
// far away do not count, since they are how a chain gets rid of a forbidden edge. On a random matrix with each
// city five times, the limit makes trials three times as fast. Among uniform points it is hardly ever reached.
const (
	idleShare    = 32
	maxIdleSteps = 4
)

// idleSteps counts those of a chain.
type idleSteps struct {
	count int
	// end and closedGain are those of the chain so far.
	end        int32
	closedGain int64
}

// admit reports whether the chain may take the best step of a search.
func (idle *idleSteps) admit(s *search) bool {
	g, end := s.graph, s.bestEnds[2*s.maxK-1]
	closing := s.closingCost(end)
	slight := (closing - s.pi[end] - s.pi[s.first]) / idleShare
	change := s.bestOpenGain - closing - idle.closedGain
	if max(change, -change) <= slight && (end == idle.end || g.Weight(end, g.Opposite(idle.end))*g.Scale <= slight) {
		idle.count++
	}
	idle.end = end
	idle.closedGain += change
	return idle.count <= maxIdleSteps
}

// continueChain makes the best move of the last search and searches on from its
// closing edge, again and again. If the tour never gets shorter, it undoes them all.
func (o *Optimizer) continueChain() bool {
	s := &o.search
	patching := o.options.Patching
	if !patching.Subsequent {
		patching = Patching{}
	}
	idle := idleSteps{end: s.t[1]}
	for swaps := 0; s.bestOpenGain != noGain && swaps < o.options.MaxSwaps && !o.stop.Load(); swaps++ {
		// A tie in length can change the penalty, and in a sparse graph all edges may be ties.
		if o.Evaluator == nil && !o.graph.Sparse() && !idle.admit(s) {
			break
		}
		k, gain := s.maxK, s.bestOpenGain
		copy(s.t, s.bestEnds[:2*k])
		s.closeSequence(0, k)
		o.apply(k)
		s.configure(&o.options, o.options.SubsequentMoveType, patching)
		if o.options.SubsequentSpecial {
			s.narrow()
		}
		if o.tryMove(s.t[0], s.t[2*k-1], gain) {
			return true
		}
	}
	o.rollBack()
	return false
}

// A non-sequential move splits the tour by removing up to splitEdges edges, and has up to nonSequentialEdges in
// all: 2 + 2, which is the double bridge, 3 + 2 or 2 + 3. Each further edge would multiply the work by twice the
// number of candidates, in a search that runs at every node of a local optimum.
const (
	splitEdges         = 3
	nonSequentialEdges = 5
)

// tryNonSequential looks for a gainful move that splits the tour into two
// cycles, and an exchange that joins them for less than that gain.
func (o *Optimizer) tryNonSequential(t0, t1 int32, gain int64) bool {
	s := &o.search
	patching := Patching{Cycles: 2, Alternating: 1, MaxEdges: nonSequentialEdges, extraExchange: true}
	s.configure(&o.options, splitEdges, patching)
	s.partialGainFloor = 0 // The gain criterion holds here whatever the options say.
	return o.tryMove(t0, t1, gain)
}

// tryMove runs the search as it is configured. If that finds an improving move, it makes the move and keeps the chain.
func (o *Optimizer) tryMove(t0, t1 int32, gain int64) bool {
	s := &o.search
	if !s.find(t0, t1, gain) {
		return false
	}
	o.apply(s.foundK)
	o.commit(s.foundGain)
	return true
}

// apply makes the search's move of k edges, until commit or rollBack.
func (o *Optimizer) apply(k int) {
	m := &o.search.move
	if o.Evaluator != nil {
		o.Evaluator.Exchange(m.t[:2*k], m.mate)
	}
	o.current.apply(m, k)
}

// commit keeps the moves made, which together have the given gain, and activates their ends.
func (o *Optimizer) commit(gain int64) {
	if o.Evaluator != nil {
		o.Evaluator.Commit()
		o.notePenalty()
	}
	for _, saved := range o.current.chain.links {
		o.activate(saved.node)
	}
	o.current.commit(gain, o.EdgeAdded)
}

// rollBack undoes the moves made since the last commit.
func (o *Optimizer) rollBack() {
	if o.Evaluator != nil {
		o.Evaluator.RollBack()
	}
	o.current.undo(&o.current.chain)
}

package search

import (
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

// The expected length is annealed by two kinds of step, both on the arrays of the local search. One is that search's
// kick and descent. It finds only moves that shorten the whole route, which is what counts if most stops are made. The
// other is a single random 2-opt or Or-opt move. It also finds the zigzags that pay if most stops are skipped.

const (
	// A random move joins a customer to one of its moveNeighbours nearest.
	moveNeighbours = 16
	// An Or-opt move takes up to 2^k stops, for a k below segmentScales.
	segmentScales = 6
	// expectationHeat scales the temperatures. A single move disturbs a route far less than a ruin does.
	// They also fall with the presence, as does what one stop adds to the expected length.
	expectationHeat = 0.2
	// The descents get descentShare of the work, times the square of the presence. On 400 nodes, random moves alone
	// lost 0.5% at a presence of 0.9, and descents alone 0.7% at 0.1.
	descentShare = 0.9
)

// expectationSearch is a task on an instance that goes byExpectation.
type expectationSearch struct {
	*exchanger
	temperature float64
	// sinceBest is the change since the best route of the task, which is in best unless it is the current one.
	sinceBest change
	best      []prefixSums
	atBest    bool
}

// annealExpectation is the work of a worker on an instance that goes byExpectation.
func annealExpectation(w *worker, t *task) {
	w.weights, w.random = t.chain.maxWeights, t.seed
	w.load(t.chain.current, t.part)
	x := &w.exchanger
	if !x.prepareFor(&w.recreator) {
		t.skipped = true
		return
	}
	x.copyFrom(&w.recreator)
	x.depth = maxCuts
	s := expectationSearch{exchanger: x, temperature: t.temperature, atBest: true}
	s.anneal(t.steps * stepWork * w.instance.stepCost())

	t.chain.roundLast[0] = s.labelsOf(x.routes[0].stops)
	t.chain.roundBest[0] = t.chain.roundLast[0]
	if !s.atBest {
		t.chain.roundBest[0] = s.labelsOf(s.best)
	}
	t.best = w.instance.objectiveOf(t.chain.roundBest)
}

// anneal takes steps of both kinds, until they have done so much work.
func (s *expectationSearch) anneal(work int) {
	presence := s.of.instance.expectation.presence
	share := descentShare * presence * presence
	descents := 0
	for s.work = 0; s.work < work && !s.of.stop.Load(); {
		limit := s.temperature * s.of.random.exponential()
		if began := s.work; float64(descents) < share*float64(began) {
			s.kickAndDescend(limit)
			descents += s.work - began
		} else if s.drawMove() && s.risesBelow(limit) {
			s.apply(&s.move)
			s.work += totalsWork + len(s.buffer)
			s.keep(s.change)
		}
	}
}

func (s *expectationSearch) kickAndDescend(limit float64) {
	if !s.kick() {
		return
	}
	if c := s.descend(s.change, s.work+maxDescentWork); c.rise < limit {
		s.keep(c)
	} else {
		s.finishStep(false)
	}
}

// keep ends a step that has made a change, and remembers the best route if it leaves that.
func (s *expectationSearch) keep(c change) {
	s.sinceBest = s.sinceBest.add(c)
	switch {
	case s.sinceBest.rise <= 0:
		s.sinceBest, s.atBest = change{}, true
	case s.atBest:
		s.best, s.atBest = append(s.best[:0], s.routes[0].saved...), false
	}
	s.finishStep(true)
}

// drawMove draws a move that joins a customer to a neighbour, and reports whether its cuts all differ.
func (s *expectationSearch) drawMove() bool {
	m, rnd := &s.move, &s.of.random
	s.work += traceWork
	c := rnd.below(s.of.size)
	near := firstOf(s.of.adjacent[c], 1+int(rnd.below(moveNeighbours)))
	if len(near) == 0 {
		return false
	}
	// A side of 1 cuts the arc into a node, which is then at the second loose end of its cut.
	side, otherSide := rnd.below(2), rnd.below(2)
	m.cuts[0] = cut{0, s.slots[c].index - side}
	m.cuts[1] = cut{0, s.slots[rnd.pick(near)].index - otherSide}
	m.join(int8(side), int8(2+otherSide))
	if side == otherSide && rnd.oneIn(2) {
		m.k = 2
		m.join(int8(side^1), int8(2+otherSide^1))
		return !m.hasCut(m.cuts[1], 1)
	}
	length := 1 + rnd.below(1<<rnd.below(segmentScales))
	m.k = 3
	m.cuts[2] = cut{0, min(max(m.cuts[0].index+(2*side-1)*length, 0), s.of.size)}
	m.join(int8(5-side), int8(2+otherSide^1))
	m.join(int8(4+side), int8(side^1))
	return !m.hasCut(m.cuts[1], 1) && !m.hasCut(m.cuts[2], 2)
}

func (s *expectationSearch) labelsOf(stops []prefixSums) []int32 {
	labels := make([]int32, len(stops)-2)
	for i := range labels {
		labels[i] = s.of.labels[stops[i+1].node]
	}
	return labels
}

// fitExpectation sets the temperatures of an instance that goes byExpectation.
func (s *scales) fitExpectation(in *instance) {
	if in.byExpectation {
		s.temperatureScale = expectationHeat * in.expectation.presence
	}
}

// expectedPenalty is the objective of such an instance, as the model prices it.
func expectedPenalty(in *instance, solution vrp.Solution) int64 {
	return in.model.RoutePenalty(&vrp.Route{Stops: solution[0]}).Total()
}

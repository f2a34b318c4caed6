package eax

import (
	"cmp"
	"slices"
)

// A large tour has many places to improve at once, so a pair's best few children are
// combined. The generations that a population needs then do not grow with the problem.
const (
	// nodesPerChild is how many nodes a problem needs for each child that is combined.
	// With fewer, a member would take more of B in one step, and diversity would go faster.
	nodesPerChild = 800
	// maxCombined bounds those children, since checking that they fit takes quadratic time.
	maxCombined = 300
)

func childrenToCombine(nodes int32) int { return min(max(int(nodes)/nodesPerChild, 1), maxCombined) }

// minEntropyLoss stands for the loss of a child that costs no entropy. It
// puts such children first, and leaves them in the order of their gains.
const minEntropyLoss = 1e-9

// child is a tour, as its differences from parent A.
type child struct {
	changes []change
	gain    int64
	// score is the gain for each unit of entropy that the population would lose.
	score float64
}

// change gives a node new neighbours.
type change struct {
	node       int32
	neighbours [2]int32
}

// keepChild adds the solution, which is now a tour, to the children.
func (x *crossover) keepChild(gain int64, greedy bool) {
	first := len(x.store)
	x.store = x.solution.appendChanges(x.store)
	score := float64(gain)
	if !greedy {
		score /= max(x.entropyLoss(), minEntropyLoss)
	}
	x.children = append(x.children, child{changes: x.store[first:], gain: gain, score: score})
}

// entropyLoss is what the population would lose if the solution replaced A.
func (x *crossover) entropyLoss() (loss float64) {
	s := &x.solution
	for _, a := range s.touched {
		exchangedEdges(a, s.parent[a], s.links[a], func(a, b, delta int32) { loss += x.frequencies.loss(a, b, delta) })
	}
	return loss
}

// combine makes result of the best children, up to count, as far as they fit together.
func (x *crossover) combine(result *child, count int) {
	slices.SortStableFunc(x.children, func(c, d child) int { return cmp.Compare(d.score, c.score) })
	x.combinedCuts = x.combinedCuts[:0]
	for _, c := range x.children[:min(count, len(x.children))] {
		if x.tryCombining(c) {
			result.gain += c.gain
		}
	}
	result.changes = x.solution.appendChanges(result.changes)
	x.solution.revert(0)
}

// tryCombining adds a child's changes to the solution, unless they share a node with those
// made so far, or would leave subtours. Two changes can each give a tour and together not.
func (x *crossover) tryCombining(c child) bool {
	s := &x.solution
	if slices.ContainsFunc(c.changes, func(c change) bool { return s.isTouched[c.node] }) {
		return false
	}
	before := len(s.touched)
	s.cuts = append(s.cuts[:0], x.combinedCuts...)
	for _, change := range c.changes {
		a := change.node
		s.touch(a)
		s.links[a] = change.neighbours
		exchangedEdges(a, s.parent[a], s.links[a], func(a, b, delta int32) {
			if delta < 0 {
				s.addCut(a, b)
			}
		})
	}
	if before > 0 && s.findSubtours() > 1 {
		s.revert(before)
		return false
	}
	x.combinedCuts = append(x.combinedCuts[:0], s.cuts...)
	return true
}

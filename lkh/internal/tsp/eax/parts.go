package eax

import (
	"cmp"
	"slices"
)

// parts collects the changes to A that each give a shorter tour, and makes one child of them. A large tour has many
// places to improve at once, and so the generations that a population needs do not grow with the problem.
type parts struct {
	list []part
	// store holds the changes of them all.
	store []change
	// cuts are those of the parts that have been combined so far.
	cuts []int32
}

type part struct {
	child
	// score is the gain for each unit of entropy that the population would lose.
	score float64
}

// minEntropyLoss stands for the loss of a part that costs no entropy. It
// puts such parts first, and leaves them in the order of their gains.
const minEntropyLoss = 1e-9

func (p *parts) clear() { p.list, p.store = p.list[:0], p.store[:0] }

// add takes the solution, which must be a tour.
func (p *parts) add(s *intermediate, e effect) {
	first := len(p.store)
	p.store = s.appendChanges(p.store)
	p.list = append(p.list, part{child{p.store[first:], e.gain}, float64(e.gain) / max(e.loss, minEntropyLoss)})
}

// combine applies the parts to the solution, the best first, as far as they fit together. It puts the tour in result,
// and counts the parts in it.
func (p *parts) combine(s *intermediate, result *child) (count int) {
	slices.SortStableFunc(p.list, func(x, y part) int { return cmp.Compare(y.score, x.score) })
	p.cuts = p.cuts[:0]
	for _, part := range p.list {
		if p.fit(s, part.changes) {
			result.gain += part.gain
			count++
		}
	}
	result.changes = s.appendChanges(result.changes)
	s.cuts = append(s.cuts[:0], p.cuts...)
	return count
}

// fit adds changes to the solution, unless they share a node with those made so far, or would leave subtours. Two parts
// can each give a tour and together not, but only if their cuts alternate along A.
func (p *parts) fit(s *intermediate, changes []change) bool {
	if slices.ContainsFunc(changes, func(c change) bool { return s.isTouched[c.node] }) {
		return false
	}
	before := len(s.touched)
	s.cuts = s.cuts[:0]
	for _, change := range changes {
		a := change.node
		s.touch(a)
		s.links[a] = change.neighbours
		exchangedEdges(a, s.parent[a], s.links[a], func(a, b, delta int32) {
			if delta < 0 {
				s.addCut(a, b)
			}
		})
	}
	first, last := slices.Min(s.cuts), slices.Max(s.cuts)
	if !slices.ContainsFunc(p.cuts, func(cut int32) bool { return uint32(cut-first) < uint32(last-first) }) {
		p.cuts = append(p.cuts, s.cuts...)
		return true
	}
	s.cuts = append(s.cuts, p.cuts...)
	if s.findSubtours() > 1 {
		s.revert(before)
		return false
	}
	p.cuts = append(p.cuts[:0], s.cuts...)
	return true
}

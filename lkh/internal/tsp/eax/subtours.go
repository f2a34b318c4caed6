package eax

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// The removed edges cut parent A into segments, and each subtour is a set of whole segments. So the subtours are
// found by jumping from one end of a segment to the other, in a time that goes with the cuts and not with the nodes.

// segmentOf is the segment that a lies in.
func (s *intermediate) segmentOf(a int32) int {
	cuts, position := s.cuts, s.position[a]
	// A binary search without branches, since those could not be predicted.
	j := 0
	for size := len(cuts); size > 1; size -= size / 2 {
		j += size / 2 & int((cuts[j+size/2-1]-position)>>31)
	}
	j -= int((cuts[j] - position) >> 31)
	if j == len(cuts) {
		return 0
	}
	return j
}

// segment gives the first position and the size of a segment.
func (s *intermediate) segment(j int) (first, size int32) {
	cuts := s.cuts
	if j > 0 {
		return cuts[j-1] + 1, cuts[j] - cuts[j-1]
	}
	last := cuts[len(cuts)-1]
	return s.wrap(last + 1), cuts[0] + s.graph.N - last
}

// cursor walks along a subtour, a segment at a time. It is about to enter a segment at node, from previous.
type cursor struct{ previous, node int32 }

// enter starts a walk at the first node of segment j.
func (s *intermediate) enter(j int) cursor {
	first, _ := s.segment(j)
	return cursor{previous: s.links[s.order[first]][0], node: s.order[first]}
}

// pass goes through segment j, which the cursor is about to enter.
func (s *intermediate) pass(at cursor, j int) cursor {
	first, size := s.segment(j)
	exit, previous := at.node, at.previous
	switch last := s.cuts[j]; {
	case size == 1:
	case exit == s.order[first]:
		exit, previous = s.order[last], s.order[s.wrap(last+s.graph.N-1)]
	default:
		exit, previous = s.order[first], s.order[s.wrap(first+1)]
	}
	// The XOR leaves the neighbour that the walk did not come from.
	return cursor{previous: exit, node: s.links[exit][0] ^ s.links[exit][1] ^ previous}
}

// wrap reduces a position below twice the nodes.
func (s *intermediate) wrap(position int32) int32 {
	if position >= s.graph.N {
		position -= s.graph.N
	}
	return position
}

// findSubtours fills subtourOf and subtourSize, and counts the subtours.
func (s *intermediate) findSubtours() int {
	slices.Sort(s.cuts)
	s.subtourOf, s.subtourSize = s.subtourOf[:0], s.subtourSize[:0]
	for range s.cuts {
		s.subtourOf = append(s.subtourOf, tsp.None)
	}
	for origin := range s.cuts {
		if s.subtourOf[origin] != tsp.None {
			continue
		}
		total, at := int32(0), s.enter(origin)
		for j := origin; s.subtourOf[j] == tsp.None; j = s.segmentOf(at.node) {
			_, size := s.segment(j)
			s.subtourOf[j] = int32(len(s.subtourSize))
			total += size
			at = s.pass(at, j)
		}
		s.subtourSize = append(s.subtourSize, total)
	}
	return len(s.subtourSize)
}

// storeOrder lists the nodes along the solution, which must be a tour with all its cuts noted.
func (s *intermediate) storeOrder(order []int32) {
	slices.Sort(s.cuts)
	nodes, at := s.newOrder[:0], s.enter(0)
	for range s.cuts {
		j := s.segmentOf(at.node)
		first, size := s.segment(j)
		nodes = s.appendNodes(nodes, first, size)
		if at.node != s.order[first] {
			slices.Reverse(nodes[len(nodes)-int(size):])
		}
		at = s.pass(at, j)
	}
	copy(order, nodes)
}

// appendNodes appends count nodes of A, from a position on.
func (s *intermediate) appendNodes(dst []int32, first, count int32) []int32 {
	end := min(first+count, s.graph.N)
	return append(append(dst, s.order[first:end]...), s.order[:first+count-end]...)
}

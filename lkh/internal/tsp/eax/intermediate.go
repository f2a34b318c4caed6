package eax

import (
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// intermediate is a child in the making: parent A with some edges exchanged. It
// lists the nodes that it touches, so that going back to A costs what was changed.
type intermediate struct {
	lists *Lists
	graph *tsp.Graph

	// parent holds each node's neighbours in A. Order lists the nodes along A, and position is its inverse.
	parent          [][2]int32
	order, position []int32
	// links equals parent except at the nodes in touched, which isTouched marks.
	links     [][2]int32
	touched   []int32
	isTouched []bool

	// cuts are the positions after which an edge of A is removed. They divide A into segments. Once
	// findSubtours has sorted them, segment j ends at cuts[j], and segment 0 starts after the last cut.
	cuts []int32
	// subtourOf gives each segment its subtour, and subtourSize each subtour its number of nodes.
	subtourOf, subtourSize []int32
	// searched lists the nodes of a subtour at which a merge is sought, and isSearched is 1 at them.
	searched   []int32
	isSearched []uint8
	// searchedInAll counts such nodes over the merges of one solution.
	searchedInAll int
	priced        []pricedLinks

	// These are scratch space.
	leaving  []uint32
	newOrder []int32
}

func newIntermediate(lists *Lists) intermediate {
	n := lists.graph.N
	return intermediate{
		lists:      lists,
		graph:      lists.graph,
		position:   make([]int32, n),
		links:      make([][2]int32, n),
		isTouched:  make([]bool, n),
		isSearched: make([]uint8, n),
		priced:     make([]pricedLinks, n),
		newOrder:   make([]int32, n),
	}
}

// load starts from a parent A, which it only reads.
func (s *intermediate) load(a *Individual) {
	s.parent, s.order = a.neighbours, a.order
	copy(s.links, a.neighbours)
	position := s.position
	for i, node := range a.order {
		position[node] = int32(i)
	}
}

// cutPosition is the one of two neighbouring positions that comes first round the tour.
func cutPosition(i, j int32) int32 {
	if max(i, j)-min(i, j) > 1 {
		return max(i, j)
	}
	return min(i, j)
}

// apply turns A into an E-set's intermediate solution.
func (s *intermediate) apply(cycles *abCycles, eSet []int) {
	s.cuts = s.cuts[:0]
	for _, id := range eSet {
		cycle := cycles.cycle(id)
		for i := 0; i < len(cycle); i += 2 {
			a, b := cycle[i], cycle[i+1]
			s.relink(a, b, tsp.None)
			s.relink(b, a, tsp.None)
			s.addCut(a, b)
		}
	}
	for _, id := range eSet {
		cycle := cycles.cycle(id)
		a := cycle[len(cycle)-1]
		for i := 0; i < len(cycle); i += 2 {
			b := cycle[i]
			s.relink(a, tsp.None, b)
			s.relink(b, tsp.None, a)
			a = cycle[i+1]
		}
	}
}

// addCut notes that the edge (a, b) of A is removed.
func (s *intermediate) addCut(a, b int32) {
	s.cuts = append(s.cuts, cutPosition(s.position[a], s.position[b]))
}

func (s *intermediate) touch(a int32) {
	if !s.isTouched[a] {
		s.isTouched[a] = true
		s.touched = append(s.touched, a)
	}
}

// relink replaces one of a's neighbours.
func (s *intermediate) relink(a, from, to int32) {
	s.touch(a)
	if s.links[a][0] == from {
		s.links[a][0] = to
	} else {
		s.links[a][1] = to
	}
}

// revert gives all touched nodes but the first keep their neighbours in A again.
func (s *intermediate) revert(keep int) {
	for _, a := range s.touched[keep:] {
		s.links[a] = s.parent[a]
		s.isTouched[a] = false
	}
	s.touched = s.touched[:keep]
}

// appendChanges appends the differences from A to dst.
func (s *intermediate) appendChanges(dst []change) []change {
	for _, a := range s.touched {
		dst = append(dst, change{a, ascending(s.links[a])})
	}
	return dst
}

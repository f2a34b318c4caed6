package eax

import (
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
)

// Merging two subtours removes further edges but adds no cuts. The segments then no longer describe the order of the
// nodes, but each still lies within one subtour, and that is all that merging needs.

const (
	// searchedEnd is how many nodes at each end of a segment are searched for a merge. At the ends another subtour is
	// likely to be near, and the bound keeps the cost of a child from growing with the problem. 200 finds no more.
	searchedEnd = 25
	// searchedArcs is how many candidates of each such node are tried.
	searchedArcs = 8
)

// Lists holds the edges that may merge subtours. It is read-only, and shared between threads.
type Lists struct {
	graph *tsp.Graph
	pi    []int64
	// A list that is too short is filled with the node itself. Most scans need no costs, so those lie apart.
	to   [][searchedArcs]int32
	cost [][searchedArcs]int64
}

// NewLists takes each node's first candidates.
func NewLists(set *candidate.Set) *Lists {
	g := set.Graph
	l := &Lists{graph: g, pi: set.Pi, to: make([][searchedArcs]int32, g.N), cost: make([][searchedArcs]int64, g.N)}
	for a, list := range set.Lists {
		for i := range searchedArcs {
			l.to[a][i] = int32(a)
			if i < len(list) {
				l.to[a][i], l.cost[a][i] = list[i].To, list[i].Cost
			}
		}
	}
	return l
}

// mergeSubtours makes one tour, by merging the smallest subtour with a neighbouring one again and again. It returns the
// length that this adds, or fails if that would reach a budget.
func (s *intermediate) mergeSubtours(budget int64) (added int64, merged bool) {
	s.searchedInAll = 0
	for range s.findSubtours() - 1 {
		smallest := int32(slices.Index(s.subtourSize, slices.Min(s.subtourSize)))
		s.chooseSearched(smallest)
		e := s.cheapestExchange(smallest, (budget-added)*s.graph.Scale)
		if e.a == tsp.None {
			return 0, false
		}
		s.relink(e.a, e.b, e.c)
		s.relink(e.b, e.a, e.d)
		s.relink(e.c, e.d, e.a)
		s.relink(e.d, e.c, e.b)
		added += e.cost / s.graph.Scale

		other := s.subtourOf[s.segmentOf(e.c)]
		for j, subtour := range s.subtourOf {
			if subtour == smallest {
				s.subtourOf[j] = other
			}
		}
		s.subtourSize[other] += s.subtourSize[smallest]
		s.subtourSize[smallest] = math.MaxInt32 // It is gone, and never the smallest again.
	}
	return added, true
}

// chooseSearched lists the nodes of a subtour that lie near the ends of its segments.
func (s *intermediate) chooseSearched(subtour int32) {
	s.searched = s.searched[:0]
	for j, owner := range s.subtourOf {
		if owner != subtour {
			continue
		}
		if first, size := s.segment(j); size <= 2*searchedEnd {
			s.searched = s.appendNodes(s.searched, first, size)
		} else {
			s.searched = s.appendNodes(s.searched, first, searchedEnd)
			s.searched = s.appendNodes(s.searched, s.wrap(first+size-searchedEnd), searchedEnd)
		}
	}
	s.searchedInAll += len(s.searched)
}

// exchange replaces (a, b) in one subtour and (c, d) in another by (a, c) and (b, d). Its cost is scaled.
type exchange struct {
	a, b, c, d int32
	cost       int64
}

// cheapestExchange finds the best way to merge a subtour, at its searched nodes, with any other. Its a is None if none
// costs less than a limit.
//
// It takes (a, c) to be the cheaper of the added edges: otherwise the same exchange is likely to be found from b.
// So twice its cost bounds what is added, and most exchanges fail before (b, d) is priced.
func (s *intermediate) cheapestExchange(subtour int32, limit int64) exchange {
	whole := len(s.searched) == int(s.subtourSize[subtour])
	best := exchange{a: tsp.None, cost: limit}
	for _, edge := range s.leavingEdges() {
		a, place := int32(edge/searchedArcs), edge%searchedArcs
		c, costAC := s.lists.to[a][place], s.lists.cost[a][place]
		atA, atC := s.pricedLinks(a), s.pricedLinks(c)
		if 2*costAC-atA.most-atC.most >= best.cost || !whole && s.subtourOf[s.segmentOf(c)] == subtour {
			continue
		}
		for i, b := range atA.to {
			for j, d := range atC.to {
				partial := costAC - atA.cost[i] - atC.cost[j]
				if partial+costAC >= best.cost {
					continue
				}
				if cost := partial + s.graph.Cost(b, d, s.lists.pi); cost < best.cost {
					best = exchange{a, b, c, d, cost}
				}
			}
		}
	}
	return best
}

// leavingEdges lists the candidate edges from searched nodes to others, each as its node times searchedArcs, plus its
// place in that node's list.
func (s *intermediate) leavingEdges() []uint32 {
	isSearched, lists := s.isSearched, s.lists.to
	for _, a := range s.searched {
		isSearched[a] = 1
	}
	s.leaving = resize(s.leaving, searchedArcs*len(s.searched))
	edges, count := s.leaving, 0
	for _, a := range s.searched {
		// Every edge is written, and only the count depends on the test. A branch could not be predicted.
		for i, c := range &lists[a] {
			edges[count] = uint32(a)*searchedArcs + uint32(i)
			count += 1 - int(isSearched[c])
		}
	}
	for _, a := range s.searched {
		isSearched[a] = 0
	}
	return edges[:count]
}

// pricedLinks are a node's two edges with their costs, of which most is the greater.
type pricedLinks struct {
	to   [2]int32
	cost [2]int64
	most int64
}

// pricedLinks goes by a cache. Good tours agree at most nodes, so that serves from one pair to the next.
func (s *intermediate) pricedLinks(a int32) *pricedLinks {
	if s.priced[a].to != s.links[a] {
		s.price(a)
	}
	return &s.priced[a]
}

func (s *intermediate) price(a int32) {
	p := &s.priced[a]
	p.to = s.links[a]
	for side, b := range p.to {
		p.cost[side] = tsp.Unremovable
		if !s.graph.IsFixed(a, b) {
			p.cost[side] = s.graph.Cost(a, b, s.lists.pi)
		}
	}
	p.most = max(p.cost[0], p.cost[1])
}

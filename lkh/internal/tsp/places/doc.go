// Package places contracts repeated points, such as many stops at one address, into one city each.
//
// Repeated points defeat every part of the search. A node's nearest neighbours all lie in its own place, so candidate
// lists lack the edges between places. The ascent's 1-tree is a star in each place, with another centre at each step.
// And tours that differ only in the order within places look diverse to a population, though they are all one tour.
// None of that is true of the problem that has one city for each place, and it is smaller too.
//
//	the cities                  the places           the tour, expanded
//
//	a1 a2       b1                A-----B            a1-a2-a3----b1
//	a3          b2      -->       |     |     -->    |           b2
//	                              |     |            |           |
//	c1          d1 d2             C-----D            c1-------d2-d1
//
// # Twins and clumps
//
// Twins are cities that no weight tells apart: equal points, or equal rows and columns of a matrix. A clump is four or
// more cities that lie far closer to each other than to the rest. One [Contraction] has places of one kind, and its
// problem may be contracted again. A city with a fixed edge stays alone.
//
// # What contraction loses
//
// Under the triangle inequality, some optimal tour visits all twins of a place in a row, so it is the expansion of an
// optimal tour of the places. Otherwise a detour through a place can be shorter than the direct edge, and a spare twin
// lets the tour take it. Rounding alone makes such shortcuts, of one unit. [Contraction.Shortcut] looks for them. In a
// clump, the order of the members and the choice of its two ends are still open. A [Refiner] works on both.
//
// # Invariants
//
// Nothing that is claimed of the whole problem rests on the contraction. Expanded tours are measured anew. The pi
// values are lifted, but the bound is that of the whole graph's own 1-tree, which holds whatever they are.
//
// # Cost
//
// Between coordinates, finding that there are no places takes O(n) time and no memory. In a matrix it takes one pass
// over the weights. Arranging a clump of m cities takes O(m*m) time.
//
// # Files
//
//	contraction.go  Contraction: the problem of the places, and tours to and from it
//	twins.go        finding twins
//	clumps.go       finding clumps
//	lift.go         pi values and candidates for the whole graph; shortcuts
//	refine.go       Refiner
package places

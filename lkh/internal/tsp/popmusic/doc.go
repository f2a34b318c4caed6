// Package popmusic makes many fair tours quickly, so that the union of their edges can serve as a candidate set
// (Taillard and Helsgaun 2019; Helsgaun 2018).
//
// None of the tours is near the optimum, but each is good in its details and they go wrong in different places, so
// together they hold nearly all edges of a good tour. The method needs only weights, and only O(n log n) of them for
// each tour (Taillard 2019). That suits problems that are too large for all pairs and have no coordinates to exploit.
//
// # Construction
//
// A tour is treated as a path from a random city back to itself, and a path is ordered recursively (Helsgaun 2018,
// section 3). Draw a small sample of its cities, and find a short path through those. Put every other city behind
// the sample city nearest to it. That cuts the path into clusters, and each is ordered in the same way:
//
//	draw a sample      | . . C . . . A . . . . B . |
//	order it           | A B C . . . . . . . . . . |
//	form clusters      | A a a a B b b C c c c c c |
//	recurse             <-------><----><---------->
//
// # Improvement
//
// POPMUSIC stands for Partial OPtimization Metaheuristic Under Special Intensification Conditions: improve a large
// solution by optimising its parts as small problems of their own. Here a part is a subpath of r cities whose two
// ends stay in place, where r is the square of the sample size. Two scans cover the tour, the second shifted by r/2
// so that it can repair the joints of the first (Helsgaun 2018, section 4):
//
//	first scan      |-------|-------|-------|-------|
//	second scan     ----|-------|-------|-------|----
//
// A sample or a subpath becomes a small TSP, in which a fixed edge joins its two ends. Package lk optimises that by
// 3-opt on nearest-neighbour lists. Further trials each start with a double-bridge kick on a short stretch of it.
//
// # Where this code departs from the report
//
// The recursion ends with a nearest-neighbour path and not with 3-opt, since the scans optimise those cities anyway.
// A path of fixed edges is contracted into one supernode, and so is the pair of nodes that stands for a city of a
// directed graph. What is said of cities above holds for supernodes.
//
// # Invariants
//
//   - Every tour holds all fixed edges.
//   - Optimising a subpath never lengthens it, and never moves its ends.
//   - Each tour has a random generator of its own, so the result does not depend on the number of threads.
//
// # Cost
//
// With a sample of s, each level of the recursion asks for O(n*s) weights, and there are about log n / log s levels
// if the clusters are even. A scan fills n/r matrices of r*r weights, O(n*r) in all. A thread needs O(n + r*r) space.
//
// # Files
//
//	popmusic.go    the tours, in parallel, and the union of their edges
//	supernodes.go  the contraction of fixed edges
//	builder.go     one tour: the construction and the two scans
//	subpath.go     one subpath as a problem for package lk: its weights and neighbour lists
package popmusic

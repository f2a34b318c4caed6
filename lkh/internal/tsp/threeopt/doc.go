// Package threeopt takes a tour to a 3-opt local optimum, as quickly as it can. It builds the members of
// populations, where many rough tours are worth more than a few good ones. Package lk explains sequential moves, the
// gain criterion and don't-look bits, and makes better tours at several times the cost.
//
// # Moves
//
// A move removes (t0, t1), adds a candidate edge (t1, t2), removes (t2, t3), and either closes with (t3, t0) or goes
// on: it adds a candidate edge (t3, t4), removes (t4, t5), and closes with (t5, t0). Whether that gives a tour depends
// on the order of the ends, from t1 round to t0:
//
//	t1 .. t3 t2 .. t0            a 2-opt move, after which any 2-opt move from (t3, t0) may follow
//	t1 .. t4 t5 .. t2 t3 .. t0   two segments change places
//	t1 .. t5 t4 .. t2 t3 .. t0   two segments are reversed where they are
//
// Only the second kind keeps the direction of travel, and it is the only one that the fixed edges of a directed graph
// allow. Moving one node or a short segment (Or-opt) is a case of these.
//
// # What makes it quick
//
// The lists are sorted by cost, so the gain criterion ends a loop and not just one round of it. The gain is tested
// before the order of the ends, and needs no weight to be computed: the closing costs of t0's candidates are written to
// a table first, and any other closing edge is taken to cost as much as a far candidate. That can miss a move, but the
// cost of a move that is made is exact.
//
// # Invariants
//
// The tour holds every fixed edge, and each move shortens it.
//
// # Cost
//
// A descent from a walk along the candidates takes under a microsecond a node. The tour is an array, in which a move
// takes O(n) at worst, so that holds only up to some tens of thousands of nodes.
//
// # Files
//
//	descent.go  Descent: finding and making moves
//	lists.go    Lists: the sorted candidates
//	tour.go     the array, and each node's two edges
package threeopt

// Package lk is the Lin-Kernighan local search (Lin and Kernighan 1973), with k-opt moves as its steps
// (Helsgaun 2000) and the patching of cycles (Helsgaun 2009). An [Optimizer] takes a tour to a local optimum.
//
// # Sequential moves
//
// A k-opt move removes k edges of the tour and adds k others. There are about n^k such moves, far too many to try,
// so the search builds a move one exchange at a time. It removes a tour edge (t0, t1), adds an edge from t1 to some
// t2, removes one of the two tour edges at t2, which leads to t3, adds an edge from t3, and so on. At any point the
// closing edge, from the last node back to t0, gives every node two edges again. Such a move is sequential: its
// removed and added edges form one alternating cycle.
//
// The result is not always a tour. With two edges, it depends on which edge at t2 is removed:
//
//	     the tour            t3 before t2: a tour      t3 after t2: two cycles
//
//	+----t0--t1----+          +----t0   t1----+          +----t0   t1----+
//	|              |          |      \ /      |          |    |     |    |
//	|              |          |       X       |          |    |     |    |
//	|              |          |      / \      |          |    |     |    |
//	+-----o--o-----+          +----t2   t3----+          +----t3   t2----+
//
// A move that leaves several cycles is still worth extending, since each further exchange can join two of them.
// Throughout the package a move is an array t of its 2k ends: (t[2i], t[2i+1]) is removed, and t[i] is joined to
// t[mate[i]].
//
// # The gain criterion and candidate lists
//
// The gain of a move is the cost of its removed edges less that of its added edges. The gain criterion demands that
// the running total is positive after every added edge. That prunes most of the search and yet loses no gainful
// move: if numbers in a circle have a positive sum, then from some starting point all their partial sums are
// positive, and every tour edge gets its turn as (t0, t1).
//
// The second pruning does lose moves. Except for the closing edge, an edge added at a node must be on that node's
// candidate list ([Optimizer.Arcs]), which holds a handful of promising edges. The tours can be only as good as
// these lists; see package candidate. Costs include the node penalties pi of package bound. These add the same
// amount to every tour, so they change the partial gains, and with them what is pruned, but no move's whole gain.
//
// # Chains
//
// The search for one move is depth first, goes to Options.MoveType edges, and takes the first move that shortens the
// tour. If there is none, the chain begins. Of the full-size moves that give a tour, it makes the one with the largest
// open gain, which is the gain without the closing edge, even though the tour gets longer. It then searches again,
// with that closing edge as (t0, t1) and the open gain in hand:
//
//	remove (t0, t1) --> search for a k-opt move --> the tour would be shorter: make the move, keep the chain
//	      ^                 |           |
//	      |                 |           +---------> no move to go on with: undo the chain
//	      |                 v
//	      +---- make the move of largest open gain
//
// So a chain is one long sequential move, of which only each stage of k edges is searched in breadth. A stage may not
// end by removing an edge that the chain has added, and Options.MaxSwaps bounds the number of stages. Only a few
// stages may stay within one tight cluster, or a chain would walk through all its ties.
//
// # Non-sequential moves and patching
//
// Some moves are not one alternating cycle. The simplest is the double bridge, which turns the segments A B C D into
// A D C B. It is a 2-opt move that splits the tour in two, and a second that joins the halves elsewhere. Patching
// finds such moves: when a closed sequential move gains but leaves several cycles, it spends that gain on a further
// alternating cycle that takes one edge from each of them. It can run within chains ([Patching]). With
// Options.NonSequential a small form of it also runs by itself, whenever no chain is left to try.
//
// # Don't-look bits
//
// A search that failed at a node will probably fail again until an edge at that node changes (Bentley 1992). So the
// nodes to start from wait in a queue. A node that has been tried leaves it, which sets its don't-look bit, and the
// ends of every move that is kept come back. The search ends when the queues are empty. After a small change to a
// local optimum, such as [Optimizer.Kick] makes, the work is therefore local too.
//
// # Penalties
//
// A constrained problem has a [PenaltyEvaluator]. Its penalty, not to be confused with the node penalties pi,
// measures how far a tour violates the constraints, and counts before the length (Helsgaun 2017 §2.2). Chains still
// look for gains in length, and the evaluator rejects those that would raise the penalty. But a lower penalty may need
// a longer tour, which the gain criterion hides. So once the other queues are empty, repair moves of up to three edges
// are tried on the penalised routes, under a looser criterion and whatever their whole gain.
//
// # Invariants
//
//   - Only moves that give a tour are ever made, so the search can stop at any time.
//   - Between chains, the length and the hash are those of the tour. A chain that fails leaves the tour as it was.
//   - A fixed edge is never removed.
//   - The result does not depend on the layout of the tour (package tour).
//
// # Cost
//
// With c candidates a node, the search for one move has at most (2c)^(k-1) leaves, whatever the size of the problem.
// Making a move takes a number of path reversals in proportion to k, each about sqrt(n) steps in a two-level list.
// Nearly all the time goes into the last level of the search. There the gain is tested first, from one record a
// node, and the tour is asked only about the few moves that pass.
//
// # Departures from the papers
//
//   - Lin and Kernighan keep a chain's added and removed edges disjoint. Here, as in Helsgaun 2000 §4.2, only the
//     last edge that a stage removes is checked.
//   - Helsgaun 2000 §4.3 has one basic move, 5-opt. Here k is any number: whether a move gives a tour is looked up
//     in a table that fills as it is used, and one greedy rule breaks any move into reversals.
//   - Patching starts only from the first nodes of a long segment, so it can miss a move.
//   - The papers number the ends of a move from 1.
//
// # Files
//
//	optimizer.go    Optimizer: options, loading a tour, and the loop over the queues
//	chain.go        chains and non-sequential moves
//	penalty.go      the penalty evaluator and repair moves
//	kick.go         the local double-bridge kicks
//	search.go       search: the depth-first search for one sequential move
//	patch.go        its continuation for moves that leave several cycles
//	move.go         move: the ends of a move, and where they lie on the tour
//	segments.go     segments: the cycles that a move leaves
//	shapes.go       shapes: the table of those counts
//	workingtour.go  workingTour: making a move by reversals, and undoing it
//	queue.go        queue: the don't-look bits
package lk

// Package eax is a genetic algorithm with edge assembly crossover (Nagata and Kobayashi 2013).
//
// Good tours share most of their edges, and each is wrong in different places. The crossover builds a child almost
// wholly from the edges of two parents A and B, and adds a few short edges where it must. A [Population] repeats that
// until its members agree.
//
// # AB-cycles
//
// Lay both parents over each other and drop the edges that they share. Every node now has as many edges of A as of B.
// So a walk that takes an unused edge of A, then one of B, and so on, can always go on until it closes a cycle. These
// AB-cycles use up all the edges. Where a node has two edges of each parent the walk chooses at random, so the same
// parents decompose differently each time.
//
// # E-sets and intermediate solutions
//
// An E-set is a set of AB-cycles. Applying it to A removes its edges of A and adds its edges of B. Every node keeps two
// edges, but the result, the intermediate solution, may be several subtours:
//
//	   parent A          an AB-cycle       intermediate solution          child
//
//	1---2---3---4          2---3             1---2   3---4          1---2   3---4
//	|           |          :   :             |   |   |   |          |    \ /    |
//	|           |          :   :             |   |   |   |          |     X     |
//	|           |          :   :             |   |   |   |          |    / \    |
//	8---7---6---5          7---6             8---7   6---5          8---7   6---5
//
//	                  --- of A, : of B                            (one way to merge)
//
// The empty E-set gives A, and that of all cycles gives B.
//
// # Merging subtours
//
// The smallest subtour is merged with another by the cheapest exchange of two edges, one from each, for two that
// connect them. The search follows the candidate lists of its nodes. That repeats until one tour is left, the child.
// Merging is the only source of edges that neither parent has, so the algorithm needs no mutation.
//
// # Strategies
//
// [SingleStrategy] makes an E-set of one AB-cycle. The child is close to A and cheap to make, and the population
// converges slowly. Once that stalls, what is left to gain needs several cycles together. [BlockStrategy] grows an
// E-set around a large cycle, by a tabu search for one that should leave few subtours.
//
// # Selection by entropy
//
// In a generation the members stand in a random circle, and each is parent A to the next one's B. A child can replace
// only its parent A, and only if it is shorter. Taking the shortest child would soon make all members alike, so
// selection also weighs diversity. If F(e) of the N members hold the edge e, the population's edge entropy is
//
//	H = - sum over e of (F(e)/N) ln(F(e)/N)
//
// and the child that wins is the one that gains most length for each unit of H that it would cost. A child that costs
// none comes before those that do.
//
// # Invariants
//
//   - Every member is a tour with all the fixed edges, its stored length is right, and it never gets longer.
//   - The table of edge frequencies matches the members. Both change only between batches of pairs, so threads only
//     read them.
//   - Each pair has its own random stream, so the result does not depend on the number of threads.
//
// # Cost
//
// A pair takes O(n) to find its AB-cycles and to number the nodes along A. After that, a child costs what it changes:
// it is kept as its differences from A, and its subtours are found from the m removed edges in O(m log m), with no
// walk along the tour. Merging takes most of the time. The members take 8 bytes a node each.
//
// # Choices made here
//
//   - An E-set is dropped at once unless its intermediate solution is shorter than A.
//   - On a large problem the best few children of a pair are combined into one.
//   - An elite tour collects the members' improvements as soon as they appear.
//   - Merging searches only the ends of a long segment.
//   - A directed problem needs nothing special: in its doubled graph (package tsp) every AB-cycle respects the
//     direction of travel.
//
// # Files
//
//	population.go    Population: generations, in batches of pairs
//	elite.go         a tour outside the population, which takes every gain from it
//	crossover.go     crossover: the children of one pair
//	abcycles.go      abCycles: the decomposition
//	blocks.go        blockSearch: the E-sets of the block strategy
//	intermediate.go  intermediate: applying an E-set, and undoing it
//	subtours.go      finding and merging its subtours
//	selection.go     scoring and combining children
//	entropy.go       edgeFrequencies: the counts and their entropy
package eax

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
// connect them. The search follows the candidate lists of its nodes. That repeats until one tour is left. Merging is
// the only source of edges that neither parent has, so the algorithm needs no mutation.
//
// # Strategies
//
// The single strategy makes an E-set of one AB-cycle. The tour is close to A and cheap to make, and the population
// converges slowly. Late in a run, what is left to gain needs several cycles together. The block strategy then also
// grows E-sets around cycles, by a tabu search for those that should leave few subtours.
//
// # Selection by entropy
//
// In a generation the members stand in a random circle, and each is parent A to the next one's B. A child can replace
// only its parent A, and only if it is shorter. Taking every gain would soon make all members alike, so selection also
// weighs diversity. If F(e) of the N members hold the edge e, the population's edge entropy is
//
//	H = - sum over e of (F(e)/N) ln(F(e)/N)
//
// An E-set passes if its gain, for each unit of H that it costs, is above a threshold. The child takes all that pass,
// as far as they fit together. The threshold falls from one generation to the next, like the temperature of an
// annealing. So the population first gives up the edges that are clearly bad, and keeps close alternatives to the end.
//
// # The elite tour
//
// That selection holds each member back, so the parts of an optimal tour lie in the population long before any member
// has them all. An elite tour collects them. It is parent A to a few members in each generation, and takes every gain.
// It is no member and never parent B, so the population goes on as if it were not there.
//
// # Invariants
//
//   - Every member is a tour with all the fixed edges, its stored length is right, and it never gets longer.
//   - The table of edge frequencies matches the members. Both change only between generations, so threads only read
//     them.
//   - Each pair has its own random stream, so the result does not depend on the number of threads.
//
// # Cost
//
// A pair makes a few quick passes over all n nodes: a vector comparison of the parents, and numbering the nodes along
// A. The rest goes with the edges in which the parents differ. An E-set is kept as its differences from A, and its
// subtours are found from the m removed edges in O(m log m), with no walk along the tour. A population converges in
// some 50 generations whatever its size. The members take 12 bytes a node each.
//
// # Departures from the paper
//
//   - Nagata and Kobayashi keep the best one of 30 children, so their generations grow with n. The falling threshold
//     and the elite tour are ours.
//   - An E-set is dropped at once unless it would pass without merging, and merging gives up when it has used the
//     margin.
//   - Merging searches only the ends of a long segment.
//   - A directed problem needs nothing special: in its doubled graph (package tsp) every AB-cycle respects the
//     direction of travel.
//
// # Files
//
//	population.go    Population: generations
//	schedule.go      the threshold, the strategies and the end
//	individual.go    a tour, and a child as its differences
//	crossover.go     crossover: the E-sets of one pair, and their selection
//	abcycles.go      abCycles: the decomposition
//	blocks.go        blockSearch: the E-sets of the block strategy
//	intermediate.go  intermediate: applying an E-set, and undoing it
//	subtours.go      finding its subtours
//	merge.go         merging them
//	parts.go         parts: one child from many E-sets
//	entropy.go       edgeFrequencies: the counts and their entropy
package eax

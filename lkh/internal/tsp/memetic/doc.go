// Package memetic holds the two genetic algorithms whose individuals are local optima.
//
// Local optima of one problem share most of their edges, and each has some parts right that the others have wrong. A
// search that keeps only the best tour throws those parts away. A population keeps them, and crossover brings them
// together. Its enemy is convergence: once all members are alike, there is nothing left to recombine.
//
// # Populations of EAX, within one run
//
// A Searcher evolves one population after another by edge assembly crossover (Nagata and Kobayashi 2013; package eax).
// Each starts afresh, and owes nothing to the earlier ones. What they find collects in the run's best tour:
//
//	random walks --> 3-opt --> 16 members --> generations --+
//	random walks --> 3-opt --> 32 members --> generations --+--> the best tour, which takes every gain
//	random walks --> 3-opt --> 64 members --> generations --+
//
// A larger population ends at a shorter tour, but nobody knows beforehand how large this problem needs it. Doubling
// finds out at no more than twice the cost. And since the populations are independent, their agreement is evidence:
// once three have reached the best length by themselves, that is very likely the optimum, and the run ends.
//
// A population that is cut off long before it converges is wasted. So under a time limit the last one is sized to the
// time left, by the pace at which its first members were built, and it cools faster if it falls behind.
//
// Each member is built from a random source of its own, so without a time limit the result is the same for any number
// of threads. A member costs some 4 to 8 microseconds a node from its walk to the end, a quarter of that before the
// first generation. Only lengths are compared, so a Searcher is not for constrained problems.
//
// # A steady-state population, across runs
//
// In SteadyState (Helsgaun 2016) a whole run is the local search. Its result is merged with each member and then
// admitted, and once the population is full each run starts from a child of two members:
//
//	members --> two parents --> edge recombination --> a run --> merge with each member --> replace one member
//	   ^                                                                                            |
//	   +--------------------------------------------------------------------------------------------+
//
// Members have different prices and are sorted by them. Admitting a tour costs O(n) for each member. Helsgaun's
// replacement weighs cost against diversity; here the newcomer replaces the most similar of the worse members. And a
// run draws its parents without waiting for the run just before it, so that two can work at once.
//
// # Files
//
//	search.go         Searcher: the populations of a run
//	sizes.go          how large each is, and when the run ends
//	evolution.go      one population: its first members and its generations
//	neighbourhood.go  the edges that members are built from
//	regions.go        a very large problem, a region at a time
//	steady_state.go   SteadyState
package memetic

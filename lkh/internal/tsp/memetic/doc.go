// Package memetic holds the two genetic algorithms whose individuals are local optima of Lin-Kernighan search.
//
// Local optima of one problem share most of their edges, and each has some parts right that the others have wrong. A
// search that keeps only the best tour throws those parts away. A population keeps them, and crossover brings them
// together. Its enemy is convergence: once all members are alike, there is nothing left to recombine.
//
// # Generations of EAX, within one run
//
// Evolve fills a population and crosses it by edge assembly crossover (Nagata and Kobayashi 2013; package eax):
//
//	given parents -------------------+
//	                                 +--> population --> generations, --> generations,
//	random walks --> short search ---+                   one AB-cycle     blocks of AB-cycles
//	                                                     at a time        at a time
//	                                                          |                |
//	                                                          +--> after each, the run's best tour takes
//	                                                               what it can from a few members
//
// Single AB-cycles make small changes, which keeps the population diverse for long; blocks reach the improvements that
// are left after that. A stage ends when the population stalls, or when all members have one length. Each member built
// and each generation counts as a trial.
//
// A larger population ends at a shorter tour, but one that is cut off before it converges is worse than none. So its
// size is chosen beforehand, from the trials left (SizeForTrials) and from a model of the time (SizeForTime). The
// run's best tour is not added to the population, where it would draw the other members to itself.
//
// Member i is built from a random source of its own, and the size depends on the threads only under a time limit, so
// without one the result is the same for any number of threads. The members take 8 bytes a node. Building one is a
// short search of the whole tour; package eax gives the cost of a generation. Only lengths are compared, so Evolve is
// not for constrained problems.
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
//	evolution.go     Evolve: the initial population and the generations
//	size.go          how large a population can converge
//	steady_state.go  SteadyState
package memetic

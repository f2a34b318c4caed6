// Package search solves vehicle routing problems by ruin and recreate under simulated annealing.
// The method is SISR, Slack Induction by String Removals (Christiaens and Vanden Berghe 2020).
//
// # The idea
//
// In a good solution the vehicles are nearly full, so moving one customer to another route seldom fits, and
// a search by such moves is soon stuck. A step of SISR makes room first. It ruins the solution: it removes
// strings of consecutive customers, about ten customers in all, from a few routes that pass near one another.
// Then it recreates it: it inserts them again one by one, each where it costs least.
//
//	        before                 ruined                recreated
//
//	A   o--1--2--3--o--o       o-----------o--o       o--1--4--5--o--o
//	B   o--o--4--5--6--o       o--o-----------o       o--o--2--3--6--o
//
// Each route now has slack at the same place, so the two can exchange several customers at once, which no single
// move would. Greedy insertion alone would often rebuild what was there. So the order of the customers is drawn
// afresh for each step, and now and then an insertion blinks: it overlooks its cheapest position.
//
// Simulated annealing decides whether the result stays. A step that costs d more is kept with the probability
// exp(-d/T), and the temperature T falls geometrically, from several typical arcs to a small part of one.
//
// # Soft limits
//
// A customer may fit nowhere. It goes in all the same, and the annealing lowers
//
//	penalised cost = cost + w1 * excess load + w2 * (time warp + excess duration) + w3 * forbidden arcs + ...
//
// The cost is that of the vehicles in use, plus the prizes of the customers that are left unassigned. One evaluator,
// penaltyWeights.cost, prices all violations. Each weight rises while its limit is mostly exceeded and falls
// otherwise, so that the search keeps crossing the border of feasibility. The best solution is chosen by another
// measure, the objective, which puts violations first. Only pairs and precedences are hard: no move violates them.
//
// A vehicle that may stay at home is an empty route, which an insertion can open and a ruin can empty again.
// So with spare vehicles the search also decides the size of the fleet.
//
// # A run
//
//	run          a first solution, then one annealing or several          run.go
//	annealing    ten generations of a population of chains                annealing.go, population.go
//	round        a task for each subproblem of each chain, on any thread  partition.go
//	task         steps at one temperature; the weights adapt              worker.go
//	step         ruin, recreate, then keep or undo                        ruin.go, recreate.go
//
// A subproblem is some routes that lie together, with a few hundred customers where the routes are short enough.
// It is renumbered and has a matrix of its own, which stays in the cache. A small instance has many chains, and a
// large one many subproblems, so either has work for many threads.
//
// # Invariants
//
//   - Between steps each required customer is on one route, and the cost and the violations are those of the routes.
//   - A run is a function of its seed, unless its deadline binds or it is stopped. The number of threads changes
//     nothing: subproblems and seeds are drawn before the work is shared out.
//   - Nor does the processor. Costs are integers, products are rounded before they are added, and logarithms
//     and powers come from operations that all processors round alike.
//
// # Cost
//
// With limits on load, duration and size, a step takes about the same time in an instance of any size: about ten
// insertions, each of which prices a dozen positions or a few in constant time. Windows, changing loads and resources
// add a pass over part of a route for each insertion. Terms without a resource take a pass for each position.
// A round also fills a matrix for each subproblem, in quadratic time.
//
// # Beyond the two operators
//
// SISR is one ruin and one recreate operator (Vidal 2022b, slide 19). Around those, this package has:
//
//   - the soft limits above, with time warp (Nagata, Bräysy and Dullaert 2010);
//   - granular insertion, which tries only the positions beside near neighbours and at the ends of routes;
//   - selection among chains, and set partitioning over the routes that they meet;
//   - iterated local search by k-opt moves, where routes are long or most arcs are forbidden;
//   - fleet minimisation by absence counts, to reach a feasible solution with a tight fleet;
//   - steps of their own for the makespan, for a single route under precedences, and for the expected length.
//
// docs/routing.md says what each part gains.
//
// # Files
//
// Read worker.step first, then ruin.go and recreate.go. Each of these types embeds the one before it:
//
//	subproblem       subproblem.go, matrix.go, special.go    renumbered customers and their arcs
//	workingSolution  solution.go, segments*.go, terms*.go    routes under edit, their violations, undo
//	recreator        recreate.go, insert_*.go                the recreate operator and its kernels
//	worker           worker.go                               the annealing's step and the penalty weights
//
// The others are:
//
//	search.go                                  the entry points
//	instance.go, arcs.go                       what all runs share
//	neighbours.go, proximity.go                who is near whom
//	sieve.go                                   lower bounds on insertions under windows
//	objective.go                               the two measures of a solution
//	ruin.go, two_opt_star.go, intra_route.go   the ruin operator
//	chain.go, sampler.go                       a member of the population; its routes for the pool
//	exchange*.go                               the local search
//	scales.go, prizes.go, clock.go, random.go  temperatures and weights, progress, portable random numbers
//	construct*.go, savings.go                  first solutions
//	fleet_minimisation.go, unload.go           feasibility under a tight fleet
//	fleet_size.go                              showing that a fleet is large enough
//	makespan*.go, precedence.go                the longest route; the sequential ordering problem
//	expectation*.go                            the probabilistic TSP
//	path.go                                    the order of stops that only break ties
package search

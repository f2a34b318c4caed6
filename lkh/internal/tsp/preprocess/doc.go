// Package preprocess does the work that all runs of a job share: it finds a lower bound, and each node's candidate
// edges.
//
// Local search adds only candidate edges, so they decide both its speed and the tours that it can reach. The nearest
// neighbours are a poor choice: on clustered points they lack the edges between the clusters. Better is to rank an edge
// by its alpha value, the amount by which the minimum 1-tree grows if it must hold that edge; and better still if node
// penalties have first made the 1-tree resemble a tour (Helsgaun 2000, section 4.1). The same penalties give the
// Held-Karp bound. Packages bound, candidate and popmusic have the methods; this one puts them in order:
//
//	nearest, quadrant, Delaunay or POPMUSIC edges, if asked for
//	   |
//	   |    subgradient ascent, or cached penalties --> minimum 1-tree --> lower bound
//	   |                                                     |
//	   v                                                     v
//	rank those edges, or else all edges, <------------- alpha values
//	and keep the best of each node: its pool
//	   |
//	   v
//	drop edges of excessive alpha --> share out the depot's edges among its copies --> add cached edges
//	   --> symmetrise --> add extra edges --> add the edges of given tours --> fill the lists that are still empty
//
// Some problems take a shorter way. One with a single tour needs no search. One of a few cities can be solved exactly.
// A sparse graph's own edges are its candidates. And a 1-tree that happens to be a tour is optimal. Repeated
// points take their penalties and candidates from the problem of their places.
//
// # Invariants
//
//   - The bound holds for every tour. Caches only steer: the 1-tree and all costs are worked out anew.
//   - No list holds a fixed edge, and every free edge of a given tour is in the lists.
//   - There is a result however soon the context ends, though its lists may hold no more than those edges.
//   - The result does not depend on the number of threads, unless a deadline cuts in.
//
// The time goes into the ascent, and into POPMUSIC where that is used. The rest is a ranking of a few edges for each
// node. Nothing looks at all pairs of nodes if the problem has coordinates or lists its edges.
//
// # Files
//
//	config.go      Input, Config and Result
//	preprocess.go  the order of the steps, the short cuts, and the reporter of events
//	bound.go       the ascent and the 1-tree, on complete and on sparse graphs
//	candidates.go  the steps from the 1-tree to the pools
//	sparse.go      the edges of a sparse graph, and a bound for one without weights
//	rank.go        ranking edges by alpha, and widening sets of them
//	depots.go      candidates for the copies of a depot
//	places.go      the bound and the candidates of repeated points, from those of their places
//	caches.go      penalties and lists from, and for, other jobs
package preprocess

// Package solver solves one problem: it picks the engines for a run, makes the runs on all threads within the time
// limits, and merges their results. It reports through events, and does no I/O.
//
//	Job --> preprocess --> run 1 --> event queue --+
//	        (once)         run 2 --> event queue --+--> collector --> Sink
//	                       run 3 --> event queue --+    merges each result with the earlier ones
//	                       side by side                 one run after the other
//
// # The engines of a run
//
// The engines take turns on one run.State. Which ones, depends on the problem and on Config.Classic:
//
//	                  automatic                                  classic
//	no constraints    one trial; populations; trials, if the     trials of iterated Lin-Kernighan
//	                  job asks for them; local kicks
//	constraints       the route search; then trials, if it       one trial; the route search up to a feasible
//	                  knows the rules only by their penalty      tour, if that trial found none; trials
//
// Packages ilk, memetic and vrp/search explain them. Some rules do not suit the route search; such a problem gets
// trials in both columns. A run whose start tour is known to be optimal only reports it. The automatic search knows
// that of a routing problem with a few customers, from package vrp/exact.
//
// # Invariants
//
// A run depends only on the job and its own number, which seeds its random source; with a steady-state population, also
// on runs that have ended before it starts, by a rule that ignores the clock. Events wait in their run's queue until
// all earlier runs are reported. So the events and the result are the same for any number of threads, unless there is
// a time limit.
//
// Only the caller's goroutine calls the sink. There is always a first run with a tour, even with no time at all.
//
// Each thread holds O(n) memory for its runs. Large runs take turns and share the threads among their engines instead,
// and runs get only a few ahead of the report, so the memory does not grow with the number of runs.
//
// # Files
//
//	solve.go         Job, Config and Solve
//	setup.go         what all runs share; preprocessing and its deadlines
//	common_edges.go  fixing the edges that given tours have in common
//	undirected.go    searching a problem that is directed at one city as an undirected one
//	schedule.go      runs on threads
//	worker.go        one run: its state, its start tour and its engines
//	auto.go          the phases of the automatic search without constraints
//	places.go        runs on a problem with repeated points, by way of its places
//	routes.go        the route search, and its hand-overs to and from the trials
//	queue.go         a run's events on their way to the collector
//	collector.go     reporting and merging the runs, in order
package solver

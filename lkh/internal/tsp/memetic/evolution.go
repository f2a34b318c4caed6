package memetic

import (
	"math/rand/v2"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/eax"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/threeopt"
)

// evolution takes one population after another to convergence, on the whole graph or on that of a region.
type evolution struct {
	*neighbourhood
	state *run.State
	// elite is the best tour of this graph.
	elite eax.Individual
	// samplers has one for each thread that has needed one.
	samplers []sampler
	// sampled counts the tours that they have drawn.
	sampled int
}

// sampler draws independent local optima.
type sampler struct {
	walker  *start.Walker
	descent *threeopt.Descent
	tour    []int32
}

// The odds, in 256ths, that a member's walk skips a candidate. Few skips give better tours sooner, but only more of them
// bring the edges that earlier populations lacked.
const (
	// A run starts at firstSkips, or at what skips leastSkipped candidates in a walk.
	firstSkips   = 15
	leastSkipped = 15
	// Each further member adds moreSkips, up to mostSkips.
	moreSkips = 0.3
	mostSkips = 100
)

// memberWork is about the nanoseconds that a new member takes for each node.
const memberWork = 1000

// evolve fills a population up to a size, and evolves it until it converges or the run is stopped or solved. It calls
// improved whenever the elite tour is shorter, and returns the length of the population's own best tour.
func (e *evolution) evolve(members []eax.Individual, size int, improved func()) (shortest int64) {
	state := e.state
	members = append(members, e.localOptima(size-len(members))...)
	population := eax.NewPopulation(e.set, members, &e.elite, state.Threads)
	for ended := false; !ended; ended = population.Converged() || state.Stop.Load() || state.Solved() {
		before := e.elite.Length()
		population.Generation(state.Rand, state.Stop)
		if e.elite.Length() < before {
			improved()
		}
	}
	state.Effort = state.Effort.Then(population.Effort())
	return population.Shortest()
}

// localOptima makes count tours on all threads. If the run is stopped, all but the first may be left as zero values.
func (e *evolution) localOptima(count int) []eax.Individual {
	if count <= 0 {
		return nil
	}
	state, n := e.state, e.set.Graph.N
	threads := min(state.Threads, count)
	for len(e.samplers) < threads {
		e.samplers = append(e.samplers, sampler{start.NewWalker(e.set), threeopt.New(e.sorted), make([]int32, n)})
	}
	first := max(firstSkips, leastSkipped*256/int(n))
	seed := state.Rand.Uint64()
	optima := make([]eax.Individual, count)
	parallel.Each(threads, count, func(thread, i int) {
		if i > 0 && state.Stop.Load() {
			return
		}
		s := e.samplers[thread]
		skips := start.Odds(min(first+int(moreSkips*float64(e.sampled+i)), mostSkips))
		s.walker.SkippingWalk(s.tour, skips, rand.New(rand.NewPCG(seed, uint64(i))))
		optima[i] = eax.NewIndividual(s.tour, s.descent.Improve(s.tour, state.Stop))
	})
	e.sampled += count
	each := memberWork * int64(n)
	state.Effort = state.Effort.Then(parallel.Effort{Work: each * int64(count), Span: each})
	return optima
}

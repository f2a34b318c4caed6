package memetic

import (
	"math/rand/v2"
	"slices"
	"time"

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
	// elite is the best tour of this graph, and improved is called whenever that is shorter.
	elite    eax.Individual
	improved func()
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

// plan asks for a population.
type plan struct {
	size int
	// With a deadline, the population may be smaller so as to converge by then. If there would be little time for
	// another after it, it may grow to most.
	deadline time.Time
	most     int
}

// The odds, in 256ths, that a member's walk skips a candidate. Few skips give better tours sooner, but only more of
// them bring the edges that earlier populations lacked.
const (
	// A run starts at firstSkips, or at what skips leastSkipped candidates in a walk.
	firstSkips   = 15
	leastSkipped = 15
	// Each further member adds moreSkips, up to mostSkips.
	moreSkips = 0.3
	mostSkips = 100
)

const (
	// samplingShare is about the share of a population's time that goes into its first members.
	samplingShare = 0.23
	// memberWork is about the nanoseconds that such a member takes for each node.
	memberWork = 1000
)

// evolve fills a population, and evolves it until it converges or the run is stopped or solved.
func (e *evolution) evolve(members []eax.Individual, p plan) *eax.Population {
	state := e.state
	population := eax.NewPopulation(e.merges, e.fill(members, p), &e.elite, state.Threads)
	for ended := false; !ended; ended = population.Converged() || state.Stop.Load() || state.Solved() {
		before, began := e.elite.Length(), time.Now()
		population.Generation(state.Rand, state.Stop)
		if e.elite.Length() < before {
			e.improved()
		}
		if !p.deadline.IsZero() {
			population.Hurry(time.Until(p.deadline).Seconds() / time.Since(began).Seconds())
		}
	}
	state.Effort = state.Effort.Then(population.Effort())
	return population
}

// fill adds new members. Under a deadline their own pace tells how many there is time for, so that takes no model.
func (e *evolution) fill(members []eax.Individual, p plan) []eax.Individual {
	if p.deadline.IsZero() {
		return e.addLocalOptima(members, p.size, p.deadline)
	}
	began := time.Now()
	allowed := time.Duration(samplingShare * float64(p.deadline.Sub(began)))
	members = e.addLocalOptima(members, p.size, began.Add(allowed))
	if time.Since(began) > allowed/dwarfed {
		members = e.addLocalOptima(members, p.most, began.Add(allowed))
	}
	return members
}

// addLocalOptima makes tours on all threads, until there are size members. It ends early if the run is stopped and
// there is one, or if a time that is not zero has come and there are minSize.
func (e *evolution) addLocalOptima(members []eax.Individual, size int, until time.Time) []eax.Individual {
	state, n := e.state, int(e.set.Graph.N)
	count := max(size-len(members), 0)
	threads := min(state.Threads, count)
	for len(e.samplers) < threads {
		e.samplers = append(e.samplers, sampler{start.NewWalker(e.set), threeopt.New(e.sorted), make([]int32, n)})
	}
	seed := state.Rand.Uint64()
	optima := make([]eax.Individual, count)
	parallel.Each(threads, count, func(thread, i int) {
		late := !until.IsZero() && len(members)+i >= minSize && time.Now().After(until)
		if late || len(members)+i > 0 && state.Stop.Load() {
			return
		}
		s := e.samplers[thread]
		s.walker.SkippingWalk(s.tour, e.skips(e.sampled+i), rand.New(rand.NewPCG(seed, uint64(i))))
		optima[i] = eax.NewIndividual(s.tour, s.descent.Improve(s.tour, state.Stop))
	})
	optima = slices.DeleteFunc(optima, eax.Individual.IsZero)
	e.sampled += len(optima)
	each := memberWork * int64(n)
	state.Effort = state.Effort.Then(parallel.Effort{Work: each * int64(len(optima)), Span: each})
	return append(members, optima...)
}

// skips is the odds for the walk of a member, after so many others.
func (e *evolution) skips(earlier int) start.Odds {
	g := e.set.Graph
	odds := min(max(firstSkips, leastSkipped*256/int(g.N))+int(moreSkips*float64(earlier)), mostSkips)
	// Without reversals the descent mends less of a walk. Half the skips then end as well in less time.
	if g.Directed() {
		odds /= 2
	}
	return start.Odds(odds)
}

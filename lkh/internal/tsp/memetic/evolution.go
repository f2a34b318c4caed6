package memetic

import (
	"context"
	"math/rand/v2"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/eax"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/ilk"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// stalledGenerations in a row without a shorter tour end a stage. One in which most members improve starts the count
// anew, since the population is then still catching up with its best member.
const stalledGenerations = 15

// Config shapes one evolution.
type Config struct {
	// Size is the number of members. Parents can change it.
	Size int
	// Parents are the first members, best first. All of them join, as far as memory allows.
	Parents []run.PricedTour
	// FillUp tops parents up to Size with new tours. Otherwise it is only up to MinSize, so that recombining some tours
	// does not turn into a search from scratch.
	FillUp bool
}

// evolution is one population on its way to convergence.
type evolution struct {
	Config
	state      *run.State
	population *eax.Population
	// elite is the run's best tour.
	elite eax.Individual
}

// Evolve builds a population with the run's local search, and evolves it until it converges or the run is over. The run
// must have a tour already. Subtours are joined by the edges of candidates.
func Evolve(ctx context.Context, state *run.State, local *ilk.Search, candidates *candidate.Set, config Config) {
	e := &evolution{Config: config, state: state, elite: eax.NewIndividual(state.Best, state.Price.Cost)}
	var members []eax.Individual
	run.Stage(ctx, "kopt", func() { members = e.initialMembers(local) })
	e.population = eax.NewPopulation(candidates, members, state.Threads)
	state.Trials += len(members)
	e.feedElite()

	run.Stage(ctx, "crossover", func() {
		e.generations(eax.SingleStrategy)
		e.generations(eax.BlockStrategy)
	})
}

// initialMembers takes the parents, and then new local optima.
func (e *evolution) initialMembers(local *ilk.Search) (members []eax.Individual) {
	g, size := e.state.Graph, e.Size
	room := max(size, maxPopulationNodes/int(g.N))
	for _, parent := range e.Parents[:min(len(e.Parents), room)] {
		members = append(members, eax.NewIndividual(parent.Tour, g.Length(parent.Tour)))
	}
	if len(members) > 0 && !e.FillUp {
		size = MinSize
	}
	if len(members) < size {
		members = append(members, e.localOptima(local, size-len(members))...)
	}
	return members
}

// localOptima makes count tours on all threads. If the run is stopped, all but the first may be left as zero values.
func (e *evolution) localOptima(local *ilk.Search, count int) []eax.Individual {
	samplers := local.Samplers(min(e.state.Threads, count))
	seed := e.state.Rand.Uint64()
	optima := make([]eax.Individual, count)
	parallel.Each(len(samplers), count, func(thread, i int) {
		if i > 0 && e.state.Stop.Load() {
			return
		}
		rnd := rand.New(rand.NewPCG(seed, uint64(i)))
		optima[i] = eax.NewIndividual(samplers[thread].Sample(rnd))
	})
	return optima
}

// generations makes one stage.
func (e *evolution) generations(strategy eax.Strategy) {
	state, population := e.state, e.population
	for stalled := 0; stalled < stalledGenerations && !state.Over(); {
		record, longest := population.Lengths()
		if record == longest {
			return
		}
		state.Trials++
		improved := population.Generation(strategy, state.Rand, state.Stop)
		e.feedElite()
		shortest, _ := population.Lengths()
		switch {
		case shortest < record, 2*improved > population.Size():
			stalled = 0
		default:
			stalled++
		}
	}
}

// feedElite lets the run's best tour take what it can from the population.
func (e *evolution) feedElite() {
	state := e.state
	if e.population.Feed(&e.elite, state.Rand, state.Stop) {
		state.Offer(problem.Price{Cost: e.elite.Tour(state.Tour)})
	}
}

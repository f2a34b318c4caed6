package memetic

import (
	"context"
	"sync"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/eax"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/threeopt"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// Searcher makes the populations of all runs of a job. The runs may use it at the same time.
type Searcher struct {
	candidates *candidate.Set
	config     Config
	// whole is built by the first run that needs it.
	whole *neighbourhood
	built sync.Once
}

// Config is what a job says about its populations.
type Config struct {
	// Runs share the least effort of a job.
	Runs int
	// SingleMoves says that the run's trials stand for single moves, and so for less work than chains.
	SingleMoves bool
	// Parents are the members of the first population, best first. All of them join, as far as memory allows.
	Parents []run.PricedTour
}

// NewSearcher returns a searcher that builds tours from some candidates, and from near neighbours.
func NewSearcher(candidates *candidate.Set, config Config) *Searcher {
	return &Searcher{candidates: candidates, config: config}
}

// ByRegions reports whether the problem is too large to be searched whole. Descend is then not for it.
func (s *Searcher) ByRegions() bool {
	g := s.candidates.Graph
	return g.Index != nil && int(g.N) > maxWholeNodes
}

func (s *Searcher) neighbourhood(ctx context.Context, threads int) *neighbourhood {
	s.built.Do(func() { s.whole = newNeighbourhood(ctx, s.candidates, threads) })
	return s.whole
}

// Descend makes a run's first trial, by a 3-opt descent from the state's Tour.
func (s *Searcher) Descend(ctx context.Context, state *run.State) {
	state.Trials++
	descent := threeopt.New(s.neighbourhood(ctx, state.Threads).sorted)
	state.Offer(problem.Price{Cost: descent.Improve(state.Tour, state.Stop)})
	work := memberWork * int64(state.Graph.N)
	state.Effort = state.Effort.Then(parallel.Effort{Work: work, Span: work})
}

// Search improves the best tour of a run by one population after another. With a deadline, that of the context or an
// earlier one, it goes on for as long as there are trials and time. Otherwise it ends once more seem of little use.
func (s *Searcher) Search(ctx context.Context, state *run.State, limit Limit) {
	sizes := newSizes(int(state.Graph.N), state.Rule.MaxTrials, s.config, limit)
	var whole *evolution
	if !s.ByRegions() || len(s.config.Parents) > 0 {
		elite := eax.NewIndividual(state.Best, state.Price.Cost)
		whole = &evolution{neighbourhood: s.neighbourhood(ctx, state.Threads), state: state, elite: elite}
	}
	report := func() { state.Offer(problem.Price{Cost: whole.elite.Tour(state.Tour)}) }
	if len(s.config.Parents) > 0 {
		s.recombineParents(whole, report)
		if !limit.Set {
			return
		}
	}
	for size := sizes.next(); size > 0 && !state.Stop.Load() && !state.Solved(); size = sizes.next() {
		state.Trials = max(state.Trials, sizes.trials())
		before, own := state.Price.Cost, run.WorstPrice().Cost
		run.Stage(ctx, "crossover", func() {
			if s.ByRegions() {
				searchRegions(ctx, state, s.candidates, size)
			} else {
				own = whole.evolve(nil, size, report)
			}
		})
		sizes.note(state.Price.Cost < before, own == state.Price.Cost)
	}
}

// recombineParents evolves the parents, with only enough new tours to make a population. Recombining some tours is not
// to turn into a search from scratch.
func (s *Searcher) recombineParents(whole *evolution, report func()) {
	g, size := whole.state.Graph, firstSize
	if s.ByRegions() {
		size = 0
	}
	var members []eax.Individual
	for _, parent := range s.config.Parents[:min(len(s.config.Parents), maxSizeFor(int(g.N)))] {
		members = append(members, eax.NewIndividual(parent.Tour, g.Length(parent.Tour)))
	}
	whole.evolve(members, size, report)
}

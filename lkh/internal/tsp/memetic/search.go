package memetic

import (
	"context"
	"sync"
	"time"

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

// Search improves the best tour of a run by one population after another, until more seem of little use. The deadline
// is zero if there is none. It reports whether it ended for lack of time.
func (s *Searcher) Search(ctx context.Context, state *run.State, deadline time.Time) (outOfTime bool) {
	nodes, searched := int(state.Graph.N), maxRegionNodes
	if !s.ByRegions() {
		searched = nodes
	}
	sizes := newSizes(nodes, searched, state.Rule.MaxTrials, s.config, deadline)
	whole := &evolution{state: state}
	if !s.ByRegions() || len(s.config.Parents) > 0 {
		whole.neighbourhood = s.neighbourhood(ctx, state.Threads)
		whole.elite = eax.NewIndividual(state.Best, state.Price.Cost)
		whole.improved = func() { state.Offer(problem.Price{Cost: whole.elite.Tour(state.Tour)}) }
	}
	if len(s.config.Parents) > 0 {
		s.recombineParents(whole, deadline)
		if deadline.IsZero() {
			return false
		}
	}
	for p := sizes.next(); p.size > 0 && !outOfTime && !state.Stop.Load() && !state.Solved(); p = sizes.next() {
		state.Trials = max(state.Trials, sizes.trialsWith(p.size))
		before, began := state.Price.Cost, time.Now()
		if s.ByRegions() {
			size := searchRegions(ctx, state, s.candidates, maxRegionNodes, p)
			sizes.note(size, state.Price.Cost < before, false)
		} else {
			population := whole.evolve(nil, p)
			sizes.note(population.Size(), state.Price.Cost < before, population.Shortest() == state.Price.Cost)
		}
		// A far smaller population than the last would add next to nothing.
		outOfTime = !deadline.IsZero() && time.Until(deadline) < time.Since(began)/2
	}
	state.Trials = max(state.Trials, sizes.trialsWith(0))
	return outOfTime
}

// recombineParents evolves the parents, with only enough new tours to make a population. Recombining some tours is not
// to turn into a search from scratch.
func (s *Searcher) recombineParents(whole *evolution, deadline time.Time) {
	g, size := whole.state.Graph, firstSize
	if s.ByRegions() {
		size = 0
	}
	var members []eax.Individual
	for _, parent := range s.config.Parents[:min(len(s.config.Parents), maxSizeFor(int(g.N)))] {
		members = append(members, eax.NewIndividual(parent.Tour, g.Length(parent.Tour)))
	}
	whole.evolve(members, plan{size: size, deadline: deadline, most: size})
}

package ilk

// The short search is Lin-Kernighan search cut down to chains of two small moves. It is for where a search must be
// cheap: on the whole of a very large tour, and after each of many local kicks. It uses whole pools, since the
// bandit's reward compares one deep search of the whole tour with the best tour.

import (
	"context"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp/lk"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

const (
	// The short search exchanges at most shortMoveType edges in a move, and a chain makes at most shortSwaps moves
	// without a gain. Each further edge multiplies the work on a move by about the length of a candidate list.
	shortMoveType = 4
	shortSwaps    = 1
	// A batch has one local kick for every nodesPerKick nodes. That pays for the O(n) of copying and offering the tour.
	nodesPerKick = 8
)

// shortMoves cuts moves down to those of the short search.
func shortMoves(moves lk.Options) lk.Options {
	moves.MoveType = min(moves.MoveType, shortMoveType)
	moves.SubsequentMoveType = min(moves.SubsequentMoveType, shortMoveType)
	moves.MaxSwaps = min(moves.MaxSwaps, shortSwaps)
	moves.GainCriterion = true
	moves.Special, moves.SubsequentSpecial = false, false
	moves.NonSequential, moves.Backtracking = false, false
	moves.Patching.Cycles = 0
	return moves
}

// ShortTrial makes the run's first trial with the short search.
func (s *Search) ShortTrial(ctx context.Context) {
	run.Stage(ctx, "kopt", func() {
		s.state.Trials++
		s.FirstTour()
		s.arms.pullAll(s.optimizer)
		s.configure(shortMoves(s.config.Moves))
		s.descend(nil)
		s.state.Offer(s.optimizerPrice())
	})
}

// KickLocally improves the best tour by local kicks, each followed by the short search and undone if the tour is then
// longer. A batch of kicks counts as a trial, and the first batch that fails is the last. It compares lengths only.
func (s *Search) KickLocally(ctx context.Context) {
	if s.state.Over() {
		return
	}
	run.Stage(ctx, "kopt", func() {
		full, short := s.config.Moves, shortMoves(s.config.Moves)
		s.arms.pullAll(s.optimizer)

		// First, once from every edge, short chains of the full moves.
		deep := short
		deep.MoveType, deep.SubsequentMoveType = full.MoveType, full.SubsequentMoveType
		deep.NonSequential = full.NonSequential
		s.configure(deep)
		s.optimizer.Load(s.state.Best, nil)
		s.optimizer.Optimize(nil)

		s.configure(short)
		s.untilStalled(s.kickBatch)
	})
}

func (s *Search) kickBatch() {
	state := s.state
	state.Trials++
	for i := int32(0); i < state.Graph.N/nodesPerKick && !state.Stop.Load(); i++ {
		s.optimizer.Kick(state.Rand)
	}
	s.optimizer.Store(state.Tour)
	state.Offer(problem.Price{Cost: s.optimizer.Length()})
}

package preprocess

import (
	"context"
	"math"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/places"
)

// Places is a problem's contraction, already preprocessed. Among repeated points an ascent stalls far below the
// optimum, and alpha-nearest lists stay within one place. So both are lifted from the places instead.
type Places struct {
	*places.Contraction
	Result *Result
	// Began is when the work on them began.
	Began time.Time
}

const (
	// The lifted bound is as good as the places' own if it lacks at most one part in liftedLoss.
	liftedLoss = 5000
	// An ascent on the whole graph stalls once places have more than ascentCrowd members on average.
	ascentCrowd = 6
)

// liftedTree is the minimum 1-tree for the pi values of the places, unless an ascent finds a better one. That is tried
// only if lifting has lost something, as it does in clumps and without the triangle inequality.
func (b *bounder) liftedTree(ctx context.Context) *bound.OneTree {
	g, p := b.graph, b.Places
	tree := bound.MinimumOneTree(ctx, g, p.LiftPi(p.Result.Candidates, p.Result.special), b.Threads)
	if tree == nil || b.Problem.Dimension > ascentCrowd*p.Result.distinct {
		return tree
	}
	wanted := p.Result.relaxed + float64(p.Inside)
	if wanted-g.Unscale(tree.Bound) <= math.Abs(wanted)/liftedLoss {
		return tree
	}
	if other := bound.Ascend(ctx, g, b.ascentOptions()); other != nil && other.Bound > tree.Bound {
		return other
	}
	return tree
}

// liftPools makes the lists from those of the places, which have been pruned and widened there.
func (s *selector) liftPools() {
	s.traced(event.Generating, func() {
		s.set.Lists = s.ranker.rankAll(s.Places.LiftEdges(s.Places.Result.Candidates), 0)
	})
}

// distinct counts the places that remain after all contractions.
func (in *Input) distinct() int {
	if in.Places != nil {
		return in.Places.Result.distinct
	}
	return in.Problem.Dimension
}

package places

import (
	"math/rand/v2"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/lk"
	"github.com/bandlkh/bandlkh/tour"
)

// The refiner makes chains of three 3-opt moves. On clumps of 5 to 200 points, its kicks end within a unit or two of
// the best tour known. Chains of 5-opt moves without kicks take as long, and end one to five units above it.
const (
	refineMoveType = 3
	refineSwaps    = 2
)

// shortcutPatience kicks in a row may fail at twins, where shortcuts are more than rounding. One is enough on noisy
// road matrices, but a random matrix needs about this many.
const shortcutPatience = 16

// Refiner improves expanded tours on the whole graph, where a move may reorder the members of a place or take one out
// of it. It belongs to one thread.
type Refiner struct {
	places    *Contraction
	optimizer *lk.Optimizer
	shortcut  int64
}

// NewRefiner takes the candidates of the whole graph, and the result of Shortcut.
func (c *Contraction) NewRefiner(set *candidate.Set, shortcut int64, layout tour.Plan) *Refiner {
	o := lk.New(c.whole, set.Pi, layout)
	for a, list := range set.Lists {
		o.Arcs[a] = make([]lk.Arc, len(list))
		for i, n := range list {
			o.Arcs[a][i] = lk.Arc{Cost: n.Cost, To: n.To}
		}
	}
	return &Refiner{c, o, shortcut}
}

// Refine takes a tour to a local optimum, and then kicks it at each place in turn. It ends early once done says that
// the length is enough.
func (r *Refiner) Refine(order []int32, rnd *rand.Rand, stop *atomic.Bool, done func(length int64) bool) {
	o := r.optimizer
	o.Configure(lk.Options{
		MoveType: refineMoveType, SubsequentMoveType: refineMoveType, MaxSwaps: refineSwaps,
		MaxBreadth: len(order), GainCriterion: true,
	}, stop)
	o.Load(order, nil)
	o.Optimize(nil)
	for place := range r.places.representatives {
		members := r.places.cities(place)
		for failed := 0; failed < r.patience(len(members)) && !stop.Load() && !done(o.Length()); failed++ {
			before := o.Length()
			o.KickNear(r.places.whole.Node(members[rnd.IntN(len(members))]), rnd)
			if o.Length() < before {
				failed = -1
			}
		}
	}
	o.Store(order)
}

// patience is how many kicks in a row may fail at a place of so many members. Any twin is as good as another.
func (r *Refiner) patience(members int) int {
	switch {
	case members == 1 || !r.places.Exact:
		return members - 1
	case r.shortcut > 1:
		return shortcutPatience
	default:
		return 1
	}
}

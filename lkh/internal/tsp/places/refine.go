package places

import (
	"math/rand/v2"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/lk"
	"github.com/bandlkh/bandlkh/tour"
)

// The refiner makes chains of three 3-opt moves, and a batch has one kick for every sitesPerKick sites. On clumps of 5
// to 200 points that ends within a unit or two of the best tour known. Chains of 5-opt moves without kicks take as
// long, and end two to five units above it.
const (
	refineMoveType = 3
	refineSwaps    = 2
	sitesPerKick   = 2
)

// Refiner improves expanded tours on the whole graph, where a move may reorder the members of a place or take one out
// of it. It belongs to one thread.
type Refiner struct {
	optimizer *lk.Optimizer
	// sites are the nodes around which kicks are made.
	sites []int32
}

// NewRefiner takes the candidates of the whole graph.
func (c *Contraction) NewRefiner(set *candidate.Set, layout tour.Plan) *Refiner {
	o := lk.New(c.whole, set.Pi, layout)
	for a, list := range set.Lists {
		o.Arcs[a] = make([]lk.Arc, len(list))
		for i, n := range list {
			o.Arcs[a][i] = lk.Arc{Cost: n.Cost, To: n.To}
		}
	}
	r := &Refiner{optimizer: o}
	for place := range c.representatives {
		members := c.cities(place)
		if len(members) == 1 {
			continue
		}
		if c.Exact { // Any twin is as good as another.
			members = members[:1]
		}
		for _, city := range members {
			r.sites = append(r.sites, c.whole.Node(city))
		}
	}
	return r
}

// Refine takes a tour to a local optimum, and then kicks it until a batch of kicks fails or done says that its length
// is enough.
func (r *Refiner) Refine(order []int32, rnd *rand.Rand, stop *atomic.Bool, done func(length int64) bool) {
	o := r.optimizer
	o.Configure(lk.Options{
		MoveType: refineMoveType, SubsequentMoveType: refineMoveType, MaxSwaps: refineSwaps,
		MaxBreadth: len(order), GainCriterion: true,
	}, stop)
	o.Load(order, nil)
	o.Optimize(nil)
	for before := o.Length() + 1; o.Length() < before; {
		before = o.Length()
		for i := 0; i <= len(r.sites)/sitesPerKick && !stop.Load() && !done(o.Length()); i++ {
			o.KickNear(r.sites[rnd.IntN(len(r.sites))], rnd)
		}
	}
	o.Store(order)
}

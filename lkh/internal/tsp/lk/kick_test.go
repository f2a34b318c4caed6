package lk

import (
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/lists"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
	"github.com/bandlkh/bandlkh/tour"
)

func TestKicksLeaveAValidTourThatIsNoLonger(t *testing.T) {
	gains := 0
	for seed := range 60 {
		rnd := testutil.Rand(seed)
		p := testutil.Any(t, rnd, 8+rnd.IntN(80))
		g := tsp.NewGraph(p, 100)
		set := lists.Random(g, rnd, 5)
		order := make([]int32, g.N)
		options := Options{MoveType: 3, SubsequentMoveType: 3, MaxSwaps: 1, MaxBreadth: 9, GainCriterion: true}
		o := newOptimizer(set, options, tour.Plan{Layout: tour.Layout(seed % 2), SegmentSize: 8})
		start.NewWalker(set).RandomWalk(order, rnd)
		o.Load(order, nil)
		o.Optimize(nil)
		for trial := range 40 {
			before := o.Length()
			if trial%2 == 0 {
				o.Kick(rnd)
			} else {
				o.KickAlong(rnd)
			}
			o.Store(order)
			testutil.CheckTour(t, p, g.Cities(order), o.Length())
			if o.Length() > before {
				t.Fatalf("seed %d: from %d to %d", seed, before, o.Length())
			}
			if o.Length() < before {
				gains++
			}
		}
	}
	if gains == 0 {
		t.Error("no kick gained")
	}
}

package search

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/routing"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

func TestAMoveChangesTheExpectedLengthAsPromised(t *testing.T) {
	for seed, percent := range []int{1, 10, 35, 60, 90, 100} {
		for _, nodes := range []int{12, 13, 50} {
			model, _ := routing.Model(t, testutil.Rand(seed), fmt.Sprint("ptsp;PROBABILITY ", percent), nodes, 1)
			searcher := New(t.Context(), model.Instance, nil, 1)
			in, whole := searcher.instance, searcher.Build(false, 1, new(atomic.Bool))
			w := loadedWorker(in, whole, seed)
			s := expectationSearch{exchanger: &w.exchanger}
			s.prepare(&w.recreator)
			s.copyFrom(&w.recreator)
			before := expectedPenalty(in, whole)
			for step := range 200 {
				if step%2 == 0 && s.drawMove() && s.risesBelow(math.Inf(1)) {
					s.apply(&s.move)
				} else if !s.kick() {
					continue
				}
				s.finishStep(true)
				after := expectedPenalty(in, vrp.Solution{s.labelsOf(s.routes[0].stops)})
				// The model counts in hundredths and rounds, and the search leaves out the least chances.
				if math.Abs(float64(after-before)-100*s.rise) > 1+10*leastChance*float64(after) {
					t.Fatalf("%d%% of %d nodes: a rise of %g took %d to %d", percent, nodes, s.rise, before, after)
				}
				before = after
			}
		}
	}
}

func TestAPathIsPutInOrder(t *testing.T) {
	model, _ := routing.Model(t, testutil.Rand(1), "ATSP", 9, 1)
	weights := model.Base.Weights
	const from, to = 7, 8
	length := func(stops []int32) (sum int64) {
		at := from
		for _, c := range stops {
			sum, at = sum+weights.Weight(at, int(c)), int(c)
		}
		return sum + weights.Weight(at, to)
	}
	stops := []int32{0, 1, 2, 3, 4, 5, 6}
	got := ShortenPath(t.Context(), weights, from, stops, to, Options{Steps: 1000, Stop: new(atomic.Bool)})
	if !slices.Equal(slices.Sorted(slices.Values(got)), stops) {
		t.Fatalf("the path has the stops %v", got)
	}
	var permute func(k int)
	permute = func(k int) {
		if length(stops) < length(got) {
			t.Fatalf("%v is shorter than %v", stops, got)
		}
		for i := k; i < len(stops); i++ {
			stops[k], stops[i] = stops[i], stops[k]
			permute(k + 1)
			stops[k], stops[i] = stops[i], stops[k]
		}
	}
	permute(0)
}

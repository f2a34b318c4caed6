package search

import (
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/routing"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

// checkExchanges takes steps of the local search. Each must cost what it promised, by the working solution's account.
func checkExchanges(t *testing.T, name string, m *vrp.Instance, seed int) (kept int) {
	t.Helper()
	s := New(t.Context(), m, nil, 1)
	in, whole := s.instance, s.Build(false, uint64(seed), new(atomic.Bool))
	w := loadedWorker(in, whole, seed)
	if !canPriceExchanges(&w.subproblem) || in.byPrecedence || in.byExpectation {
		return 0
	}
	x := &w.exchanger
	x.prepare(&w.recreator)
	x.depth, x.balance = 4, balance{perLength: 1}
	for range 5 {
		x.copyFrom(&w.recreator)
		want := w.penalisedCost()
		for step := range 4 {
			if !x.kick() {
				continue
			}
			rise := x.descend(x.change, x.work+step*500).rise
			keep := w.random.oneIn(2)
			x.finishStep(keep)
			if keep {
				want += rise
				kept++
			}
		}
		x.copyBack()
		w.store(whole, w.successors(nil))
		if got := w.penalisedCost(); math.Abs(got-want) > 1e-9*math.Abs(want) {
			t.Fatalf("%s, seed %d: the moves promised %v, and gave %v", name, seed, want, got)
		}
		if got, want := w.objective(), in.objectiveOf(whole); got != want {
			t.Fatalf("%s, seed %d: kept %+v, but the routes give %+v", name, seed, got, want)
		}
		for _, stops := range whole {
			for i, c := range stops {
				l := in.limits
				isDelivery := l.Partners != nil && l.Partners[c] >= 0 && !l.IsPickup[c]
				if isDelivery && !slices.Contains(stops[:i], l.Partners[c]) {
					t.Fatalf("%s, seed %d: %d comes without its pickup in %v", name, seed, c, stops)
				}
			}
		}
	}
	return kept
}

func TestExchangesCostWhatTheyPromise(t *testing.T) {
	kept := 0
	for _, setup := range routing.Cases() {
		for seed := range 2 {
			model, _ := routing.Model(t, testutil.Rand(seed), setup, 24, 1+2*seed)
			kept += checkExchanges(t, setup, model.Instance, seed)
		}
	}
	for seed := range 60 {
		kept += checkExchanges(t, "a mixed fleet", mixedInstance(t, testutil.Rand(seed), 10+seed/2), seed)
	}
	if kept < 500 {
		t.Errorf("only %d steps were kept", kept)
	}
}

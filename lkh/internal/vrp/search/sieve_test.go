package search

import (
	"math"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/job/lkhtype"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

func TestBoundsSortByCostAndKeepTheirPosition(t *testing.T) {
	costs := []float64{-1e22, -7, -1, 0, 0.5, 1, 1e9, 1e9 + 1, 1e22, math.Inf(1)}
	for i, cost := range costs[1:] {
		lower, higher := boundOf(costs[i], nodeMask), boundOf(cost, 5)
		if lower >= higher || lower.position() != nodeMask || higher.position() != 5 {
			t.Errorf("the bounds %g and %g are packed as %x and %x", costs[i], cost, lower, higher)
		}
	}
}

func TestTheSieveKeepsTheCheapestPosition(t *testing.T) {
	eachOrderDependent(t, func(setup string, _ *lkhtype.Model, w *worker, _ vrp.Solution) {
		for step := 0; step < 40 && !w.onlyPairs; step++ {
			w.step(300)
			ruin(&w.workingSolution, &w.random, none)
			w.refreshAll()
			plain := insertion{customer: w.removed[0], cost: math.Inf(1)}
			plain.from, plain.into = w.rows(plain.customer)
			sifted := plain
			var all []int32
			for a := range w.width {
				w.tryPosition(&plain, a)
				all = append(all, a)
			}
			w.sieve.prepare(&w.recreator, &sifted)
			if w.boundsHold() {
				all = w.sieve.byDetour(all, nil, plain.cost)
			}
			w.tryPositions(&sifted, all)
			if math.Abs(sifted.cost-plain.cost) > 1e-9*math.Abs(plain.cost) {
				t.Fatalf("%s: the sieve leaves a cost of %g, but the least is %g", setup, sifted.cost, plain.cost)
			}
			w.finishStep(false)
		}
	})
}

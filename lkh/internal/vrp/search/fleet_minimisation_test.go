package search

import (
	"reflect"
	"sync/atomic"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/routing"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

// From all customers on one overfull route, each must be placed feasibly, and alike on any number of threads.
// The larger instances are partitioned.
func TestFleetMinimisationPlacesEveryCustomer(t *testing.T) {
	testutil.Serial(t)
	for _, setup := range []string{"cvrptw", "pdptw", "vrpbtw", "vrpspdtw"} {
		for _, nodes := range []int{41, 301} {
			model, _ := routing.Model(t, testutil.Rand(1), setup, nodes, 0)
			s := New(t.Context(), model.Instance, nil, 1)
			var solutions []vrp.Solution
			for _, threads := range []int{1, 3} {
				r := newRun(s, Options{Steps: 40_000, Seed: 1, Threads: threads, Stop: new(atomic.Bool)})
				r.scales = newScales(r.instance)
				crowded := make(vrp.Solution, len(r.best))
				for _, stops := range r.best {
					crowded[0] = append(crowded[0], stops...)
				}
				r.initial = crowded
				solutions = append(solutions, minimiseFleet(r, r.newClock(r.Steps, 1)))
			}
			if solutions[0] == nil {
				t.Fatalf("%s of %d nodes: customers are left over", setup, nodes)
			}
			tour := model.Join(solutions[0])
			testutil.CheckTour(t, model.Problem, tour, model.Problem.TourCost(tour))
			if price := model.Price(tour); !model.Feasible(price) {
				t.Errorf("%s of %d nodes: the price is %v", setup, nodes, price)
			}
			if !reflect.DeepEqual(solutions[0], solutions[1]) {
				t.Errorf("%s of %d nodes: the solution depends on the threads", setup, nodes)
			}
		}
	}
}

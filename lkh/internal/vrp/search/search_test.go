package search

import (
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/routing"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// loadedWorker returns a worker on all routes of a solution.
func loadedWorker(in *instance, whole vrp.Solution, seed int) *worker {
	w := &worker{recreator: newRecreator(in, penaltyWeights{3, 2, 50, 900, 70, 60, 4}, random(seed), nil)}
	w.load(whole, in.whole(whole))
	return w
}

// built draws an instance, and returns it with a first solution.
func built(tb testing.TB, setup string, nodes, vehicles int) (*instance, vrp.Solution) {
	tb.Helper()
	model, _ := routing.Model(tb, testutil.Rand(1), setup, nodes, vehicles)
	s := New(tb.Context(), model.Instance, nil, 1)
	return s.instance, s.Build(false, 0, new(atomic.Bool))
}

// The totals that steps update must equal those of the routes, and show no violation only if the model sees none.
func TestStepsKeepTheTotalsRight(t *testing.T) {
	testutil.Serial(t)
	for _, setup := range routing.Cases() {
		for seed := range 4 {
			rnd := testutil.Rand(seed)
			model, _ := routing.Model(t, rnd, setup, 8+rnd.IntN(40), 1+seed)
			in := newInstance(t.Context(), model.Instance, nil, 1)
			if in.orderDependent || in.byPrecedence || in.byExpectation || in.limits.Prizes != nil {
				continue
			}
			whole := model.Split(rnd.Perm(model.Problem.Dimension))
			w := loadedWorker(in, whole, seed)
			if seed == 3 {
				// Go without the matrix, as a large subproblem does.
				w.tabulated, w.packed, w.unrouted = false, false, -infinite
				w.from, w.into = make([]int64, w.width), make([]int64, w.width)
			}
			for range 150 {
				w.step(20)
				w.store(whole, w.successors(nil))
				tour := model.Join(whole)
				testutil.CheckTour(t, model.Problem, tour, model.Problem.TourCost(tour))
				got, price := w.objective(), model.Price(tour)
				if want := in.objectiveOf(whole); got != want {
					t.Fatalf("%s, seed %d: kept %+v, but the routes give %+v", setup, seed, got, want)
				}
				if got.violation == 0 && (!model.Feasible(price) || got.cost != price.Cost) {
					t.Fatalf("%s, seed %d: %+v for a price of %v", setup, seed, got, price)
				}
			}
		}
	}
}

// The search has no depot copies, but must price every arc as a giant tour over its weights would.
func TestArcsCostWhatTheyDoInAGiantTour(t *testing.T) {
	testutil.Serial(t)
	for _, setup := range routing.Cases() {
		model, _ := routing.Model(t, testutil.Rand(1), setup, 12, 3)
		if model.Limits.Prizes != nil {
			continue // Their tours also list the unassigned.
		}
		travel := *model.Base
		travel.Weights = model.Limits.Travel
		giant, err := travel.WithFleet(problem.Fleet{
			Vehicles: model.Vehicles, Open: model.OpenRoutes,
			FreeCopies: model.OnlyFirstReturns, Busy: model.NoEmptyRoutes,
		})
		if err != nil {
			t.Fatal(err)
		}
		in := newInstance(t.Context(), model.Instance, nil, 1)
		whole := make(vrp.Solution, model.Vehicles)
		whole[0] = in.customers
		p := newSubproblem(in, nil)
		p.restrictTo(whole, in.whole(whole))
		nodeOf := func(a int32) int {
			if a < p.size {
				return int(p.labels[a])
			}
			return giant.Copy(int(a - p.size))
		}
		for a := range p.width {
			for b := range p.width {
				driven := a != b && min(a, b) < p.size
				if got := p.computeArc(a, b); driven && got != giant.Weights.Weight(nodeOf(a), nodeOf(b)) {
					t.Fatalf("%s: the arc from %d to %d costs %d", setup, nodeOf(a), nodeOf(b), got)
				}
			}
		}
	}
}

func TestPackedCostsFindTheCheapestPosition(t *testing.T) {
	in, whole := built(t, "ACVRP", 80, 8)
	w := loadedWorker(in, whole, 1)
	if !w.packed {
		t.Fatal("the costs are not packed")
	}
	for range 300 {
		ruin(&w.workingSolution, &w.random, none)
		c := w.removed[0]
		costBeside := func(a int32) int64 {
			n := w.nodes[a]
			after := w.arc(a, c) + w.arc(c, n.next) - w.arc(a, n.next)
			before := w.arc(n.previous, c) + w.arc(c, a) - w.arc(n.previous, a)
			room := w.routes[n.route].room
			return min(after, before) + 3*(max(w.demand[c]-room, 0)-max(-room, 0))
		}
		list := slices.Concat(w.adjacent[c], w.anchors)
		want := infinite
		for _, a := range list {
			if w.isRouted(a) {
				want = min(want, costBeside(a))
			}
		}
		got := cheapestBeside(list, (*packedNodes)(w.nodes[:packedWidth]), (*packedRoutes)(w.routes[:packedWidth]),
			(*packedRow)(w.from[c*w.width:]), (*packedRow)(w.into[c*w.width:]), w.demand[c], 3<<weightBits)
		if got>>nodeBits != want || costBeside(int32(got&nodeMask)) != want {
			t.Fatalf("a position of cost %d, but the cheapest costs %d", got>>nodeBits, want)
		}
		w.finishStep(false)
		w.step(20)
	}
}

func TestSubproblemsHoldEveryUsedVehicleOnce(t *testing.T) {
	in, whole := built(t, "CVRP", 1500, 90)
	rnd := random(1)
	parts := partition(in, whole, true, &rnd)
	var all []int
	for _, p := range parts {
		all = append(all, p.vehicles...)
	}
	slices.Sort(all)
	if len(parts) != 8 || len(all) != 90 || len(slices.Compact(all)) != 90 {
		t.Errorf("got %v", parts)
	}
}

func TestExchangesKeepThePrecedencesAndTheLength(t *testing.T) {
	for seed := range 8 {
		model, _ := routing.Model(t, testutil.Rand(seed), "sop", 10+10*seed, 1)
		s := New(t.Context(), model.Instance, nil, 1)
		stop := new(atomic.Bool)
		c := &chain{current: s.Build(false, 0, stop), roundLast: vrp.Solution{nil}, roundBest: vrp.Solution{nil}}
		for round := range 20 {
			work := task{chain: c, steps: 20, temperature: 200, seed: random(round)}
			annealOrder(s.instance, s.precedences, &work, stop)
			best := model.Pricer.Price(c.roundBest)
			last := model.Pricer.Price(c.roundLast)
			if best.Penalty+last.Penalty != 0 || best.Cost != work.best.cost {
				t.Fatalf("seed %d: length %d for the price %v, and %v at the end", seed, work.best.cost, best, last)
			}
			c.current = slices.Clone(c.roundLast)
		}
	}
}

func TestPortableMathematics(t *testing.T) {
	rnd, sum := random(1), 0.0
	for range 100_000 {
		sum += rnd.exponential()
	}
	if math.Abs(sum/100_000-1) > 0.02 || math.Abs(power(100, 0.3)/math.Pow(100, 0.3)-1) > 1e-5 {
		t.Errorf("mean %g, power %g", sum/100_000, power(100, 0.3))
	}
}

func BenchmarkStep(b *testing.B) {
	in, whole := built(b, "CVRP", 500, 30)
	w := loadedWorker(in, whole, 1)
	for b.Loop() {
		w.step(2)
	}
}

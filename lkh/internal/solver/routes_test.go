package solver_test

import (
	"fmt"
	"hash/crc32"
	"slices"
	"testing"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/job/settings"
	"github.com/bandlkh/bandlkh/lkh/internal/solver"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/routing"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/solving"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

func routingJob(t *testing.T, seed int, setup string, n, vehicles int) solver.Job {
	t.Helper()
	model, params := routing.Model(t, testutil.Rand(seed), setup, n, vehicles)
	config := settings.Solver(&params, model.Problem)
	return solver.Job{Problem: model.Problem, Model: model.Model, Config: config, Started: time.Now()}
}

// bestRun checks the tour and the price of every run that beats those before it.
func bestRun(t *testing.T, job solver.Job) (tour []int, price problem.Price) {
	t.Helper()
	for _, run := range solving.Events[event.RunEnded](t, job) {
		if run.Tour == nil {
			continue
		}
		tour, price = run.Tour, problem.Price{Penalty: run.Penalty, Cost: run.Cost}
		testutil.CheckTour(t, job.Problem, tour, job.Problem.TourCost(tour))
		if want := job.Model.Price(tour); price != want {
			t.Fatalf("the tour's price is %v, not %v", want, price)
		}
	}
	return tour, price
}

func TestTinyRoutingProblemsReachTheBruteForceOptimum(t *testing.T) {
	testutil.Serial(t)
	for _, setup := range routing.Cases() {
		generated := setup[0] > 'Z'
		effort := map[string]string{"AUTO": "RUNS 2;MAX_TRIALS 200", "CLASSIC": "RUNS 2;MAX_TRIALS 200"}
		if generated {
			// Trials seek short edges, so under other objectives single runs often miss.
			effort = map[string]string{"AUTO": "RUNS 1;MAX_TRIALS 50", "CLASSIC": "RUNS 12;MAX_TRIALS 100"}
		}
		for seed := range 6 {
			vehicles := 2 + seed%2
			n := 9 - vehicles
			if seed >= 2 && generated {
				break // They have up to ten nodes.
			}
			want := routing.BestPrice(routingJob(t, seed, setup, n, vehicles).Model)
			for _, search := range []string{"AUTO", "CLASSIC"} {
				job := routingJob(t, seed, setup+";SPECIAL;"+effort[search]+";SEARCH "+search, n, vehicles)
				job.Config.Preprocess.SolveTiny = false // It is the searches that are on trial.
				// Of infeasible tours, none is promised to be the least so.
				_, got := bestRun(t, job)
				if job.Model.PenaltyIsObjective && generated {
					got.Cost = want.Cost // It only breaks ties.
				}
				if got != want && job.Model.Feasible(want) {
					t.Errorf("%s, seed %d, %s: got %v, want %v", setup, seed, search, got, want)
				}
			}
		}
	}
}

func TestRoutesAreTheSameForAllThreadsAndProcessors(t *testing.T) {
	for setup, want := range map[string]uint32{
		"CVRP;RUNS 1": 0x3ec0e2dd, "ADCVRP;DISTANCE 1;RUNS 2": 0xefd60c5e,
		"TSP;MTSP_OBJECTIVE MINMAX;RUNS 1": 0xc255a8dc, "CVRP;SPECIAL;SEARCH CLASSIC;RUNS 2": 0x2e78b8d6,
	} {
		for _, threads := range []int{1, 2, 5} {
			tour, _ := bestRun(t, routingJob(t, 1, fmt.Sprint(setup, ";MAX_TRIALS 4;THREADS ", threads), 260, 20))
			if got := crc32.ChecksumIEEE(fmt.Append(nil, tour)); got != want {
				t.Errorf("%s, %d threads: checksum %#x, want %#x", setup, threads, got, want)
			}
		}
	}
}

// withFixed returns a job whose problem has fixed edges.
func withFixed(job solver.Job, edges ...problem.Edge) solver.Job {
	job.Problem.Fixed = edges
	job.Model = job.Model.WithFixed(edges)
	return job
}

// Fixing edges of a good tour must cost next to nothing, wherever they lie.
func TestRouteSearchKeepsFixedEdges(t *testing.T) {
	for _, setup := range []string{
		"CVRP;MTSP_MIN_SIZE 0", "ATSP;MTSP_OBJECTIVE MINSUM;MTSP_MAX_SIZE 6;EXTERNAL_SALESMEN 2", "cvrptw",
	} {
		newJob := func() solver.Job { return routingJob(t, 2, setup+";RUNS 1;MAX_TRIALS 10", 16, 4) }
		free := newJob()
		tour, _ := bestRun(t, free)
		tour = free.Model.Oriented(tour)
		start := slices.Index(tour, free.Problem.Depot)
		edge := func(i int) problem.Edge {
			return problem.Edge{From: tour[(start+i)%len(tour)], To: tour[(start+i+1)%len(tour)]}
		}
		first, last := edge(0), edge(len(tour)-1)
		for _, edges := range [][]problem.Edge{{first}, {first, last, edge(1)}, {edge(3), edge(4), edge(9)}} {
			job := withFixed(newJob(), edges...)
			job.Config.Seed = 5
			got, price := bestRun(t, job)
			want := job.Model.Price(tour)
			if !testutil.HoldsFixed(job.Problem, got) || !isNear(price, want) {
				t.Errorf("%s, %v: got %v for %v, want about %v", setup, edges, price, got, want)
			}
		}
	}
}

// isNear reports whether a price is at most a tenth above another.
func isNear(got, want problem.Price) bool {
	return 10*got.Penalty <= 11*want.Penalty && (want.Penalty > 0 || 10*got.Cost <= 11*want.Cost)
}

func TestRouteSearchKeepsTheEdgesThatMergeToursShare(t *testing.T) {
	for _, setup := range []string{"CVRP", "ACVRP"} {
		job := routingJob(t, 3, setup+";RUNS 1;MAX_TRIALS 1", 40, 5)
		var tours [][]int
		var price problem.Price
		for seed := range uint32(3) {
			job.Config.Seed = seed + 1
			var tour []int
			tour, price = bestRun(t, job)
			tours = append(tours, job.Model.Oriented(tour))
		}
		job.MergeTours = tours
		got, merged := bestRun(t, job)
		has := func(tour []int, e problem.Edge) bool { return job.Problem.EdgesOf(tour).Has(e) }
		for i, from := range tours[0] {
			e := problem.Edge{From: from, To: tours[0][(i+1)%len(got)]}
			if has(tours[1], e) && has(tours[2], e) && !has(got, e) {
				t.Errorf("%s: %v lacks %v", setup, got, e)
			}
		}
		if !isNear(merged, price) {
			t.Errorf("%s: got %v from a tour of %v", setup, merged, price)
		}
	}
}

func TestRoutingWithoutTimeIsFeasible(t *testing.T) {
	for _, search := range []string{"AUTO", "CLASSIC"} {
		job := routingJob(t, 3, "CVRP;TOTAL_TIME_LIMIT 0;SEARCH "+search, 200, 20)
		if tour, price := bestRun(t, job); tour == nil || price.Penalty != 0 {
			t.Errorf("%s: got %v", search, price)
		}
	}
}

func TestClassicTrialsWithATightFleetEndNearTheRouteSearch(t *testing.T) {
	for seed := range 4 {
		_, want := bestRun(t, routingJob(t, seed, "CVRP;TIGHT;RUNS 1;MAX_TRIALS 200", 120, 30))
		_, got := bestRun(t, routingJob(t, seed, "CVRP;TIGHT;SPECIAL;SEARCH CLASSIC;RUNS 1;MAX_TRIALS 4", 120, 30))
		if got.Penalty != 0 || got.Cost > want.Cost*5/4 {
			t.Errorf("seed %d: got %v, and the route search %v", seed, got, want)
		}
	}
}

func TestRoutingNeverEndsWorseThanItsStartTour(t *testing.T) {
	good, price := bestRun(t, routingJob(t, 4, "CVRP;RUNS 1;MAX_TRIALS 500", 60, 6))
	for _, search := range []string{"AUTO", "CLASSIC"} {
		job := routingJob(t, 4, "CVRP;RUNS 1;MAX_TRIALS 1;SEED 9;SEARCH "+search, 60, 6)
		job.InitialTour = slices.Clone(good)
		if _, got := bestRun(t, job); got.Compare(price) > 0 {
			t.Errorf("%s: %v is worse than the start, %v", search, got, price)
		}
	}
}

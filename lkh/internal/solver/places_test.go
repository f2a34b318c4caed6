package solver_test

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/solver"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/solving"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// The forms in which a problem can give its weights.
const (
	asPoints   = "points"
	asMatrix   = "matrix"
	asDirected = "directed"
)

// repeated has some places, each so many times, moved by up to jitter along both axes. City i is at place i%places, and
// the places depend only on their number. Distances are rounded up, so they obey the triangle inequality.
func repeated(t *testing.T, form string, places, times, jitter int) *problem.Problem {
	t.Helper()
	rnd, points := testutil.Rand(places), make([]problem.Point, places*times)
	for i := range places {
		points[i] = problem.Point{float64(rnd.IntN(10_000)), float64(rnd.IntN(10_000))}
	}
	for i := places; i < len(points); i++ {
		at := points[i%places]
		points[i] = problem.Point{at[0] + float64(rnd.IntN(jitter+1)), at[1] + float64(rnd.IntN(jitter+1))}
	}
	plane, err := problem.NewCoordinates(problem.Ceil2D, points)
	if err != nil {
		t.Fatal(err)
	}
	switch form {
	case asMatrix:
		return tabulate(t, problem.TSP, len(points), plane.Weight)
	case asDirected: // The way is longer uphill, in a rolling landscape.
		height := func(i int) int64 { return int64(i % places * 37 % 500) }
		return tabulate(t, problem.ATSP, len(points), func(i, j int) int64 {
			return plane.Weight(i, j) + max(0, height(j)-height(i))
		})
	}
	return &problem.Problem{Dimension: len(points), Weights: plane, Coords: points}
}

func tabulate(t *testing.T, kind problem.Type, n int, weight func(i, j int) int64) *problem.Problem {
	t.Helper()
	weights, err := problem.NewMatrix(n, weight)
	if err != nil {
		t.Fatal(err)
	}
	return &problem.Problem{Type: kind, Dimension: n, Weights: weights}
}

func solveOnce(t *testing.T, p *problem.Problem, keywords string) solving.Result {
	t.Helper()
	return solving.Solve(t.Context(), t, solving.NewJob(t, p, "RUNS = 1;THREADS = 1;"+keywords))
}

func TestRepeatedPointsGetTheTourAndTheBoundOfTheirPlaces(t *testing.T) {
	for _, form := range []string{asPoints, asMatrix, asDirected} {
		for _, size := range [][2]int{{30, 20}, {30, 2}, {3, 100}, {2, 100}, {1, 100}} {
			want := solveOnce(t, repeated(t, form, size[0], 1, 0), "")
			p := repeated(t, form, size[0], size[1], 0)
			for _, search := range []string{"SEARCH = AUTO", "SEARCH = CLASSIC;MAX_TRIALS = 50"} {
				got := solveOnce(t, p, search)
				if got.Cost != want.Cost || got.Bound < 0.998*want.Bound {
					t.Errorf("%s %v, %s: length %d and bound %.1f, but the places have %d and %.1f",
						form, size, search, got.Cost, got.Bound, want.Cost, want.Bound)
				}
			}
		}
	}
}

func TestNearTiesAddOnlyThePathsThroughThePlaces(t *testing.T) {
	const places, times, jitter = 20, 10, 2
	for _, form := range []string{asPoints, asMatrix, asDirected} {
		alone := solveOnce(t, repeated(t, form, places, 1, 0), "").Cost
		got := solveOnce(t, repeated(t, form, places, times, jitter), "")
		// A round through all nine spots of a place has length 10.
		if got.Cost > alone+10*places || got.Bound < 0.97*float64(alone) {
			t.Errorf("%s: length %d and bound %.1f, but the places alone have %d", form, got.Cost, got.Bound, alone)
		}
	}
}

// countedWeights counts the weights that are looked up, which every part of a job does in proportion to its work.
type countedWeights struct {
	problem.Weights
	count *atomic.Int64
}

func (w countedWeights) Weight(i, j int) int64 {
	w.count.Add(1)
	return w.Weights.Weight(i, j)
}

func (w countedWeights) Row(i int, dst []int64) {
	w.count.Add(int64(len(dst)))
	w.Weights.Row(i, dst)
}

func TestRepeatedPointsTakeNoMoreWorkThanDistinctOnes(t *testing.T) {
	const cities = 120
	for _, form := range []string{asMatrix, asDirected} {
		work := func(times, jitter int) int64 {
			p, count := repeated(t, form, cities/times, times, jitter), new(atomic.Int64)
			p.Weights = countedWeights{p.Weights, count}
			solveOnce(t, p, "")
			return count.Load()
		}
		distinct := work(1, 0)
		for _, c := range [][2]int{{2, 0}, {10, 0}, {60, 0}, {10, 2}} {
			if got := work(c[0], c[1]); got > distinct {
				t.Errorf("%s, times and jitter %v: %d weights, but distinct points take %d", form, c, got, distinct)
			}
		}
	}
}

func TestATourMayComeToAPlaceAgain(t *testing.T) {
	// The first cities are one hub. The others lie on a ring, whose edges are longer than the way through the hub.
	const cities, hubs, spoke, ring, across = 24, 5, 10, 30, 100
	for _, c := range []struct {
		kind problem.Type
		skew int
	}{{problem.TSP, 0}, {problem.ATSP, 0}, {problem.ATSP, 1}} {
		p := tabulate(t, c.kind, cities, func(i, j int) int64 {
			switch gap := max(i-j, j-i); {
			case max(i, j) < hubs:
				return 0
			case min(i, j) < hubs:
				return spoke
			case gap == 1 || gap == cities-hubs-1:
				return ring
			default:
				return across + int64(gap+c.skew*i)
			}
		})
		const want = hubs*2*spoke + (cities-2*hubs)*ring
		if got := solveOnce(t, p, ""); got.Cost != want {
			t.Errorf("%v: length %d, want %d", c, got.Cost, want)
		}
	}
}

func TestTheTimeAtAStopDoesNotHideTwins(t *testing.T) {
	const places, times = 20, 8
	plain := repeated(t, asDirected, places, times, 0)
	want := solveOnce(t, plain, "")
	var stops int64
	for i := range plain.Dimension {
		stops += int64(i % 7 * 100)
	}
	p := tabulate(t, problem.ATSP, plain.Dimension, func(i, j int) int64 {
		return plain.Weights.Weight(i, j) + int64(i%7*100)
	})
	if got := solveOnce(t, p, ""); got.Cost != want.Cost+stops || got.Bound-float64(stops) < 0.998*want.Bound {
		t.Errorf("length %d and bound %.1f, want %d more than %d and %.1f",
			got.Cost, got.Bound, stops, want.Cost, want.Bound)
	}
}

func TestPlacesGoWithEveryOption(t *testing.T) {
	const places, times = 15, 6
	for _, form := range []string{asPoints, asDirected} {
		for _, jitter := range []int{0, 2} {
			p := repeated(t, form, places, times, jitter)
			p.Fixed = []problem.Edge{{From: 0, To: 7}, {From: 7, To: 20}}
			for _, keywords := range []string{
				"RUNS = 4;POPULATION_SIZE = 2;MAX_TRIALS = 5", "MAX_TRIALS = 0", "TIME_LIMIT = 0",
				"MAX_TRIALS = 2;CANDIDATE_SET_TYPE = NEAREST-NEIGHBOR;INITIAL_TOUR_ALGORITHM = GREEDY",
				"MAX_TRIALS = 2;SUBGRADIENT = NO;TRACE_LEVEL = 2;OUTPUT_TOUR_FILE = none",
			} {
				solveOnce(t, p, keywords)
			}
			one, two := solveOnce(t, p, "RUNS = 2"), solveOnce(t, p, "RUNS = 2;THREADS = 2")
			if one.Story != two.Story {
				t.Errorf("%s, jitter %d: two threads tell another story", form, jitter)
			}
			job := solving.NewJob(t, p, "RUNS = 1;MAX_TRIALS = 1")
			job.InitialTour = one.Tour
			if got := solving.Solve(t.Context(), t, job); got.Cost > one.Cost {
				t.Errorf("%s, jitter %d: from a tour of length %d to %d", form, jitter, one.Cost, got.Cost)
			}
		}
	}
}

func TestCachesOfRepeatedPointsSpeakOfAllNodes(t *testing.T) {
	p := repeated(t, asPoints, 20, 10, 0)
	job := solving.NewJob(t, p, "RUNS = 1")
	job.Caches = solver.Caches{WantPenalties: true, WantLists: true}
	first := solving.Solve(t.Context(), t, job)
	pi, lists := solving.Events[event.Penalties](t, job)[0].Pi, solving.Events[event.Lists](t, job)[0].Lists
	empty := func(list []problem.Candidate) bool { return len(list) == 0 }
	if len(pi) != p.Dimension || len(lists) != p.Dimension || slices.ContainsFunc(lists, empty) {
		t.Fatalf("%d penalties and %d lists for %d nodes, or an empty list", len(pi), len(lists), p.Dimension)
	}
	job.Caches = solver.Caches{Penalties: pi, PenaltiesRead: true, Lists: lists}
	if got := solving.Solve(t.Context(), t, job); got.Cost != first.Cost {
		t.Errorf("length %d from the caches, want %d", got.Cost, first.Cost)
	}
}

func TestAnInterruptedJobOnPlacesHasATour(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	job := solving.NewJob(t, repeated(t, asPoints, 20, 10, 2), "RUNS = 1")
	tours := 0
	err := solver.Solve(ctx, job, func(e event.Event) error {
		switch e := e.(type) {
		case event.Improved:
			cancel()
		case event.RunEnded:
			testutil.CheckTour(t, job.Problem, e.Tour, e.Cost)
			tours++
		}
		return nil
	})
	if err != nil || tours != 1 {
		t.Errorf("%d tours, error %v", tours, err)
	}
}

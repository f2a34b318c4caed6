package solver_test

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/solver"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/solving"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

func TestTinyProblemsReachTheBruteForceOptimum(t *testing.T) {
	for seed := range 400 {
		rnd := testutil.Rand(seed)
		p := testutil.Any(t, rnd, 1+seed%8)
		for _, keywords := range []string{"OUTPUT_TOUR_FILE x", "SEARCH CLASSIC;SUBGRADIENT NO;MAX_TRIALS 30"} {
			got := solving.Solve(t.Context(), t, solving.NewJob(t, p, keywords)).Cost
			if want := testutil.Optimum(p); got != want {
				t.Fatalf("seed %d, %s: cost %d, want %d", seed, keywords, got, want)
			}
		}
	}
}

// The checksums hold with and without assembly, and on every processor. A change
// to the search changes them.
func TestOneTourForAllThreadsLayoutsAndProcessors(t *testing.T) {
	plane := testutil.Points(t, testutil.Rand(1), 300, 1e4, problem.Euc2D)
	globe := testutil.Points(t, testutil.Rand(2), 300, 80, problem.Geo)
	directed := testutil.Matrix(t, testutil.Rand(3), 120, 1000, problem.ATSP)
	large := testutil.Points(t, testutil.Rand(4), 1200, 1e5, problem.Euc2D)
	threadsAndLayouts := []string{"THREADS 1;TOUR_LAYOUT LINKED", "THREADS 2;TOUR_LAYOUT TWO-LEVEL", "THREADS 5"}
	for _, c := range []struct {
		problem  *problem.Problem
		keywords string
		checksum uint32
	}{
		{plane, "RUNS 3;MAX_TRIALS 60", 0xbcd618d9},
		{plane, "RUNS 2;MAX_TRIALS 30;SEARCH CLASSIC;BANDIT_RULE CREDIT", 0x7c6fabf1},
		{globe, "RUNS 3;MAX_TRIALS 15;SEARCH CLASSIC", 0xb0387532},
		{directed, "RUNS 3;MAX_TRIALS 60", 0xcc80adc4},
		{large, "RUNS 1;MAX_TRIALS 12;INITIAL_PERIOD 10;MOVE_TYPE 3", 0x72006590},
	} {
		for _, setting := range threadsAndLayouts {
			story := solving.Solve(t.Context(), t, solving.NewJob(t, c.problem, c.keywords+";"+setting)).Story
			if got := crc32.ChecksumIEEE([]byte(story)); got != c.checksum {
				t.Errorf("%s;%s: checksum %#x, want %#x", c.keywords, setting, got, c.checksum)
			}
		}
	}
}

func TestNoTimeStillGivesATour(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range 20 {
		p := testutil.Any(t, testutil.Rand(seed), 50)
		for _, s := range []solving.Result{
			solving.Solve(cancelled, t, solving.NewJob(t, p, "")),
			solving.Solve(t.Context(), t, solving.NewJob(t, p, "TIME_LIMIT 0")),
			solving.Solve(t.Context(), t, solving.NewJob(t, p, "TOTAL_TIME_LIMIT -1")),
		} {
			if len(s.Runs) != 1 {
				t.Fatalf("seed %d: %d runs, want 1", seed, len(s.Runs))
			}
		}
	}
}

func TestNoTrialsPriceTheInitialTour(t *testing.T) {
	rnd := testutil.Rand(1)
	job := solving.NewJob(t, testutil.Matrix(t, rnd, 30, 1000, problem.ATSP), "MAX_TRIALS 0;RUNS 2")
	job.InitialTour = rnd.Perm(30)
	s := solving.Solve(t.Context(), t, job)
	want := job.Problem.TourCost(job.InitialTour)
	if s.Cost != want || s.Runs[1].Cost != want || s.Runs[0].Trials != 0 {
		t.Errorf("runs %+v, want cost %d after no trial", s.Runs, want)
	}
}

func TestARunStopsAtTheOptimum(t *testing.T) {
	p := testutil.Points(t, testutil.Rand(1), 200, 1e4, problem.Euc2D)
	const classic = "SEARCH CLASSIC;RUNS 1;MAX_TRIALS 40;"
	full := solving.Solve(t.Context(), t, solving.NewJob(t, p, classic))
	optimum := fmt.Sprint(classic, "OPTIMUM ", full.Cost)
	stopped := solving.Solve(t.Context(), t, solving.NewJob(t, p, optimum)).Runs[0]
	going := solving.Solve(t.Context(), t, solving.NewJob(t, p, optimum+";STOP_AT_OPTIMUM NO")).Runs[0]
	if stopped.Cost != full.Cost || stopped.Trials >= 40 || going.Trials != 40 {
		t.Errorf("%d trials with the stop, %d without", stopped.Trials, going.Trials)
	}
}

func TestASinkErrorEndsTheSearch(t *testing.T) {
	want := errors.New("disk full")
	job := solving.NewJob(t, testutil.Points(t, testutil.Rand(1), 200, 1e4, problem.Euc2D), "RUNS 100000")
	err := solver.Solve(t.Context(), job, func(e event.Event) error {
		if _, ok := e.(event.Improved); ok {
			return want
		}
		return nil
	})
	if !errors.Is(err, want) {
		t.Errorf("error %v, want %v", err, want)
	}
}

func TestALargeHamiltonianCycleIsFoundByTheFirstTrial(t *testing.T) {
	const n = 5000
	rnd := testutil.Rand(1)
	order := rnd.Perm(n)
	var edges []problem.WeightedEdge
	for i, node := range order {
		for _, ahead := range []int{1, 1 + rnd.IntN(n-1)} {
			edges = append(edges, problem.WeightedEdge{Edge: problem.Edge{From: node, To: order[(i+ahead)%n]}})
		}
	}
	graph, err := problem.NewSparse(n, edges, false, problem.AbsentUnweighted)
	if err != nil {
		t.Fatal(err)
	}
	p := &problem.Problem{Type: problem.HCP, Dimension: n, Weights: graph}
	job := solving.NewJob(t, p, "RUNS 1;MAX_CANDIDATES 0")
	if first := solving.Events[event.Improved](t, job)[0]; first.Trial != 1 || first.Cost != 0 {
		t.Errorf("trial %d has cost %d", first.Trial, first.Cost)
	}
}

// A single trial's populations are the smallest, so a longer run has more to do side by side.
func TestOneRunOnFiveThousandCitiesCouldUseADozenCores(t *testing.T) {
	if testing.Short() {
		t.Skip("takes seconds")
	}
	p := testutil.Points(t, testutil.Rand(1), 5000, 1e6, problem.Euc2D)
	effort := solving.Solve(t.Context(), t, solving.NewJob(t, p, "RUNS 1;MAX_TRIALS 1;THREADS 32")).Runs[0].Effort
	t.Logf("work over span: %.1f", float64(effort.Work)/float64(effort.Span))
	if effort.Work < 12*effort.Span {
		t.Errorf("work %d, span %d", effort.Work, effort.Span)
	}
}

package solver_test

import (
	"slices"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/solving"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

func TestAProblemThatIsDirectedAtFewCitiesEndsAsOnTheDoubledGraph(t *testing.T) {
	const n = tsp.MaxExactCities + 1
	for seed := range 45 {
		rnd := testutil.Rand(seed)
		symmetric, arcs := testutil.Matrix(t, rnd, n, 100, problem.TSP), testutil.Matrix(t, rnd, n, 100, problem.ATSP)
		directed := rnd.Perm(n)[:seed%3]
		weights, err := problem.NewMatrix(n, func(i, j int) int64 {
			if slices.Contains(directed, i) || slices.Contains(directed, j) {
				return arcs.Weights.Weight(i, j)
			}
			return symmetric.Weights.Weight(i, j)
		})
		if err != nil {
			t.Fatal(err)
		}
		p := &problem.Problem{Type: problem.ATSP, Dimension: n, Weights: weights}
		job := solving.NewJob(t, p, "OUTPUT_TOUR_FILE x")
		if seed%2 == 0 {
			job.InitialTour = rnd.Perm(n)
		}
		got := solving.Solve(t.Context(), t, job)
		doubled := solving.Solve(t.Context(), t, solving.NewJob(t, p, "SEARCH CLASSIC;MAX_TRIALS 100"))
		if want := doubled.Cost; got.Cost != want {
			t.Fatalf("seed %d: cost %d, want %d", seed, got.Cost, want)
		}
	}
}

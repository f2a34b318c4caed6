package places

import (
	"slices"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// forms gives points as coordinates, as a path between them, and as both kinds of matrix. In the directed one, the way
// to city 0 is free.
func forms(t *testing.T, points []problem.Point) map[string]*problem.Problem {
	t.Helper()
	n := len(points)
	plane, err := problem.NewCoordinates(problem.Euc2D, points)
	if err != nil {
		t.Fatal(err)
	}
	matrix, _ := problem.NewMatrix(n, plane.Weight)
	open, _ := problem.NewMatrix(n, func(i, j int) int64 { return plane.Weight(i, j) * int64(min(j, 1)) })
	return map[string]*problem.Problem{
		"points": {Dimension: n, Weights: plane},
		"matrix": {Dimension: n, Weights: matrix},
		"path":   {Type: problem.HPP, Dimension: n + 1, Depot: n, Weights: problem.WithJoint(plane, n)},
		"open":   {Type: problem.ATSP, Dimension: n, Weights: open},
	}
}

// grid has a city 0 by itself, and then city i at place (i-1)%places, moved by less than spread along both axes.
func grid(places, times int, spread float64) []problem.Point {
	rnd, points := testutil.Rand(1), []problem.Point{{-3000, -1000}}
	for i := range places * times {
		x, y := float64(i%places%5*5000), float64(i%places/5*7000)
		points = append(points, problem.Point{x + spread*rnd.Float64(), y + spread*rnd.Float64()})
	}
	return points
}

func TestContractFindsTwinsAndClumps(t *testing.T) {
	const places = 12
	for _, c := range []struct {
		times  int
		spread float64
	}{{2, 0}, {9, 0}, {5, 30}, {25, 30}} {
		for name, p := range forms(t, grid(places, c.times, c.spread)) {
			g := tsp.NewGraph(p, 1)
			got := Contract(t.Context(), p, g, 1)
			alone := p.Dimension - places*c.times
			if got == nil || got.Problem.Dimension != places+alone || got.Exact != (c.spread == 0) {
				t.Fatalf("%s %v: %+v", name, c, got)
			}
			for city := 1; city <= places*c.times; city++ {
				if got.placeOf[city] != int32(1+(city-1)%places) {
					t.Fatalf("%s %v: city %d is at place %d", name, c, city, got.placeOf[city])
				}
			}
			tour := testutil.Rand(2).Perm(got.Problem.Dimension)
			expanded := g.Cities(got.Expand(got.Graph.Order(tour)))
			testutil.CheckTour(t, p, expanded, p.TourCost(expanded))
			if !slices.Equal(got.Project(expanded), tour) {
				t.Errorf("%s %v: %v comes back as %v", name, c, tour, got.Project(expanded))
			}
			if want := got.Problem.TourCost(tour) + got.Inside; got.Exact && p.TourCost(expanded) != want {
				t.Errorf("%s %v: the expanded tour has length %d, want %d", name, c, p.TourCost(expanded), want)
			}
		}
	}
}

func TestDistinctPointsAndLooseClustersStayAsTheyAre(t *testing.T) {
	for _, points := range [][]problem.Point{grid(1, 200, 10_000), grid(10, 20, 1000), grid(100, 1, 0)} {
		for name, p := range forms(t, points) {
			if c := Contract(t.Context(), p, tsp.NewGraph(p, 1), 1); c != nil {
				t.Errorf("%s: %d cities make %d places", name, p.Dimension, c.Problem.Dimension)
			}
		}
	}
}

package lkh

import (
	"fmt"
	"strings"
	"testing"
)

func fromText(text string) Problem { return FromReader("p", strings.NewReader(text)) }

// Most cases come in pairs: the last input that is accepted, and the first that is refused.
func TestInputsOnBothSidesOfALimit(t *testing.T) {
	const (
		points = "x,y\n0,0\n3,0\n3,4\n0,4\n"
		arcs   = "TYPE : ATSP\nDIMENSION : 2\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1\n2 0\n"
		matrix = "TYPE : TSP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EXPLICIT\n" +
			"EDGE_WEIGHT_FORMAT : UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\n"
		delaunay = "CANDIDATE_SET_TYPE DELAUNAY\nMAX_CANDIDATES "
		longest  = 16 << 20
	)
	titles := func(count int) string { return strings.Repeat("Deliveries for Monday\n", count) }
	comment := func(bytes int) string { return "COMMENT : " + strings.Repeat("x", bytes-len("COMMENT : ")) + "\n" }
	colours := "VEHICLES : 2\n" + strings.Replace(rectangle, "TSP", "GCTSP", 1) + "GCTSP_SECTION\n1 1 1 1\n"
	endless := strings.Replace(rectangle, "2 3 0", "2 "+strings.Repeat("1", 1<<22), 1)
	fromZero := strings.Replace(rectangle, "\n4 0 4", "\n0 0 4", 1) + "DEPOT_SECTION\n0\n-1\n"
	for name, c := range map[string]struct {
		problem        Problem
		settings, want string
	}{
		"ten titles":             {fromText(titles(10) + rectangle), "", ""},
		"eleven titles":          {fromText(titles(11) + rectangle), "", "Unknown keyword: DELIVERIES"},
		"ten titles of a CSV":    {fromText(titles(10) + points), "", ""},
		"eleven titles of a CSV": {fromText(titles(11) + points), "", "Unknown keyword: DELIVERIES"},
		"the longest line":       {fromText(comment(longest) + rectangle), "", ""},
		"a longer line":          {fromText(comment(longest+1) + rectangle), "", "the limit of 16 MB"},
		"an endless number":      {fromText(endless), "", "a word is longer"},
		"no drones":              {fromText("DRONES : 0\n" + rectangle), "", ""},
		"fewer drones":           {fromText("DRONES : -1\n" + rectangle), "", "DRONES: < 0"},
		"an empty grid":          {fromText("GRID_SIZE : 0\n" + rectangle), "", ""},
		"whole rows of colours":  {fromText(colours + "1 1 1 1\n"), "", ""},
		"a short row of colours": {fromText(colours + "1 1 1\n"), "", "the row of salesman 2 is too short"},
		"most spare vehicles":    {fromText(arcs), "MTSP_MIN_SIZE 0\nSALESMEN 1002\nMAX_TRIALS 0\nSUBGRADIENT NO", ""},
		"more spare vehicles":    {fromText(arcs), "MTSP_MIN_SIZE 0\nSALESMEN 1003", "1000 beyond DIMENSION"},
		"no Delaunay edges":      {fromText(matrix), delaunay + "0", ""},
		"a Delaunay edge":        {fromText(matrix), delaunay + "1", "Illegal EDGE_WEIGHT_TYPE"},
		"the pole":               {FromPlaces([]Place{{90, 0}, {0, 0}}), "", ""},
		"beyond the pole":        {FromPlaces([]Place{{90.5, 0}, {0, 0}}), "", "the latitude 90.5 of node 0"},
		"a short first row":      {FromMatrix([][]int64{{0}, {1, 0}}), "", "row 0 of the matrix has 1 entries"},
		"a depot numbered 0":     {fromText(fromZero), "", ""},
	} {
		_, err := Solve(t.Context(), c.problem, Options{Settings: []string{c.settings}})
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %.200v, want %q", name, err, c.want)
		}
	}
}

func TestEqualPointsAreNotScaled(t *testing.T) {
	if r := mustSolve(t, FromPoints(make([]Point, 3)), Options{}); r.Scale != 1 {
		t.Errorf("the scale is %d", r.Scale)
	}
}

func TestCheckOfTypesWithOneRoute(t *testing.T) {
	const (
		roads = "TYPE : STTSP\nDIMENSION : 4\nEDGE_DATA_FORMAT : EDGE_LIST\n" +
			"EDGE_DATA_SECTION\n1 2 5\n2 3 5\n3 4 5\n4 1 5\n-1\nREQUIRED_NODES_SECTION\n1 2 4\n-1\n"
		windows = "TIME_WINDOW_SECTION\n1 0 99\n2 0 99\n3 0 99\n4 0 99\n"
	)
	timed := strings.Replace(rectangle, "TSP", "TSPTW", 1) + windows
	t.Chdir(t.TempDir())
	for _, c := range []struct{ problem, tour, want string }{
		{timed, "Route #1: 1 2 3\n", "14"},
		{timed, "Route #1: 1 2\nRoute #2: 3\n", "has 2 routes, but the problem allows only one"},
		{roads, "TOUR_SECTION\n1 2 3 4\n-1\n", "20"},
		{roads, "TOUR_SECTION\n1 2\n-1\n", "Node is missing: 4"},
	} {
		writeFile(t, "t", c.tour)
		r, err := Check(fromText(c.problem), "t", Options{})
		got := fmt.Sprint(r.Cost)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasSuffix(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.tour, got, c.want)
		}
	}
}

// The stop at (3, 0) brings 6 and adds 6 to the way, so the trip is as good without it.
func TestOfEquallyGoodTripsTheShortestCounts(t *testing.T) {
	const profits = "NODE_SCORE_SECTION\n1 0\n2 6\n3 0\n4 0\n"
	t.Chdir(t.TempDir())
	writeFile(t, "t", "TOUR_SECTION\n1 2 3 4\n")
	p := fromText(strings.Replace(rectangle, "TSP", "PTP", 1) + profits)
	r, err := Check(p, "t", Options{Settings: []string{"ALPHA = 1"}})
	if err != nil || len(r.Routes[0].Stops) != 0 {
		t.Errorf("got %+v, %v", r.Routes, err)
	}
}

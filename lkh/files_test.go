package lkh

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/par"
)

// Round the rectangle costs 14, and the crossing tours cost 16 and 18.
const rectangle = "NAME : box\nTYPE : TSP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\n" +
	"NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\n"

func writeFile(t *testing.T, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

// solved runs a whole job on the problem file "p" of the current directory.
func solved(t *testing.T, settings string) string {
	t.Helper()
	writeFile(t, "a.par", "PROBLEM_FILE = p\nTOUR_FILE = t\nRUNS = 1\n"+strings.ReplaceAll(settings, ";", "\n"))
	var out strings.Builder
	if err := Run(t.Context(), Job{ParameterFile: "a.par", Stdout: &out}); err != nil {
		t.Fatalf("%s: %v", settings, err)
	}
	return out.String()
}

func figure(t *testing.T, stdout, name string) float64 {
	t.Helper()
	match := regexp.MustCompile(regexp.QuoteMeta(name) + ` = (-?[\d.]+)`).FindStringSubmatch(stdout)
	if match == nil {
		t.Fatalf("no %s in\n%s", name, stdout)
	}
	value, err := strconv.ParseFloat(match[1], 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func randomCities(kind string, n int) string {
	rnd := testutil.Rand(n)
	text := fmt.Sprintf("TYPE : %s\nDIMENSION : %d\n", kind, n)
	if kind == "ATSP" {
		text += "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
		for range n * n {
			text += fmt.Sprintln(rnd.IntN(1000))
		}
		return text
	}
	text += "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n"
	for i := range n {
		text += fmt.Sprintln(i+1, rnd.IntN(1000), rnd.IntN(1000))
	}
	return text
}

func TestCachesGiveBackWhatWasWritten(t *testing.T) {
	for _, kind := range []string{"TSP", "ATSP", "HPP"} {
		t.Chdir(t.TempDir())
		writeFile(t, "p", randomCities(kind, 40))
		const both = "PRECISION 1000;PI_FILE pi;CANDIDATE_FILE c"
		first := solved(t, both)
		second, third := solved(t, both), solved(t, "PRECISION 1000;PI_FILE pi")
		written := strings.Contains(first, `Writing PI_FILE: "pi" ... done`)
		if !written || strings.Contains(second, "Lower bound") || strings.Contains(third, "Ascent time") {
			t.Errorf("%s: wrong lines in\n%s%s%s", kind, first, second, third)
		}
		for name, again := range map[string]string{"Cand.avg": second, "Cost.min": second, "Lower bound": third} {
			if got, want := figure(t, again, name), figure(t, first, name); got != want {
				t.Errorf("%s: %s is %v from the files, and was %v", kind, name, got, want)
			}
		}
		// The same penalties in another unit are stale, which must not lift the bound.
		stale := solved(t, "PRECISION 1;PI_FILE pi")
		if figure(t, stale, "Lower bound") > figure(t, first, "Cost.min") {
			t.Errorf("%s: false bound in\n%s", kind, stale)
		}
	}
}

func TestSuppliedListsAreCutAndNotWidened(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "p", randomCities("TSP", 20))
	lists := "20\n"
	for i := range 20 {
		lists += fmt.Sprintln(i+1, 0, 3, (i+1)%20+1, 0, (i+2)%20+1, 100, (i+3)%20+1, 200)
	}
	writeFile(t, "c", lists)
	for settings, want := range map[string]float64{"": 3, "MAX_CANDIDATES 0": 3, "MAX_CANDIDATES 2;BANDIT NO": 2} {
		if got := figure(t, solved(t, "SUBGRADIENT NO;CANDIDATE_FILE c;"+settings), "Cand.max"); got != want {
			t.Errorf("%q: lists of %v, want %v", settings, got, want)
		}
	}
}

func TestEverySourceOfCandidatesReachesTheSameTour(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "p", randomCities("TSP", 30))
	writeFile(t, "e", "30 1\n0 1\n")
	want := figure(t, solved(t, ""), "Cost.min")
	for settings, line := range map[string]string{
		"CANDIDATE_SET_TYPE DELAUNAY":                         "Delaunay candidate set",
		"CANDIDATE_SET_TYPE DELAUNAY PURE":                    "Delaunay candidate set",
		"CANDIDATE_SET_TYPE NEAREST;MAX_CANDIDATES 6 S":       "nearest neighbor candidate set",
		"CANDIDATE_SET_TYPE QUADRANT":                         "quadrant candidate set",
		"CANDIDATE_SET_TYPE POPMUSIC;POPMUSIC_INITIAL_TOUR Y": "POPMUSIC Time",
		"MAX_CANDIDATES 1;EXTRA_CANDIDATES 5 S":               "quadrant candidate set",
		"MAX_CANDIDATES 0;EDGE_FILE e":                        `Reading EDGE_FILE: "e"`,
	} {
		stdout := solved(t, settings+";TRACE_LEVEL 2")
		if figure(t, stdout, "Run 1: Cost") != want || !strings.Contains(stdout, line) {
			t.Errorf("%s: want %v and %q in\n%s", settings, want, line, stdout)
		}
	}
}

func TestCommonEdgesAreKeptAtTheirWeight(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "p", rectangle)
	writeFile(t, "a", "TOUR_SECTION\n1 3 2 4\n")
	writeFile(t, "b", "TOUR_SECTION\n1 2 4 3\n")
	stdout := solved(t, "MERGE_TOUR_FILE a;MERGE_TOUR_FILE b")
	common := figure(t, stdout, "Edges.common")
	if figure(t, stdout, "Cost.min") != 16 || common != 2 || strings.Contains(stdout, "Edges.fixed") {
		t.Errorf("the diagonals are not kept:\n%s", stdout)
	}
}

func TestAnInitialTourGetsItsFixedEdges(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "p", rectangle+"FIXED_EDGES_SECTION\n1 3\n")
	writeFile(t, "a", "TOUR_SECTION\n1 2 3 4\n")
	if got := figure(t, solved(t, "INITIAL_TOUR_FILE a;MAX_TRIALS 0"), "Cost.min"); got != 13 {
		t.Errorf("cost %v, want 13 for the tour 1 3 2 4", got)
	}
}

func TestGraphsAndPaths(t *testing.T) {
	const (
		five  = "\nDIMENSION : 5\nEDGE_DATA_FORMAT : "
		list  = "EDGE_LIST\nEDGE_DATA_SECTION\n"
		plane = "\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n"
	)
	for _, c := range []struct {
		problem, tour string
		cost          float64
		noted         bool
	}{
		{"HCP" + five + list + "1 3\n3 5 5 2 2 4 4 1 1 2 -1", "1 3 5 2 4", 0, false},
		{"HCP" + five + "ADJ_LIST\nEDGE_DATA_SECTION\n1 3 4 -1 2 4 5 -1 3 5 -1 -1", "1 3 5 2 4", 0, false},
		{"HCP" + five + list + "1 2\n2 3 3 4 4 5 -1", "1 2 3 4 5", 1, true},
		{"HPP" + five + list + "3 1\n1 2 2 5 5 4 -1", "3 1 2 5 4", 0, false},
		{"ATSP" + five + list + "1 5 1\n5 4 2 4 3 3 3 2 4 2 1 5 1 2 0 -1", "1 5 4 3 2", 15, false},
		{"HPP" + plane + "1 5 0\n2 0 0\n3 9 0\n4 7 0", "2 1 4 3", 9, false},
	} {
		t.Chdir(t.TempDir())
		writeFile(t, "p", "TYPE : "+c.problem)
		stdout := solved(t, "")
		file, err := os.ReadFile("t")
		_, nodes, _ := strings.Cut(string(file), "TOUR_SECTION")
		if err != nil || !slices.Equal(strings.Fields(nodes), strings.Fields(c.tour+" -1 EOF")) ||
			figure(t, stdout, "Cost.min") != c.cost || strings.Contains(stdout, "No Hamiltonian") != c.noted {
			t.Errorf("%q: tour %q (%v) after\n%s", c.problem, nodes, err, stdout)
		}
	}
}

func TestDialogue(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "p", rectangle)
	writeFile(t, "a.par", "PROBLEM_FILE = p\nTRACE_LEVEL = 0")
	for answers, want := range map[string]string{
		"x\n a.par \n": "PARAMETER_FILE = Cannot open \"x\". Please try again.\n" +
			"PARAMETER_FILE = PROBLEM_FILE = p\nSuccesses",
		"\n\np": "PARAMETER_FILE = PROBLEM_FILE = PROBLEM_FILE = Reading PROBLEM_FILE",
	} {
		var out strings.Builder
		job, err := Job{Stdout: &out}.Ask(strings.NewReader(answers))
		if err == nil {
			err = Run(t.Context(), job)
		}
		if err != nil || !strings.HasPrefix(out.String(), want) {
			t.Errorf("%q: %v after %q", answers, err, &out)
		}
	}
	if _, err := (Job{}).Ask(strings.NewReader("\n")); err == nil {
		t.Error("the end of the input is no error")
	}
}

// An outside model ranks the edges of a good tour last, behind three poor ones. Only a bandit can reach them.
func TestTheBanditChoosesAmongAnOutsideModelsEdges(t *testing.T) {
	const n = 150
	t.Chdir(t.TempDir())
	writeFile(t, "p", randomCities("TSP", n))
	solved(t, "TOUR_FILE good;MAX_TRIALS 150")
	good, err := Check(FromFile("p"), "good", Options{})
	if err != nil {
		t.Fatal(err)
	}
	lists, penalties := fmt.Sprintln(n), fmt.Sprintln(n)
	for i, node := range good.Tour {
		at := func(offset int) int { return good.Tour[(i+offset)%n] + 1 }
		lists += fmt.Sprintln(node+1, 0, 5, at(50), 100, at(75), 200, at(100), 300, at(1), 400, at(n-1), 500)
		penalties += fmt.Sprintln(node+1, node%7)
	}
	writeFile(t, "c", lists)
	writeFile(t, "pi", penalties)
	cost := func(settings string) float64 {
		const common = "SEARCH CLASSIC;CANDIDATE_FILE c;PI_FILE pi;MAX_CANDIDATES 3;RUNS 1;MAX_TRIALS 100;"
		return figure(t, solved(t, common+settings), "Cost.min")
	}
	fixed := cost("BANDIT NO")
	for _, rule := range []string{"PAPER", "CREDIT"} {
		if got := cost("BANDIT_RULE " + rule); got > float64(good.Cost) || got >= fixed {
			t.Errorf("%s: cost %v, against %v with fixed lists and %d for the good tour", rule, got, fixed, good.Cost)
		}
	}
}

func TestTheCreditRuleAddsTheEdgesBetweenClusters(t *testing.T) {
	t.Chdir(t.TempDir())
	text := "TYPE : TSP\nDIMENSION : 90\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n"
	for i, rnd := 0, testutil.Rand(1); i < 90; i++ {
		text += fmt.Sprintln(i+1, i%3*5000+rnd.IntN(2000), i%3%2*5000+rnd.IntN(2000))
	}
	writeFile(t, "p", text)
	for settings, widened := range map[string]bool{
		"BANDIT_RULE CREDIT": true, "BANDIT_RULE CREDIT\nEXTRA_CANDIDATES 0": false, "": false,
	} {
		if got := figure(t, solved(t, settings), "Cand.max"); got > 8 != widened {
			t.Errorf("%q: lists of up to %v", settings, got)
		}
	}
}

func TestDialectOf(t *testing.T) {
	dialects := map[string]par.Dialect{"LKH": 3, "LKH-3.0.2": 3, "lkh2": 2, "LKH2.exe": 2, "LKH-2.0.10": 2}
	for name, want := range dialects {
		if got := DialectOf(name); got != want {
			t.Errorf("%s: got %d, want %d", name, got, want)
		}
	}
}

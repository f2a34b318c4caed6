package job

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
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

// scripted is a search that only emits events. It keeps the plan that it was given.
type scripted struct {
	events []event.Event
	plan   *plan
}

func (s *scripted) search(_ context.Context, p *plan, sink event.Sink) error {
	s.plan = p
	for _, e := range s.events {
		if err := sink(e); err != nil {
			return err
		}
	}
	return nil
}

// runScripted runs a parameter file for the rectangle, in a new current directory, and returns stdout.
// The plan is nil if the search was not reached.
func runScripted(t *testing.T, settings string, files map[string]string, events ...event.Event) (string, *plan, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	writeFile(t, "box.tsp", rectangle)
	writeFile(t, "a.par", "PROBLEM_FILE = box.tsp\n"+settings)
	for name, content := range files {
		writeFile(t, name, content)
	}
	var out strings.Builder
	command := Command{ParameterFile: "a.par", Stdout: &out, Date: time.Unix(86400, 0).UTC()}
	script := scripted{events: events}
	_, err := commandDoor(command).run(t.Context(), script.search)
	return out.String(), script.plan, err
}

func TestTourFilesFollowTheEvents(t *testing.T) {
	crossing, best := []int{0, 2, 1, 3}, []int{2, 1, 0, 3}
	events := []event.Event{
		event.Improved{Trial: 1, Cost: 18}, event.Checkpoint{Cost: 18, Tour: crossing},
		event.RunEnded{Run: 1, Cost: 18, Tour: crossing},
		event.Improved{Trial: 1, Cost: 18}, event.RunEnded{Run: 2, Cost: 14, Tour: best},
		event.RunEnded{Run: 3, Cost: 14},
	}
	for dialect, want := range map[string]string{
		"2": "* o18 o18 t18_18 Run * o14 t14_14 Run Run",
		"3": "* o18 t18_18 Run * o14 t14_14 Run Run",
	} {
		stdout, _, err := runScripted(t, "OUTPUT_TOUR_FILE = o$\nTOUR_FILE = t$_$\nDIALECT = "+dialect, nil, events...)
		if err != nil {
			t.Fatal(err)
		}
		var order []string
		for line := range strings.Lines(stdout) {
			switch first, _, _ := strings.Cut(line, " "); first {
			case "*", "Run":
				order = append(order, first)
			case "Writing":
				order = append(order, strings.Split(line, `"`)[1])
			}
		}
		if got := strings.Join(order, " "); got != want {
			t.Errorf("dialect %s: got %s, want %s", dialect, got, want)
		}
		for _, name := range []string{"o14", "t14_14"} {
			const tail = " Fri Jan  2 00:00:00 1970\nTYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n1\n2\n3\n4\n-1\nEOF\n"
			if tour, err := os.ReadFile(name); err != nil || !strings.HasSuffix(string(tour), tail) {
				t.Errorf("%s holds %q (%v)", name, tour, err)
			}
		}
	}
}

func TestInitialTourAndItsOptimumReachTheSearch(t *testing.T) {
	files := map[string]string{"start": "OPTIMUM : 14\nTOUR_SECTION\n1 3 2 4 -1\n"}
	stdout, p, err := runScripted(t, "INITIAL_TOUR_FILE = start\nOPTIMUM = 5", files, event.RunEnded{Run: 1, Cost: 14})
	if err != nil {
		t.Fatal(err)
	}
	params := p.model.Params
	gotTour := slices.Equal(p.initialTour, []int{0, 2, 1, 3})
	if !gotTour || params.Optimum != par.Some[int64](14) || params.MaxTrials != 4 {
		t.Errorf("the search got %v and %+v", p.initialTour, params)
	}
	for _, want := range []string{
		"\nOPTIMUM = 5\n", "\n\nReading INITIAL_TOUR_FILE: \"start\" ... done\n", "Successes/Runs = 1/1",
	} {
		if !strings.Contains(stdout, want) {
			t.Errorf("stdout lacks %q:\n%s", want, stdout)
		}
	}
}

func TestProblemShapesTheEcho(t *testing.T) {
	const atsp = "TYPE : ATSP\nDIMENSION : 3\nSCALE : 7\nEDGE_WEIGHT_TYPE : EXPLICIT\n" +
		"EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 2\n3 0 4\n5 6 0\nTOUR_SECTION\n1 2 3 -1\n"
	run := event.RunEnded{Run: 1, Cost: 70, Tour: []int{0, 1, 2}}
	stdout, _, err := runScripted(t, "SCALE = 2\nMTSP_OBJECTIVE = MINSUM", map[string]string{"box.tsp": atsp}, run)
	for _, want := range []string{
		" ... Reading done\ndone\n", "\nMAX_TRIALS = 6\n", "\nSCALE = 7\n", "Best ATSP solution:\n  Cost = 0_70\n\n",
	} {
		if err != nil || !strings.Contains(stdout, want) {
			t.Errorf("stdout lacks %q (%v):\n%s", want, err, stdout)
		}
	}
}

func TestFaultsStopTheJobBeforeTheSearch(t *testing.T) {
	files := map[string]string{"short": "DIMENSION : 3\n", "empty": ""}
	for _, c := range []struct{ settings, message, stdoutEnd string }{
		{"PROBLEM_FILE = absent", `Cannot open PROBLEM_FILE: "absent"`, "PARAMETER_FILE = a.par\n"},
		{"PROBLEM_FILE = empty", "empty", `Reading PROBLEM_FILE: "empty" ... `},
		{"INITIAL_TOUR_FILE = absent", `Cannot open tour file: "absent"`, "VEHICLES = 1\n\n"},
		{"INITIAL_TOUR_FILE = short", "does not match", "\n\nDim = 3, DimensionSaved = 4, Dimension = 4\n"},
		{"TOUR_FILE = no/t", "a.par:2: WriteTour: Cannot open no/t", "\n\n"},
		{"\nOUTPUT_TOUR_FILE = .", "a.par:3: WriteTour: Cannot open .", "\n\n"},
		{"TOP_SOLUTION_FILE = t", "a.par:2: TOP_SOLUTION_FILE: only TYPE TOP has one", "done\n"},
		{"VEHICLES = 4", "SALESMEN >= DIMENSION", `"box.tsp" ... `},
		{"SINTEF_SOLUTION_FILE = no/s", "a.par:2: WriteTour: Cannot open no/s", "\n\n"},
	} {
		stdout, p, err := runScripted(t, c.settings, files)
		if _, ok := errors.AsType[*par.InputError](err); !ok || p != nil || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%q: got %v, want %q", c.settings, err, c.message)
		}
		if !strings.HasSuffix(stdout, c.stdoutEnd) {
			t.Errorf("%q: stdout is %q", c.settings, stdout)
		}
	}
}

func TestSettingsThatAskForNothingPass(t *testing.T) {
	const settings = "SALESMEN = 1\nMTSP_MIN_SIZE = 9\nPATCHING_C = 0\nPATCHING_A = 2\n" +
		"POPULATION_SIZE = 0\nRECOMBINATION = IPT\nEXTRA_CANDIDATES = 0"
	if _, p, err := runScripted(t, settings, nil); err != nil || p == nil {
		t.Errorf("refused: %v", err)
	}
}

func TestFaultyCachesAreNamed(t *testing.T) {
	for _, c := range []struct{ keyword, content, message string }{
		{"PI_FILE", "", " does not match problem"},
		{"PI_FILE", "4\n1 0\n5 0\n", ": Node number out of range: 5"},
		{"PI_FILE", "4\n1 0\n2 0\n3 0\n4", ": Incomplete record of node 4"},
		{"PI_FILE", "4\n1 0\n-1\n", ": Missing nodes"},
		{"CANDIDATE_FILE", "5\n", " does not match problem"},
		{"CANDIDATE_FILE", "4\n1 0 2 2 0 3", ": Incomplete record of node 1"},
		{"CANDIDATE_FILE", "4\n1 0 1 0 0\n", ": Node number out of range: 0"},
		{"EDGE_FILE", "4 2\n0 1 3\n1 2\n", ": Wrong format\n1 2"},
		{"EDGE_FILE", "4 1\n0 4\n", ": Node number out of range: 4"},
	} {
		_, _, err := runScripted(t, c.keyword+" = f", map[string]string{"f": c.content})
		if want := c.keyword + ` "f"` + c.message; err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", c.content, err, want)
		}
	}
}

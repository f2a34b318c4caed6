package compare_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/bandlkh/bandlkh/internal/check"
	"github.com/bandlkh/bandlkh/parity/internal/compare"
	"github.com/bandlkh/bandlkh/parity/internal/run"
)

// A fleet's job on a line, with every kind of output. Sections are named as in an archive, so one edit can reach all.
const fleetJob = `-- run.par --
PROBLEM_FILE = p
OPTIMUM = 100
TOUR_FILE = t
MTSP_SOLUTION_FILE = routes
SINTEF_SOLUTION_FILE = sintef
PI_FILE = pi
CANDIDATE_FILE = lists
-- p --
TYPE : CVRP
DIMENSION : 5
VEHICLES : 2
CAPACITY : 2
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 10 0
3 20 0
4 30 0
5 40 0
DEMAND_SECTION
1 0
2 1
3 1
4 1
5 1
-- stdout --
Lower bound = 90.0, Ascent time = 0.00 sec.
Preprocessing time = 0.00 sec.
Run 1: Cost = 0_120, Gap = 20.0000%, Time = 0.00 sec.` + " " + `

Run 2: Cost = 1_110, Gap = 10.0000%, Time = 0.00 sec.` + " " + `

Successes/Runs = 0/2` + " " + `
Cost.min = 110, Cost.avg = 115.00, Cost.max = 120
Gap.min = 10.0000%, Gap.avg = 15.0000%, Gap.max = 20.0000%
Penalty.min = 0, Penalty.avg = 0.50, Penalty.max = 1
  Size.min = 2, Size.max = 2, Penalty = 0
  Cost.min = 40, Cost.max = 80, Cost.sum = 120
-- t --
NAME : p.120.tour
COMMENT : Length = 120
TOUR_SECTION
1
2
3
6
4
5
-1
EOF
-- routes --
p, Cost: 0_120
The tours traveled by the 2 salesmen are:
1 2 3 1 (#2)  Cost: 40
1 4 5 1 (#2)  Cost: 80
-- sintef --
Route 1 : 1 2` + " " + `
Route 2 : 3 4` + " " + `
-- pi --
2
1 0
2 -7
-- lists --
3
1 0 2 2 0 3 5` + " " + `
2 1 1 1 0` + " " + `
3 2 1 2 0` + " " + `
`

// outcome reads the job after some replacements.
func outcome(replacements ...string) (compare.Job, run.Outcome) {
	files := run.Files{}
	for _, section := range strings.Split(strings.NewReplacer(replacements...).Replace(fleetJob), "-- ")[1:] {
		name, content, _ := strings.Cut(section, " --\n")
		files[name] = content
	}
	settings := check.ReadSettings(files["run.par"])
	job := compare.Job{Version: run.LKH3, Inputs: run.Files{"p": files["p"]}, Settings: settings}
	o := run.Outcome{Status: run.Success, Stdout: files["stdout"], Written: files}
	for _, name := range []string{"run.par", "p", "stdout"} {
		delete(files, name)
	}
	return job, o
}

func expectFault(t *testing.T, name string, err error, want string) {
	t.Helper()
	if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
		t.Errorf("%s: want %q, got %v", name, want, err)
	}
}

func TestEveryFaultOfAFleetIsCaught(t *testing.T) {
	const gaps = "Gap.min = 10.0000%, Gap.avg = 15.0000%, Gap.max = 20.0000%\n"
	noOptimum := []string{"OPTIMUM = 100\n", "", ", Gap = 20.0000%", "", ", Gap = 10.0000%", ""}
	for name, c := range map[string]struct {
		want         string
		replacements []string
	}{
		"none":              {"", nil},
		"a run's gap":       {`want gap "20.0000"`, []string{"Gap = 20.0", "Gap = 21.0"}},
		"a run's mark":      {"and mark", []string{"sec. \n\nRun 2", "sec. =\n\nRun 2"}},
		"no gaps":           {"a Gap line next", []string{gaps, ""}},
		"the least gap":     {"want Gap.min = 10", []string{"Gap.min = 10", "Gap.min = 11"}},
		"the mean gap":      {"want Gap.min = 10", []string{"Gap.avg = 15", "Gap.avg = 16"}},
		"the greatest gap":  {"want Gap.min = 10", []string{"Gap.max = 20", "Gap.max = 21"}},
		"gaps to the least": {"want Gap.min = -8.3333%", noOptimum},
		"the mean cost":     {"statistics of the runs", []string{"115.00", "115.01"}},
		"the mean penalty":  {"statistics of the runs", []string{"0.50", "0.60"}},
		"a false record":    {"was not beaten", []string{"Run 2", "*** New OPTIMUM = 100 ***\nRun 2"}},
		"no bound":          {"we printed no lower bound", []string{"Lower bound", "Bound"}},
		"the summary":       {"lacks the summary", []string{"Size.max = 2", "Size.max = 3"}},
		"no tour":           {"TOUR_FILE was not written", []string{"-- t --", "-- u --"}},
		"an overload": {"holds an infeasible tour", []string{
			"3\n6\n", "6\n3\n", "p.120.tour", "p.1_100.tour", "Length = 120", "Cost = 1_100",
		}},
		"a route's cost":     {"costs 40", []string{"Cost: 40", "Cost: 41"}},
		"a route's size":     {"no route of its size", []string{"3 1 (#2)", "3 1 (#1)"}},
		"the routes' header": {"its header or stdout", []string{"Cost: 0_120", "Cost: 0_121"}},
		"a lost route":       {"3 nodes are listed", []string{"1 4 5 1 (#2)  Cost: 80\n", ""}},
		"other routes":       {"the solution file and the tour file", []string{"1 2 3 1", "1 3 2 1"}},
		"other solutions":    {"the two solution files", []string{": 1 2", ": 2 1"}},
		"another SINTEF":     {"SINTEF_SOLUTION_FILE and the tour file", []string{": 1 2", ": 2 1"}},
		"a penalty twice":    {"node 1 is repeated", []string{"2 -7", "1 -7"}},
		"a list's count":     {"wrong count", []string{"1 0 2 2", "1 0 3 2"}},
		"a list's order":     {"out of order", []string{"2 0 3 5", "2 5 3 0"}},
		"a list's own node":  {"wrong node", []string{"2 1 1 1 0", "2 1 1 2 0"}},
		"a list's stranger":  {"wrong node", []string{"2 1 1 1 0", "2 1 1 4 0"}},
	} {
		_, lkh := outcome()
		job, ours := outcome(c.replacements...)
		p := compare.Pair{Job: job, LKH: lkh, Ours: ours}
		expectFault(t, name, errors.Join(p.Exact(), p.Bound()), c.want)
	}
}

func TestABoundMayEqualTheResultButNotPassIt(t *testing.T) {
	for bound, want := range map[string]string{"120.0": "", "120.1": "above"} {
		job, o := outcome("90.0", bound)
		p := compare.Pair{Job: job, LKH: o, Ours: o}
		expectFault(t, bound, p.Bound(), want)
		expectFault(t, bound, job.TrueBound(o), want)
	}
}

func TestOnlyOneVehicleMayAnnounceASolutionFileThatLKHDoesNot(t *testing.T) {
	const announced = "Writing MTSP_SOLUTION_FILE: \"routes\" ... done\n"
	job, fleet := outcome()
	for stdout, want := range map[string]string{"RUNS = 1\n": "", fleet.Stdout: "+Writing"} {
		p := compare.Pair{Job: job, LKH: run.Outcome{Stdout: stdout}, Ours: run.Outcome{Stdout: stdout + announced}}
		expectFault(t, stdout, p.Stdout(), want)
	}
}

// Statistics are all that trace level 0 prints.
func TestGapsFollowTheObjectiveOfTheType(t *testing.T) {
	const (
		costs     = "Cost.min = 110, Cost.avg = 110.00, Cost.max = 110\n"
		penalties = "Penalty.min = -90, Penalty.avg = -90.00, Penalty.max = -90\n"
	)
	gaps := func(gap string) string {
		return strings.ReplaceAll("Gap.min = #.0000%, Gap.avg = #.0000%, Gap.max = #.0000%\n", "#", gap)
	}
	for _, c := range []struct{ kind, statistics, want string }{
		{"CVRP", costs + gaps("10") + penalties + "\n", ""},
		{"OP", penalties + gaps("-10"), ""},
		{"MSCTSP", penalties + gaps("10"), ""},
		{"MSCTSP", penalties + gaps("-10"), "contradicts itself"},
	} {
		job, _ := outcome("CVRP", c.kind)
		o := run.Outcome{Stdout: "Successes/Runs = 0/1 \n" + c.statistics}
		p := compare.Pair{Job: job, LKH: o, Ours: o}
		expectFault(t, c.kind, p.Stdout(), c.want)
	}
}

func TestAMarginAppliesToTheObjectiveAlone(t *testing.T) {
	const minMax = "MTSP_OBJECTIVE = MINMAX"
	for _, c := range []struct{ settings, lkh, ours, want string }{
		{"", "0_1000", "0_1010", ""},
		{"", "0_1000", "0_1011", "worse"},
		{"", "0_1000", "1_900", "worse"},
		{"", "0_-1000", "0_-990", ""},
		{minMax, "1000_5", "1010_9999", ""},
		{minMax, "1000_5", "1011_1", "worse"},
	} {
		p := compare.Pair{Job: compare.Job{Settings: check.ReadSettings(c.settings)}}
		p.LKH.Stdout, p.Ours.Stdout = "Run 1: Cost = "+c.lkh, "Run 1: Cost = "+c.ours
		expectFault(t, c.ours, p.Within(1), c.want)
	}
}

func TestTheResultIsThatOfOneRun(t *testing.T) {
	_, o := outcome("  Size.min", "", ", Cost.sum", "")
	if got, err := compare.Result(o); err != nil || got != (check.Price{Cost: 120}) {
		t.Errorf("got %v, %v, but the run that costs 110 is infeasible", got, err)
	}
}

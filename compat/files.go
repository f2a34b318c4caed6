package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bandlkh/bandlkh/compat/internal/call"
)

// sample is a job whose results are kept as NAME.tour and the like.
type sample struct {
	name, problem string
	settings      []string
	// outputs are the keywords that name files besides TOUR_FILE.
	outputs []string
}

// samples has a job for each layout of a tour file or a solution file.
func samples() []sample {
	routes := []string{"MTSP_SOLUTION_FILE", "SINTEF_SOLUTION_FILE"}
	return []sample{
		{"tsp", "uniform-40-2.tsp", nil, []string{"OUTPUT_TOUR_FILE"}},
		{"tsp-dialect-2", "uniform-40-2.tsp", []string{"DIALECT=2"}, nil},
		{"atsp", "asymmetric-20-1.tsp", nil, nil},
		{"minmax", "clustered-20-1.tsp", []string{"SALESMEN=3", "MTSP_OBJECTIVE=MINMAX"}, routes},
		{"cvrp", "cvrp-20-1.tsp", nil, routes},
		{"cvrptw", "cvrptw-16-1.tsp", nil, routes},
		{"ovrp", "ovrp-16-1.tsp", nil, routes},
		{"sop", "sop-12-1.tsp", nil, nil},
		{"op", "op-14-1.tsp", nil, nil},
		{"top", "top-16-1.tsp", nil, []string{"TOP_SOLUTION_FILE"}},
		{"gctsp", "gctsp-14-1.tsp", nil, nil},
		{"sttsp", "sttsp-14-1.tsp", nil, nil},
	}
}

// job solves the sample, and names its results after the stem.
func (s sample) job(stem string, more ...string) call.Call {
	extensions := map[string]string{
		"OUTPUT_TOUR_FILE":     ".output.tour",
		"MTSP_SOLUTION_FILE":   ".mtsp",
		"SINTEF_SOLUTION_FILE": ".sintef",
		"TOP_SOLUTION_FILE":    ".top",
	}
	lines := []string{"TOUR_FILE=" + stem + ".tour"}
	for _, keyword := range s.outputs {
		lines = append(lines, keyword+"="+stem+extensions[keyword])
	}
	return job(s.problem, slices.Concat(lines, s.settings, more)...)
}

func job(problem string, settings ...string) call.Call {
	lines := slices.Concat([]string{"PROBLEM_FILE=" + problem, "RUNS=1"}, settings)
	return call.Call{Args: call.JobFile, Job: strings.Join(lines, "\n") + "\n"}
}

const (
	// batchFiles go in a fixed order on one thread, so that the journal can be cut after the second.
	batchFiles = "uniform-40-2.tsp cvrp-20-1.tsp asymmetric-20-1.tsp places.csv --threads 1 --set MAX_TRIALS=5"
	// batchOptions are all those that enter a journal's checksums.
	batchOptions = "--time 20ms --seed 7 --vehicles 2 --capacity 20 --open --set KICKS=2 --set GAIN23=NO"
)

// files has the release generate problems and write each kind of file that it can.
func (r release) files() (call.Files, error) {
	files := call.Files{
		"places.csv": "name,lat,lon\nAsh,48.5,2.5\nBirch,47.5,8.5\nCedar,52.5,13.5\nElm,45.5,9\nFir,50,4.5\n",
		"orders.csv": "name,x,y,demand\nYard,0,0,0\nA,1.5,2,7\nB,3,0.25,8\nC,-2,1,9\nD,-1,-3.5,6\n",
		"list.txt":   "uniform-40-2.tsp\nplaces.csv\n",
		"heavy.sol":  "Route #1: 1 2 3\nRoute #2: 4\n",
		"answer.txt": call.JobFile + "\n",
	}
	var calls []call.Call
	for _, s := range samples() {
		problem, err := output(r.tree, "go", "run", "./bench/instance", strings.TrimSuffix(s.problem, ".tsp"))
		if err != nil {
			return nil, err
		}
		files[s.problem] = problem + "\n"
		calls = append(calls, s.job(s.name))
	}
	for _, c := range append(calls, otherWriters()...) {
		outcome, err := r.program.Run(c, files)
		if err != nil {
			return nil, err
		}
		if len(outcome.Written) == 0 {
			return nil, fmt.Errorf("%v wrote nothing:\n%s%s", c, outcome.Stdout, outcome.Stderr)
		}
		maps.Copy(files, outcome.Written)
	}
	// The batch failed for want of this file, so a rerun must replace its line.
	files["late.csv"] = files["places.csv"]
	return files, cutJournal(files)
}

func otherWriters() []call.Call {
	// The lists are longer than the default, so that their use shows in the statistics.
	const long = "MAX_CANDIDATES=9"
	return []call.Call{
		job("uniform-40-2.tsp", "PI_FILE=tsp.pi", "CANDIDATE_FILE=tsp.cand", long),
		job("asymmetric-20-1.tsp", "PI_FILE=atsp.pi", "CANDIDATE_FILE=atsp.cand", long),
		{Args: "solve cvrp-20-1.tsp --set MAX_TRIALS=20 -o cvrp.sol"},
		{Args: "solve uniform-40-2.tsp -o tsp.sol"},
		{Args: "solve places.csv -o places.tour"},
		{Args: "solve orders.csv --capacity 20 --open --set MAX_TRIALS=20 -o orders.tour -o orders.sol"},
		{Args: "batch " + batchFiles + " -o finished.jsonl --tours tours"},
		{Args: "batch orders.csv " + batchOptions + " -o options.jsonl"},
		{Args: "batch places.csv late.csv --threads 1 -o failed.jsonl"},
	}
}

// cutJournal adds what a kill would have left of the finished journal: between two lines, and within one.
func cutJournal(files call.Files) error {
	lines := slices.Collect(strings.Lines(files["finished.jsonl"]))
	if len(lines) != 4 {
		return fmt.Errorf("the journal of four files has %d lines", len(lines))
	}
	files["half.jsonl"] = lines[0] + lines[1]
	files["torn.jsonl"] = lines[0] + lines[1] + lines[2][:len(lines[2])/2]
	return nil
}

package main

import (
	"slices"

	"github.com/bandlkh/bandlkh/compat/internal/call"
)

// scenarios are the calls that are recorded for a new release. Older snapshots keep those that they were made with.
func scenarios() []scenario {
	return slices.Concat(tourScenarios(), fileScenarios(), batchScenarios(), searchScenarios(), failureScenarios())
}

func tool(args string) call.Call { return call.Call{Args: args} }

// tourScenarios show that all of a tour arrives: check lists it, and a job without trials writes it again.
func tourScenarios() []scenario {
	var all []scenario
	for _, s := range samples() {
		tour := s.name + ".tour"
		check := "check " + s.problem + " " + tour + " --json"
		for _, setting := range s.settings {
			check += " --set " + setting
		}
		rewrite := s.job(againPrefix+s.name, "INITIAL_TOUR_FILE="+tour, "MAX_TRIALS=0")
		all = append(all,
			scenario{name: "check-" + s.name, call: tool(check)},
			scenario{name: "rewrite-" + s.name, call: rewrite, stdout: `^(Run 1|Cost\.|Penalty\.|  Size\.|  Cost\.)`},
		)
	}
	return all
}

func fileScenarios() []scenario {
	const (
		orders    = " --capacity 20 --open"
		noSearch  = " --set MAX_TRIALS=0"
		summary   = `^(Cost|Feasible|Route)`
		cacheRead = `^(Reading (PI|CANDIDATE)_FILE|Cand\.)`
	)
	caches := func(problem, stem string) call.Call {
		files := []string{"PI_FILE=" + stem + ".pi", "CANDIDATE_FILE=" + stem + ".cand"}
		return job(problem, append(files, "MAX_CANDIDATES=0", "BANDIT=NO", "MAX_TRIALS=1")...)
	}
	inputs := job("uniform-40-2.tsp", "INPUT_TOUR_FILE=tsp.tour", "MERGE_TOUR_FILE=tsp.tour",
		"MERGE_TOUR_FILE=tsp.output.tour", "MAX_TRIALS=1")
	subproblems := job("uniform-40-2.tsp", "SUBPROBLEM_TOUR_FILE=tsp.tour", "SUBPROBLEM_SIZE=10", "MAX_TRIALS=1")
	both := tool("merge orders.csv orders.sol --output again-orders.sol -o again-orders.tour" + orders + noSearch)
	return []scenario{
		{name: "check-sol", call: tool("check cvrp-20-1.tsp cvrp.sol --json")},
		{name: "check-sol-of-tsp", call: tool("check uniform-40-2.tsp tsp.sol --json")},
		{name: "check-sintef", call: tool("check cvrptw-16-1.tsp cvrptw.sintef --json")},
		{name: "check-places", call: tool("check places.csv places.tour --json")},
		{name: "check-orders", call: tool("check orders.csv orders.tour --json" + orders)},
		{name: "check-batch-tour", call: tool("check cvrp-20-1.tsp tours/cvrp-20-1.tsp.tour --json")},
		{name: "check-text", call: tool("check cvrp-20-1.tsp cvrp.tour")},
		{name: "merge-text", call: tool("merge cvrp-20-1.tsp cvrp.sol" + noSearch), stdout: summary},
		{name: "rewrite-sol", call: tool("merge cvrp-20-1.tsp cvrp.sol -o again-cvrp.sol" + noSearch), stdout: summary},
		{name: "rewrite-orders", call: both, stdout: summary},
		{name: "plot-svg", call: tool("plot cvrp-20-1.tsp cvrp.sol -o routes.svg")},
		{name: "plot-png", call: tool("plot uniform-40-2.tsp tsp.tour -o tour.png --size 200")},
		{name: "caches-tsp", call: caches("uniform-40-2.tsp", "tsp"), stdout: cacheRead},
		{name: "caches-atsp", call: caches("asymmetric-20-1.tsp", "atsp"), stdout: cacheRead},
		// Two equal merge tours fix every edge, so the cost does not depend on the search.
		{name: "input-and-merge-tours", call: inputs, stdout: `^Cost\.min`},
		{name: "subproblem-tour", call: subproblems, stdout: `^Reading SUBPROBLEM_TOUR_FILE`},
	}
}

func batchScenarios() []scenario {
	return []scenario{
		{name: "batch-finished", call: tool("batch " + batchFiles + " -o finished.jsonl --tours tours")},
		{name: "batch-options", call: tool("batch orders.csv " + batchOptions + " -o options.jsonl")},
		{name: "batch-half", call: tool("batch " + batchFiles + " -o half.jsonl"), searches: true},
		{name: "batch-torn", call: tool("batch " + batchFiles + " -o torn.jsonl"), searches: true},
		{name: "batch-failed", call: tool("batch places.csv late.csv -o failed.jsonl"), searches: true},
		{name: "batch-error", call: tool("batch missing.tsp"), status: 1},
		{name: "batch-part", call: tool("batch --list list.txt --part 2/2 --tours new"), searches: true},
	}
}

func searchScenarios() []scenario {
	const (
		tsp        = "uniform-40-2.tsp"
		statistics = `^(Successes|Cost\.|Gap\.|Trials\.|Time\.)`
	)
	interrupted := func(signal string) call.Call {
		c := job(tsp, "RUNS=100000", "SEARCH=CLASSIC", "TOUR_FILE=saved.tour")
		c.Signal = signal
		return c
	}
	overridden := job(tsp, "MAX_TRIALS=0", "SEED=2")
	overridden.Env = "LKH_OPTIONS=SEED=3;KICKS=2"
	asked := call.Call{Stdin: "answer.txt", Job: job(tsp, "MAX_TRIALS=0").Job}
	return []scenario{
		{name: "job", call: job(tsp, "TOUR_FILE=new.tour"), stdout: `^Run 1|` + statistics, searches: true},
		{name: "job-options", call: overridden, stdout: `^(SEED|KICKS) `},
		{name: "job-asked", call: asked, stdout: `^PROBLEM_FILE`},
		{name: "job-sigint", call: interrupted("SIGINT"), stdout: statistics, searches: true, status: 130},
		{name: "job-sigterm", call: interrupted("SIGTERM"), stdout: statistics, searches: true, status: 143},
		{name: "solve-text", call: tool("solve " + tsp), stdout: `^(Cost|Feasible|Tour)`, searches: true},
		{name: "solve-json", call: tool("solve cvrp-20-1.tsp --json --set MAX_TRIALS=5"), searches: true},
		{name: "solve-stdin", call: call.Call{Args: "solve - --json", Stdin: "places.csv"}, searches: true},
		{name: "solve-notes", call: tool("solve " + tsp + " --json --set MAX_TRIALS=1e3"), searches: true},
		{name: "merge-json", call: tool("merge " + tsp + " tsp.tour tsp.sol --json"), searches: true},
	}
}

func failureScenarios() []scenario {
	return []scenario{
		{name: "infeasible", call: tool("check orders.csv heavy.sol --capacity 20 --json"), status: 1},
		{name: "bad-value", call: job("uniform-40-2.tsp", "RUNS=0"), stdout: `^PARAMETER`, stderr: `.`, status: 1},
		{name: "missing-problem", call: job("missing.tsp"), stdout: `^PARAMETER`, stderr: `Error|Cannot`, status: 1},
		{name: "unknown-flag", call: tool("solve places.csv --no-such-flag"), status: 1},
		{name: "missing-operand", call: tool("check places.csv"), status: 1},
		{name: "missing-tour", call: tool("check places.csv missing.tour"), status: 1},
	}
}

package main

import (
	"slices"
	"testing"
)

func TestParseCosts(t *testing.T) {
	for name, test := range map[string]struct {
		stdout string
		want   []int64 // nil for an error
	}{
		"runs":         {"* 1: Cost = 9, Time = 0.01 sec. \nRun 1: Cost = 8, Time = 0.02 sec. \n\nRun 2: Cost = 7, Gap = 0.0000%, Time = 0.02 sec. =\n", []int64{8, 7}},
		"glued line":   {"*** Time limit exceededRun 1: Cost = -5, Time = 1.00 sec.\n", []int64{-5}},
		"zero penalty": {"Run 1: Cost = 0_32043, Time = 0.08 sec. \n", []int64{32043}},
		"ascent, v2":   {"Successes/Runs = 1/0\nCost.min = 3323, Cost.avg = 3323.00, Cost.max = 3323\n", []int64{3323}},
		"ascent, v3":   {"Successes/Runs = 1/0 \nCost.min = 3323, Cost.avg = 3323.00, Cost.max = 3323\n", []int64{3323}},
		"level 0":      {"Successes/Runs = 0/10\nCost.min = 5, Cost.avg = 6.00, Cost.max = 7\n", nil},
		"overflow":     {"Run 1: Cost = 99999999999999999999, Time = 0.08 sec. \n", nil},
	} {
		got, _, err := parseCosts(test.stdout, false)
		if !slices.Equal(got, test.want) || (err != nil) != (test.want == nil) {
			t.Errorf("%s: got %v, %v; want %v", name, got, err, test.want)
		}
	}
}

func TestPenaltyIsABreachOrTheObjective(t *testing.T) {
	const stdout = "Run 1: Cost = 12_300, Time = 0.08 sec. \nRun 2: Cost = 0_400, Time = 0.08 sec. \n"
	if costs, infeasible, err := parseCosts(stdout, false); err != nil || infeasible != 1 || !slices.Equal(costs, []int64{400}) {
		t.Errorf("got %v, %d infeasible, %v", costs, infeasible, err)
	}
	if costs, infeasible, err := parseCosts(stdout, true); err != nil || infeasible != 0 || !slices.Equal(costs, []int64{12, 0}) {
		t.Errorf("by penalty: got %v, %d infeasible, %v", costs, infeasible, err)
	}
}

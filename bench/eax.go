package main

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"strconv"
)

// eaxVariable names the executable of GA-EAX, which takes arguments instead of a parameter file.
const eaxVariable = "GA_EAX"

// solveWithEAX makes the job's RUNS with the settings of its manual. It takes no seed.
func (s solver) solveWithEAX(ctx context.Context, j job, dir string) (outcome, error) {
	const population, children = "100", "30"
	result, stdout, err := s.execute(ctx, dir, j.timeout, cmp.Or(j.keywords.value("RUNS"), "10"), "job", population, children, j.problem)
	for _, match := range regexp.MustCompile(`(?m)^n = \d+ val = (\d+)`).FindAllStringSubmatch(stdout, -1) {
		cost, fault := strconv.ParseInt(match[1], 10, 64)
		result.Costs, err = append(result.Costs, cost), errors.Join(err, fault)
	}
	if err == nil && result.Costs == nil {
		err = errors.New("no result in the output")
	}
	return result, err
}

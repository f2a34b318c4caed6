package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// hgsVariable names the executable of HGS-CVRP, which takes flags instead of a parameter file.
const hgsVariable = "HGS"

// solveWithHGS gives it the job's time limit and seed, and a free fleet: it refuses a VEHICLES line.
func (s solver) solveWithHGS(ctx context.Context, j job, dir string) (outcome, error) {
	limit := j.keywords.value("TIME_LIMIT")
	if limit == "" {
		return outcome{}, errors.New("HGS needs a TIME_LIMIT")
	}
	text, err := os.ReadFile(j.problem)
	if err == nil {
		err = os.WriteFile(filepath.Join(dir, "job.vrp"), regexp.MustCompile(`(?m)^VEHICLES.*\n`).ReplaceAll(text, nil), 0o644)
	}
	if err != nil {
		return outcome{}, err
	}
	result, _, err := s.execute(ctx, dir, j.timeout, "job.vrp", "job.sol", "-t", limit, "-seed", j.keywords.value("SEED"), "-log", "0")
	if err != nil {
		return result, err
	}
	solution, err := os.ReadFile(filepath.Join(dir, "job.sol"))
	if err != nil {
		return result, err
	}
	match := regexp.MustCompile(`(?m)^Cost (\d+)$`).FindSubmatch(solution)
	if match == nil {
		return result, errors.New("the solution file states no whole cost")
	}
	cost, err := strconv.ParseInt(string(match[1]), 10, 64)
	result.Costs = []int64{cost}
	return result, err
}

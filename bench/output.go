package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
)

// parseCosts returns the cost of each feasible run in LKH's stdout, or its penalty if that is the objective.
func parseCosts(stdout string, byPenalty bool) (costs []int64, infeasible int, err error) {
	// Not anchored: LKH 2 leaves out the newline after its time-limit message.
	runs := regexp.MustCompile(`Run \d+: Cost = (?:(-?\d+)_)?(-?\d+)`).FindAllStringSubmatch(stdout, -1)
	if runs == nil {
		// Where its ascent alone solves the problem, LKH makes no run. That counts as one.
		runs = regexp.MustCompile(`Successes/Runs = 1/0 ?\r?\nCost\.min = (?:(-?\d+)_)?(-?\d+)`).FindAllStringSubmatch(stdout, 1)
	}
	if runs == nil {
		return nil, 0, errors.New("no Run line in the output: it needs TRACE_LEVEL 1, and time for one run")
	}
	for i, match := range runs {
		penalty, text := match[1], match[2]
		if byPenalty && penalty != "" {
			text = penalty
		} else if penalty != "" && penalty != "0" {
			infeasible++
			continue
		}
		cost, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return nil, 0, fmt.Errorf("run %d: %w", i+1, err)
		}
		costs = append(costs, cost)
	}
	return costs, infeasible, nil
}

// checkTourFile confirms that the tour file exists and that its header states the best run's cost.
func checkTourFile(path string, best int64) (err error) {
	file, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("no tour file: %w", err)
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	stated := regexp.MustCompile(fmt.Sprintf(`^COMMENT : (Length = %d|Cost = %[1]d_-?\d+)$`, best))
	for lines := bufio.NewScanner(file); lines.Scan(); {
		if stated.Match(lines.Bytes()) {
			return nil
		}
	}
	return fmt.Errorf("the tour file does not state the best run's cost, %d", best)
}

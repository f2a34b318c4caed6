package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
)

// parseCosts returns the cost of each run in LKH's stdout.
func parseCosts(stdout string) ([]int64, error) {
	// Not anchored: LKH 2 leaves out the newline after its time-limit message.
	runs := regexp.MustCompile(`Run \d+: Cost = (?:(-?\d+)_)?(-?\d+)`).FindAllStringSubmatch(stdout, -1)
	if runs == nil {
		// Where its ascent alone solves the problem, LKH makes no run. That counts as one.
		runs = regexp.MustCompile(`Successes/Runs = 1/0 ?\r?\nCost\.min = (?:(-?\d+)_)?(-?\d+)`).FindAllStringSubmatch(stdout, 1)
	}
	if runs == nil {
		return nil, errors.New("no Run line in the output: it needs TRACE_LEVEL 1, and time for one run")
	}
	costs := make([]int64, len(runs))
	for i, match := range runs {
		if penalty := match[1]; penalty != "" && penalty != "0" {
			return nil, fmt.Errorf("run %d ended with penalty %s", i+1, penalty)
		}
		var err error
		if costs[i], err = strconv.ParseInt(match[2], 10, 64); err != nil {
			return nil, fmt.Errorf("run %d: %w", i+1, err)
		}
	}
	return costs, nil
}

// checkTourFile confirms that the tour file exists and that its header states the best run's cost.
func checkTourFile(path string, best int64) (err error) {
	file, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("no tour file: %w", err)
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	stated := regexp.MustCompile(fmt.Sprintf(`^COMMENT : (Length = |Cost = 0_)%d$`, best))
	for lines := bufio.NewScanner(file); lines.Scan(); {
		if stated.Match(lines.Bytes()) {
			return nil
		}
	}
	return fmt.Errorf("the tour file does not state the best run's cost, %d", best)
}

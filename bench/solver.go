package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/bandlkh/bandlkh/internal/peak"
)

const (
	parameterFile = "job.par"
	tourFile      = "job.tour"
)

// solver is an executable that reads LKH's parameter files, or else HGS-CVRP or GA-EAX.
type solver struct {
	path    string
	options keywords // its LKH_OPTIONS
	// variable is the one that names a peer.
	variable string
}

// job is one call of a solver.
type job struct {
	problem  string
	keywords keywords
	dir      string // where the job may make its own folder
	timeout  time.Duration
}

// outcome is what a job achieved and what it used.
type outcome struct {
	Costs     []int64 // one per run
	Wall, CPU time.Duration
	PeakBytes int64
	// Infeasible counts the runs that ended so. They have no cost.
	Infeasible int
	Records    []record
}

func newSolver(name string, options keywords) (solver, error) {
	path, err := exec.LookPath(name)
	if err == nil {
		path, err = filepath.Abs(path)
	}
	return solver{path: path, options: options}, err
}

// solve runs the job in an empty folder, so that no file of one job helps the next.
func (s solver) solve(ctx context.Context, j job) (result outcome, err error) {
	dir, err := os.MkdirTemp(j.dir, "job")
	if err != nil {
		return result, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	switch s.variable {
	case hgsVariable:
		return s.solveWithHGS(ctx, j, dir)
	case eaxVariable:
		return s.solveWithEAX(ctx, j, dir)
	}
	lines := slices.Concat([]string{"PROBLEM_FILE = " + j.problem}, j.keywords, []string{"TOUR_FILE = " + tourFile, ""})
	if err := os.WriteFile(filepath.Join(dir, parameterFile), []byte(strings.Join(lines, "\n")), 0o644); err != nil {
		return result, err
	}
	result, stdout, err := s.execute(ctx, dir, j.timeout, parameterFile)
	if err != nil {
		return result, err
	}
	// The statistics leave out the costs where the penalty is the objective.
	byPenalty := strings.Contains(stdout, "\nPenalty.min") && !strings.Contains(stdout, "\nCost.min")
	if result.Costs, result.Infeasible, err = parseCosts(stdout, byPenalty); err != nil || result.Costs == nil {
		return result, err
	}
	return result, checkTourFile(filepath.Join(dir, tourFile), slices.Min(result.Costs))
}

func (s solver) execute(ctx context.Context, dir string, timeout time.Duration, args ...string) (outcome, string, error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	var stderr bytes.Buffer
	stdout := newTracer()
	cmd := exec.CommandContext(ctx, s.path, args...) // stdin is the null device, so LKH cannot wait at a prompt
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, stdout, &stderr
	cmd.Env = append(cmd.Environ(), "LKH_OPTIONS="+strings.Join(s.options, ";"))
	cmd.WaitDelay = time.Second // a wrapper script's child may outlive it and hold the pipes
	start := time.Now()
	err := cmd.Run()
	wall := time.Since(start)
	switch {
	case err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded):
		return outcome{}, "", fmt.Errorf("timed out after %v", timeout)
	case err != nil:
		return outcome{}, "", fmt.Errorf("%w: %s", err, strings.Join(strings.Fields(stderr.String()), " "))
	}
	state := cmd.ProcessState
	return outcome{Wall: wall, CPU: state.UserTime() + state.SystemTime(), PeakBytes: peak.Bytes(state), Records: stdout.records}, stdout.text.String(), nil
}

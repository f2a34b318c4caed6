// Package solving runs the solver for tests, from keywords, and checks what it reports.
package solving

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/job/settings"
	"github.com/bandlkh/bandlkh/lkh/internal/solver"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

// NewJob takes keywords separated by semicolons.
func NewJob(t *testing.T, p *problem.Problem, keywords string) solver.Job {
	t.Helper()
	text := "PROBLEM_FILE = none\n" + strings.ReplaceAll(keywords, ";", "\n")
	params, err := par.Read(par.Source{Name: "test", File: strings.NewReader(text), Dialect: par.Dialect3})
	if err != nil {
		t.Fatal(err)
	}
	params = params.Resolve(par.Sizes{Nodes: p.WorkingNodes(), Directed: p.Directed()})
	return solver.Job{Problem: p, Config: settings.Solver(&params, p), Started: time.Now()}
}

// Result is the best tour of a job, and what was reported on the way.
type Result struct {
	Tour  []int
	Cost  int64
	Bound float64
	Runs  []event.RunEnded
	// Story is every trial and run that was reported, without the clocks.
	Story string
}

// Solve checks every tour that the search reports.
func Solve(ctx context.Context, t *testing.T, job solver.Job) Result {
	t.Helper()
	s := Result{Bound: math.Inf(-1)}
	err := solver.Solve(ctx, job, func(e event.Event) error {
		switch e := e.(type) {
		case event.LowerBound:
			s.Bound = e.Value
		case event.Improved:
			s.Story += fmt.Sprintln("*", e.Trial, e.Cost)
		case event.Checkpoint:
			testutil.CheckTour(t, job.Problem, e.Tour, e.Cost)
		case event.RunEnded:
			s.Story += fmt.Sprintln(e.Run, e.Cost, e.Trials, e.Tour)
			s.Runs = append(s.Runs, e)
			if e.Tour != nil {
				testutil.CheckTour(t, job.Problem, e.Tour, e.Cost)
				s.Tour, s.Cost = e.Tour, e.Cost
			}
		}
		return nil
	})
	if err != nil || s.Tour == nil {
		t.Fatalf("no tour: %v", err)
	}
	if s.Bound > float64(s.Cost)+math.Abs(float64(s.Cost))*1e-12 {
		t.Fatalf("bound %v is above the tour's %d", s.Bound, s.Cost)
	}
	return s
}

// Events lists a job's events of one type.
func Events[T event.Event](t *testing.T, job solver.Job) (found []T) {
	t.Helper()
	err := solver.Solve(t.Context(), job, func(e event.Event) error {
		if wanted, ok := e.(T); ok {
			found = append(found, wanted)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

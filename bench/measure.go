package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"

	"github.com/bandlkh/bandlkh/bench/internal/program"
	"github.com/bandlkh/bandlkh/bench/internal/report"
	"github.com/bandlkh/bandlkh/bench/internal/suite"
)

// task is one job of one program, and what came of it.
type task struct {
	program *program.Program
	job     program.Job
	// row is its place in the experiment.
	row int

	result       program.Result
	done, cached bool
	err          error
}

// measure runs the plan. A row with a failed or unfinished job is left out of the experiment; the error tells why.
func (p *plan) measure(ctx context.Context, cache *program.Cache, progress io.Writer) (e report.Experiment, err error) {
	e = report.Experiment{Suite: p.suite, Levels: p.levels(), JobsAtOnce: len(p.cores), Notes: p.notes}
	dir, err := os.MkdirTemp("", "bandlkh-bench-")
	if err != nil {
		return e, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	rows, tasks, err := p.tasks(dir)
	if err != nil {
		return e, err
	}

	run := func(tasks []*task) { p.run(ctx, cache, progress, rows, tasks) }
	if p.suite.Method == suite.Match {
		p.match(tasks, run)
	} else {
		run(tasks)
	}
	return collect(e, rows, tasks)
}

// run does tasks in order, one on each core.
func (p *plan) run(ctx context.Context, cache *program.Cache, progress io.Writer, rows []report.Row, tasks []*task) {
	queue := make(chan *task)
	var workers sync.WaitGroup
	for _, core := range p.cores {
		workers.Go(func() {
			for t := range queue {
				t.job.Core = core
				t.result, t.cached, t.err = cache.Solve(ctx, t.program, t.job)
				t.done = ctx.Err() == nil
			}
		})
	}
	for i := 0; i < len(tasks) && ctx.Err() == nil; i++ {
		t := tasks[i]
		if i == 0 || t.job.Problem != tasks[i-1].job.Problem {
			_, _ = fmt.Fprintf(progress, "%s: job %d of %d, %s\n", p.suite.Name, i+1, len(tasks), rows[t.row].Case.Name)
		}
		queue <- t
	}
	close(queue)
	workers.Wait()
}

// tasks writes the problems and lists the jobs. The programs take turns, so that a change in the machine's speed
// falls on all of them.
func (p *plan) tasks(dir string) (rows []report.Row, tasks []*task, err error) {
	for i, c := range p.cases {
		problem := filepath.Join(dir, fmt.Sprintf("problem%d", i))
		if err := c.WriteProblem(problem); err != nil {
			return nil, nil, err
		}
		for _, level := range p.levels() {
			for seed := range p.suite.Seeds {
				for _, solver := range p.programs(c) {
					job := p.job(solver, c, level, seed)
					job.Problem = problem
					tasks = append(tasks, &task{program: solver, job: job, row: len(rows)})
				}
			}
			row := report.Row{Case: c, Level: level, Budget: p.job(p.ours, c, level, 0).Budget}
			row.Results = map[string][]program.Result{}
			rows = append(rows, row)
		}
	}
	return rows, tasks, nil
}

// collect fills the experiment with the cases whose jobs all succeeded.
func collect(e report.Experiment, rows []report.Row, tasks []*task) (report.Experiment, error) {
	var failures []error
	leftOut := map[string]bool{}
	cached := 0
	for _, t := range tasks {
		row := rows[t.row]
		where := fmt.Sprintf("%s, %s, seed %d", row.Case.Name, t.program.Title, t.job.Seed)
		if t.done && t.err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", where, t.err))
		}
		if !t.done || t.err != nil {
			leftOut[row.Case.Name] = true
			continue
		}
		if t.result.Fault != "" {
			e.Notes = append(e.Notes, fmt.Sprintf("No result from %s: %s", where, t.result.Fault))
		}
		if t.cached {
			cached++
		}
		e.AddProgram(t.program.Title)
		row.Results[t.program.Title] = append(row.Results[t.program.Title], t.result)
	}
	for _, row := range rows {
		if !leftOut[row.Case.Name] {
			e.Rows = append(e.Rows, row)
		}
	}
	if len(leftOut) > 0 {
		e.Notes = append(e.Notes, fmt.Sprintf("**Cases that failed or did not finish, left out: %d.**", len(leftOut)))
	}
	if cached > 0 {
		e.Notes = append(e.Notes, fmt.Sprintf("Results taken from the cache: %d.", cached))
	}
	return e, errors.Join(append(failures, e.Check())...)
}

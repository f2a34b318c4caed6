// Package report turns the results of a benchmark into Markdown tables and plots.
package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"github.com/bandlkh/bandlkh/bench/internal/program"
	"github.com/bandlkh/bandlkh/bench/internal/stats"
	"github.com/bandlkh/bandlkh/bench/internal/suite"
)

// Experiment is a suite with its results.
type Experiment struct {
	Suite suite.Suite
	// Levels are the targets, budgets or numbers of threads.
	Levels []float64
	// Programs holds titles, ours first.
	Programs   []string
	Rows       []Row
	JobsAtOnce int
	Notes      []string
}

// Row is one case at one level.
type Row struct {
	Case   suite.Case
	Level  float64
	Budget time.Duration
	// Results has one for each seed, by the title of each program that ran the case.
	Results map[string][]program.Result
}

// AddProgram gives a program a column, unless it has one.
func (e *Experiment) AddProgram(title string) {
	if !slices.Contains(e.Programs, title) {
		e.Programs = append(e.Programs, title)
	}
}

func (e Experiment) ours() string    { return e.Programs[0] }
func (e Experiment) peers() []string { return e.Programs[1:] }

// Write prints the tables: first for the held-out instances, on which a claim may rest, then for the tuning ones.
func (e Experiment) Write(w io.Writer) error {
	var out page
	out.printf("## %s: %s\n\n%s\n\n", e.Suite.Name, e.Suite.About, e.conditions())
	for _, tuning := range []bool{false, true} {
		rows := where(e.Rows, func(r Row) bool { return r.Case.Tuning == tuning })
		if len(rows) == 0 {
			continue
		}
		out.printf("### %s instances\n\n", map[bool]string{false: "Held-out", true: "Tuning"}[tuning])
		switch e.Suite.Method {
		case suite.Target, suite.Match:
			e.writeTargets(&out, rows)
		case suite.Budget:
			e.writeBudgets(&out, rows)
		case suite.Threads:
			e.writeThreads(&out, rows)
		case suite.SameFile:
			e.writeSameFile(&out, rows)
		case suite.Calls:
			e.writeCalls(&out, rows)
		}
	}
	for _, note := range slices.Concat(e.caveats(), e.Notes) {
		out.printf("- %s\n", note)
	}
	out.printf("\n")
	_, err := w.Write(out.Bytes())
	return err
}

func (e Experiment) conditions() string {
	text := fmt.Sprintf("Seeds: %d. Jobs at once: %d", e.Suite.Seeds, e.JobsAtOnce)
	if e.Suite.Method != suite.Threads && !e.Suite.AllCores {
		text += ", each on one core"
	}
	if e.Suite.Seeds > 1 {
		text += ". Brackets hold 95% intervals over seeds"
	}
	return text + "."
}

func (e Experiment) caveats() (notes []string) {
	if e.Suite.Note != "" {
		notes = append(notes, e.Suite.Note)
	}
	for _, title := range e.Programs {
		if slices.ContainsFunc(all(e.Rows, title), func(r program.Result) bool { return r.Unpriced }) {
			notes = append(notes, title+" shows no solutions, so its costs are its own word and not the checker's.")
		}
	}
	unknown := slices.ContainsFunc(e.Rows, func(r Row) bool { return r.Case.BestKnown == 0 })
	if unknown && e.Suite.Method == suite.Budget {
		notes = append(notes, "Where no best value is known, gaps are to the best result of any job.")
	}
	return notes
}

// reference is the value that a case's gaps are measured from: the best known, or else the best found.
func (e Experiment) reference(c suite.Case) float64 {
	if c.BestKnown != 0 {
		return c.BestKnown
	}
	best := math.Inf(1)
	rows := where(e.Rows, func(r Row) bool { return r.Case.Name == c.Name })
	for _, title := range e.Programs {
		for _, result := range all(rows, title) {
			if result.Solved {
				best = min(best, float64(result.Value))
			}
		}
	}
	return best
}

// gap is the percentage by which a value is worse than the reference, which some types make negative.
func gap(value, reference float64) float64 {
	if value == reference {
		return 0
	}
	return 100 * (value - reference) / max(math.Abs(reference), 1)
}

// value is NaN if there is no feasible solution.
func value(r program.Result) float64 {
	if !r.Solved {
		return math.NaN()
	}
	return float64(r.Value)
}

func cpuSeconds(r program.Result) float64  { return r.CPU.Seconds() }
func wallSeconds(r program.Result) float64 { return r.Wall.Seconds() }

// over estimates a summary of rows. The figure of a row is a function of its index and of the seeds drawn.
func (e Experiment) over(rows int, summary func([]float64) float64, figure func(int, []int) float64) stats.Estimate {
	figures := make([]float64, rows)
	return stats.Bootstrap(rows, e.Suite.Seeds, func(draw stats.Draw) float64 {
		for i, drawn := range draw {
			figures[i] = figure(i, drawn)
		}
		return summary(figures)
	})
}

// all lists a program's results in some rows.
func all(rows []Row, title string) (results []program.Result) {
	for _, r := range rows {
		results = append(results, r.Results[title]...)
	}
	return results
}

// runBy keeps the rows that a program ran.
func runBy(rows []Row, title string) []Row {
	return where(rows, func(r Row) bool { return r.Results[title] != nil })
}

func atLevel(rows []Row, level float64) []Row {
	return where(rows, func(r Row) bool { return r.Level == level })
}

// byPart splits rows by the part of their cases, in order of appearance.
func byPart(rows []Row) (parts [][]Row) {
	for len(rows) > 0 {
		name := rows[0].Case.Part
		parts = append(parts, where(rows, func(r Row) bool { return r.Case.Part == name }))
		rows = where(rows, func(r Row) bool { return r.Case.Part != name })
	}
	return parts
}

func where[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(x T) bool { return !keep(x) })
}

func each[T, U any](list []T, f func(T) U) []U {
	mapped := make([]U, len(list))
	for i, x := range list {
		mapped[i] = f(x)
	}
	return mapped
}

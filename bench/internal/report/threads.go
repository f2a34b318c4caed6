package report

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bandlkh/bandlkh/bench/internal/program"
	"github.com/bandlkh/bandlkh/bench/internal/stats"
	"github.com/bandlkh/bandlkh/bench/internal/suite"
)

func (e Experiment) writeThreads(out *page, rows []Row) {
	lines := [][]string{{"Case", "Threads", "Wall s", "CPU s", "Speed-up"}}
	for _, r := range rows {
		results := r.Results[e.ours()]
		speedUp := missing
		if r.Level > 1 {
			serial, parallel := each(e.onOneThread(r), wallSeconds), each(results, wallSeconds)
			speedUp = interval(e.over(1, stats.Mean, func(_ int, drawn []int) float64 {
				return stats.Mean(stats.Pick(serial, drawn)) / stats.Mean(stats.Pick(parallel, drawn))
			}))
		}
		wall, cpu := mean(results, wallSeconds), mean(results, cpuSeconds)
		lines = append(lines, []string{r.Case.Name, fmt.Sprint(r.Level), wall, cpu, speedUp})
	}
	out.table(lines)
}

func (e Experiment) onOneThread(r Row) []program.Result {
	return all(where(atLevel(e.Rows, 1), func(other Row) bool { return other.Case.Name == r.Case.Name }), e.ours())
}

// Check fails if the results void the method: a speed-up means something only if the work stayed the same.
func (e Experiment) Check() error {
	if e.Suite.Method != suite.Threads {
		return nil
	}
	var failures []error
	same := func(a, b program.Result) bool { return standing(a, b) == 0 }
	for _, r := range e.Rows {
		if !slices.EqualFunc(r.Results[e.ours()], e.onOneThread(r), same) {
			failures = append(failures, fmt.Errorf("%s: %g threads give another result than one", r.Case.Name, r.Level))
		}
	}
	return errors.Join(failures...)
}

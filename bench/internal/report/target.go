package report

import (
	"fmt"
	"slices"

	"github.com/bandlkh/bandlkh/bench/internal/program"
	"github.com/bandlkh/bandlkh/bench/internal/stats"
	"github.com/bandlkh/bandlkh/bench/internal/suite"
)

func (e Experiment) writeTargets(out *page, rows []Row) {
	for _, level := range e.Levels {
		rows := atLevel(rows, level)
		goal := "the best-known value"
		if level > 0 {
			goal = fmt.Sprintf("%g%% above %s", level, goal)
		}
		if e.Suite.Method == suite.Match {
			goal = "the result of one run of " + e.Programs[len(e.Programs)-1]
		}
		out.printf("Expected CPU seconds to %s, and the jobs that got there within %g s:\n\n", goal, e.Suite.Cap)
		lines := [][]string{append([]string{"Instance"}, e.Programs...)}
		for _, r := range rows {
			cells := each(e.Programs, func(title string) string { return e.timeToTarget(r, title) })
			lines = append(lines, append([]string{r.Case.Name}, cells...))
		}
		out.table(lines)

		lines = [][]string{{"Program", "Geometric mean, s", "Reached", "Our speed-up", "Least", "Bounds: theirs, ours"}}
		for _, title := range e.Programs {
			lines = append(lines, e.summariseTargets(runBy(rows, title), title))
		}
		out.table(lines)
	}
}

func attempts(r Row, title string) []stats.Attempt {
	return each(r.Results[title], func(result program.Result) stats.Attempt {
		return stats.Attempt{Seconds: result.CPU.Seconds(), Reached: result.Reached}
	})
}

func reached(results []program.Result) int {
	return len(where(results, func(r program.Result) bool { return r.Reached }))
}

func (e Experiment) timeToTarget(r Row, title string) string {
	results := r.Results[title]
	if results == nil {
		return missing
	}
	time := e.expectedTime([]Row{r}, title)
	text := interval(time)
	if reached(results) == 0 {
		text = "> " + digits(time.Value)
	}
	return text + " " + outOf(reached(results), len(results))
}

func (e Experiment) expectedTime(rows []Row, title string) stats.Estimate {
	runs := each(rows, func(r Row) []stats.Attempt { return attempts(r, title) })
	return e.over(len(rows), stats.GeometricMean, func(i int, drawn []int) float64 {
		return stats.ExpectedTime(runs[i], drawn)
	})
}

func (e Experiment) speedUp(rows []Row, peer string) stats.Estimate {
	ours := each(rows, func(r Row) []stats.Attempt { return attempts(r, e.ours()) })
	theirs := each(rows, func(r Row) []stats.Attempt { return attempts(r, peer) })
	return e.over(len(rows), stats.GeometricMean, func(i int, drawn []int) float64 {
		return stats.ExpectedTime(theirs[i], drawn) / stats.ExpectedTime(ours[i], drawn)
	})
}

// summariseTargets also counts the instances where a program never got there, and a lower bound stands in.
// Those of the peer understate our lead, and ours overstate it. Where both missed, nothing is known of the ratio.
func (e Experiment) summariseTargets(rows []Row, title string) []string {
	results := all(rows, title)
	cells := []string{title, interval(e.expectedTime(rows, title)), outOf(reached(results), len(results))}
	missedBy := func(title string) func(Row) bool {
		return func(r Row) bool { return reached(r.Results[title]) == 0 }
	}
	compared := where(rows, func(r Row) bool { return !missedBy(title)(r) || !missedBy(e.ours())(r) })
	if title == e.ours() || len(compared) == 0 {
		return append(cells, missing, missing, missing)
	}
	least := slices.Min(each(compared, func(r Row) float64 { return e.speedUp([]Row{r}, title).Value }))
	theirs, ours := where(compared, missedBy(title)), where(compared, missedBy(e.ours()))
	bounds := fmt.Sprintf("%d, %d of %d", len(theirs), len(ours), len(compared))
	return append(cells, interval(e.speedUp(compared, title)), digits(least), bounds)
}

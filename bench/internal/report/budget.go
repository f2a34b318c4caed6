package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/bench/internal/program"
	"github.com/bandlkh/bandlkh/bench/internal/stats"
)

func (e Experiment) writeBudgets(out *page, rows []Row) {
	out.printf("Mean gap in %%, with the jobs that ended feasible if some did not:\n\n")
	lines := [][]string{append([]string{"Instance", "CPU s"}, e.Programs...)}
	for _, r := range rows {
		cells := each(e.Programs, func(title string) string { return e.meanGap(r, title) })
		lines = append(lines, append([]string{r.Case.Name, digits(r.Budget.Seconds())}, cells...))
	}
	out.table(lines)

	lines = [][]string{{"Budget", "Program", "Mean gap %", "Minus ours", "Worst", "Feasible", "CPU/budget", "Peak MB"}}
	for _, part := range byPart(rows) {
		for _, level := range e.Levels {
			for _, title := range e.Programs {
				if ran := runBy(atLevel(part, level), title); len(ran) > 0 {
					lines = append(lines, append([]string{e.budgetName(ran[0]), title}, e.summariseGaps(ran, title)...))
				}
			}
		}
	}
	out.table(lines)
}

func (e Experiment) budgetName(r Row) string {
	name := fmt.Sprintf("%g s", r.Level)
	if e.Suite.PerNode {
		name = fmt.Sprintf("n/%.4g s", 1/r.Level)
	}
	if r.Case.Part != "" {
		return r.Case.Part + ", " + name
	}
	return name
}

// gaps has one for each seed, and NaN for a job without a feasible solution.
func (e Experiment) gaps(r Row, title string) []float64 {
	reference := e.reference(r.Case)
	return each(r.Results[title], func(result program.Result) float64 { return gap(value(result), reference) })
}

func solved(results []program.Result) int {
	return len(where(results, func(r program.Result) bool { return r.Solved }))
}

func (e Experiment) meanGap(r Row, title string) string {
	results := r.Results[title]
	text := digits(stats.Mean(e.gaps(r, title)))
	if solved(results) < len(results) {
		text += " " + outOf(solved(results), len(results))
	}
	return text
}

// meanOf estimates the mean over rows of figures that have one value for each seed.
func (e Experiment) meanOf(figures [][]float64) stats.Estimate {
	return e.over(len(figures), stats.Mean, func(i int, drawn []int) float64 {
		return stats.Mean(stats.Pick(figures[i], drawn))
	})
}

// summariseGaps takes the difference from ours job by job, so only where both are feasible.
func (e Experiment) summariseGaps(rows []Row, title string) []string {
	gaps := each(rows, func(r Row) []float64 { return e.gaps(r, title) })
	difference := missing
	if title != e.ours() {
		difference = interval(e.meanOf(each(rows, func(r Row) []float64 {
			excess := e.gaps(r, title)
			for seed, ours := range e.gaps(r, e.ours()) {
				excess[seed] -= ours
			}
			return excess
		})))
	}
	used := each(rows, func(r Row) float64 {
		return stats.Mean(each(r.Results[title], cpuSeconds)) / r.Budget.Seconds()
	})
	results := all(rows, title)
	return []string{
		interval(e.meanOf(gaps)), difference, digits(largest(each(gaps, stats.Mean))),
		outOf(solved(results), len(results)), digits(stats.Mean(used)), peakMegabytes(results),
	}
}

// largest leaves out NaNs, and is NaN if nothing else is there.
func largest(values []float64) float64 {
	known := where(values, func(x float64) bool { return !math.IsNaN(x) })
	if len(known) == 0 {
		return math.NaN()
	}
	return slices.Max(known)
}

// peakMegabytes is missing for jobs that ended before their memory was sampled.
func peakMegabytes(results []program.Result) string {
	peak := largest(each(results, func(r program.Result) float64 { return float64(r.PeakBytes) / 1e6 }))
	if peak == 0 {
		return missing
	}
	return digits(peak)
}

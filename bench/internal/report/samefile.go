package report

import (
	"cmp"
	"math"
	"strconv"

	"github.com/bandlkh/bandlkh/bench/internal/program"
	"github.com/bandlkh/bandlkh/bench/internal/stats"
)

func (e Experiment) writeSameFile(out *page, rows []Row) {
	titles := []string{"Case", "Result", "Gap %", "CPU s", "Wall s", "Peak MB"}
	for _, peer := range e.peers() {
		titles = append(titles, peer, "CPU s", "Ours above it, %")
	}
	lines := [][]string{titles}
	for _, r := range rows {
		ours := r.Results[e.ours()]
		toBestKnown := missing
		if r.Case.BestKnown != 0 {
			toBestKnown = e.meanGap(r, e.ours())
		}
		cells := []string{r.Case.Name, meanValue(ours), toBestKnown}
		cells = append(cells, mean(ours, cpuSeconds), mean(ours, wallSeconds), peakMegabytes(ours))
		for _, peer := range e.peers() {
			theirs := r.Results[peer]
			cells = append(cells, meanValue(theirs), mean(theirs, cpuSeconds), digits(stats.Mean(e.excess(r, peer))))
		}
		lines = append(lines, cells)
	}
	out.table(lines)
	e.writeStandings(out, rows)
	e.writeMisses(out, where(rows, func(r Row) bool { return r.Case.BestKnown != 0 }))
}

// writeMisses says how often each program stops above the best-known value.
func (e Experiment) writeMisses(out *page, rows []Row) {
	lines := [][]string{{"Program", "Above the best known", "% of jobs", "Worst gap, %"}}
	for _, title := range e.Programs {
		var missed [][]float64
		var gaps []float64
		for _, r := range runBy(rows, title) {
			percent := make([]float64, e.Suite.Seeds)
			for seed, result := range r.Results[title] {
				if !result.Solved || value(result) > r.Case.BestKnown {
					percent[seed] = 100
					gaps = append(gaps, gap(value(result), r.Case.BestKnown))
				}
			}
			missed = append(missed, percent)
		}
		if missed != nil {
			count := outOf(len(gaps), len(missed)*e.Suite.Seeds)
			lines = append(lines, []string{title, count, interval(e.meanOf(missed)), digits(largest(gaps))})
		}
	}
	if len(lines) > 1 {
		out.table(lines)
	}
}

func mean(results []program.Result, figure func(program.Result) float64) string {
	return digits(stats.Mean(each(results, figure)))
}

func meanValue(results []program.Result) string {
	text := missing
	if solved(results) > 0 {
		text = strconv.FormatFloat(math.Round(stats.Mean(each(results, value))), 'f', 0, 64)
	}
	if solved(results) < len(results) {
		text += " " + outOf(solved(results), len(results))
	}
	return text
}

// excess is, for each seed, the percentage by which we end above a peer; NaN unless both are feasible.
func (e Experiment) excess(r Row, peer string) []float64 {
	excess := make([]float64, len(r.Results[peer]))
	for seed, theirs := range r.Results[peer] {
		excess[seed] = gap(value(r.Results[e.ours()][seed]), value(theirs))
	}
	return excess
}

// standing is 1 if ours is the worse result, -1 if it is the better, and else 0. Any solution beats none.
func standing(ours, theirs program.Result) int {
	objective := func(r program.Result) float64 {
		if !r.Solved {
			return math.Inf(1)
		}
		return float64(r.Value)
	}
	return cmp.Compare(objective(ours), objective(theirs))
}

// writeStandings says, job by job, how often and how far we end behind each peer.
func (e Experiment) writeStandings(out *page, rows []Row) {
	lines := [][]string{{
		"Part", "Peer", "Jobs", "Ahead", "Level", "Behind", "Behind, % of jobs", "Mean % when behind", "Worst %",
		"Mean % overall", "No solution: ours, theirs", "CPU ratio",
	}}
	for _, part := range byPart(rows) {
		for _, peer := range e.peers() {
			if ran := runBy(part, peer); len(ran) > 0 {
				name := cmp.Or(ran[0].Case.Part, "all")
				lines = append(lines, append([]string{name, peer}, e.standings(ran, peer)...))
			}
		}
	}
	if len(lines) > 1 {
		out.table(lines)
	}
}

func (e Experiment) standings(rows []Row, peer string) []string {
	counts := map[int]int{}
	var losses []float64
	behind := make([][]float64, len(rows))
	for i, r := range rows {
		behind[i] = make([]float64, e.Suite.Seeds)
		for seed, excess := range e.excess(r, peer) {
			s := standing(r.Results[e.ours()][seed], r.Results[peer][seed])
			counts[s]++
			if s > 0 {
				behind[i][seed] = 100
				losses = append(losses, excess)
			}
		}
	}
	ours, theirs := all(rows, e.ours()), all(rows, peer)
	overall := e.meanOf(each(rows, func(r Row) []float64 { return e.excess(r, peer) }))
	return []string{
		strconv.Itoa(len(ours)), strconv.Itoa(counts[-1]), strconv.Itoa(counts[0]), strconv.Itoa(counts[1]),
		interval(e.meanOf(behind)), digits(stats.Mean(losses)), digits(largest(losses)), interval(overall),
		strconv.Itoa(len(ours)-solved(ours)) + ", " + strconv.Itoa(len(theirs)-solved(theirs)),
		interval(e.ratio(rows, peer, stats.Mean, cpuSeconds)),
	}
}

// ratio is the geometric mean over rows of a peer's time over ours, each averaged over the seeds in the given way.
func (e Experiment) ratio(
	rows []Row, peer string, average func([]float64) float64, time func(program.Result) float64,
) stats.Estimate {
	ours := each(rows, func(r Row) []float64 { return each(r.Results[e.ours()], time) })
	theirs := each(rows, func(r Row) []float64 {
		return each(r.Results[peer], func(result program.Result) float64 {
			if result.Fault != "" {
				return math.NaN()
			}
			return time(result)
		})
	})
	return e.over(len(rows), stats.GeometricMean, func(i int, drawn []int) float64 {
		return average(stats.Pick(theirs[i], drawn)) / average(stats.Pick(ours[i], drawn))
	})
}

// writeCalls takes the cases of a part together, as the instances of one size.
func (e Experiment) writeCalls(out *page, rows []Row) {
	out.printf("Median wall milliseconds of the whole process, as the geometric mean of each part's instances:\n\n")
	titles := append([]string{"Part"}, e.Programs...)
	titles = append(titles, each(e.peers(), func(peer string) string { return "Our speed-up on " + peer })...)
	lines := [][]string{titles}
	for _, part := range byPart(rows) {
		cells := []string{cmp.Or(part[0].Case.Part, "all")}
		for _, title := range e.Programs {
			times := each(runBy(part, title), func(r Row) []float64 { return each(r.Results[title], wallSeconds) })
			cells = append(cells, interval(e.over(len(times), stats.GeometricMean, func(i int, drawn []int) float64 {
				return 1000 * stats.Median(stats.Pick(times[i], drawn))
			})))
		}
		for _, peer := range e.peers() {
			cells = append(cells, interval(e.ratio(runBy(part, peer), peer, stats.Median, wallSeconds)))
		}
		lines = append(lines, cells)
	}
	out.table(lines)
	e.writeStandings(out, rows)
}

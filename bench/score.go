package main

import (
	"math"
	"slices"
)

// score condenses one program's jobs on a case, or its scores on a suite.
type score struct {
	bestGap, meanGap float64 // percent above the reference: of each job's best run, and of all runs
	successes, runs  int
	wall, cpu        float64 // seconds per job
	megabytes        float64
	infeasible       int // runs, which the gaps leave out
}

// comparison is a finished case. The peer's score is zero if we ran alone.
type comparison struct {
	reference  int64
	ours, peer score
}

// compare measures gaps from the best-known cost or, if that is 0, from the best cost of any run.
func compare(bestKnown int64, ours, peer []outcome) comparison {
	reference := bestKnown
	if reference == 0 {
		reference = math.MaxInt64
		for _, o := range slices.Concat(ours, peer) {
			reference = slices.Min(append([]int64{reference}, o.Costs...))
		}
	}
	return comparison{reference, scoreJobs(ours, reference), scoreJobs(peer, reference)}
}

func scoreJobs(jobs []outcome, reference int64) score {
	var s score
	count := float64(len(jobs))
	feasible := float64(len(slices.DeleteFunc(slices.Clone(jobs), func(o outcome) bool { return o.Costs == nil })))
	if feasible == 0 && jobs != nil {
		s.bestGap, s.meanGap = math.Inf(1), math.Inf(1)
	}
	for _, o := range jobs {
		if o.Costs != nil {
			s.bestGap += gap(slices.Min(o.Costs), reference) / feasible
		}
		for _, cost := range o.Costs {
			s.meanGap += gap(cost, reference) / float64(len(o.Costs)) / feasible
			if cost <= reference {
				s.successes++
			}
		}
		s.runs, s.infeasible = s.runs+len(o.Costs)+o.Infeasible, s.infeasible+o.Infeasible
		s.wall += o.Wall.Seconds() / count
		s.cpu += o.CPU.Seconds() / count
		s.megabytes = max(s.megabytes, float64(o.PeakBytes)/1e6)
	}
	return s
}

func gap(cost, reference int64) float64 {
	if cost == reference {
		return 0 // also where both are 0
	}
	return 100 * float64(cost-reference) / math.Abs(float64(reference))
}

// overall gives every case the same weight: arithmetic means of gaps, and geometric means of time and
// memory. The ratio of two such means is the geometric mean of the cases' ratios.
func overall(cases []score) score {
	total := score{wall: 1, cpu: 1, megabytes: 1}
	share := 1 / float64(len(cases))
	for _, s := range cases {
		total.bestGap += s.bestGap * share
		total.meanGap += s.meanGap * share
		total.successes += s.successes
		total.runs += s.runs
		total.infeasible += s.infeasible
		total.wall *= math.Pow(s.wall, share)
		total.cpu *= math.Pow(s.cpu, share)
		total.megabytes *= math.Pow(s.megabytes, share)
	}
	return total
}

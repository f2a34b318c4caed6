package lkhtype

import (
	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// probabilisticKind minimises the expected length of a tour that skips each node by chance.
func probabilisticKind() Kind {
	return Kind{Names: []string{"PTSP"}, Shape: problem.TSP, rules: ptsp}
}

func ptsp(b *builder) Rules {
	n, present := b.Base.Dimension, float64(take(b, b.params.Probability, "PROBABILITY"))/100
	b.checkProduct(b.Plain.MaxAbs(), 100)
	weights := b.derivedWeights(b.Plain, b.Plain.MaxAbs(), func(_, _ int, weight int64) int64 { return weight })
	table, _ := weights.(*problem.Matrix[int32])
	// chance[r] is that of the edge between nodes r places apart, either way round, once both are present.
	chance, absent := make([]float64, n/2+1), 1.0
	for r := 1; r < n; r, absent = r+1, absent*(1-present) {
		chance[min(r, n-r)] += absent
	}
	for len(chance) > 2 && chance[len(chance)-1] < 1e-18 {
		chance = chance[:len(chance)-1]
	}
	rules := b.objectiveRules([]vrp.Term{{Of: func(r *vrp.Route) int64 {
		scratch := r.Zeros(2*n + len(chance))
		cycle, sums := scratch[:2*n], scratch[2*n:]
		cycle[0], cycle[n] = int64(b.Base.Depot), int64(b.Base.Depot)
		for i, stop := range r.Stops {
			cycle[i+1], cycle[n+i+1] = int64(stop), int64(stop)
		}
		for i, a := range cycle[:n] {
			addWeights(sums[1:], weights, table, int(a), cycle[i+1:])
		}
		expected := 0.0
		for r, sum := range sums {
			expected += float64(chance[r] * float64(sum))
		}
		return int64(100 * present * present * expected)
	}}})
	rules.Limits.Method, rules.Limits.Chances = vrp.ByExpectation, drivenChances(chance, present)
	return rules
}

// drivenChances also asks that both nodes be present. If none ever is, only the length is left to lower.
func drivenChances(oncePresent []float64, present float64) []float64 {
	if present == 0 || len(oncePresent) < 2 {
		return []float64{0, 1}
	}
	chances := make([]float64, len(oncePresent))
	for r, chance := range oncePresent {
		chances[r] = present * present * chance
	}
	return chances
}

// addWeights adds the weight from a to each of the next nodes to its own sum.
func addWeights(sums []int64, weights problem.Weights, table *problem.Matrix[int32], a int, next []int64) {
	if table == nil {
		for r := range sums {
			sums[r] += weights.Weight(a, int(next[r]))
		}
		return
	}
	row := table.Entries(a)
	for r, to := range next[:len(sums)] {
		sums[r] += int64(row[to])
	}
}

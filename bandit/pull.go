package bandit

import "math"

// Pull chooses the arms of every city by the current policy.
func (b *Bandit) Pull() {
	policy := b.policy()
	for city := range b.cities() {
		pulled, ranking := b.Pulled(city), b.rankingOf(city)
		if policy == Alpha || len(pulled) == len(ranking) {
			fillAscending(pulled)
			continue
		}
		rank(ranking, b.valuesOf(city))
		if policy == Epsilon {
			b.takeExploring(len(pulled), ranking)
		} else {
			for _, arm := range ranking[:len(pulled)] {
				b.taken.add(arm)
			}
		}
		b.taken.drain(pulled)
	}
}

// takeExploring spends one random word on each pull. Its high half decides whether to explore, and its
// low half picks evenly among the arms not yet taken.
func (b *Bandit) takeExploring(pulls int, ranking []int32) {
	next := 0
	for count := range pulls {
		if word := b.rnd.Uint64(); word>>32 < b.exploreBelow {
			free := uint64(len(ranking) - count)
			b.taken.add(b.taken.nthAbsent(int((word & math.MaxUint32) * free >> 32)))
			continue
		}
		for b.taken.has(ranking[next]) {
			next++
		}
		b.taken.add(ranking[next])
		next++
	}
}

func fillAscending(arms []int32) {
	for i := range arms {
		arms[i] = int32(i)
	}
}

// rank orders a city's arms by falling M-value, and ties by arm. It is an insertion sort, since only the
// arms rewarded since the last ranking are out of place.
func rank(ranking []int32, value []float64) {
	for i := 1; i < len(ranking); i++ {
		arm, j := ranking[i], i
		for m := value[arm]; j > 0; j-- {
			ahead := ranking[j-1]
			if value[ahead] > m || value[ahead] == m && ahead < arm {
				break
			}
			ranking[j] = ahead
		}
		ranking[j] = arm
	}
}

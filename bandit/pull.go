package bandit

import "math"

// Pull chooses the arms of every city by the current policy.
func (b *Bandit) Pull() {
	policy := b.Policy()
	for city := range b.cities() {
		pulled, ranking := b.Pulled(city), b.rankingOf(city)
		if len(pulled) == len(ranking) {
			continue // every arm is always pulled
		}
		switch policy {
		case Epsilon:
			b.pullExploring(pulled, ranking)
		case M:
			for count, arm := range ranking[:len(pulled)] {
				insert(pulled, count, arm)
			}
		case Alpha:
			fillAscending(pulled)
		}
	}
}

// pullExploring spends one random word on each pull. Its high half decides whether to explore, and its
// low half picks evenly among the arms not yet taken.
func (b *Bandit) pullExploring(pulled, ranking []int32) {
	taken, next := b.taken, 0
	for count := range pulled {
		var arm int32
		if word := b.rnd.Uint64(); word>>32 < b.exploreBelow {
			free := uint64(len(ranking) - count)
			arm = nthFree(pulled[:count], int32((word&math.MaxUint32)*free>>32))
		} else {
			for taken[ranking[next]] {
				next++
			}
			arm = ranking[next]
		}
		taken[arm] = true
		insert(pulled, count, arm)
	}
	for _, arm := range pulled {
		taken[arm] = false
	}
}

// nthFree returns the nth arm, counted from 0, that is not in the ascending list.
func nthFree(ascending []int32, n int32) int32 {
	for _, arm := range ascending {
		if arm <= n {
			n++
		}
	}
	return n
}

// insert adds arm to the ascending list arms[:count].
func insert(arms []int32, count int, arm int32) {
	for ; count > 0 && arms[count-1] > arm; count-- {
		arms[count] = arms[count-1]
	}
	arms[count] = arm
}

func fillAscending(arms []int32) {
	for i := range arms {
		arms[i] = int32(i)
	}
}

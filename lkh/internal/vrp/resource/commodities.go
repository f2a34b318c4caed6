package resource

import "github.com/bandlkh/bandlkh/lkh/internal/vrp"

// Commodities keeps several goods within one capacity. The vehicle starts with just enough of each never to run
// short. So the room that it needs is the peak of the total of the running sums, plus the trough of each.
//
// A segment has an extreme for each commodity, and one for the total, negated so that its peak is a trough too.
// An extreme is the sum of the demands, the least running sum, and how many stops lie at each of the lowest levels.
//
// The excess alone would guide a search badly, since it does not fall until the last of many troughs is gone.
// So the violation is what it would take to fill the troughs by the excess: the sum of what all stops lack, under
// the best loads at the start. Levels that are not counted are overpriced, or a lone deep trough would be a trap.
type Commodities struct {
	// Demands gives each node's demand for each commodity. That of the Depot counts at the start.
	Demands  [][]int64
	Depot    int
	Capacity int64
}

const (
	extremeWidth = 3
	// The counts of the levels share a word, the lowest first. One that overflows only blurs the measure.
	levels, levelBits = 6, 10
	// steepest is the most that a level costs, and the cost of those that are not counted.
	steepest = 16
)

// Width implements vrp.Resource.
func (c *Commodities) Width() int { return extremeWidth * (1 + len(c.Demands[0])) }

// Node implements vrp.Resource.
func (c *Commodities) Node(dst vrp.Segment, node int32) {
	switch node {
	case vrp.AtEnd:
		return
	case vrp.AtStart:
		node = int32(c.Depot)
	}
	var total int64
	for g, q := range c.Demands[node] {
		copy(dst[extremeWidth*(g+1):], []int64{q, q, 1})
		total += q
	}
	copy(dst, []int64{-total, -total, 1})
}

// Concatenate implements vrp.Resource.
func (*Commodities) Concatenate(dst, first vrp.Segment, _ int64, second vrp.Segment) {
	const sum, least, counts = 0, 1, 2
	for i := 0; i < len(dst); i += extremeWidth {
		d := (*[3]int64)(dst[i:])
		a, b := (*[3]int64)(first[i:]), (*[3]int64)(second[i:])
		early, late := a[least], a[sum]+b[least]
		lowest := min(early, late)
		d[counts] = raised(a[counts], early-lowest) + raised(b[counts], late-lowest)
		d[sum], d[least] = a[sum]+b[sum], lowest
	}
}

// raised moves the counts up by some levels. The bits above the last level are never read.
func raised(counts, by int64) int64 { return counts << (min(by, levels) * levelBits & 63) }

// Penalty implements vrp.Resource.
func (c *Commodities) Penalty(route vrp.Segment) vrp.Penalty {
	lacking := -c.Capacity
	for i := 0; i < len(route); i += extremeWidth {
		lacking -= route[i+1]
	}
	if lacking <= 0 {
		return vrp.SummedPenalty(0)
	}
	// To fill one more level of an extreme costs the stops that lie at or below it. The cheapest levels go first.
	var levelsAtCost [steepest]int64
	for i := 0; i < len(route); i += extremeWidth {
		var cost int64
		for level := range min(lacking, levels) {
			cost += route[i+2] >> (level * levelBits) & (1<<levelBits - 1)
			if cost >= steepest {
				break
			}
			levelsAtCost[cost]++
		}
	}
	var filling int64
	for cost := 0; cost < steepest && lacking > 0; cost++ {
		filled := min(levelsAtCost[cost], lacking)
		filling += filled * int64(max(cost, 1))
		lacking -= filled
	}
	return vrp.SummedPenalty(filling + steepest*lacking)
}

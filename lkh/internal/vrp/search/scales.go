package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

// Temperatures and penalty weights are lengths, and an instance may measure those in any unit. So all are
// multiples of a typical arc: that from a customer to its third nearest, which a good solution might use.

const (
	// The first and the last temperature, in typical arcs. At the one, a rise
	// by an arc is accepted three times in four, and at the other next to never.
	hottest, coldest = 4, 0.04
	// hottestInOrder is for windows and pairs. On three short runs with windows it gave 1.8%, and 5.5 arcs 2.3%.
	hottestInOrder = 12
	// Below the temperature frozen, only details still change: on the X set they were worth 0.1% to 0.3%.
	// So an annealing gets there late, at the progress frozenAt, and then cools fast.
	frozen, frozenAt = 0.18, 0.85
	// An annealing of fullHeatSteps for each customer starts at hottest, and none below minHeat times that.
	fullHeatSteps, minHeat = 10_000, 0.03
	// Which route serves which region is settled at temperatures that go by the instance's reach, however near the
	// neighbours are. So an annealing of outlineSteps for each customer starts no cooler than outlineHeat times that.
	// On XL-n4436-k48 that gave 1.2% in place of 2.5%, and on Brussels1 1.2% in place of 1.8%.
	outlineHeat, outlineSteps = 0.15, 1000
	// maxWeightInArcs bounds a penalty weight, in longest arcs. One unit of violation then outweighs any detour.
	maxWeightInArcs = 8
	// minTimeWeight is the least weight of excess time, which is a length already.
	minTimeWeight = 0.3
)

// scales are the sizes that temperatures and penalty weights take from the instance.
type scales struct {
	// arc is the cost of a typical arc, and reach that of a trip across the instance.
	arc, reach             float64
	minWeights, maxWeights penaltyWeights
	// startsHot says that the first solution is too poor to be worth keeping, however short the annealing.
	startsHot bool
	// temperatureScale multiplies the temperatures.
	temperatureScale float64
}

func newScales(in *instance) scales {
	var demand float64
	for _, c := range in.customers {
		demand += math.Abs(float64(in.demand[c]))
		if in.limits.Pickups != nil {
			demand += math.Abs(float64(in.limits.Pickups[c] + in.limits.Deliveries[c]))
		}
	}
	meanDemand := max(demand/float64(max(len(in.customers), 1)), 1)
	costliest := slices.MaxFunc(in.model.Fleet, func(a, b vrp.VehicleType) int {
		return cmp.Compare(a.DistanceCost, b.DistanceCost)
	})
	arc := typicalArc(in) * float64(max(costliest.DistanceCost, 1))
	var greatest float64
	for _, v := range in.model.Fleet {
		longestArc := float64(float64(v.DistanceCost) * float64(in.limits.Travel.MaxAbs()+1))
		greatest = max(greatest, float64(v.FixedCost)+longestArc)
	}
	if in.limits.Prizes != nil {
		greatest = max(greatest, float64(slices.Max(in.limits.Prizes)))
	}
	prohibitive := maxWeightInArcs * greatest
	perStop := min(prohibitive, float64(infinite/16))
	s := scales{
		arc:              arc,
		reach:            reachOf(in) * float64(max(costliest.DistanceCost, 1)),
		temperatureScale: 1,
		startsHot:        !in.byTerms && (in.limits.Windows != nil || in.limits.Partners != nil),
		// At the least, a customer too many costs about one arc.
		minWeights: penaltyWeights{
			excessLoad:    arc / meanDemand,
			excessTime:    minTimeWeight,
			wrongSize:     arc,
			wrongVehicle:  perStop,
			missingArcs:   arc,
			forbiddenArcs: arc,
			termPenalty:   arc,
		},
		// The second bounds keep the penalties that are rounded to integers within 64 bits.
		maxWeights: penaltyWeights{
			excessLoad:    min(prohibitive, float64(infinite>>weightBits)/(demand+1)),
			excessTime:    min(prohibitive, safeTimeWeight(in)),
			wrongSize:     perStop,
			wrongVehicle:  perStop,
			missingArcs:   perStop,
			forbiddenArcs: perStop,
			termPenalty:   prohibitive,
		},
	}
	s.fitPrizes(in)
	s.fitExpectation(in)
	return s
}

// safeTimeWeight is the weight at which the penalty for the time of 64 longest arcs reaches infinite.
func safeTimeWeight(in *instance) float64 {
	return float64(infinite/64) / float64(in.limits.Travel.MaxAbs()+1)
}

// typicalArc is a trimmed mean, over the customers, of the cost of the arc to the third nearest. It is at least 1.
func typicalArc(in *instance) float64 {
	arcs := make([]int64, 0, len(in.customers))
	for _, c := range in.customers {
		near := in.adjacent[c]
		if len(near) == 0 {
			continue
		}
		costTo := func(i int) int64 { return min(in.arc(c, near[i]), in.arc(near[i], c)) }
		third := min(2, len(near)-1)
		// Nodes that share a place say nothing of the scale.
		for (in.byTerms || in.byPlace) && third+1 < len(near) && costTo(third) == 0 {
			third++
		}
		// Where costs are negative, it is their differences that count.
		arcs = append(arcs, costTo(third)-min(costTo(0), 0))
	}
	// The longest tenth may be arcs that the user meant to forbid or to force.
	slices.Sort(arcs)
	arcs = arcs[:len(arcs)-len(arcs)/10]
	var sum float64
	for _, arc := range arcs {
		sum += float64(arc)
	}
	return max(sum/float64(max(len(arcs), 1)), 1)
}

// reachOf is the mean cost of the arc from a depot to a customer or, if that is less, of one between two customers.
// It is 0 where regions do not matter, or where such arcs may be forbidden.
func reachOf(in *instance) float64 {
	if in.model.Vehicles < 2 || in.byTerms || in.limits.MinMax || in.hasForbidden() {
		return 0
	}
	var fromDepot, between float64
	var rnd random
	for _, c := range in.customers {
		fromDepot += float64(in.firstArc(0, c))
		if other := rnd.pick(in.customers); other != c {
			between += float64(in.arc(c, other))
		}
	}
	return min(fromDepot, between) / float64(max(len(in.customers), 1))
}

// firstTemperature is lower the fewer steps there are: a short annealing could not recover from a hot start.
func (s *scales) firstTemperature(stepsPerCustomer float64) float64 {
	forOutlines := s.reach * outlineHeat * min(math.Sqrt(stepsPerCustomer/outlineSteps), 1)
	if s.startsHot {
		return max(s.arc*hottestInOrder, forOutlines)
	}
	return max(s.arc*hottest*min(max(math.Sqrt(stepsPerCustomer/fullHeatSteps), minHeat), 1), forOutlines)
}

// temperature falls geometrically, at two rates.
func (s *scales) temperature(first, progress float64) float64 {
	knee := min(frozen*s.arc, first)
	if progress < frozenAt {
		return first * power(knee/first, progress/frozenAt)
	}
	return knee * power(coldest*s.arc/knee, (progress-frozenAt)/(1-frozenAt))
}

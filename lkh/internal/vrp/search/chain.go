package search

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

// A chain's penalty weights start at initialWeightFactor times their least, and adapt from there.
const initialWeightFactor = 10

// routeBias is what a step pays for each route that it adds, in temperatures. Opening a route takes one insertion, but
// closing one takes room for all its customers, so a hot annealing may freeze with too many.
// A bias of 4 took X-n936-k151 from 1.1% to 0.7%, but cost 0.1 to 0.2% on two smaller instances. So it is a little
// less, and every second chain goes without. It vanishes as the annealing cools, and does not change the objective.
const routeBias = 3

// chain is one solution under annealing: a Markov chain, with its own penalty weights.
type chain struct {
	current       vrp.Solution
	bestObjective objective
	// recent is the best objective since the last selection.
	recent objective
	// A round's tasks fill roundLast with their last routes, and roundBest with their best.
	roundLast, roundBest vrp.Solution
	// weights has, for each vehicle, those of its latest task: a remote region needs higher ones than a dense one.
	weights []penaltyWeights
	// They stay from minWeights to maxWeights.
	minWeights, maxWeights penaltyWeights
	temperatureScale       float64
	routeBias              float64
}

// newChain returns a chain without a solution. Where no one temperature suits all
// instances, every second chain has another, and selection finds out which does better.
func newChain(in *instance, s *scales, second bool) *chain {
	c := &chain{temperatureScale: s.temperatureScale, minWeights: s.minWeights, maxWeights: s.maxWeights}
	if !second {
		c.routeBias = routeBias
	}
	switch {
	case in.byPrecedence:
		// Precedences come with all kinds of arc costs, of which the typical arc says little.
		c.temperatureScale = 0.25
		if second {
			c.temperatureScale = 1.5
		}
	case in.termsConstrain() && second:
		c.temperatureScale *= 1.5
	case in.byTerms && second:
		c.temperatureScale *= 3 // The scale of the terms' penalty is only a guess.
	}
	if in.limits.MinMax {
		tuneForMakespan(c, in, second)
	}
	var first penaltyWeights
	for kind := range first {
		first[kind] = min(initialWeightFactor*c.minWeights[kind], c.maxWeights[kind])
	}
	c.weights = slices.Repeat([]penaltyWeights{first}, in.model.Vehicles)
	return c
}

// weightsFor gives a task the mean weights of its customers.
func (c *chain) weightsFor(vehicles []int) penaltyWeights {
	var sum penaltyWeights
	var customers float64
	for _, vehicle := range vehicles {
		size := float64(len(c.current[vehicle]))
		customers += size
		for kind, weight := range c.weights[vehicle] {
			sum[kind] += float64(size * weight)
		}
	}
	if customers == 0 {
		return c.weights[vehicles[0]]
	}
	for kind := range sum {
		sum[kind] /= customers
	}
	return sum
}

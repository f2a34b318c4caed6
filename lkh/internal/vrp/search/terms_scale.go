package search

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

const (
	// leastTermArcs is the least cost, in typical arcs, of a usual violation of the terms. A load that has once got far
	// out of bounds is slow to return: at a tenth of this, runs on two commodities ended infeasible.
	leastTermArcs = 1.0 / 3
	// constrainedHeat cools a single route that terms constrain. It shortened an m-PDTSP by 5%.
	// colouredHeat replaces it if the vehicles differ. That shortened the routes of a PCTSP by 1.3%.
	constrainedHeat, colouredHeat = 0.5, 0.35
)

// termScale is what the terms' weight and the temperature take from an instance.
type termScale struct {
	// unit is a usual change of the penalty in one step.
	unit float64
	// heat is the scale of the temperatures, if the terms are constraints.
	heat float64
}

// termPenaltyUnit sizes up the terms of a run.
func termPenaltyUnit(r *run) termScale {
	t := termScale{unit: r.scales.arc, heat: 1}
	if !r.limits.PenaltyIsLength {
		t.unit = probeTermPenalty(r.instance, &r.scales, r.best, r.random.fork(), r.Stop)
	}
	switch {
	case r.model.Vehicles > 1 && r.model.VehicleDependent:
		t.heat = colouredHeat
	case r.model.Vehicles == 1 && r.termsConstrain():
		t.heat = constrainedHeat
	}
	return t
}

// fitTermPenalty sets the weights and the temperatures for the terms.
func (s *scales) fitTermPenalty(t termScale, isObjective bool) {
	if !isObjective {
		s.minWeights[termPenalty] = s.arc / t.unit * leastTermArcs
		s.temperatureScale = t.heat
		return
	}
	// As the objective it gets a fixed weight, at which the length does little but break ties.
	// The temperature rises with it, and so do the weights of the limits.
	const objectiveScale = 20
	s.temperatureScale = objectiveScale
	for kind := range termPenalty {
		s.minWeights[kind] *= objectiveScale
		s.maxWeights[kind] *= 1000 * objectiveScale
	}
	s.minWeights[termPenalty] = 2 * objectiveScale * s.arc / t.unit
	s.maxWeights[termPenalty] = s.minWeights[termPenalty]
	s.minWeights[wrongSize] = s.maxWeights[wrongSize] / 1000
}

// putLimitsFirst turns the greatest weights into those of a greedy pass that minimises an objective of the terms:
// the objective outweighs the length, and the limits outweigh the objective.
func (w *penaltyWeights) putLimitsFirst(in *instance) {
	if !in.byTerms || !penaltyIsObjective(in) {
		return
	}
	// An insertion changes an objective by at most about its detour for each customer.
	for kind := range termPenalty {
		w[kind] *= w[termPenalty] * float64(len(in.customers))
	}
}

// probeTermPenalty returns a usual rise of the terms' penalty in one step.
// The terms are opaque, so it finds out by taking some steps from a solution, at no temperature.
func probeTermPenalty(in *instance, s *scales, start vrp.Solution, rnd random, stop *atomic.Bool) float64 {
	const probes = 120
	r := newRecreator(in, penaltyWeights{wrongSize: s.maxWeights[wrongSize]}, rnd, stop)
	if penaltyIsObjective(in) {
		r.weights = s.maxWeights
		r.weights.putLimitsFirst(in)
	}
	r.load(start, in.whole(start))
	var rises []int64
	for i := 0; i < probes && r.size > 0 && !stop.Load(); i++ {
		before := r.penalisedCost()
		ruin(&r.workingSolution, &r.random, none)
		r.recreate(math.Inf(1))
		if rise := r.violations[termPenalty] - r.saved.violations[termPenalty]; rise > 0 {
			rises = append(rises, rise)
		}
		r.finishStep(r.penalisedCost() <= before)
	}
	if rises == nil {
		return 1
	}
	// The larger rises may be those of a constraint that is weighted above the objective.
	slices.Sort(rises)
	return float64(rises[len(rises)/3])
}

// termStepCost grows with the routes, since a step passes over one for each insertion, or even for each position.
// The figures fit steps timed on the generated types of 100 and 400 nodes.
func termStepCost(in *instance) int {
	routeSize := len(in.customers) / in.model.Vehicles
	if in.limits.Resource != nil {
		return 10 + routeSize/6
	}
	return 10 + 2*routeSize/3
}

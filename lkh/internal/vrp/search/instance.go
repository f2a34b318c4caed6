package search

import (
	"context"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

const (
	none int32 = -1
	// infinite is above every cost in the search, yet a few of it can be added up.
	infinite int64 = vrp.Unlimited
)

// instance is a vrp.Instance with what the search derives from it. It is read-only once built.
// Nodes have the problem's numbers, which a subproblem calls labels.
type instance struct {
	model  *vrp.Instance
	limits *vrp.Limits
	features
	neighbours
	// typeOf gives each vehicle's index in the fleet.
	typeOf  []int32
	isDepot []bool
	arcRules
	// demand and service are those of the limits, or zeros where the limits have none.
	demand, service []int64
	// expectation is set if the instance goes byExpectation.
	expectation expectation
}

// features say which parts of the search an instance needs.
type features struct {
	// metric says that a further stop never shortens a route, rounding aside.
	metric bool
	// capacityOnly says that the penalty of an insertion depends on the route's load alone.
	capacityOnly bool
	// orderDependent says that a route's violations depend on the order of its stops.
	orderDependent bool
	// byTerms says that only the model's terms can price a route. It implies orderDependent.
	byTerms bool
	// byPrecedence says that there is one route, whose only constraints are precedences.
	byPrecedence bool
	// byExpectation says that there is one route, whose objective is its expected length.
	byExpectation bool
	// directed says that a route's cost may depend on its direction.
	directed bool
	// special says that an insertion has more to it than a detour and the route's totals: see special.go.
	special bool
}

func newInstance(ctx context.Context, m *vrp.Instance, granular [][]int32, threads int) *instance {
	l := &m.Limits
	in := &instance{model: m, limits: l, demand: l.Demand, service: l.Service}
	in.typeOf = m.Fleet.Types()
	in.isDepot = m.Fleet.Depots(m.Base.Dimension)
	if in.demand == nil {
		in.demand = make([]int64, m.Base.Dimension)
	}
	if in.service == nil {
		in.service = make([]int64, m.Base.Dimension)
	}
	in.arcRules = newArcRules(m)
	in.byTerms = l.Method == vrp.ByTerms
	in.byPrecedence = l.Method == vrp.ByPrecedence
	in.byExpectation = l.Method == vrp.ByExpectation
	in.orderDependent = in.byTerms || l.Windows != nil || l.Pickups != nil || l.Partners != nil

	in.directed = m.Base.Directed() || l.Forbidden != nil
	in.special = in.hasForbidden() || l.Fixed != nil
	for _, v := range m.Fleet {
		in.directed = in.directed || v.Start != v.End
		in.special = in.special || v.Allowed != nil || v.FixedCost != 0 || v.DistanceCost != 1
	}
	_, geometric := in.plainWeights().(problem.Geometry)
	in.metric = geometric && !l.NonMetric && !in.hasForbidden()

	in.neighbours = findNeighbours(ctx, in, threads)
	in.granular = granular
	if in.byExpectation {
		in.expectation = newExpectation(in)
	}
	in.capacityOnly = !in.orderDependent && !in.special && l.Prizes == nil && in.suitsPackedCosts()
	return in
}

// plainWeights say who is near whom.
func (in *instance) plainWeights() problem.Weights {
	if in.byPrecedence {
		return in.limits.Travel
	}
	return in.model.Plain
}

func (in *instance) vehicle(k int) *vrp.VehicleType { return &in.model.Fleet[in.typeOf[k]] }

// suitsPackedCosts reports whether capacity is the only limit that an insertion can exceed,
// and the numbers are small enough for the packed costs of insert_capacity.go.
func (in *instance) suitsPackedCosts() bool {
	maxDemand := int64(1)
	for _, c := range in.customers {
		if in.demand[c] < 0 || in.service[c] != 0 {
			return false
		}
		maxDemand = max(maxDemand, in.demand[c])
	}
	l := in.limits
	limitsDuration := func(v vrp.VehicleType) bool { return v.MaxDuration != infinite }
	anyDuration := !slices.ContainsFunc(in.model.Fleet, limitsDuration) && !l.MinMax
	anySize := l.MinSize <= 1 && l.MaxSize >= len(in.customers)
	return anyDuration && anySize && l.Travel.MaxAbs() < maxPackedArc/maxDemand
}

// firstArc is the cost of a vehicle's first leg, to customer c.
func (in *instance) firstArc(vehicle int, c int32) int64 { return in.arc(in.vehicle(vehicle).Start, c) }

// returnArc is the cost of a vehicle's last leg, from customer c.
func (in *instance) returnArc(c int32, vehicle int) int64 {
	if end := in.vehicle(vehicle).End; end != vrp.NoReturn {
		return in.arc(c, end)
	}
	return 0
}

func (in *instance) totalsOf(vehicle int, stops []int32) totals {
	v := in.vehicle(vehicle)
	t := totals{room: v.Capacity, slack: v.MaxDuration, size: int32(len(stops))}
	at := v.Start
	for _, c := range stops {
		t.room -= in.demand[c]
		t.slack -= in.service[c]
		t.length += in.arc(at, c)
		at = c
	}
	if len(stops) > 0 {
		t.length += in.returnArc(at, vehicle)
	}
	t.slack -= t.length
	return t
}

// routeCost is the cost of a vehicle's route with the given totals.
func (in *instance) routeCost(vehicle int, t totals) int64 {
	if t.size == 0 {
		return 0
	}
	v := in.vehicle(vehicle)
	return v.FixedCost + v.DistanceCost*t.length
}

// objectiveOf evaluates a whole solution from scratch, by the same code as the search. It needs no matrix.
func (in *instance) objectiveOf(solution vrp.Solution) objective {
	s := workingSolution{subproblem: newSubproblem(in, nil)}
	s.onlyEvaluates = true
	s.load(solution, in.whole(solution))
	o := s.objective()
	if in.byExpectation {
		o.primary = expectedPenalty(in, solution)
	}
	return o
}

// unassignedIn lists the customers that are on no route.
func (in *instance) unassignedIn(solution vrp.Solution) (unassigned []int32) {
	assigned := make([]bool, len(in.rank))
	for _, stops := range solution {
		for _, c := range stops {
			assigned[c] = true
		}
	}
	for _, c := range in.customers {
		if !assigned[c] {
			unassigned = append(unassigned, c)
		}
	}
	return unassigned
}

// whole is the part that holds all of a solution.
func (in *instance) whole(solution vrp.Solution) part {
	return part{vehicles: in.allVehicles(), unassigned: in.unassignedIn(solution)}
}

// isOptional reports whether a customer may stay unassigned.
func (in *instance) isOptional(c int32) bool {
	return in.limits.Prizes != nil && in.limits.Prizes[c] != vrp.Required
}

// stepCost is about how many steps on a capacitated instance take as long as one on this instance.
func (in *instance) stepCost() int {
	switch {
	case in.byTerms:
		return termStepCost(in)
	case in.byExpectation:
		return 3 + len(in.expectation.chances)/4
	case in.limits.Partners != nil:
		return 10
	case in.orderDependent:
		return 7
	case in.byPrecedence || !in.capacityOnly:
		return 3
	}
	return 1
}

// hasHardOrder reports whether some constraints on the order of stops have no penalty,
// so that every solution in the search must satisfy them, the first included.
func (in *instance) hasHardOrder() bool { return in.byPrecedence || in.limits.Partners != nil }

func (in *instance) allVehicles() []int {
	vehicles := make([]int, in.model.Vehicles)
	for k := range vehicles {
		vehicles[k] = k
	}
	return vehicles
}

// shift is when a vehicle may leave its start, and by when it must be at its end. An open route ends at its last stop,
// by the time at which its start closes.
func (in *instance) shift(v *vrp.VehicleType) vrp.Window {
	windows := in.limits.Windows
	switch {
	case windows == nil:
		return vrp.Window{Close: infinite}
	case v.End == vrp.NoReturn:
		return windows[v.Start]
	}
	return vrp.Window{Open: windows[v.Start].Open, Close: windows[v.End].Close}
}

// termsConstrain reports whether the instance goes byTerms, and those only say which routes are feasible.
func (in *instance) termsConstrain() bool { return in.byTerms && !in.model.HasOwnObjective() }

// isSumOfRoutes reports whether any feasible routes that serve each customer once are a solution, at their total cost.
// That may be the sum of their penalties, if a resource gives the objective.
func (in *instance) isSumOfRoutes() bool {
	l := in.limits
	summed := !slices.ContainsFunc(in.model.Terms, func(t vrp.Term) bool { return t.Fold != vrp.Summed })
	summedObjective := summed && l.Resource != nil && !in.model.Signed
	return !l.MinMax && (!in.byTerms || in.termsConstrain() || summedObjective) && l.Prizes == nil && l.Fixed == nil
}

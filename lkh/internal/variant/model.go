package variant

import (
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

// Model is a problem with its fleet and its rules. Once built it is read-only, and shared between threads.
type Model struct {
	Rules
	// Problem has the depot's copies, and Own only the file's nodes.
	Problem, Own *problem.Problem
	Constraints  *problem.Constraints
	Vehicles     int
	// Open counts the routes that need not return.
	Open   int
	params *par.Params
	// emptyCost is what LKH charges for an edge between two copies that is not spared.
	emptyCost int64
	spared    *problem.EdgeSet
}

// New builds the model of a problem. The parameters must be resolved for the size of its fleet.
func New(own *problem.Problem, c *problem.Constraints, params *par.Params) (*Model, error) {
	kind, _ := Lookup(c.Kind)
	m := &Model{Own: own, Constraints: c, Vehicles: params.Salesmen, params: params}
	if own.Directed() {
		m.Open = min(params.ExternalSalesmen, m.Vehicles)
	}
	if kind.Shape != problem.ATSP && params.MTSPMinSize >= 1 {
		m.emptyCost = int64(math.MaxInt32 / 2 / params.Precision)
	}
	m.Limits = Limits{Capacity: Unlimited, Duration: Unlimited, MaxSize: own.Dimension}
	m.Rules = kind.rules(m)
	m.Block = m.Block || params.MTSPObjective != par.ObjectiveUnset
	if m.Busy = m.Vehicles > 1 && (m.Busy || m.emptyCost > 0); m.Busy {
		m.Limits.MinSize = max(m.Limits.MinSize, 1)
	}
	var err error
	m.Problem, err = own.WithFleet(problem.Fleet{Vehicles: m.Vehicles, Open: m.Open, Busy: m.Busy})
	return m, err
}

// Spare makes a tour's empty routes cost nothing, as LKH does for INITIAL_TOUR_FILE.
// Call it before the model is shared.
func (m *Model) Spare(tour []int) {
	edges := m.Problem.EdgesOf(tour)
	m.spared = &edges
}

// Routes cuts a tour at the depot's copies, starting from the depot itself.
func (m *Model) Routes(tour []int) []Route {
	p := m.Problem
	start := slices.Index(tour, p.Depot)
	routes, stops := make([]Route, 0, m.Vehicles), make([]int32, 0, len(tour))
	from := int32(p.Depot)
	for i := 1; i <= len(tour); i++ {
		node := int32(tour[(start+i)%len(tour)])
		if !p.IsDepot(int(node)) {
			stops = append(stops, node)
			continue
		}
		routes = append(routes, Route{From: from, To: node, Stops: slices.Clip(stops)})
		from, stops = node, stops[len(stops):]
	}
	return routes
}

// Length is the cost of a route, with both its depot edges.
func (m *Model) Length(r *Route) int64 {
	if len(r.Stops) == 0 {
		if r.From == r.To || m.spared != nil && m.spared.Has(problem.Edge{From: int(r.From), To: int(r.To)}) {
			return 0
		}
		return m.emptyCost
	}
	own, at := m.Own.Weights, int(r.Stops[0])
	length := m.Problem.Weights.Weight(int(r.From), at)
	for _, next := range r.Stops[1:] {
		length += own.Weight(at, int(next))
		at = int(next)
	}
	return length + m.Problem.Weights.Weight(at, int(r.To))
}

// Price gives a whole tour's penalty and cost as LKH counts them.
func (m *Model) Price(tour []int) problem.Price {
	score, cost := NoRoutes(), m.Problem.TourCost(tour)
	for _, r := range m.Routes(tour) {
		score = score.Add(m.Score(&r))
		if len(r.Stops) == 0 && r.From != r.To {
			cost += m.Length(&r) - m.Problem.Weights.Weight(int(r.From), int(r.To))
		}
	}
	return problem.Price{Penalty: score.Penalty(), Cost: cost}
}

// Feasible reports whether a tour of this price meets the constraints.
func (m *Model) Feasible(price problem.Price) bool { return m.Goal || price.Penalty == 0 }

// Breach is a constraint that a tour breaks.
type Breach struct {
	// Text completes "the best solution ...".
	Text   string
	Routes int
}

// Breaches lists what makes a tour infeasible.
func (m *Model) Breaches(tour []int) (breaches []Breach) {
	routes := m.Routes(tour)
	for _, term := range m.Terms {
		count := 0
		for i := range routes {
			if term.Breach != "" && term.Of(&routes[i]) > 0 {
				count++
			}
		}
		if count > 0 {
			breaches = append(breaches, Breach{term.Breach, count})
		}
	}
	return breaches
}

// ByPenalty reports whether OPTIMUM, gaps and successes refer to the penalty.
func (m *Model) ByPenalty() bool {
	objective := m.params.MTSPObjective
	return m.Goal || m.Penalized && (objective == par.ObjectiveMinMax || objective == par.ObjectiveMinMaxSize)
}

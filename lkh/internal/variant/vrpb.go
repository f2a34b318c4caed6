package variant

import (
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/problem"
)

// backhaulKinds deliver to all linehauls of a route before they collect from its backhauls.
func backhaulKinds() []Kind {
	const needs = "DEMAND_SECTION BACKHAUL_SECTION"
	return []Kind{
		{Names: []string{"VRPB"}, Shape: problem.ATSP, Fleet: Grown, load: eachLoad, Needs: needs, rules: func(m *Model) Rules {
			return m.blockRules(m.backhauls(true), m.givenSizes())
		}},
		{Names: []string{"VRPBTW"}, Shape: problem.ATSP, Fleet: Grown, load: eachLoad, Needs: needs + " TIME_WINDOW_SECTION", rules: func(m *Model) Rules {
			loads := m.backhauls(false)
			m.prune()
			s := m.schedule(slices.Repeat([]int64{int64(math.Floor(m.Constraints.ServiceTime))}, m.Own.Dimension))
			s.unit = 100
			return m.blockRules(loads, m.givenSizes(), s.terms())
		}},
	}
}

// backhauls charges both loads and the order. NeedsLinehaul also charges routes of backhauls alone.
func (m *Model) backhauls(needsLinehaul bool) []Term {
	const wrongOrder = 1_000_000
	c, n, depot := m.Constraints, m.Own.Dimension, m.Own.Depot
	back, l := make([]bool, n), &m.Limits
	for _, node := range c.Backhauls {
		back[node] = node != depot
	}
	l.Capacity, l.Pickups, l.Deliveries, l.Detours = c.Capacity, make([]int64, n), slices.Clone(c.Demand), true
	for node, q := range c.Demand {
		if back[node] {
			l.Pickups[node], l.Deliveries[node] = q, 0
		}
	}
	turnsBack := func(i, j int, _ int64) bool { return back[i] && !back[j] && j != depot }
	barred := min(20*m.Plain.MaxAbs()+1, problem.MaxWeight(n+m.Vehicles)/8)
	l.Travel = m.changed(m.Plain, barred, func(i, j int, weight int64) int64 {
		if turnsBack(i, j, 0) || needsLinehaul && i == depot && back[j] {
			return barred
		}
		return weight
	})
	m.bar(turnsBack)
	m.checkRunning(c.Demand, []int64{min(c.Capacity, 0)})
	return []Term{
		{Breach: overloaded, Of: func(r *Route) (penalty int64) {
			var delivered, collected int64
			for _, stop := range r.Stops {
				load := &delivered
				if back[stop] {
					load = &collected
				}
				*load += c.Demand[stop]
				penalty += excess(*load - c.Capacity)
			}
			return penalty
		}},
		{Breach: "has a backhaul out of order", Of: func(r *Route) (penalty int64) {
			var hasLinehaul, hasBackhaul bool
			for _, stop := range r.Stops {
				if back[stop] && needsLinehaul && !hasLinehaul || !back[stop] && hasBackhaul {
					penalty += wrongOrder
				}
				hasLinehaul, hasBackhaul = hasLinehaul || !back[stop], hasBackhaul || back[stop]
			}
			return penalty
		}},
	}
}

package variant

import "github.com/bandlkh/bandlkh/lkh/problem"

// draftKind is a ship that starts with all the cargo, and may enter a port only with a load within its draft limit.
func draftKind() Kind {
	return Kind{Names: []string{"TSPDL"}, Shape: problem.ATSP, Needs: "DEMAND_SECTION DRAFT_LIMIT_SECTION", rules: func(m *Model) Rules {
		c, depot := m.Constraints, m.Own.Depot
		m.Limits.Method = ByTerms
		m.checkProduct(magnitude(c.Demand)/int64(m.Own.Dimension)+1, 2)
		return m.rules([]Term{{Breach: "exceeds a draft limit", Of: func(r *Route) (penalty int64) {
			// From the end, so that a route that still lacks some ports carries only its own cargo.
			var load int64
			for i := len(r.Stops) - 1; i >= 0; i-- {
				load += c.Demand[r.Stops[i]]
				penalty += excess(load - c.DraftLimits[r.Stops[i]])
			}
			return penalty + excess(load+c.Demand[depot]-c.DraftLimits[depot])
		}}})
	}}
}

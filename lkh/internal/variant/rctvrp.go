package variant

import "github.com/bandlkh/bandlkh/lkh/problem"

// riskKinds limit the cash on board times the distance that it travels.
func riskKinds() []Kind {
	const needs = "DEMAND_SECTION RISK_THRESHOLD"
	return []Kind{
		{Names: []string{"RCTVRP"}, Shape: problem.ATSP, Fleet: Grown, Needs: needs, rules: risk},
		{Names: []string{"RCTVRPTW"}, Shape: problem.ATSP, Fleet: Grown, Needs: needs, rules: func(m *Model) Rules {
			m.prune()
			return risk(m)
		}},
	}
}

func risk(m *Model) Rules {
	c, s := m.Constraints, m.schedule(m.service())
	s.limit = wholeLimit(c.Distance)
	m.Limits.Method = ByTerms
	m.checkProduct(m.Own.Weights.MaxAbs(), magnitude(c.Demand))
	return m.blockRules([]Term{{Breach: "exceeds the RISK_THRESHOLD", Of: func(r *Route) (penalty int64) {
		var cash, risk int64
		for i, leg := range m.legs(r) {
			risk += leg * cash
			if penalty += excess(risk - c.RiskThreshold); i < len(r.Stops) {
				cash += c.Demand[r.Stops[i]]
			}
		}
		return penalty
	}}}, m.givenSizes(), s.terms())
}

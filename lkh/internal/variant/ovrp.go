package variant

import "github.com/bandlkh/bandlkh/lkh/problem"

// openKind has capacities, and vehicles that do not return.
func openKind() Kind {
	return Kind{Names: []string{"OVRP"}, Shape: problem.ATSP, Fleet: Grown, load: summedLoad, Needs: "DEMAND_SECTION", rules: func(m *Model) Rules {
		m.waiveReturns()
		if m.Constraints.Windows == nil {
			return m.blockRules(m.runningOverload(), m.givenSizes(), m.duration(m.service()))
		}
		s, limit := m.schedule(m.service()), wholeLimit(m.Constraints.Distance)
		s.windows[m.Own.Depot], s.instant = Window{0, limit}, limit == unlimited
		return m.blockRules(m.runningOverload(), m.givenSizes(), s.terms())
	}}
}

package variant

import "github.com/bandlkh/bandlkh/lkh/problem"

// priorityKind visits groups in falling order of their numbers, give or take RELAXATION_LEVEL.
func priorityKind() Kind {
	return Kind{Names: []string{"CTSP-D"}, Shape: problem.TSP, Needs: "GROUP_SECTION", rules: func(m *Model) Rules {
		c := m.Constraints
		group := m.setOf(c.Groups)
		m.Limits.Method = ByTerms
		rules := m.rules([]Term{{Breach: "visits a group too early", Of: func(r *Route) (pairs int64) {
			seen := r.zeros(len(c.Groups))
			for _, stop := range r.Stops {
				if g := group[stop]; g >= 0 {
					for _, count := range seen[:max(int64(g)-c.Relaxation, 0)] {
						pairs += count
					}
					seen[g]++
				}
			}
			return pairs
		}}})
		rules.Reading = Better
		return rules
	}}
}

package variant

import "github.com/bandlkh/bandlkh/lkh/problem"

// simultaneousKind carries goods both from the depot and to it.
func simultaneousKind() Kind {
	return Kind{
		Names: []string{"VRPSPD", "VRPSPDTW", "VRPMPD", "VRPMPDTW", "MVRPB"}, Shape: problem.ATSP, Fleet: Grown, Needs: pairSection,
		rules: func(m *Model) Rules {
			c, s := m.Constraints, m.schedule(m.service())
			if c.Distance != 0 {
				s.limit = wholeLimit(c.Distance)
			}
			m.checkRunning(c.Pickups, c.Deliveries, []int64{min(c.Capacity, 0)})
			m.Limits.Capacity, m.Limits.Pickups, m.Limits.Deliveries = c.Capacity, c.Pickups, c.Deliveries
			return m.blockRules([]Term{{Breach: overloaded, Of: func(r *Route) int64 {
				var pickups, load int64
				for _, stop := range r.Stops {
					pickups, load = pickups+c.Pickups[stop], load+c.Deliveries[stop]
				}
				penalty := excess(pickups-c.Capacity) + excess(load-c.Capacity)
				for _, stop := range r.Stops {
					load += c.Pickups[stop] - c.Deliveries[stop]
					penalty += excess(load - c.Capacity)
				}
				return penalty
			}}}, m.givenSizes(), s.terms())
		},
	}
}

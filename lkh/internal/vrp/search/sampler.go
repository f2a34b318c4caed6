package search

import "github.com/bandlkh/bandlkh/lkh/internal/vrp/setpartition"

// sampleRoutes appends a solution's feasible routes to a task's. It also does so for those that have not changed,
// because the pool ranks routes by how often they are met.
func sampleRoutes(s *workingSolution, t *task) {
	if s.violations[wrongVehicle]|s.violations[forbiddenArcs] != 0 {
		return
	}
	for r, now := range s.routes {
		if now.size == 0 || now.violation(s.limits) > 0 {
			continue
		}
		vehicle := s.vehicles[r]
		cost := s.instance.routeCost(vehicle, now)
		if s.byTerms && penaltyIsObjective(s.instance) {
			cost = s.evaluations[r].penalty.Sum
		} else if s.orderDependent && s.evaluations[r].violates() {
			continue
		}
		first := len(t.stops)
		for a := s.nodes[s.size+int32(r)].next; a < s.size; a = s.nodes[a].next {
			t.stops = append(t.stops, s.labels[a])
		}
		route := setpartition.Route{Stops: t.stops[first:], Cost: cost, Type: s.instance.typeOf[vehicle]}
		t.routes = append(t.routes, route)
	}
}

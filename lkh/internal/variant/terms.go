package variant

import (
	"math"
	"slices"
)

// The terms that several types share. Each also enters its bound in the model's
// Limits, and is left out where it could never be charged.

func excess(x int64) int64 { return max(x, 0) }

// rules collects terms and their limits.
func (m *Model) rules(terms ...[]Term) Rules {
	return Rules{Terms: slices.Concat(terms...), Limits: m.Limits, Penalized: true, Busy: m.Limits.MinSize > 0}
}

// sizes charges each stop beyond MTSP_MIN_SIZE and MTSP_MAX_SIZE.
func (m *Model) sizes() []Term {
	least, most := max(m.params.MTSPMinSize, 0), min(m.params.MTSPMaxSize, m.Own.Dimension)
	customers := m.Own.Dimension - 1
	if m.Vehicles == 1 || least == 0 && most >= customers {
		return nil
	}
	m.Limits.MinSize, m.Limits.MaxSize = least, most
	return []Term{{
		Breach:  "breaks MTSP_MIN_SIZE or MTSP_MAX_SIZE",
		Implied: least == 1 && most >= customers-(m.Vehicles-1) && customers >= m.Vehicles,
		Of: func(r *Route) int64 {
			return excess(int64(least-len(r.Stops))) + excess(int64(len(r.Stops)-most))
		},
	}}
}

const overloaded = "exceeds the CAPACITY"

// limitLoad enters a capacity, and reports whether any route could exceed it.
func (m *Model) limitLoad(capacity int64) bool {
	var most int64
	for node, q := range m.Constraints.Demand {
		if node != m.Own.Depot {
			most += excess(q)
		}
	}
	if m.Constraints.Demand == nil || most <= capacity {
		return false
	}
	m.Limits.Demand, m.Limits.Capacity = m.Constraints.Demand, capacity
	return true
}

// overload charges a route's excess demand once. The depot's demand loads every route.
func (m *Model) overload() []Term {
	demand, capacity := m.Constraints.Demand, m.Constraints.Capacity
	if demand != nil {
		capacity -= demand[m.Own.Depot]
	}
	if !m.limitLoad(capacity) {
		return nil
	}
	return []Term{{Breach: overloaded, Of: func(r *Route) int64 {
		load := -capacity
		for _, stop := range r.Stops {
			load += demand[stop]
		}
		return excess(load)
	}}}
}

// runningOverload charges the excess again at every stop.
func (m *Model) runningOverload() []Term {
	demand, capacity := m.Constraints.Demand, m.Constraints.Capacity
	if !m.limitLoad(capacity) {
		return nil
	}
	// With unloading on the way, the total says too little.
	m.Limits.Partial = m.Limits.Partial || slices.Min(demand) < 0
	return []Term{{Breach: overloaded, Of: func(r *Route) (penalty int64) {
		load := -capacity
		for _, stop := range r.Stops {
			load += demand[stop]
			penalty += excess(load)
		}
		return penalty
	}}}
}

// wholeLimit rounds a bound so that a breach of less than one unit is free.
func wholeLimit(bound float64) int64 { return int64(max(min(math.Ceil(bound), Unlimited), -Unlimited)) }

// service gives each node's service time in whole units, or nil.
func (m *Model) service() []int64 {
	if m.Constraints.Service == nil {
		return nil
	}
	times := make([]int64, len(m.Constraints.Service))
	for node, s := range m.Constraints.Service {
		times[node] = int64(math.Floor(s))
	}
	return times
}

// duration charges the part of a route's length and service beyond DISTANCE.
func (m *Model) duration(service []int64) []Term {
	limit := wholeLimit(m.Constraints.Distance)
	if limit == Unlimited {
		return nil
	}
	m.Limits.Service, m.Limits.Duration = service, limit
	return []Term{{Breach: "exceeds the DISTANCE", Of: func(r *Route) int64 {
		time := m.Length(r)
		for i := 0; service != nil && i < len(r.Stops); i++ {
			time += service[r.Stops[i]]
		}
		return excess(time - limit)
	}}}
}

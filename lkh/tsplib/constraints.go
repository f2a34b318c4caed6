package tsplib

import (
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

func (r *reader) readSalesmen(e entry) error {
	count, ok := headerInteger(e.value)
	switch {
	case !ok:
		return r.fail("SALESMEN/VEHICLES: integer expected")
	case count < 1:
		return r.fail("SALESMEN/VEHICLES: <= 0")
	}
	r.constraints.Vehicles = int(min(count, math.MaxInt32))
	return nil
}

func (r *reader) setCapacity(_ string, capacity int64) error {
	// No sum of demands reaches further.
	r.constraints.Capacity = min(max(capacity, -problem.MaxTourCost), problem.MaxTourCost)
	return nil
}

func (r *reader) setDistance(_ string, distance float64) error {
	r.distance = par.Some(distance)
	return nil
}

func (r *reader) setServiceTime(key string, time float64) error {
	if r.serviceTime = time; time < 0 {
		return r.fail("%s: < 0", key)
	}
	return nil
}

// amount reads a whole number of which one for each node can be added up.
func (r *reader) amount(section, what string) (int64, error) {
	value, ok := r.integer()
	if limit := problem.MaxWeight(r.problem.Dimension); ok && (value > limit || value < -limit) {
		return 0, r.fail("%s: the %s %d is too large: the total could pass 2^58", section, what, value)
	}
	if !ok {
		return 0, r.fail("%s: Missing %s for node %d", section, what, r.record)
	}
	return value, nil
}

// time reads a number that is not negative.
func (r *reader) time(section, what string) (float64, error) {
	n, ok := r.number()
	if !ok || math.IsNaN(n.value) {
		return 0, r.fail("%s: Missing %s for node %d", section, what, r.record)
	}
	if n.value < 0 {
		return 0, r.fail("%s: Negative %s for node %d", section, what, r.record)
	}
	return n.value, nil
}

func (r *reader) readDemands() (err error) {
	const name = "DEMAND_SECTION"
	r.constraints.Demand, err = readPerNode(r, name, func() (int64, error) { return r.amount(name, "demand") })
	return err
}

func (r *reader) readServiceTimes() (err error) {
	const name = "SERVICE_TIME_SECTION"
	r.constraints.Service, err = readPerNode(r, name, func() (float64, error) { return r.time(name, "service time") })
	return err
}

// addConstraints settles what both files may give, scales the times and checks the fleet.
func (r *reader) addConstraints(instance *Instance) (err error) {
	c, p, scale := &r.constraints, instance.Problem, float64(instance.Scale)
	if r.params.Salesmen > 1 {
		c.Vehicles = r.params.Salesmen
	} else if c.Vehicles == 1 {
		c.Vehicles = 0
	}
	if !r.distance.Set {
		r.distance = r.params.Distance
	}
	if c.Distance = math.Inf(1); r.distance.Set {
		c.Distance = r.distance.Value * scale
	}
	if r.serviceTime != 0 {
		c.Service = slices.Repeat([]float64{r.serviceTime}, p.Dimension)
		c.Service[p.Depot] = 0
	}
	for node := range c.Service {
		if c.Service[node] *= scale; c.Service[node] > float64(problem.MaxWeight(p.Dimension)) {
			return r.fail("The service time of node %d is too large: the total could pass 2^58", node+1)
		}
	}
	instance.Constraints = c
	if instance.Vehicles, err = r.kind.Vehicles(p, c, r.params); err != nil {
		return r.fail("%v", err)
	}
	return nil
}

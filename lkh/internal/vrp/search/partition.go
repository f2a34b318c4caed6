package search

import (
	"cmp"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
)

// A step touches only routes that lie together, so distant groups of routes can be annealed apart. Each round draws
// a new partition, by recursive bisection, so that no border stays in one place for long.

const (
	// Subproblems are halved while they average more than maxSubproblemSize customers,
	// whose matrix takes under 1 MB, and the halves would average minSubproblemRoutes routes.
	// On XL-n4436-k48, four routes ended 1.5% above eight, and sixteen 0.3%.
	maxSubproblemSize, minSubproblemRoutes = 300, 8
	// minPartitionedRoutes are enough for a first cut, which gives a second thread its work.
	minPartitionedRoutes = 8
	// minPartitionedSize is the number of customers from which two threads do better on one chain than on two.
	minPartitionedSize = 250
	// spareVehicles is how many unused vehicles a subproblem gets on average, where vehicles are alike.
	spareVehicles = 4
	// routeSamples is how many random stops stand for a route in a bisection.
	routeSamples = 3
)

// worthPartitioning reports whether a run from this solution should work on subproblems.
// A makespan, or a penalty that only the terms know, need not be a sum over them.
func worthPartitioning(in *instance, solution vrp.Solution) bool {
	used, _ := usedVehicles(solution)
	large := len(in.customers) >= minPartitionedSize && len(used) >= minPartitionedRoutes
	return large && !in.limits.MinMax && !in.byTerms
}

func usedVehicles(solution vrp.Solution) (used, unused []int) {
	for vehicle, stops := range solution {
		if len(stops) > 0 {
			used = append(used, vehicle)
		} else {
			unused = append(unused, vehicle)
		}
	}
	return used, unused
}

// partition gives the part of each subproblem. There is just one unless split is set.
func partition(in *instance, solution vrp.Solution, split bool, rnd *random) []part {
	used, unused := usedVehicles(solution)
	parts := [][]int{used}
	// Halving all or none keeps the subproblems alike in size, and even in number.
	for size := len(in.customers); split; size /= 2 {
		if len(parts) > 1 && (size <= maxSubproblemSize || len(used) < 2*minSubproblemRoutes*len(parts)) {
			break
		}
		var halves [][]int
		for _, vehicles := range parts {
			halves = append(halves, bisect(in, solution, vehicles, rnd)...)
		}
		parts = halves
	}
	if in.limits.MinSize == 0 && !in.byTerms {
		// Vehicles that are alike and may stay at home need not all be on offer.
		offered := make([]int, len(in.model.Fleet))
		unused = slices.DeleteFunc(unused, func(vehicle int) bool {
			offered[in.typeOf[vehicle]]++
			hasFixedArc := func(arc vrp.FixedArc) bool { return arc.AtDepot() && arc.Vehicle == vehicle }
			surplus := offered[in.typeOf[vehicle]] > spareVehicles*len(parts)
			return surplus && !slices.ContainsFunc(in.limits.Fixed, hasFixedArc)
		})
	}
	for i, vehicle := range unused {
		at := (i + int(rnd.below(int32(len(parts))))) % len(parts)
		parts[at] = append(slices.Clip(parts[at]), vehicle)
	}
	result := make([]part, len(parts))
	for i, vehicles := range parts {
		slices.Sort(vehicles)
		result[i].vehicles = vehicles
	}
	if in.limits.Prizes != nil {
		shareUnassigned(in, solution, result, rnd)
	}
	return result
}

// shareUnassigned gives each unassigned customer to the part of its nearest neighbour on a route, or else to any.
func shareUnassigned(in *instance, solution vrp.Solution, parts []part, rnd *random) {
	partOf := slices.Repeat([]int32{none}, len(in.rank))
	for i, p := range parts {
		for _, vehicle := range p.vehicles {
			for _, c := range solution[vehicle] {
				partOf[c] = int32(i)
			}
		}
	}
	for _, c := range in.unassignedIn(solution) {
		at := rnd.below(int32(len(parts)))
		if i := slices.IndexFunc(in.adjacent[c], func(b int32) bool { return partOf[b] != none }); i >= 0 {
			at = partOf[in.adjacent[c][i]]
		}
		parts[at].unassigned = append(parts[at].unassigned, c)
	}
}

// bisect orders routes by how much nearer they are to one random customer than to another, and cuts
// the list where half of the customers are on each side. It needs no coordinates, only the arcs' costs.
func bisect(in *instance, solution vrp.Solution, vehicles []int, rnd *random) [][]int {
	if len(vehicles) < 2 {
		return [][]int{vehicles}
	}
	var poles [2]int32
	for i := range poles {
		vehicle := vehicles[rnd.below(int32(len(vehicles)))]
		poles[i] = rnd.pick(solution[vehicle])
	}
	distance := func(pole, c int32) int64 {
		if pole == c {
			return 0
		}
		return in.arc(pole, c)
	}
	type projected struct {
		vehicle    int
		projection int64
	}
	routes := make([]projected, len(vehicles))
	customers := 0
	for i, vehicle := range vehicles {
		routes[i].vehicle = vehicle
		customers += len(solution[vehicle])
		for range routeSamples {
			c := rnd.pick(solution[vehicle])
			routes[i].projection += distance(poles[0], c) - distance(poles[1], c)
		}
	}
	slices.SortStableFunc(routes, func(a, b projected) int { return cmp.Compare(a.projection, b.projection) })
	cut, before := 0, 0
	for i, route := range routes {
		vehicles[i] = route.vehicle
		size := len(solution[route.vehicle])
		if 2*before+size < customers {
			cut = i + 1
		}
		before += size
	}
	cut = min(max(cut, 1), len(vehicles)-1)
	return [][]int{vehicles[:cut], vehicles[cut:]}
}

package vrp

import "github.com/bandlkh/bandlkh/lkh/problem"

// Unlimited is a limit that never binds, and to which sums of a problem's numbers can be added.
const Unlimited = 1 << 60

// Limits restate an instance's terms as data, from which the route search can price an insertion in constant time.
// Slices are nil, or have an entry for each node.
type Limits struct {
	Method Method
	// Travel gives the costs of arcs in the route search. It agrees with the problem's weights on feasible solutions.
	Travel problem.Weights
	// NonMetric says that a further stop may shorten a route or lower its penalty, even between coordinates.
	NonMetric bool

	// Forbidden, unless nil, says that no route may have the arc between two nodes.
	Forbidden func(from, to int) bool
	// Fixed lists arcs that the routes must have: either way round, unless the problem is directed.
	Fixed []FixedArc

	// Demand adds up to at most the vehicle's Capacity.
	Demand []int64
	// The length and the Service add up to at most its MaxDuration.
	Service []int64
	// Prizes is what it costs to leave each customer unassigned, or Required. Without any, all are required.
	Prizes []int64
	// PrizesFirst says that one unit of score outweighs any length, so that arcs do not give the scale of the costs.
	PrizesFirst bool
	// A route has from MinSize to MaxSize stops.
	MinSize, MaxSize int
	// MinMax makes the makespan, the length of the longest route, the objective.
	MinMax bool

	// Service starts within a node's window. Travel times are rounded to multiples of TimeUnit, unless that is 0.
	Windows  []Window
	TimeUnit int64
	// The load starts as the sum of Deliveries, changes by Pickups
	// less Deliveries at each stop, and stays within the Capacity.
	Pickups, Deliveries []int64
	// Partners gives each node the other of its pair, or -1. A pair is on one route, the node that IsPickup first.
	Partners  []int32
	IsPickup  []bool
	Unloading Unloading
	// Groups lists, for each node, customers that are best moved together with it.
	Groups [][]int32
	// Choices are tasks for a single vehicle, whose stops are all optional. The terms must charge for each undone.
	Choices []Choice
	// Resource, unless nil, prices what the other limits leave of an instance that goes ByTerms. If the instance has
	// its own objective and no Prizes, it is that objective. Otherwise it is 0 on just the routes that keep the rules.
	Resource Resource
	// PenaltyIsLength says that the penalty is a length, unless a constraint is violated.
	PenaltyIsLength bool
	// Successors lists the nodes that must come after each.
	Successors [][]int32
	// Chances makes the objective a multiple of the expected length of a cycle. Entry r is the chance that the arc
	// from a node to the one r places on is driven. The entries go halfway round at most, and the first is 0.
	Chances []float64
}

// Choice is a task that takes one stop of Alone, or two of Paired.
type Choice struct{ Alone, Paired []int32 }

// Required is the prize of a customer that must be served.
const Required = -1

// FixedArc joins two customers, or one customer and an end of one vehicle's route.
type FixedArc struct {
	// From is RouteEnd for the Vehicle's first arc, and To for its last. Such an arc always has that direction.
	From, To int32
	Vehicle  int
}

// AtDepot reports whether the arc belongs to one vehicle.
func (a FixedArc) AtDepot() bool { return a.From == RouteEnd || a.To == RouteEnd }

// RouteEnd stands for a depot in a FixedArc.
const RouteEnd int32 = -1

// Method says how the route search prices an instance.
type Method uint8

// The methods.
const (
	// ByLimits says that the Limits cover every term.
	ByLimits Method = iota
	// ByTerms says that some terms are beyond the plain limits. The Resource stands for those, beside limits on
	// demand, duration, size and vehicles. Without one, all terms are evaluated for each position that is tried,
	// and the only limit that may bind is MinSize.
	ByTerms
	// ByPrecedence is for one route whose only constraint is Successors.
	ByPrecedence
	// ByExpectation is for one route without constraints, whose objective follows from the Chances.
	ByExpectation
)

// Window is the span of time in which service may start.
type Window struct{ Open, Close int64 }

// Unloading is the order in which pairs on board must leave.
type Unloading uint8

// The orders of unloading.
const (
	AnyOrder Unloading = iota
	LastInFirstOut
	FirstInFirstOut
)

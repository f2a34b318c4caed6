package problem

import (
	"cmp"
	"strconv"
)

// Constraints is what a problem file says beyond nodes and weights. A slice is nil
// or has an entry for each node. Times and lengths are scaled like the weights.
type Constraints struct {
	// Kind is the word of the TYPE line, in upper case.
	Kind string
	// Vehicles is 0 unless the user fixed the fleet.
	Vehicles int
	Capacity int64
	// Distance limits a route. It is infinite if there is no limit.
	Distance float64
	Demand   []int64
	// Commodities holds each node's demands if DEMAND_DIMENSION is above 1.
	Commodities [][]int64
	// ServiceTime is the keyword's value, which Service already holds if it is not 0.
	ServiceTime float64
	Service     []float64
	Windows     []Window
	// Pickups and Deliveries are the last two columns of PICKUP_AND_DELIVERY_SECTION: amounts, or nodes from 1.
	Pickups, Deliveries        []int64
	DraftLimits, Scores, Fines []int64
	CostLimit                  float64
	RiskThreshold, Relaxation  int64
	// Euclidean says that the weights are EUC_2D.
	Euclidean bool
	// ExactTimes leaves out what LKH does to the times of a VRPBTW or an OVRP.
	ExactTimes bool
	// Given maps the keywords of the data above to what a message calls them.
	// A type reports those that it does not use.
	Given map[string]string

	// The rest are lists of nodes, or numbered sets of them. Reserved and Allowed go by salesman.
	Backhauls, Required                 []int
	Clusters, Groups, Reserved, Allowed [][]int
}

// Window is the span of time in which service may start.
type Window struct{ Open, Close float64 }

// Subset says that a problem's nodes are some of those of a graph, joined by its shortest paths.
type Subset struct {
	// Nodes are the graph's numbers, from 0 up to Of, in ascending order.
	Nodes []int
	Of    int
	// Path lists the graph's nodes from one up to, but not including, another.
	Path func(from, to int) []int
}

// Walk expands a tour into the graph's nodes. Without a subset it is the tour itself.
func (s *Subset) Walk(order []int) (nodes []int) {
	if s == nil {
		return order
	}
	if len(order) == 1 {
		return s.Nodes
	}
	for i, from := range order {
		nodes = append(nodes, s.Path(s.Nodes[from], s.Nodes[order[(i+1)%len(order)]])...)
	}
	return nodes
}

// Price is what a tour is judged by: first its penalty, then its cost.
type Price struct{ Penalty, Cost int64 }

// Compare is negative if p is better than q.
func (p Price) Compare(q Price) int {
	return cmp.Or(cmp.Compare(p.Penalty, q.Penalty), cmp.Compare(p.Cost, q.Cost))
}

// String is the price in a file's name: the cost, after the penalty if there is one.
func (p Price) String() string {
	if p.Penalty == 0 {
		return strconv.FormatInt(p.Cost, 10)
	}
	return p.Pair()
}

// Pair shows the penalty even if it is 0.
func (p Price) Pair() string {
	return strconv.FormatInt(p.Penalty, 10) + "_" + strconv.FormatInt(p.Cost, 10)
}

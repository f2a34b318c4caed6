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
	Service  []float64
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

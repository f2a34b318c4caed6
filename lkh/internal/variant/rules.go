package variant

import "math"

// Rules is all that the search and the report know of a type.
type Rules struct {
	// Terms add up to the penalty.
	Terms []Term
	// Limits restates the terms for the route search.
	Limits Limits
	// Penalized says that results are shown with their penalty.
	Penalized bool
	// Goal says that the penalty is the objective, not a measure of broken constraints.
	Goal bool
	// Busy says that no route may be empty.
	Busy bool
	// Block asks for the closing "Best ... solution" lines.
	Block bool
	// Notes tell the user of settings that do not apply.
	Notes []string
}

// Term is one part of a penalty.
type Term struct {
	// Breach completes "the best solution ..." for a route with a value above 0.
	Breach string
	Of     func(*Route) int64
	// Worst counts only the largest value of any route, not their sum.
	Worst bool
	// Implied marks a term that is 0 whenever no route is empty.
	Implied bool
}

// Route is the stretch of a tour from one copy of the depot to the next.
type Route struct {
	From, To int32
	Stops    []int32
}

// Score is the share of some routes in a penalty.
type Score struct{ Sum, Worst int64 }

// Add combines the scores of disjoint sets of routes.
func (s Score) Add(t Score) Score { return Score{s.Sum + t.Sum, max(s.Worst, t.Worst)} }

// NoRoutes is the score of no routes at all.
func NoRoutes() Score { return Score{Worst: math.MinInt64} }

// Penalty is the penalty of a tour whose routes have this score.
func (s Score) Penalty() int64 {
	if s.Worst == math.MinInt64 {
		return s.Sum
	}
	return s.Sum + s.Worst
}

// Score prices one route.
func (r *Rules) Score(route *Route) Score {
	score := NoRoutes()
	for i := range r.Terms {
		if term := &r.Terms[i]; term.Worst {
			score.Worst = term.Of(route)
		} else {
			score.Sum += term.Of(route)
		}
	}
	return score
}

// Binds reports whether the shortest tour may not be the best one.
func (r *Rules) Binds() bool {
	for _, term := range r.Terms {
		if !term.Implied {
			return true
		}
	}
	return false
}

// Unlimited is a limit that never binds, and to which sums of a problem's numbers can be added.
const Unlimited = 1 << 60

// Limits are bounds on a route whose state can be kept up in constant time.
// Slices are nil, or have an entry for each of the file's nodes.
type Limits struct {
	// Demand adds up to at most Capacity.
	Demand   []int64
	Capacity int64
	// The length and the Service add up to at most Duration.
	Service  []int64
	Duration int64
	// A route has from MinSize to MaxSize stops.
	MinSize, MaxSize int
	// ShortestLongest makes the longest route the objective.
	ShortestLongest bool
	// Partial says that a tour within these limits may still have a penalty to avoid.
	Partial bool
}

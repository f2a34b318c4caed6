package places

import (
	"context"
	"math"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

const (
	// From crowd members, a place takes up half of a candidate list, both of its own and of its neighbours'.
	crowd = 4
	// Smaller places matter once they hold one spare city in spareShare.
	spareShare = 32
	// maxMismatches ends the search for a city's twins. It keeps a matrix of nearly equal rows from taking cubic time.
	maxMismatches = 8
)

// finder looks for places. Its results give each city a leader, which the members of one place share.
type finder struct {
	problem *problem.Problem
	graph   *tsp.Graph
}

// alone makes each city its own leader.
func (f finder) alone() []int32 {
	leaders := make([]int32, f.problem.Dimension)
	for city := range leaders {
		leaders[city] = int32(city)
	}
	return leaders
}

// mayJoin reports whether a city can share a place: it has no fixed edge, and is not the joint of a path's ends.
func (f finder) mayJoin(city int) bool {
	g, p := f.graph, f.problem
	if p.Type == problem.HPP && city == p.Depot {
		return false
	}
	if g.Directed() {
		return !g.Saturated(int32(city)) && !g.Saturated(int32(city+p.Dimension))
	}
	return g.Fixed[g.Node(int32(city))][0] == tsp.None
}

// matter reports whether twins are worth a contraction, given how many cities are spare and the largest place.
func (f finder) matter(spare, largest int) bool {
	return largest >= crowd || spare > f.problem.Dimension/spareShare
}

// twins groups the cities that no weight tells apart. It returns nil unless they matter.
func (f finder) twins(ctx context.Context) (leaders []int32) {
	switch {
	case f.graph.Index == nil:
		leaders = f.equalRows(ctx)
	case f.matter(f.countEqualPoints()):
		leaders = f.equalPoints()
	}
	sizes := make([]int32, len(leaders))
	largest := 0
	for _, leader := range leaders {
		sizes[leader]++
		largest = max(largest, int(sizes[leader]))
	}
	if !f.matter(spare(leaders), largest) {
		return nil
	}
	return leaders
}

// spare counts the cities that are not their own leaders.
func spare(leaders []int32) (count int) {
	for city, leader := range leaders {
		if int(leader) != city {
			count++
		}
	}
	return count
}

// countEqualPoints estimates the arguments of matter without any memory. The k-d tree numbers equal points closely,
// unless it cuts between them.
func (f finder) countEqualPoints() (spare, largest int) {
	const window = 8 // The nodes of a leaf.
	points := f.graph.Index.Points
	for a := range points {
		equal := 0
		for b := max(0, a-window); b < a; b++ {
			if points[a] == points[b] {
				equal++
			}
		}
		spare += min(equal, 1)
		largest = max(largest, equal+1)
	}
	return spare, largest
}

func (f finder) equalPoints() []int32 {
	g, leaders := f.graph, f.alone()
	firstAt := map[problem.Point]int32{}
	for city := range int32(len(leaders)) {
		if !f.mayJoin(int(city)) {
			continue
		}
		point := g.Index.Points[g.Node(city)]
		if leader, ok := firstAt[point]; ok {
			leaders[city] = leader
		} else {
			firstAt[point] = city
		}
	}
	return leaders
}

// equalRows finds the twins of a matrix. It looks for them only among a city's nearest: twins that are far apart are
// seldom visited in a row.
func (f finder) equalRows(ctx context.Context) []int32 {
	leaders := f.alone()
	row := make([]int64, len(leaders))
	for a := 0; a < len(leaders) && ctx.Err() == nil; a++ {
		if int(leaders[a]) != a || !f.mayJoin(a) {
			continue
		}
		f.problem.Weights.Row(a, row)
		row[a] = math.MaxInt64
		// The lightest edge may lead to a dummy city, which opens the tour.
		near := secondLeast(row)
		for b, mismatches := a+1, 0; b < len(row) && mismatches < maxMismatches; b++ {
			switch {
			case row[b] > near || int(leaders[b]) != b || !f.mayJoin(b):
			case f.alike(a, b, 0):
				leaders[b] = int32(a)
			default:
				mismatches++
			}
		}
	}
	return leaders
}

func secondLeast(values []int64) int64 {
	least, second := int64(math.MaxInt64), int64(math.MaxInt64)
	for _, v := range values {
		if v < second {
			least, second = min(least, v), max(least, v)
		}
	}
	return second
}

// alike reports whether the rows of two cities differ by a constant, give or take the tolerance, and their columns too.
// Such a constant, like the time spent at a stop, adds the same to every tour.
func (f finder) alike(a, b int, tolerance int64) bool {
	w := f.problem.Weights
	rows, columns := newRange(), newRange()
	for c := range f.problem.Dimension {
		if c == a || c == b {
			continue
		}
		if rows.add(w.Weight(a, c)-w.Weight(b, c)) > 2*tolerance {
			return false
		}
		if f.graph.Directed() && columns.add(w.Weight(c, a)-w.Weight(c, b)) > 2*tolerance {
			return false
		}
	}
	return true
}

// valueRange holds the least and the greatest of some values.
type valueRange struct{ least, greatest int64 }

func newRange() valueRange { return valueRange{math.MaxInt64, math.MinInt64} }

// add returns the width of the range with one more value.
func (r *valueRange) add(value int64) int64 {
	r.least, r.greatest = min(r.least, value), max(r.greatest, value)
	return r.greatest - r.least
}

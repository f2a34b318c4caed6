package decompose

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/problem"
)

// cell lists cities of the whole problem.
type cell []int

func (c cell) nodes() []int32 {
	nodes := make([]int32, len(c))
	for i, city := range c {
		nodes[i] = int32(city)
	}
	return nodes
}

// subproblem is a cell's part of a tour. Its cities are the indices of the cell.
type subproblem struct {
	cities cell
	// order is the current tour, and fixed its edges that must stay.
	order []int
	fixed []problem.Edge
	// outside are the fixed edges that stand for paths outside the cell.
	outside []problem.Edge
}

func (p subproblem) equal(q subproblem) bool {
	sameEdges := slices.Equal(p.fixed, q.fixed) && slices.Equal(p.outside, q.outside)
	return sameEdges && slices.Equal(p.order, q.order)
}

// within makes the subproblem a problem of its own.
func (p subproblem) within(whole *problem.Problem) *problem.Problem {
	weights := subset{whole.Weights, p.cities}
	part := &problem.Problem{Dimension: len(p.cities), Weights: weights, Fixed: p.fixed}
	if whole.Directed() {
		part.Type = problem.ATSP
	}
	if whole.Coords != nil {
		part.Coords = pick(whole.Coords, p.cities)
	}
	if _, ok := whole.Weights.(problem.Geometry); ok {
		part.Weights = problem.Restricted(whole.Weights, p.cities.nodes())
	} else if !whole.Directed() {
		part.Weights = newContractedSubset(weights, p.outside)
	}
	return part
}

func pick[T int | problem.Point](all []T, indices []int) []T {
	picked := make([]T, len(indices))
	for k, i := range indices {
		picked[k] = all[i]
	}
	return picked
}

// subset is the weights among some cities.
type subset struct {
	whole  problem.Weights
	cities cell
}

func (s subset) Weight(i, j int) int64 { return s.whole.Weight(s.cities[i], s.cities[j]) }

func (s subset) Row(i int, dst []int64) {
	for j, city := range s.cities {
		dst[j] = s.whole.Weight(s.cities[i], city)
	}
}

func (s subset) MaxAbs() int64 { return s.whole.MaxAbs() }

// contractedSubset weighs the outside paths at 0, because a symmetric matrix counts its fixed edges.
type contractedSubset struct {
	subset
	// across lists the other ends of each city's outside paths.
	across [][]int
}

func newContractedSubset(weights subset, outside []problem.Edge) *contractedSubset {
	across := make([][]int, len(weights.cities))
	for _, e := range outside {
		across[e.From] = append(across[e.From], e.To)
		across[e.To] = append(across[e.To], e.From)
	}
	return &contractedSubset{weights, across}
}

func (s *contractedSubset) Weight(i, j int) int64 {
	if slices.Contains(s.across[i], j) {
		return 0
	}
	return s.subset.Weight(i, j)
}

func (s *contractedSubset) Row(i int, dst []int64) {
	s.subset.Row(i, dst)
	for _, j := range s.across[i] {
		dst[j] = 0
	}
}

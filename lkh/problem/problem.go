// Package problem is the model of a routing problem: nodes, weights and constraints.
package problem

// Type is the kind of problem, as a problem file's TYPE line names it.
type Type uint8

// The problem types.
const (
	TSP Type = iota
	ATSP
)

// Edge joins two nodes; in a directed problem it is the arc From -> To.
type Edge struct{ From, To int }

// Problem is one instance. Nodes count from 0. Solvers only read it.
type Problem struct {
	Name      string
	Type      Type
	Dimension int
	Weights   Weights
	// Coords are the coordinates as the file gave them, or nil.
	Coords []Point
	// Fixed edges are part of every tour.
	Fixed []Edge
	// Depot is the node that a written tour starts from.
	Depot int
}

// Directed reports whether the direction of travel matters.
func (p *Problem) Directed() bool { return p.Type == ATSP }

// FixedCost is what a fixed edge adds to the cost of a tour. As in LKH, that
// is its weight in an undirected matrix problem and nothing in any other.
func (p *Problem) FixedCost(e Edge) int64 {
	if _, geometric := p.Weights.(Geometry); geometric || p.Directed() {
		return 0
	}
	return p.Weights.Weight(e.From, e.To)
}

// TourCost prices a cyclic order of all nodes, counting fixed edges at their FixedCost.
func (p *Problem) TourCost(order []int) int64 {
	if len(order) < 2 {
		return 0
	}
	fixed := make(map[Edge]bool, len(p.Fixed))
	for _, e := range p.Fixed {
		fixed[e] = true
		if !p.Directed() {
			fixed[Edge{From: e.To, To: e.From}] = true
		}
	}
	var cost int64
	from := order[len(order)-1]
	for _, to := range order {
		if e := (Edge{From: from, To: to}); fixed[e] {
			cost += p.FixedCost(e)
		} else {
			cost += p.Weights.Weight(from, to)
		}
		from = to
	}
	return cost
}

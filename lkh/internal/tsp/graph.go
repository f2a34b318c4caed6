package tsp

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/geom"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

const (
	// None stands where there is no node.
	None int32 = -1
	// Infinite is above the cost of every tour, yet seven of it can be added up.
	Infinite int64 = 1 << 60
	// Unremovable stands for the cost of a fixed edge in a search: no gain can come of removing it.
	Unremovable = -2 * Infinite
)

const (
	// wantedScale lets pi values move in hundredths of a weight, whatever precision is asked for.
	wantedScale = 100
	// maxScale keeps the scale within what simd.Price can multiply by.
	maxScale = 1 << 30
	// maxTourCost bounds the scaled length of a tour. It leaves room below Infinite for the pi values.
	maxTourCost = 1 << 56
)

// Graph is the undirected form of a problem. It is read-only once built, and shared between threads.
type Graph struct {
	// N counts the nodes.
	N int32
	// Scale multiplies weights into costs, the unit of pi values, alphas and gains.
	Scale int64
	// Fixed holds each node's partners along fixed edges; unused slots are None and come last.
	Fixed [][2]int32
	// FixedEdges counts the fixed edges, and FixedCost is what they add to a tour's length.
	FixedEdges int
	FixedCost  int64
	// Index is the k-d tree of the nodes. It is nil for matrices and directed problems.
	Index *geom.KDTree

	// weights are numbered like the nodes.
	weights problem.Weights
	// cities is n for a directed problem, otherwise 0.
	cities int32
	// label maps a node to its number before the k-d tree's renumbering, and node is its inverse.
	label, node []int32
	// depot is a city, and firstCopy the first city that is a copy of it.
	depot, firstCopy int32
	// offset turns a sum of weights into a tour's length, in which a fixed edge may count for other than its weight.
	offset int64
}

// NewGraph builds the graph of a problem. Costs are in units of 1/precision or a
// whole fraction of that, unless the weights are too large for it.
func NewGraph(p *problem.Problem, precision int) *Graph {
	g := &Graph{N: int32(p.Dimension), weights: p.Weights, firstCopy: int32(p.Dimension - p.Copies)}
	g.depot = int32(p.Depot)
	if p.Directed() {
		g.cities = g.N
		g.N *= 2
	} else if geometry, ok := p.Weights.(problem.Geometry); ok {
		g.Index = geom.NewKDTree(geometry)
		g.label = g.Index.Order
		g.weights = problem.Renumbered(geometry, g.Index.Order)
	}
	if g.label == nil {
		g.label = make([]int32, g.N)
		for a := range g.N {
			g.label[a] = a
		}
	}
	g.node = make([]int32, g.N)
	for a, label := range g.label {
		g.node[label] = int32(a)
	}
	g.Scale = chooseScale(precision, g.N, p.Weights.MaxAbs())

	g.Fixed = slices.Repeat([][2]int32{{None, None}}, int(g.N))
	for city := range g.cities {
		g.fix(city, city+g.cities, 0)
	}
	for _, e := range p.Fixed {
		a, b := g.Ends(e)
		g.fix(a, b, p.FixedCost(e))
	}
	// The one tour of so few cities has no edge, or the same edge twice.
	if p.Dimension <= 2 {
		tour := []int{0, 1}[:p.Dimension]
		g.offset += p.TourCost(tour) - g.Length(g.Order(tour))
	}
	return g
}

// chooseScale is the least multiple of precision that reaches wantedScale, or else the most that cannot overflow.
func chooseScale(precision int, nodes int32, maxWeight int64) int64 {
	unit := int64(max(1, precision))
	scale := (wantedScale + unit - 1) / unit * unit
	safe := maxTourCost / int64(nodes) / max(1, maxWeight)
	return max(1, min(scale, maxScale, safe))
}

// fix puts an edge in every tour, to whose length it adds cost.
func (g *Graph) fix(a, b int32, cost int64) {
	if g.IsFixed(a, b) {
		return
	}
	for _, ends := range [2][2]int32{{a, b}, {b, a}} {
		slots := &g.Fixed[ends[0]]
		if slots[0] == None {
			slots[0] = ends[1]
		} else {
			slots[1] = ends[1]
		}
	}
	g.FixedEdges++
	g.FixedCost += cost
	g.offset += cost - g.Weight(a, b)
}

// Label is a node's number from 0 as the user knows it: its city, or n more for the entering node of a city.
func (g *Graph) Label(a int32) int32 { return g.label[a] }

// Node is the inverse of Label.
func (g *Graph) Node(label int32) int32 { return g.node[label] }

// Ends gives the nodes that stand for an edge of the problem.
func (g *Graph) Ends(e problem.Edge) (a, b int32) {
	return g.node[e.From], g.node[int32(e.To)+g.cities]
}

// Directed reports whether the graph doubles the cities of a directed problem.
func (g *Graph) Directed() bool { return g.cities > 0 }

// Sparse reports whether the problem lists its edges.
func (g *Graph) Sparse() bool {
	_, sparse := g.weights.(*problem.Sparse)
	return sparse
}

// Enters reports whether a is the entering node of a directed problem's city.
func (g *Graph) Enters(a int32) bool { return g.cities > 0 && a >= g.cities }

// Opposite is the other node of a directed problem's city, and otherwise the node itself.
func (g *Graph) Opposite(a int32) int32 {
	if g.Directed() {
		return g.Fixed[a][0]
	}
	return a
}

// IsCopy reports whether a belongs to a copy of the depot.
func (g *Graph) IsCopy(a int32) bool {
	if g.Enters(a) {
		a -= g.cities
	}
	return g.label[a] >= g.firstCopy
}

// Depots lists the nodes by which the depot and its copies are left.
func (g *Graph) Depots() []int32 {
	depots := []int32{g.node[g.depot]}
	return append(depots, g.node[g.firstCopy:g.N-g.cities]...)
}

// IsFixed reports whether every tour holds the edge.
func (g *Graph) IsFixed(a, b int32) bool { return g.Fixed[a][0] == b || g.Fixed[a][1] == b }

// FixedSets groups the nodes of each path of fixed edges.
func (g *Graph) FixedSets() DisjointSets {
	sets := NewDisjointSets(g.N)
	for a, b := range g.EachFixed {
		sets.Union(a, b)
	}
	return sets
}

// EachFixed yields every fixed edge once.
func (g *Graph) EachFixed(yield func(a, b int32) bool) {
	for a := range g.N {
		for _, b := range g.Fixed[a] {
			if b > a && !yield(a, b) {
				return
			}
		}
	}
}

// Saturated reports whether both of a's tour edges are fixed.
func (g *Graph) Saturated(a int32) bool { return g.Fixed[a][1] != None }

// Free reports whether a tour may or may not hold the edge.
func (g *Graph) Free(a, b int32) bool {
	if a == b || g.Saturated(a) || g.Saturated(b) || g.IsFixed(a, b) {
		return false
	}
	return g.cities == 0 || g.Enters(a) != g.Enters(b)
}

// Weight is an edge's weight in the problem's unit. In a directed graph one
// node must leave a city and the other enter one.
func (g *Graph) Weight(a, b int32) int64 {
	if g.cities == 0 {
		return g.weights.Weight(int(a), int(b))
	}
	from, to := min(a, b), max(a, b)-g.cities
	if from == to {
		return 0
	}
	return g.weights.Weight(int(from), int(to))
}

// Cost is an edge's scaled weight plus the pi values of its ends.
func (g *Graph) Cost(a, b int32, pi []int64) int64 {
	return g.Weight(a, b)*g.Scale + pi[a] + pi[b]
}

// Length is the cost of a tour as the problem counts it.
func (g *Graph) Length(order []int32) int64 {
	length := g.offset
	a := order[len(order)-1]
	for _, b := range order {
		length += g.Weight(a, b)
		a = b
	}
	return length
}

// Unscale turns a sum of costs without pi values into the problem's unit.
func (g *Graph) Unscale(cost int64) float64 {
	return float64(cost)/float64(g.Scale) + float64(g.offset)
}

// LeastLength is the least length of a tour whose costs add up to at least bound.
func (g *Graph) LeastLength(bound int64) int64 {
	length := bound / g.Scale
	if length*g.Scale < bound {
		length++
	}
	return length + g.offset
}

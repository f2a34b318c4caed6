package places

import (
	"context"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// Contraction divides the cities of a problem among places. It is read-only, and shared between threads.
type Contraction struct {
	// Problem has a city for each place, and Graph is its graph.
	Problem *problem.Problem
	Graph   *tsp.Graph
	// Exact says that the members of each place are twins. Otherwise they only lie close together.
	Exact bool
	// Inside is the length of the paths through all places.
	Inside int64

	whole *tsp.Graph
	// The cities of place p are members[first[p]:first[p+1]], in the order of a short path.
	members, first []int32
	placeOf        []int32
	// representatives holds the member that stands for each place.
	representatives []int32
}

// Contract looks for places in a problem, whose graph is g. It returns nil if there are too few to matter, or if the
// context ends. The precision is that of tsp.NewGraph.
func Contract(ctx context.Context, p *problem.Problem, g *tsp.Graph, precision int) *Contraction {
	if p.Dimension <= tsp.MaxExactCities || p.Copies > 0 || g.Sparse() {
		return nil
	}
	f := finder{problem: p, graph: g}
	leaders, exact := f.twins(ctx), true
	// Each level of contraction is refined by itself. A few twins within clumps are not worth a level.
	if clumps := f.clumps(ctx); spare(clumps) > 2*spare(leaders) {
		leaders, exact = clumps, false
	}
	if leaders == nil || ctx.Err() != nil {
		return nil
	}
	c := &Contraction{whole: g, Exact: exact}
	c.gather(leaders)
	for place := range c.representatives {
		members := c.cities(place)
		c.representatives[place] = members[0]
		if !c.Exact && ctx.Err() == nil {
			c.representatives[place] = arrange(p.Weights, members)
		}
		for i := 1; i < len(members); i++ {
			c.Inside += p.Weights.Weight(int(members[i-1]), int(members[i]))
		}
	}
	c.Problem = c.restrict(p)
	c.Graph = tsp.NewGraph(c.Problem, precision)
	return c
}

// gather numbers the places in the order of their lowest cities, and sorts the cities by place.
func (c *Contraction) gather(leaders []int32) {
	numbers := slices.Repeat([]int32{tsp.None}, len(leaders))
	c.placeOf = make([]int32, len(leaders))
	c.first = []int32{0}
	for city, leader := range leaders {
		if numbers[leader] == tsp.None {
			numbers[leader] = int32(len(c.first) - 1)
			c.first = append(c.first, 0)
		}
		c.placeOf[city] = numbers[leader]
		c.first[numbers[leader]+1]++
	}
	for place := 1; place < len(c.first); place++ {
		c.first[place] += c.first[place-1]
	}
	next := slices.Clone(c.first)
	c.members = make([]int32, len(leaders))
	for city, place := range c.placeOf {
		c.members[next[place]] = int32(city)
		next[place]++
	}
	c.representatives = make([]int32, len(c.first)-1)
}

// arrange puts cities in the order of a nearest-neighbour path. It returns the most central of them.
func arrange(weights problem.Weights, cities []int32) (central int32) {
	least := tsp.Infinite
	for i, a := range cities {
		var sum int64
		nearest, lightest := i, tsp.Infinite
		for j, b := range cities {
			if j == i {
				continue
			}
			w := weights.Weight(int(a), int(b))
			sum += w
			if j > i && w < lightest {
				nearest, lightest = j, w
			}
		}
		if sum < least {
			central, least = a, sum
		}
		if nearest > i {
			cities[i+1], cities[nearest] = cities[nearest], cities[i+1]
		}
	}
	return central
}

// restrict makes the problem of the representatives. A city with a fixed edge is a place by itself.
func (c *Contraction) restrict(p *problem.Problem) *problem.Problem {
	reduced := &problem.Problem{
		Type: p.Type, Dimension: len(c.representatives), Weights: problem.Restricted(p.Weights, c.representatives),
		Kept: map[problem.Edge]bool{}, FreeFixed: p.FreeFixed, Depot: int(c.placeOf[p.Depot]),
	}
	for _, e := range p.Fixed {
		between := problem.Edge{From: int(c.placeOf[e.From]), To: int(c.placeOf[e.To])}
		reduced.Fixed = append(reduced.Fixed, between)
		reduced.Kept[between] = p.Kept[e]
	}
	return reduced
}

func (c *Contraction) cities(place int) []int32 { return c.members[c.first[place]:c.first[place+1]] }

// Expand turns a tour of the places' graph into one of the whole graph, which visits each place once.
func (c *Contraction) Expand(tour []int32) []int32 {
	cities := make([]int, 0, len(c.members))
	for _, place := range c.Graph.Cities(tour) {
		for _, city := range c.cities(place) {
			cities = append(cities, int(city))
		}
	}
	return c.whole.Order(cities)
}

// Project turns a tour of the problem's cities into one of the places, each where the tour first comes to it. It turns
// nil into nil.
func (c *Contraction) Project(cities []int) (tour []int) {
	seen := make([]bool, len(c.representatives))
	for _, city := range cities {
		if place := c.placeOf[city]; !seen[place] {
			seen[place] = true
			tour = append(tour, int(place))
		}
	}
	return tour
}

// placeNode is a node of the places' graph, with the nodes of the whole graph that it stands for. In a directed graph,
// they all enter their cities or all leave them.
type placeNode struct {
	whole  *tsp.Graph
	cities []int32
	// side is what the label of each node has over its city.
	side int32
}

func (c *Contraction) node(a int32) placeNode {
	place, side := int(c.Graph.Label(a)), 0
	if c.Graph.Enters(a) {
		place, side = place-c.Problem.Dimension, len(c.members)
	}
	return placeNode{c.whole, c.cities(place), int32(side)}
}

func (n placeNode) size() int { return len(n.cities) }

func (n placeNode) member(i int) int32 { return n.whole.Node(n.cities[i] + n.side) }

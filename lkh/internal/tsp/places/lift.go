package places

// The pi values and the candidates of the places' graph carry over to the whole graph.

import (
	"cmp"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
)

// LiftPi gives each node of the whole graph the pi value of its place, from a set on the places' graph. Special is the
// special node of that graph's 1-tree.
//
// The whole graph's 1-tree is then that of the places, with a path through each place added, and gives the same bound.
// Two things would spoil that, and are put right first: see balance and attract.
func (c *Contraction) LiftPi(set *candidate.Set, special int32) []int64 {
	l := lifter{c, set, slices.Clone(set.Pi)}
	l.balance(special)
	const passes = 2 // Lowering one value can call for lowering a neighbour's.
	for range passes {
		for a := range c.Graph.N {
			l.attract(a)
		}
	}
	pi := make([]int64, c.whole.N)
	for a := range c.Graph.N {
		n := c.node(a)
		for i := range n.size() {
			pi[n.member(i)] = l.pi[a] + l.twinOffset(a, i)
		}
	}
	return pi
}

// lifter adjusts the pi values of the places.
type lifter struct {
	*Contraction
	set *candidate.Set
	pi  []int64
}

// cheapest gives a place's two cheapest candidate edges, and the far end of the first.
func (l lifter) cheapest(a int32) (to int32, first, second int64) {
	to, first, second = tsp.None, tsp.Infinite, tsp.Infinite
	for _, n := range l.set.Lists[a] {
		cost := l.Graph.Cost(a, n.To, l.pi)
		if cost < first {
			to, first, second = n.To, cost, first
		} else {
			second = min(second, cost)
		}
	}
	return to, first, second
}

// balance keeps the special node's second edge from being a copy of its first, or an edge within its own place. It
// makes those as costly as the second edge of the places' 1-tree, which takes nothing from that tree's bound.
func (l lifter) balance(special int32) {
	to, first, second := l.cheapest(special)
	if to == tsp.None {
		return
	}
	if !l.Graph.Directed() && l.Graph.Fixed[special][0] == tsp.None && second < tsp.Infinite {
		l.pi[to] += second - first
	}
	if l.node(special).size() == 1 {
		return
	}
	for _, a := range [2]int32{special, l.Graph.Opposite(special)} {
		l.pi[l.Graph.Opposite(a)] -= l.insideExcess(a)
	}
}

// attract lowers a pi value until an edge within the place is the cheapest at its node. Otherwise the 1-tree would
// join every spare member to a neighbour, and the bound would lose the difference for each of them. Under the triangle
// inequality only a leaf needs this, and lowering a leaf's value raises the bound.
func (l lifter) attract(a int32) {
	if l.node(a).size() > 1 {
		l.pi[l.Graph.Opposite(a)] -= max(0, l.insideExcess(a))
	}
}

// insideExcess is how much more an edge within a place costs than the cheapest that leaves it.
func (l lifter) insideExcess(a int32) int64 {
	to, outside, _ := l.cheapest(a)
	if to == tsp.None {
		return 0
	}
	return l.insideWeight(a)*l.Graph.Scale + l.pi[a] + l.pi[l.Graph.Opposite(a)] - outside
}

// insideWeight is the weight from a place's representative to a twin that has the very same weights. In a clump it
// is 0.
func (l lifter) insideWeight(a int32) int64 {
	if !l.Exact {
		return 0
	}
	b := l.Graph.Opposite(a)
	return l.whole.Weight(l.node(a).member(0), l.node(b).member(1)) + l.twinOffset(b, 1)/l.whole.Scale
}

// twinOffset is the cost by which the edges of a place's representative exceed those of its member i.
func (l lifter) twinOffset(a int32, i int) int64 {
	if !l.Exact || i == 0 || len(l.set.Lists[a]) == 0 {
		return 0
	}
	n, other := l.node(a), l.node(l.set.Lists[a][0].To).member(0)
	return (l.whole.Weight(n.member(0), other) - l.whole.Weight(n.member(i), other)) * l.whole.Scale
}

// Shortcut is the most that a tour can save by coming to a place a second time, between two of the place's candidates.
// Under the triangle inequality it is 0, and with rounded distances 1. It is 0 for clumps, where it is not sought.
func (c *Contraction) Shortcut(set *candidate.Set) (most int64) {
	g, l := c.Graph, lifter{Contraction: c, set: set}
	for a := int32(0); c.Exact && int(a) < c.Problem.Dimension; a++ {
		if c.node(a).size() == 1 {
			continue
		}
		b, inside := g.Opposite(a), l.insideWeight(a)
		for _, out := range set.Lists[a] {
			onward := g.Weight(a, out.To) - inside
			for _, in := range set.Lists[b] {
				if g.Free(in.To, out.To) {
					most = max(most, g.Weight(in.To, out.To)-g.Weight(in.To, b)-onward)
				}
			}
		}
	}
	return most
}

const (
	// clumpNeighbours is how many of the nearest members of its clump a node has as candidates.
	clumpNeighbours = 5
	// innerExits is how many candidates of its place a member gets that is not an end of the path.
	innerExits = 3
)

// LiftEdges lists the candidate edges of each node of the whole graph, from a set on the places' graph.
//
// Within a place, they are the edges of its path: more edges between twins would only multiply the ties. The ends of
// the path get all candidates of the place. The members between them get a few, by which a tour can come a second time.
func (c *Contraction) LiftEdges(set *candidate.Set) [][]int32 {
	edges := make([][]int32, c.whole.N)
	for a, list := range set.Lists {
		from, within := c.node(int32(a)), c.node(c.Graph.Opposite(int32(a)))
		for i := range from.size() {
			own := &edges[from.member(i)]
			*own = c.appendInside(*own, from.member(i), within, i)
			for _, n := range list[:min(innerExits, len(list))] {
				to := c.node(n.To)
				*own = append(*own, to.member(i%to.size()))
			}
		}
		for _, end := range from.ends() {
			for _, n := range list {
				edges[end] = append(edges[end], c.node(n.To).ends()...)
			}
		}
	}
	return edges
}

// ends lists the members by which a tour along the path comes and goes.
func (n placeNode) ends() []int32 {
	first, last := n.member(0), n.member(n.size()-1)
	switch {
	case !n.whole.Directed():
		return []int32{first, last}
	case n.side > 0:
		return []int32{first}
	default:
		return []int32{last}
	}
}

// appendInside appends the candidates that node a, of member i, has in its own place.
func (c *Contraction) appendInside(dst []int32, a int32, place placeNode, i int) []int32 {
	size := place.size()
	if size == 1 {
		return dst
	}
	dst = append(dst, place.member((i+1)%size), place.member((i+size-1)%size))
	if c.Exact {
		return dst
	}
	type neighbour struct {
		weight int64
		node   int32
	}
	nearest := make([]neighbour, 0, clumpNeighbours+1)
	for step := 1; step < size; step++ {
		b := place.member((i + step) % size)
		n := neighbour{c.whole.Weight(a, b), b}
		at, _ := slices.BinarySearchFunc(nearest, n.weight+1, func(m neighbour, w int64) int {
			return cmp.Compare(m.weight, w)
		})
		nearest = slices.Insert(nearest, at, n)
		nearest = nearest[:min(len(nearest), clumpNeighbours)]
	}
	for _, n := range nearest {
		dst = append(dst, n.node)
	}
	return dst
}

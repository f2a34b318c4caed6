package eax

import "slices"

// Individual is a tour. The zero value is none.
type Individual struct {
	// neighbours gives each node's two, the lower first, so that two tours agree at a node if their pairs are equal.
	neighbours [][2]int32
	// order lists the nodes along the tour.
	order  []int32
	length int64
}

// NewIndividual copies a tour.
func NewIndividual(order []int32, length int64) Individual {
	m := Individual{neighbours: make([][2]int32, len(order)), order: slices.Clone(order), length: length}
	before, a := order[len(order)-2], order[len(order)-1]
	for _, after := range order {
		m.neighbours[a] = ascending([2]int32{before, after})
		before, a = a, after
	}
	return m
}

func ascending(pair [2]int32) [2]int32 { return [2]int32{min(pair[0], pair[1]), max(pair[0], pair[1])} }

// IsZero reports whether there is no tour.
func (m Individual) IsZero() bool { return m.order == nil }

// Length is that of the tour.
func (m *Individual) Length() int64 { return m.length }

// Tour writes the tour into order, and returns its length.
func (m *Individual) Tour(order []int32) int64 {
	copy(order, m.order)
	return m.length
}

// become takes a child's neighbours and length. The order is left to the caller.
func (m *Individual) become(c *child) {
	for _, change := range c.changes {
		m.neighbours[change.node] = change.neighbours
	}
	m.length -= c.gain
}

// child is a tour, as its differences from parent A.
type child struct {
	changes []change
	gain    int64
}

// change gives a node new neighbours.
type change struct {
	node       int32
	neighbours [2]int32
}

// exchangedEdges reports the edges from a to higher nodes that are added (delta 1) or removed (-1).
func exchangedEdges(a int32, before, after [2]int32, report func(a, b, delta int32)) {
	for side := range 2 {
		if b := before[side]; b > a && b != after[0] && b != after[1] {
			report(a, b, -1)
		}
		if b := after[side]; b > a && b != before[0] && b != before[1] {
			report(a, b, 1)
		}
	}
}

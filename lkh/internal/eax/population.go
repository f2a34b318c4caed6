// Package eax is a genetic algorithm with edge assembly crossover (Nagata and
// Kobayashi 2013).
//
// The edges in which two parents A and B differ fall into cycles that alternate
// between them. A child is A with some of these cycles switched to B, and the
// subtours that this leaves joined by 2-opt exchanges. It so stays close to A,
// costs about as much as it changes, and replaces only A. Of a pair's children,
// the one that gains most length for the least loss of edge entropy survives,
// which keeps the population diverse for as long as that pays.
//
// A directed problem needs nothing special: its doubled graph makes every
// alternating cycle respect the direction of travel.
package eax

import (
	"math/rand/v2"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/graph"
)

// Population is a set of tours under evolution. It belongs to one thread.
type Population struct {
	graph     *graph.Graph
	members   []member
	frequency frequency
	crossing  *crossing
	mates     []int
}

type member struct {
	neighbours [][2]int32
	length     int64
}

// New returns an empty population for at most size tours.
func New(set *candidate.Set, size int) *Population {
	p := &Population{graph: set.Graph, frequency: newFrequency(set.Graph.N, size)}
	p.crossing = newCrossing(set, &p.frequency)
	return p
}

// Add puts a copy of a tour in the population.
func (p *Population) Add(order []int32, length int64) {
	m := member{neighbours: make([][2]int32, len(order)), length: length}
	graph.Neighbours(m.neighbours, order)
	for a, around := range m.neighbours {
		p.frequency.add(int32(a), around[0], 1)
	}
	p.mates = append(p.mates, len(p.members))
	p.members = append(p.members, m)
}

// Size counts the members.
func (p *Population) Size() int { return len(p.members) }

// Lengths are those of the shortest and the longest member.
func (p *Population) Lengths() (shortest, longest int64) {
	shortest, longest = p.members[0].length, p.members[0].length
	for _, m := range p.members {
		shortest, longest = min(shortest, m.length), max(longest, m.length)
	}
	return shortest, longest
}

// Best writes a shortest member into order.
func (p *Population) Best(order []int32) {
	best := p.members[0]
	for _, m := range p.members {
		if m.length < best.length {
			best = m
		}
	}
	graph.Follow(order, best.neighbours)
}

// Reach says how much of the other parent a child takes.
type Reach uint8

// The reaches.
const (
	// Local switches one alternating cycle.
	Local Reach = iota
	// Block switches a group of cycles that leaves few subtours.
	Block
)

// Generation crosses every member with another, and counts those that improved.
func (p *Population) Generation(reach Reach, rnd *rand.Rand, stop *atomic.Bool) (improved int) {
	rnd.Shuffle(len(p.mates), func(i, j int) { p.mates[i], p.mates[j] = p.mates[j], p.mates[i] })
	for i, index := range p.mates {
		if stop.Load() {
			break
		}
		a, b := &p.members[index], &p.members[p.mates[(i+1)%len(p.mates)]]
		if child := p.crossing.bestChild(a, b, reach, rnd); child.gain > 0 {
			p.replace(a, child)
			improved++
		}
	}
	return improved
}

func (p *Population) replace(m *member, c *child) {
	for _, change := range c.changes {
		exchangedEdges(change.node, m.neighbours[change.node], change.neighbours, p.frequency.add)
		m.neighbours[change.node] = change.neighbours
	}
	m.length -= c.gain
}

// exchangedEdges reports the edges from a to higher nodes that come (1) or go (-1).
func exchangedEdges(a int32, before, after [2]int32, report func(a, b, change int32)) {
	for side := range 2 {
		if b := before[side]; b > a && b != after[0] && b != after[1] {
			report(a, b, -1)
		}
		if b := after[side]; b > a && b != before[0] && b != before[1] {
			report(a, b, 1)
		}
	}
}

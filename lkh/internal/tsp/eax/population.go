package eax

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
)

// Population is a set of tours under evolution. The result does not depend on its number of threads.
type Population struct {
	members     []Individual
	frequencies edgeFrequencies
	// circle lists the members in the order in which they are paired.
	circle []int
	// crossovers has one for each thread, and children one for each pair of a batch.
	crossovers []*crossover
	children   [batchSize]child
}

// batchSize is how many pairs are crossed before their children replace anyone. It is a constant so that the threads
// cannot change the result. A larger batch could use more of them, but would score children by older frequencies.
const batchSize = 16

// Individual is a tour. The zero value is none.
type Individual struct {
	neighbours [][2]int32
	length     int64
}

// NewIndividual copies a tour.
func NewIndividual(order []int32, length int64) Individual {
	m := Individual{neighbours: make([][2]int32, len(order)), length: length}
	tsp.Neighbours(m.neighbours, order)
	return m
}

// Tour writes the tour into order, and returns its length.
func (m *Individual) Tour(order []int32) int64 {
	tsp.Follow(order, m.neighbours)
	return m.length
}

// NewPopulation takes over some tours, at least one, and drops the zero values among them.
// The candidate lists serve to merge subtours.
func NewPopulation(set *candidate.Set, tours []Individual, threads int) *Population {
	p := &Population{members: slices.DeleteFunc(tours, func(m Individual) bool { return m.neighbours == nil })}
	p.frequencies = newEdgeFrequencies(set.Graph.N, len(p.members))
	for i, m := range p.members {
		for a, around := range m.neighbours {
			p.frequencies.add(int32(a), around[0], 1)
		}
		p.circle = append(p.circle, i)
	}
	for range min(threads, batchSize) {
		p.crossovers = append(p.crossovers, newCrossover(set, &p.frequencies))
	}
	return p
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

func (p *Population) shortest() *Individual {
	best := &p.members[0]
	for i := range p.members {
		if p.members[i].length < best.length {
			best = &p.members[i]
		}
	}
	return best
}

// Strategy is a way to choose E-sets.
type Strategy uint8

// The strategies.
const (
	// SingleStrategy takes one AB-cycle.
	SingleStrategy Strategy = iota
	// BlockStrategy takes a large AB-cycle, and others with it so as to leave few subtours.
	BlockStrategy
)

// Generation crosses every member with another, and counts those that improved.
func (p *Population) Generation(strategy Strategy, rnd *rand.Rand, stop *atomic.Bool) (improved int) {
	rnd.Shuffle(len(p.circle), func(i, j int) { p.circle[i], p.circle[j] = p.circle[j], p.circle[i] })
	seed := rnd.Uint64()
	size := len(p.circle)
	how := pairing{strategy: strategy}
	for first := 0; first < size && !stop.Load(); first += batchSize {
		children := p.children[:min(batchSize, size-first)]
		parallel.Each(len(p.crossovers), len(children), func(worker, i int) {
			children[i].gain = 0
			if stop.Load() {
				return
			}
			pair := first + i
			a := &p.members[p.circle[pair]]
			b := &p.members[p.circle[(pair+1)%size]]
			p.crossovers[worker].cross(&children[i], a, b, how, rand.New(rand.NewPCG(seed, uint64(pair))))
		})
		for i := range children {
			if children[i].gain > 0 {
				p.replace(&p.members[p.circle[first+i]], &children[i])
				improved++
			}
		}
	}
	return improved
}

func (p *Population) replace(m *Individual, c *child) {
	for _, change := range c.changes {
		exchangedEdges(change.node, m.neighbours[change.node], change.neighbours, p.frequencies.add)
		m.neighbours[change.node] = change.neighbours
	}
	m.length -= c.gain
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

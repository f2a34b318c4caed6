package eax

import (
	"math/rand/v2"

	"github.com/bandlkh/bandlkh/lkh/internal/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/graph"
)

// mostChildren is how many children a pair of parents gets.
const mostChildren = 30

// child is a tour, as its differences from parent A.
type child struct {
	changes []change
	gain    int64
}

type change struct {
	node       int32
	neighbours [2]int32
}

// crossing makes the children of one pair after another.
type crossing struct {
	set       *candidate.Set
	graph     *graph.Graph
	frequency *frequency

	// parent is A, and order and position line it up.
	parent          [][2]int32
	order, position []int32
	// links is the child in the making: A, but for the nodes in touched.
	links   [][2]int32
	touched []int32
	changed []bool
	gain    int64

	cycles   alternatingCycles
	blocks   blocks
	subtours subtours
	picks    []int
	best     child
}

func newCrossing(set *candidate.Set, f *frequency) *crossing {
	n := set.Graph.N
	return &crossing{
		set: set, graph: set.Graph, frequency: f,
		order: make([]int32, n), position: make([]int32, n), links: make([][2]int32, n), changed: make([]bool, n),
		cycles:   alternatingCycles{unused: make([][2][2]int32, n), onPath: make([][2]int32, n)},
		subtours: subtours{inside: make([]bool, n)},
	}
}

// bestChild is valid until the next call. Its gain is 0 if no child beats a.
func (x *crossing) bestChild(a, b *member, reach Reach, rnd *rand.Rand) *child {
	x.best.gain = 0
	x.cycles.find(a.neighbours, b.neighbours, rnd)
	// With one cycle the only child is B itself.
	if x.cycles.count() < 2 {
		return &x.best
	}
	x.parent = a.neighbours
	copy(x.links, x.parent)
	graph.Follow(x.order, x.parent)
	for i, node := range x.order {
		x.position[node] = int32(i)
	}

	x.picks = x.picks[:0]
	for i := range x.cycles.count() {
		x.picks = append(x.picks, i)
	}
	rnd.Shuffle(len(x.picks), func(i, j int) { x.picks[i], x.picks[j] = x.picks[j], x.picks[i] })
	if reach == Block {
		x.blocks.prepare(&x.cycles, x.position, x.picks)
	}
	bestScore := 0.0
	for i := range min(mostChildren, len(x.picks)) {
		group := x.picks[i : i+1]
		if reach == Block {
			group = x.blocks.around(x.picks[i], rnd)
		}
		x.assemble(group)
		// A child as long as B is nearly always B, and would only crowd the population.
		if x.gain > 0 && a.length-x.gain != b.length {
			if score := x.score(); score > bestScore {
				bestScore = score
				x.keep()
			}
		}
		x.reset()
	}
	return &x.best
}

// assemble switches a group of cycles and repairs the result.
func (x *crossing) assemble(group []int) {
	x.subtours.cuts = x.subtours.cuts[:0]
	for _, id := range group {
		cycle := x.cycles.cycle(id)
		for i := 0; i < len(cycle); i += 2 {
			a, b := cycle[i], cycle[i+1]
			x.relink(a, b, graph.None)
			x.relink(b, a, graph.None)
			x.gain += x.graph.Weight(a, b)
			x.subtours.cuts = append(x.subtours.cuts, cutPosition(x.position[a], x.position[b]))
		}
	}
	for _, id := range group {
		cycle := x.cycles.cycle(id)
		a := cycle[len(cycle)-1]
		for i := 0; i < len(cycle); i += 2 {
			b := cycle[i]
			x.relink(a, graph.None, b)
			x.relink(b, graph.None, a)
			x.gain -= x.graph.Weight(a, b)
			a = cycle[i+1]
		}
	}
	x.joinSubtours()
}

func (x *crossing) relink(a, from, to int32) {
	if !x.changed[a] {
		x.changed[a], x.touched = true, append(x.touched, a)
	}
	if x.links[a][0] == from {
		x.links[a][0] = to
	} else {
		x.links[a][1] = to
	}
}

// score is the child's gain for each unit of entropy that the population would lose.
func (x *crossing) score() float64 {
	const noLoss = 1e-9
	loss := 0.0
	for _, a := range x.touched {
		exchangedEdges(a, x.parent[a], x.links[a], func(a, b, change int32) { loss += x.frequency.loss(a, b, change) })
	}
	return float64(x.gain) / max(loss, noLoss)
}

func (x *crossing) keep() {
	x.best.gain, x.best.changes = x.gain, x.best.changes[:0]
	for _, a := range x.touched {
		x.best.changes = append(x.best.changes, change{a, x.links[a]})
	}
}

func (x *crossing) reset() {
	for _, a := range x.touched {
		x.links[a], x.changed[a] = x.parent[a], false
	}
	x.touched, x.gain = x.touched[:0], 0
}

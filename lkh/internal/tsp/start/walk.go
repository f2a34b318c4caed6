package start

import (
	"math/bits"
	"math/rand/v2"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
)

// Walker builds tours by random walks along candidate edges. Each tour holds
// every fixed edge. A Walker belongs to one thread.
type Walker struct {
	// NearJumps makes GuidedWalk jump to the nearest node, not to any. Trials then take
	// longer, but can find the edges that weak candidate lists lack.
	NearJumps bool

	set     *candidate.Set
	visited []bool
	entries *entries
	choices []int32
}

// NewWalker returns a walker for a candidate set.
func NewWalker(set *candidate.Set) *Walker {
	return &Walker{set: set, visited: make([]bool, set.Graph.N), entries: newEntries(set.Graph)}
}

// GuidedWalk fills order with a tour that resembles the guide (Helsgaun 2000). From
// each node it follows an edge of the guide that is also in the 1-tree, or else a
// random candidate, or else it jumps. Guide gives each node's neighbours in the
// best tour so far.
func (w *Walker) GuidedWalk(order []int32, guide [][2]int32, rnd *rand.Rand) {
	w.build(order, rnd, func(a int32) int32 {
		w.choices = w.choices[:0]
		for _, n := range w.set.Lists[a] {
			if n.Alpha == 0 && !w.visited[n.To] && (guide[a][0] == n.To || guide[a][1] == n.To) {
				w.choices = append(w.choices, n.To)
			}
		}
		if len(w.choices) == 0 {
			for _, n := range w.set.Lists[a] {
				if !w.visited[n.To] {
					w.choices = append(w.choices, n.To)
				}
			}
		}
		switch {
		case len(w.choices) > 0:
			return w.choices[rnd.IntN(len(w.choices))]
		case w.NearJumps:
			return w.entries.nearest(a)
		default:
			return w.entries.random(rnd)
		}
	})
}

// Odds is a probability in 256ths.
type Odds uint8

// usualSkips is one in three. More skips give more varied tours, which take longer to improve.
const usualSkips Odds = 85

// RandomWalk fills order with a tour that owes nothing to any other. It skips
// each candidate now and then, and jumps to the nearest node when none is left,
// so its tours are varied and yet quick to improve.
func (w *Walker) RandomWalk(order []int32, rnd *rand.Rand) { w.SkippingWalk(order, usualSkips, rnd) }

// SkippingWalk is RandomWalk with given odds of skipping a candidate.
func (w *Walker) SkippingWalk(order []int32, skips Odds, rnd *rand.Rand) {
	w.build(order, rnd, func(a int32) int32 { return w.randomStep(a, skips, rnd) })
}

// randomStep is the first unvisited candidate that is not skipped, or the last if all are.
func (w *Walker) randomStep(a int32, skips Odds, rnd *rand.Rand) int32 {
	choice, draws := tsp.None, rnd.Uint64()
	for _, n := range w.set.Lists[a] {
		if !w.visited[n.To] {
			choice = n.To
			draws = bits.RotateLeft64(draws, 8) // One draw serves eight choices.
			if Odds(draws) >= skips {
				break
			}
		}
	}
	if choice == tsp.None {
		return w.entries.nearest(a)
	}
	return choice
}

// build starts at a random node, and asks step where to go whenever no fixed edge leads on.
func (w *Walker) build(order []int32, rnd *rand.Rand, step func(from int32) int32) {
	g := w.set.Graph
	clear(w.visited)
	w.entries.fill(func(a int32) bool { return isEntry(g, a) })
	a := int32(0)
	if len(w.entries.list) > 0 {
		a = w.entries.random(rnd)
	}
	for i := range order {
		order[i] = a
		w.visited[a] = true
		w.entries.remove(a)
		if next := fixedOnward(g, a, w.visited); next != tsp.None {
			a = next
		} else if i+1 < len(order) {
			a = step(a)
		}
	}
}

package start

import (
	"math/rand/v2"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/candidate"
)

// Kicker perturbs tours. It belongs to one thread.
type Kicker struct {
	set            *candidate.Set
	position, cuts []int32
	kicked         []int32
}

// NewKicker returns a kicker for a candidate set.
func NewKicker(set *candidate.Set) *Kicker {
	return &Kicker{set: set, position: make([]int32, set.Graph.N)}
}

// kickStride is the length of the random walk from one removed edge to the next.
const kickStride = 25

// Kick removes up to k free edges that lie near each other, and puts the
// stretches between them back in the opposite order, each in its old direction.
// For k = 4 that is the double bridge, which no sequential move can undo.
func (w *Kicker) Kick(order []int32, k int, rnd *rand.Rand) {
	g := w.set.Graph
	for i, a := range order {
		w.position[a] = int32(i)
	}
	cuts, a := w.cuts[:0], rnd.Int32N(g.N)
	for tries := 0; len(cuts) < k && tries < 8*k; tries++ {
		at := w.position[a]
		if !g.IsFixed(a, order[(at+1)%g.N]) && !slices.Contains(cuts, at) {
			cuts = append(cuts, at)
		}
		a = w.stroll(order, a, rnd)
	}
	w.cuts = cuts
	if len(cuts) < 3 {
		return
	}
	slices.Sort(cuts)
	w.kicked = w.kicked[:0]
	for i := len(cuts) - 1; i > 0; i-- {
		w.kicked = append(w.kicked, order[cuts[i-1]+1:cuts[i]+1]...)
	}
	copy(order[cuts[0]+1:], w.kicked)
}

// stroll walks at random along candidate edges and the tour.
func (w *Kicker) stroll(order []int32, a int32, rnd *rand.Rand) int32 {
	for range kickStride {
		list := w.set.Lists[a]
		if i := rnd.IntN(len(list) + 1); i < len(list) {
			a = list[i].To
		} else {
			a = order[(int(w.position[a])+1)%len(order)]
		}
	}
	return a
}

package lk

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

const (
	// kickStride is the number of random steps from one edge of a kick to the next. A longer stride gives kicks that
	// are harder to undo by a chain, but add longer edges and take more work to optimise.
	kickStride = 6
	// kickTries bounds the strides of one kick, which may keep ending at fixed or chosen edges.
	kickTries = 20
	// One step in tourStepOdds follows the tour, so that the walk can leave a cluster that its candidates do not.
	tourStepOdds = 4
	// kickWindow is the number of consecutive edges from which KickAlong draws its four.
	kickWindow = 30
)

// Kick is one step of iterated Lin-Kernighan. It makes a double bridge between four edges that lie close together,
// optimises from their ends, and undoes it all if the tour ends up longer. Its time goes with what it changes, not
// with the number of nodes. The optimizer must have no evaluator.
func (o *Optimizer) Kick(rnd *rand.Rand) { o.KickNear(rnd.Int32N(o.graph.N), rnd) }

// KickNear is Kick around a given node.
func (o *Optimizer) KickNear(a int32, rnd *rand.Rand) {
	if tails, ok := o.nearbyEdges(a, rnd); ok {
		o.kick(tails)
	}
}

// KickAlong is Kick with edges that lie close together along the tour. It gains more in POPMUSIC's subpaths.
func (o *Optimizer) KickAlong(rnd *rand.Rand) {
	if tails, ok := o.edgesInWindow(rnd.Int32N(o.graph.N), rnd); ok {
		o.kick(tails)
	}
}

// kick makes the double bridge at the edges that follow four nodes, given in tour order, and optimises from there.
func (o *Optimizer) kick(tails [4]int32) {
	current, m := &o.current, &o.search.move
	var gain int64
	// Each edge's tail is joined to the head of the edge opposite: 0 with 2, and 1 with 3.
	for i, tail := range tails {
		opposite := i ^ 2
		head := current.tour.Next(tail)
		m.t[2*i], m.t[2*i+1] = tail, head
		m.join(2*i, 2*opposite+1)
		gain += current.cost(tail, head) - current.cost(tail, current.tour.Next(tails[opposite]))
	}
	before := current.checkpoint()
	o.apply(len(tails))
	o.commit(gain)
	o.Optimize(nil)
	if current.length > before.length {
		current.restore(before)
	}
	current.journaling = false
}

// nearbyEdges walks at random from a, and returns four nodes in tour order whose next edges are not fixed.
func (o *Optimizer) nearbyEdges(a int32, rnd *rand.Rand) (tails [4]int32, ok bool) {
	t := o.current.tour
	count := 0
	for try := 0; try < kickTries && count < len(tails); try++ {
		for range kickStride {
			if arcs := o.Arcs[a]; len(arcs) > 0 && rnd.Uint32()%tourStepOdds != 0 {
				a = arcs[rnd.IntN(len(arcs))].To
			} else {
				a = t.Next(a)
			}
		}
		if !o.graph.IsFixed(a, t.Next(a)) && !slices.Contains(tails[:count], a) {
			tails[count] = a
			count++
		}
	}
	first := tails[0]
	slices.SortFunc(tails[:], func(a, b int32) int { return cmp.Compare(t.Steps(first, a), t.Steps(first, b)) })
	return tails, count == len(tails)
}

// edgesInWindow draws four of the kickWindow edges after a that are not fixed, and returns their tails in order.
func (o *Optimizer) edgesInWindow(a int32, rnd *rand.Rand) (tails [4]int32, ok bool) {
	left := min(kickWindow, int(o.graph.N)-o.graph.FixedEdges)
	if left < len(tails) {
		return tails, false
	}
	// Selection sampling: each edge is taken with the chance of those still wanted among those left.
	for count := 0; count < len(tails); {
		next := o.current.tour.Next(a)
		if !o.graph.IsFixed(a, next) {
			if rnd.IntN(left) < len(tails)-count {
				tails[count] = a
				count++
			}
			left--
		}
		a = next
	}
	return tails, true
}

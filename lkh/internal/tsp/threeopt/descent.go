package threeopt

import (
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// reachRank is the rank of the candidate whose cost is taken as the least of any edge that is no candidate.
const reachRank = 7

// Descent takes one tour after another to a local optimum. It belongs to one thread.
type Descent struct {
	*Lists
	tour  arrayTour
	links []links
	// active lists the nodes whose don't-look bits are clear, and isActive marks them.
	active   []int32
	isActive []bool
	// closing[b] is how much less than reach the edge from b to a move's first node costs. It is 0 unless b is a
	// candidate of that node, and minus infinity if the edge cannot be added.
	closing []int64
	reach   int64
	// best is the best move from that node so far.
	best move
}

// move removes the edges (t[0], t[1]), (t[2], t[3]) and (t[4], t[5]), and adds those between them.
type move struct {
	t    [6]int32
	kind kind
	gain int64
}

// kind says how the ends of a move lie along the tour, in the direction from t[0] to t[1].
type kind uint8

const (
	twoOpt      kind = iota // t1 .. t3 t2 .. t0
	twoOptTwice             // The same, and then a 2-opt move that removes the closing edge again.
	swap                    // t1 .. t4 t5 .. t2 t3 .. t0: two segments change places.
	reverseBoth             // t1 .. t5 t4 .. t2 t3 .. t0: two segments are reversed where they are.
)

// New returns a descent along some lists.
func New(lists *Lists) *Descent {
	n := lists.graph.N
	return &Descent{
		Lists: lists, tour: arrayTour{position: make([]int32, n)}, links: make([]links, n),
		isActive: make([]bool, n), closing: make([]int64, n),
	}
}

// Improve shortens a tour in place, and returns its length. Soon after stop is set, it leaves the tour as it then is.
func (d *Descent) Improve(order []int32, stop *atomic.Bool) int64 {
	d.load(order)
	for len(d.active) > 0 && !stop.Load() {
		// Moves add to the list behind this round's nodes.
		round := len(d.active)
		for i := 0; i < round && !stop.Load(); i++ {
			a := d.active[i]
			for d.findMove(a) {
				d.makeMove()
			}
			d.isActive[a] = false
		}
		d.active = d.active[:copy(d.active, d.active[round:])]
	}
	return d.graph.Length(order)
}

func (d *Descent) load(order []int32) {
	d.tour.order = order
	d.active = append(d.active[:0], order...)
	a := order[len(order)-1]
	for i, b := range order {
		cost := tsp.Unremovable
		if !d.graph.IsFixed(a, b) {
			cost = d.graph.Cost(a, b, d.pi)
		}
		d.links[a].to[0], d.links[a].cost[0] = b, cost
		d.links[b].to[1], d.links[b].cost[1] = a, cost
		d.tour.position[b], d.isActive[b] = int32(i), true
		a = b
	}
}

// findMove looks for a move that starts at t0 and shortens the tour.
func (d *Descent) findMove(t0 int32) bool {
	at := &d.links[t0]
	promising := func(side int) bool { return at.cost[side] > d.arcs[d.first[at.to[side]]].cost }
	if !promising(0) && !promising(1) {
		return false
	}
	own := d.of(t0)
	d.reach = -tsp.Infinite / 2
	if len(own) > 0 {
		d.reach = own[min(reachRank, len(own)-1)].cost
	}
	for _, arc := range own {
		d.closing[arc.to] = d.reach - arc.cost
	}
	for _, b := range [3]int32{t0, at.to[0], at.to[1]} {
		d.closing[b] = -tsp.Infinite
	}
	d.best.gain = 0
	for side := 0; side < 2 && d.best.gain == 0; side++ {
		d.search(t0, at.to[side], at.cost[side])
	}
	for _, arc := range own {
		d.closing[arc.to] = 0
	}
	for _, b := range [3]int32{t0, at.to[0], at.to[1]} {
		d.closing[b] = 0
	}
	return d.best.gain > 0
}

// search tries the moves that first remove (t0, t1), an edge of the given cost.
func (d *Descent) search(t0, t1 int32, removed int64) {
	arcs, links, closing := d.arcs, d.links, d.closing
	for i := d.first[t1]; arcs[i].cost < removed; i++ {
		t2 := arcs[i].to
		if t2 == links[t1].to[0] || t2 == links[t1].to[1] {
			continue
		}
		for side, t3 := range &links[t2].to {
			open := removed - arcs[i].cost + links[t2].cost[side]
			if open+closing[t3]-d.reach > d.best.gain {
				d.offerTwoOpt(move{t: [6]int32{t0, t1, t2, t3}, gain: open})
			}
			own := &links[t3].to
			for j := d.first[t3]; arcs[j].cost < open; j++ {
				t4 := arcs[j].to
				at := &links[t4]
				last := max(at.cost[0]+closing[at.to[0]], at.cost[1]+closing[at.to[1]])
				if gain := open - arcs[j].cost; gain+last-d.reach > d.best.gain && t4 != own[0] && t4 != own[1] {
					d.offerThreeOpt(move{t: [6]int32{t0, t1, t2, t3, t4}, gain: gain})
				}
			}
		}
		if d.best.gain > 0 {
			return
		}
	}
}

// direction is that in which the tour passes from a to its neighbour b.
func (d *Descent) direction(a, b int32) int32 {
	if d.tour.steps(a, b, 1) == 1 {
		return 1
	}
	return -1
}

// offerTwoOpt closes a move of two edges, whose gain so far lacks the closing edge.
func (d *Descent) offerTwoOpt(m move) {
	t := &m.t
	if d.direction(t[0], t[1]) == d.direction(t[3], t[2]) {
		d.close(m, t[3])
	}
}

// offerThreeOpt tries both edges at t[4] as the third to remove. The gain so far lacks that, and the closing edge.
func (d *Descent) offerThreeOpt(m move) {
	t := &m.t
	direction := d.direction(t[0], t[1])
	split := d.direction(t[2], t[3]) == direction
	inside := d.tour.steps(t[1], t[4], direction) < d.tour.steps(t[1], t[2], direction)
	if split && !inside {
		return // Only an edge of the subtour from t[1] to t[2] can join it to the rest.
	}
	partial := m.gain
	for side, t5 := range &d.links[t[4]].to {
		t[5], m.gain = t5, partial+d.links[t[4]].cost[side]
		if m.gain+d.closing[t5]-d.reach <= d.best.gain {
			continue
		}
		forward := d.direction(t[4], t5) == direction
		switch {
		case split && forward:
			m.kind = swap
		case split:
			m.kind = reverseBoth
		case inside == forward:
			m.kind = twoOptTwice
		default:
			continue
		}
		d.close(m, t5)
	}
}

// close adds the edge from a move's last node to its first, and keeps the move if it is the best so far.
func (d *Descent) close(m move, last int32) {
	if d.closing[last] != 0 {
		m.gain -= d.reach - d.closing[last]
	} else {
		m.gain -= d.graph.Cost(last, m.t[0], d.pi)
	}
	if m.gain > d.best.gain {
		d.best = m
	}
}

// makeMove makes the best move, and clears the don't-look bits of its ends.
func (d *Descent) makeMove() {
	t, tour := d.best.t[:], &d.tour
	switch d.best.kind {
	case twoOpt:
		tour.flip(t[0], t[1], t[3], t[2])
		t = t[:4]
	case twoOptTwice:
		tour.flip(t[0], t[1], t[3], t[2])
		tour.flip(t[0], t[3], t[5], t[4])
	case swap:
		tour.flip(t[0], t[1], t[2], t[3])
		tour.flip(t[0], t[2], t[5], t[4])
		tour.flip(t[2], t[4], t[1], t[3])
	case reverseBoth:
		tour.flip(t[0], t[1], t[5], t[4])
		tour.flip(t[1], t[4], t[2], t[3])
	}
	for i := 1; i < len(t); i += 2 {
		j := (i + 1) % len(t)
		a, b := t[i], t[j]
		cost := d.graph.Cost(a, b, d.pi)
		d.links[a].replace(t[i-1], b, cost)
		d.links[b].replace(t[j+1], a, cost)
	}
	for _, a := range t {
		if !d.isActive[a] {
			d.isActive[a] = true
			d.active = append(d.active, a)
		}
	}
}

package memetic

// A very large problem is searched a region at a time. Its populations then fit the caches and need little memory, and
// reversals in an array stay short. A region's problem holds its cities, and a fixed edge for each path by which the
// best tour leaves it and comes back. So each of its tours gives a whole tour, which is shorter by as much as it is.
//
// The edges that cross a border stay. Each round therefore draws new borders.

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/eax"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// A problem of more than maxWholeNodes is divided into regions of at most maxRegionNodes. Smaller regions are quicker,
// but their borders cost much where long edges matter: on pla85900, six regions ended at 0.43% and two at 0.17%.
const (
	maxWholeNodes  = 100_000
	maxRegionNodes = 32_000
)

// searchRegions makes one round: it evolves a population in each region of at most so many nodes, in an equal share of
// the time. It returns their mean size.
func searchRegions(ctx context.Context, state *run.State, set *candidate.Set, most int, round plan) (size int) {
	g, length := state.Graph, state.Price.Cost
	tour := &wholeTour{order: slices.Clone(state.Best), spare: state.Tour}
	tour.local = slices.Repeat([]int32{tsp.None}, int(g.N))
	cells := bisect(slices.Clone(state.Best), g.Index.Points, most, state.Rand)
	members := 0
	for i := 0; i < len(cells) && !state.Stop.Load(); i++ {
		p := round
		if !p.deadline.IsZero() {
			p.deadline = time.Now().Add(time.Until(round.deadline) / time.Duration(len(cells)-i))
		}
		r := tour.cutOut(g, cells[i])
		before := r.graph.Length(r.order)
		e := &evolution{state: state, elite: eax.NewIndividual(r.order, before), improved: func() {}}
		e.neighbourhood = newNeighbourhood(ctx, r.restrict(set, tour.local), state.Threads)
		members += e.evolve(nil, p).Size()
		length -= before - e.elite.Tour(r.order)
		tour.putBack(r)
	}
	copy(state.Tour, tour.order)
	state.Offer(problem.Price{Cost: length})
	return members / len(cells)
}

// bisect reorders nodes, and cuts them into cells of about a size at most. Each cut is across the line between two
// nodes that lie far apart, and leaves the same number of nodes for every cell.
func bisect(nodes []int32, points []problem.Point, size int, rnd *rand.Rand) [][]int32 {
	cells := (len(nodes) + size - 1) / size
	if cells == 1 {
		return [][]int32{nodes}
	}
	const tries = 8
	var axis problem.Point
	for range tries {
		p, q := points[nodes[rnd.IntN(len(nodes))]], points[nodes[rnd.IntN(len(nodes))]]
		if d := (problem.Point{p[0] - q[0], p[1] - q[1], p[2] - q[2]}); dot(d, d) > dot(axis, axis) {
			axis = d
		}
	}
	cut := len(nodes) / cells * (cells / 2)
	selectLowest(nodes, cut, func(a int32) float64 { return dot(points[a], axis) })
	return append(bisect(nodes[:cut], points, size, rnd), bisect(nodes[cut:], points, size, rnd)...)
}

func dot(p, q problem.Point) float64 {
	return float64(p[0]*q[0]) + float64(p[1]*q[1]) + float64(p[2]*q[2])
}

// selectLowest moves the count nodes of lowest key to the front, by Hoare's selection.
func selectLowest(nodes []int32, count int, key func(int32) float64) {
	for lo, hi := 0, len(nodes)-1; lo < hi; {
		pivot := key(nodes[count])
		i, j := lo, hi
		for i <= j {
			for key(nodes[i]) < pivot {
				i++
			}
			for key(nodes[j]) > pivot {
				j--
			}
			if i <= j {
				nodes[i], nodes[j] = nodes[j], nodes[i]
				i, j = i+1, j-1
			}
		}
		if j < count {
			lo = i
		}
		if count < i {
			hi = j
		}
	}
}

// wholeTour is the tour of all nodes, while its regions are cut out and put back.
type wholeTour struct {
	order, spare []int32
	// local gives a node's number in the graph of the current region, or None.
	local []int32
}

// region is the problem of some nodes.
type region struct {
	graph *tsp.Graph
	// order is its tour. Its labels number its nodes along the whole tour.
	order []int32
	// positions gives the place in the whole tour of each label, and nodes the node there.
	positions, nodes []int32
}

// cutOut makes the problem of a cell's nodes, of which there are at least three.
func (t *wholeTour) cutOut(g *tsp.Graph, cell []int32) *region {
	for _, a := range cell {
		t.local[a] = 0
	}
	r := &region{}
	var labels []int32
	for i, a := range t.order {
		if t.local[a] != tsp.None {
			r.positions = append(r.positions, int32(i))
			r.nodes = append(r.nodes, a)
			labels = append(labels, g.Label(a))
		}
	}
	p := &problem.Problem{Dimension: len(cell), Weights: problem.Restricted(g.Index.Geometry(), labels)}
	for i, a := range r.nodes {
		next := (i + 1) % len(cell)
		if leaves := (r.positions[i]+1)%g.N != r.positions[next]; leaves || g.IsFixed(a, r.nodes[next]) {
			p.Fixed = append(p.Fixed, problem.Edge{From: i, To: next})
		}
	}
	r.graph = tsp.NewGraph(p, int(g.Scale))
	for label, a := range r.nodes {
		t.local[a] = r.graph.Node(int32(label))
		r.order = append(r.order, t.local[a])
	}
	return r
}

// restrict keeps those of the whole graph's candidates that are free edges of the region.
func (r *region) restrict(whole *candidate.Set, local []int32) *candidate.Set {
	g := r.graph
	set := &candidate.Set{Graph: g, Pi: make([]int64, g.N), Lists: make([][]bound.Neighbour, g.N)}
	for _, a := range r.nodes {
		set.Pi[local[a]] = whole.Pi[a] * (g.Scale / whole.Graph.Scale)
	}
	var store []bound.Neighbour
	for _, node := range r.nodes {
		a, first := local[node], len(store)
		for _, n := range whole.Lists[node] {
			if b := local[n.To]; b != tsp.None && g.Free(a, b) {
				store = append(store, bound.Neighbour{To: b, Cost: g.Cost(a, b, set.Pi), Alpha: n.Alpha})
			}
		}
		set.Lists[a] = store[first:]
	}
	return set
}

// putBack follows the region's tour, and takes the path outside for each of its edges that stands for one.
func (t *wholeTour) putBack(r *region) {
	nodes, m := t.spare[:0], int32(len(r.order))
	for i, a := range r.order {
		from, to := r.graph.Label(a), r.graph.Label(r.order[(i+1)%len(r.order)])
		nodes = append(nodes, r.nodes[from])
		t.local[r.nodes[from]] = tsp.None
		switch outside := len(nodes); {
		case to == (from+1)%m:
			nodes = t.appendBetween(nodes, r.positions[from], r.positions[to])
		case from == (to+1)%m:
			nodes = t.appendBetween(nodes, r.positions[to], r.positions[from])
			slices.Reverse(nodes[outside:])
		}
	}
	t.order, t.spare = nodes, t.order
}

// appendBetween appends the nodes that come after one position and before another.
func (t *wholeTour) appendBetween(dst []int32, after, before int32) []int32 {
	if after < before {
		return append(dst, t.order[after+1:before]...)
	}
	return append(append(dst, t.order[after+1:]...), t.order[:before]...)
}

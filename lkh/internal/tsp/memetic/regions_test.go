package memetic

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/lists"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

type noLog struct{}

func (noLog) Post(event.Event)                 {}
func (noLog) PostBest(event.Improved, []int32) {}

func TestRegionsGiveBackAShorterWholeTour(t *testing.T) {
	for seed := range 40 {
		rnd := testutil.Rand(seed)
		metric := []problem.Metric{problem.Euc2D, problem.Geo, problem.Euc3D}[seed%3]
		p := testutil.Points(t, rnd, 60+rnd.IntN(100), 80, metric)
		for i := range seed % 4 * 5 {
			p.Fixed = append(p.Fixed, problem.Edge{From: 2 * i, To: 2*i + 1})
		}
		g := tsp.NewGraph(p, 100)
		state := &run.State{
			Objective: &run.Objective{Graph: g}, Stop: new(atomic.Bool), Rand: rnd, Threads: 1 + seed%2, Log: noLog{},
			Tour: start.InNodeOrder(g), Price: run.WorstPrice(),
		}
		state.Offer(state.Measure(state.Tour))
		set, first := lists.Random(g, rnd, 5), state.Price.Cost
		for range 3 {
			searchRegions(t.Context(), state, set, 10+rnd.IntN(40), plan{size: minSize})
			testutil.CheckTour(t, p, g.Cities(state.Best), state.Price.Cost)
		}
		if state.Price.Cost >= first {
			t.Errorf("seed %d: from %d to %d", seed, first, state.Price.Cost)
		}
	}
}

func TestBisectMakesEvenCellsOfAllNodes(t *testing.T) {
	for seed := range 200 {
		rnd := testutil.Rand(seed)
		nodes, points := make([]int32, 1+rnd.IntN(200)), []problem.Point{}
		for a := range nodes {
			nodes[a] = int32(a)
			points = append(points, problem.Point{float64(rnd.IntN(1 + seed))})
		}
		most := 6 + rnd.IntN(50)
		cells := bisect(slices.Clone(nodes), points, most, rnd)
		if all := slices.Sorted(slices.Values(slices.Concat(cells...))); !slices.Equal(all, nodes) {
			t.Fatalf("seed %d: the cells hold %v", seed, all)
		}
		for _, cell := range cells {
			if len(cell) > most+len(cells) || len(cells) > 1 && len(cell) < most/2 {
				t.Fatalf("seed %d: a cell of %d nodes for a size of %d", seed, len(cell), most)
			}
		}
		key, count := func(a int32) float64 { return points[a][0] }, rnd.IntN(len(nodes))
		selectLowest(nodes, count, key)
		for _, low := range nodes[:count] {
			if slices.ContainsFunc(nodes[count:], func(high int32) bool { return key(high) < key(low) }) {
				t.Fatalf("seed %d: node %d is not among the lowest %d", seed, low, count)
			}
		}
	}
}

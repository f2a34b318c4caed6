package eax

import (
	"slices"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/figure"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/lists"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

func TestFigureOfABCycle(t *testing.T) {
	rnd := testutil.Rand(3)
	p := figure.Example(t, rnd, 26)
	g := tsp.NewGraph(p, 100)
	x := newCrossover(NewLists(lists.Random(g, rnd, 8)), nil)
	parent := func() Individual {
		order := twoOptimal(g, g.Order(rnd.Perm(p.Dimension)))
		return NewIndividual(order, g.Length(order))
	}
	// Find an AB-cycle that splits parent A, and whose child is shorter all the same.
	for range 1000 {
		a, b := parent(), parent()
		x.cycles.find(a.neighbours, b.neighbours, rnd)
		if x.cycles.count() < 2 || x.cycles.size(0) < 6 {
			continue
		}
		x.solution.load(&a)
		x.solution.apply(&x.cycles, []int{0})
		split := slices.Clone(x.solution.links)
		x.rule.greedy = true
		gain := x.effectOf(x.cycles.cycle(0)).gain
		added, isTour := x.solution.mergeSubtours(gain)
		gain -= added
		merged := slices.Clone(x.solution.links)
		x.solution.revert(0)
		if !isTour || gain <= 0 || slices.Equal(split, merged) {
			continue
		}
		f := figure.New(p, g.Label)
		f.Panel("Parent A: length %d", a.length).Links(a.neighbours, figure.Plain)
		f.Panel("Parent B: length %d", b.length).Links(b.neighbours, figure.Plain)
		panel := f.Panel("An AB-cycle, over A")
		panel.Links(a.neighbours, figure.Faint)
		panel.AlternatingCycle(x.cycles.cycle(0))
		f.Panel("The intermediate solution").Links(split, figure.Plain)
		f.Panel("The child: length %d", a.length-gain).Links(merged, figure.Plain)
		f.Check(t, "ab-cycle")
		return
	}
	t.Fatal("no such AB-cycle was found")
}

func twoOptimal(g *tsp.Graph, order []int32) []int32 {
	for improved := true; improved; {
		improved = false
		for j := range order {
			for i := range j - 1 {
				a, b := order[i], order[i+1]
				c, d := order[j], order[(j+1)%len(order)]
				if a != d && g.Weight(a, c)+g.Weight(b, d) < g.Weight(a, b)+g.Weight(c, d) {
					slices.Reverse(order[i+1 : j+1])
					improved = true
				}
			}
		}
	}
	return order
}

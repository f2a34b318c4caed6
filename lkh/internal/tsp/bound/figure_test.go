package bound

import (
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/figure"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

func TestFigureOfOneTree(t *testing.T) {
	p := figure.Example(t, testutil.Rand(3), 26)
	g := tsp.NewGraph(p, 100)
	plain := MinimumOneTree(t.Context(), g, make([]int64, g.N), 1)
	raised := Ascend(t.Context(), g, Options{Steps: 200, StepFactor: 1, Neighbours: 7, Threads: 1})

	f := figure.New(p, g.Label)
	drawTree(f.Panel("Minimum 1-tree: bound %.0f", g.Unscale(plain.Bound)), plain)
	drawTree(f.Panel("After the ascent: bound %.0f", g.Unscale(raised.Bound)), raised)

	panel := f.Panel("The five least alpha values of one node")
	drawEdges(panel, raised, figure.Faint)
	node := f.Central()
	for _, n := range raised.Alphas().Nearest(t.Context(), 5, 1)[node] {
		panel.Edge(node, n.To, figure.Added)
		panel.Label(n.To, "%.0f", g.Unscale(n.Alpha))
	}
	panel.Ring(node, figure.Added)
	f.Check(t, "one-tree")
}

func drawEdges(panel *figure.Panel, tree *OneTree, stroke figure.Stroke) {
	for _, e := range append([]Edge{tree.Extra}, tree.Edges...) {
		panel.Edge(e.A, e.B, stroke)
	}
}

// drawTree shows the degrees that differ from 2.
func drawTree(panel *figure.Panel, tree *OneTree) {
	drawEdges(panel, tree, figure.Plain)
	for a, degree := range tree.Degree {
		if degree != 2 {
			panel.Label(int32(a), "%d", degree)
		}
	}
}

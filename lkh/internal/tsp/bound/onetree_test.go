package bound_test

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

func freeEdges(g *tsp.Graph, pi []int64) (edges []bound.Edge) {
	for a := range g.N {
		for b := range a {
			if g.Free(a, b) {
				edges = append(edges, bound.Edge{A: a, B: b, Cost: g.Cost(a, b, pi)})
			}
		}
	}
	slices.SortFunc(edges, func(x, y bound.Edge) int { return cmp.Compare(x.Cost, y.Cost) })
	return edges
}

// kruskal is the cost of the free edges of the cheapest spanning tree that holds forced.
func kruskal(g *tsp.Graph, sorted []bound.Edge, forced ...bound.Edge) (cost int64, possible bool) {
	sets := g.FixedSets()
	for i, e := range slices.Concat(forced, sorted) {
		if sets.Union(e.A, e.B) {
			cost += e.Cost
		} else if i < len(forced) {
			return 0, false
		}
	}
	return cost, true
}

func TestTreeAndAlphasMatchKruskal(t *testing.T) {
	const count = 4
	for seed := range 60 {
		rnd := testutil.Rand(seed)
		g := tsp.NewGraph(testutil.Any(t, rnd, 12+rnd.IntN(30)), 100)
		pi := testutil.Penalties(rnd, g.N, g.Scale)
		tree := bound.MinimumOneTree(t.Context(), g, pi, 1)
		edges := freeEdges(g, pi)
		least, _ := kruskal(g, edges)
		var got int64
		for _, e := range tree.Edges[g.FixedEdges:] {
			got += e.Cost
		}
		if got != least || len(tree.Edges) != int(g.N)-1 {
			t.Fatalf("seed %d: %d edges cost %d, want %d", seed, len(tree.Edges), got, least)
		}

		alphas := make([][]int64, g.N)
		for _, e := range edges {
			cost, possible := kruskal(g, edges, e)
			alpha := cost - least
			if e.A == tree.Extra.A || e.B == tree.Extra.A {
				alpha = max(0, e.Cost-tree.Extra.Cost)
				possible = true
			}
			if possible {
				alphas[e.A], alphas[e.B] = append(alphas[e.A], alpha), append(alphas[e.B], alpha)
			}
		}
		for a, list := range tree.Alphas().Nearest(t.Context(), count, 2) {
			slices.Sort(alphas[a])
			want := alphas[a][:min(count, len(alphas[a]))]
			if !slices.EqualFunc(list, want, func(n bound.Neighbour, alpha int64) bool { return n.Alpha == alpha }) {
				t.Fatalf("seed %d, node %d: %v, want alphas %v", seed, a, list, want)
			}
		}
	}
}

func TestExampleOfThePackageComment(t *testing.T) {
	const a, b, c, d = 0, 1, 2, 3
	matrix := [4][4]int64{
		a: {0, 40, 80, 50},
		b: {40, 0, 40, 30},
		c: {80, 40, 0, 50},
		d: {50, 30, 50, 0},
	}
	weights, err := problem.NewMatrix(len(matrix), func(i, j int) int64 { return matrix[i][j] })
	if err != nil {
		t.Fatal(err)
	}
	g := tsp.NewGraph(&problem.Problem{Dimension: len(matrix), Weights: weights}, 100)

	tree := bound.MinimumOneTree(t.Context(), g, make([]int64, g.N), 1)
	if tree.Bound != 160*g.Scale || tree.Extra.A != a || !slices.Equal(tree.Degree, []int32{2, 3, 1, 2}) {
		t.Errorf("without pi values: bound %d, special node %d, degrees %v", tree.Bound, tree.Extra.A, tree.Degree)
	}
	for edge, want := range map[[2]int32]int64{{c, d}: 10, {a, c}: 30, {b, d}: 0} {
		cost := g.Cost(edge[0], edge[1], tree.Pi)
		if got := tree.Alphas().Alpha(edge[0], edge[1], cost); got != want*g.Scale {
			t.Errorf("edge %v: alpha %d, want %d", edge, got, want*g.Scale)
		}
	}

	tree = bound.MinimumOneTree(t.Context(), g, []int64{b: 15 * g.Scale, c: -15 * g.Scale, d: 0}, 1)
	if tree.Bound != 180*g.Scale || tree.Tour() == nil {
		t.Errorf("after one step: bound %d, degrees %v", tree.Bound, tree.Degree)
	}
}

func BenchmarkSpanningTree(b *testing.B) {
	for _, p := range []*problem.Problem{
		testutil.Points(b, testutil.Rand(1), 1000, 1e6, problem.Euc2D),
		testutil.Points(b, testutil.Rand(1), 100_000, 1e6, problem.Euc2D),
		testutil.Matrix(b, testutil.Rand(1), 1000, 1e6, problem.TSP),
	} {
		g := tsp.NewGraph(p, 100)
		b.Run(fmt.Sprintf("n=%d/indexed=%t", g.N, g.Index != nil), func(b *testing.B) {
			for b.Loop() {
				bound.MinimumOneTree(b.Context(), g, make([]int64, g.N), 1)
			}
		})
	}
}

// Tight clusters leave the nearest neighbours unconnected, and a few very low pi values make hubs.
func TestPricingFindsTheTreeOfClustersAndHubs(t *testing.T) {
	for seed := range 8 {
		rnd := testutil.Rand(seed)
		g := tsp.NewGraph(bound.Clustered(t, rnd, 200), 100)
		pi := make([]int64, g.N)
		for range seed % 4 {
			pi[rnd.Int32N(g.N)] = -rnd.Int64N(100_000) * g.Scale
		}
		var got int64
		for _, e := range bound.MinimumOneTree(t.Context(), g, pi, 2).Edges {
			got += e.Cost
		}
		if want, _ := kruskal(g, freeEdges(g, pi)); got != want {
			t.Errorf("seed %d: the tree costs %d, want %d", seed, got, want)
		}
	}
}

package bound

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

func usualOptions() Options { return Options{Steps: 200, StepFactor: 1, Neighbours: 7, Threads: 1} }

func TestBoundIsValidAndUsuallyTight(t *testing.T) {
	const cases = 200
	tight := 0
	for seed := range cases {
		p := testutil.Any(t, testutil.Rand(seed), 8)
		g := tsp.NewGraph(p, 100)
		bound := g.LeastLength(Ascend(t.Context(), g, usualOptions()).Bound)
		optimum := testutil.Optimum(p)
		if bound > optimum {
			t.Fatalf("seed %d: bound %d is above the optimum %d", seed, bound, optimum)
		}
		if bound == optimum {
			tight++
		}
	}
	if tight < cases*9/10 {
		t.Errorf("the bound met the optimum in only %d of %d cases", tight, cases)
	}
}

// Two far clusters need two long edges, where the spanning tree has one.
func TestBoundPaysForTheWayBackFromAFarCluster(t *testing.T) {
	const distance = 100_000
	p := testutil.Points(t, testutil.Rand(1), 400, 1000, problem.Euc2D)
	for i := range 200 {
		p.Coords[i][0] += distance + 1000
	}
	weights, err := problem.NewCoordinates(problem.Euc2D, p.Coords)
	if err != nil {
		t.Fatal(err)
	}
	p.Weights = weights
	g := tsp.NewGraph(p, 100)
	if bound := g.LeastLength(Ascend(t.Context(), g, usualOptions()).Bound); bound < 2*distance {
		t.Errorf("bound %d, want at least %d", bound, 2*distance)
	}
}

// A tour has two edges at each copy of the depot, and a customer can take only two of those.
func TestBoundPaysForEveryRouteFromTheDepot(t *testing.T) {
	const nodes, vehicles = 150, 50
	p := testutil.Points(t, testutil.Rand(1), nodes, 1000, problem.Euc2D)
	distances := make([]int64, nodes)
	p.Weights.Row(0, distances)
	slices.Sort(distances[1:])
	var least int64
	for _, distance := range distances[1 : 1+vehicles] {
		least += 2 * distance
	}
	giant, err := p.WithFleet(problem.Fleet{Vehicles: vehicles, Busy: true})
	if err != nil {
		t.Fatal(err)
	}
	g := tsp.NewGraph(giant, 100)
	if bound := g.LeastLength(Ascend(t.Context(), g, usualOptions()).Bound); bound < least {
		t.Errorf("bound %d, want at least %d", bound, least)
	}
}

func TestAssignmentDualsProveTheMatchingOptimal(t *testing.T) {
	for seed := range 30 {
		rnd := testutil.Rand(seed)
		g := tsp.NewGraph(testutil.Matrix(t, rnd, 5+rnd.IntN(30), 4+rnd.Int64N(50), problem.ATSP), 100)
		pi, pairs, _ := solveAssignment(t.Context(), g)
		if len(pairs) != int(g.N/2) {
			t.Fatalf("seed %d: %d pairs for %d nodes", seed, len(pairs), g.N)
		}
		for a := range g.N {
			for b := range a {
				if !g.Free(a, b) {
					continue
				}
				matched := slices.Contains(pairs, pairOf(a, b))
				if cost := g.Cost(a, b, pi); cost < 0 || cost > 0 && matched {
					t.Fatalf("seed %d: edge (%d, %d) costs %d", seed, a, b, cost)
				}
			}
		}
	}
}

// nearestSubgraph has each node's count alpha-nearest edges under pi, and those of the minimum spanning tree.
func nearestSubgraph(tb testing.TB, g *tsp.Graph, pi []int64, count, threads int) *subgraph {
	tree := MinimumOneTree(tb.Context(), g, pi, 1)
	s := newAscent(g, Options{Threads: threads}, pi)
	s.growSubgraph(tree, tree.Alphas().Nearest(tb.Context(), count, 1))
	return s.subgraph
}

func stay(_, _ int32) {}

func TestSubgraphOfAllEdgesGivesTheExactBound(t *testing.T) {
	for seed := range 20 {
		rnd := testutil.Rand(seed)
		g := tsp.NewGraph(testutil.Points(t, rnd, 40, 1e9, problem.Euc2D), 100)
		pi := testutil.Penalties(rnd, g.N, g.Scale)
		want := MinimumOneTree(t.Context(), g, pi, 1).Bound
		if got := nearestSubgraph(t, g, pi, 39, 1).oneTree(stay, true); got != want {
			t.Fatalf("seed %d: bound %d, want %d", seed, got, want)
		}
	}
}

func TestRegionsMeasureTheAlphasOfTheWholeTree(t *testing.T) {
	rnd := testutil.Rand(1)
	// So small a square makes many ties.
	g := tsp.NewGraph(testutil.Points(t, rnd, leastDivided, 200, problem.Euc2D), 100)
	pi := testutil.Penalties(rnd, g.N, g.Scale)
	s := nearestSubgraph(t, g, pi, 5, 16)
	s.oneTree(stay, true)
	betas := newBetaTable(g, MinimumOneTree(t.Context(), g, pi, 1).Edges)
	for i, e := range s.edges {
		if want := g.Cost(e.A, e.B, pi) - betas.beta(e.A, e.B); s.alpha[i] != want {
			t.Fatalf("edge %v: alpha %d, want %d", e, s.alpha[i], want)
		}
	}
}

func TestAscentIsTheSameOnManyThreads(t *testing.T) {
	g := tsp.NewGraph(testutil.Points(t, testutil.Rand(1), 5000, 1e6, problem.Euc2D), 100)
	options := usualOptions()
	alone := Ascend(t.Context(), g, options)
	options.Threads = 32
	shared := Ascend(t.Context(), g, options)
	if !slices.Equal(alone.Pi, shared.Pi) || !slices.Equal(alone.Edges, shared.Edges) {
		t.Errorf("bound %d on one thread, and %d on many", alone.Bound, shared.Bound)
	}
	const leastParallelism = 4
	if effort := shared.Effort; effort.Work < leastParallelism*effort.Span {
		t.Errorf("effort %+v, want %d times as much work as span", effort, leastParallelism)
	}
}

func BenchmarkSubgraphOneTree(b *testing.B) {
	rnd := testutil.Rand(1)
	g := tsp.NewGraph(testutil.Points(b, rnd, 2000, 1e6, problem.Euc2D), 100)
	s := nearestSubgraph(b, g, testutil.Penalties(rnd, g.N, g.Scale), 7, 1)
	for b.Loop() {
		s.oneTree(stay, true)
	}
}

// Clustered is a problem of about twenty cities in each of some small, far-apart squares.
func Clustered(tb testing.TB, rnd *rand.Rand, n int) *problem.Problem {
	p := testutil.Points(tb, rnd, n, 3000, problem.Euc2D)
	corners := testutil.Points(tb, rnd, n/20, 100_000, problem.Euc2D).Coords
	for i := range p.Coords {
		corner := corners[rnd.IntN(len(corners))]
		p.Coords[i][0] += corner[0]
		p.Coords[i][1] += corner[1]
	}
	weights, err := problem.NewCoordinates(problem.Euc2D, p.Coords)
	if err != nil {
		tb.Fatal(err)
	}
	p.Weights = weights
	return p
}

func TestUsualStepsReachTheBoundOfManyOnClusters(t *testing.T) {
	for seed := range 6 {
		g := tsp.NewGraph(Clustered(t, testutil.Rand(seed), 100), 100)
		options := usualOptions()
		usual := Ascend(t.Context(), g, options).Bound
		options.Steps *= 5
		if long := Ascend(t.Context(), g, options).Bound; float64(usual) < 0.9995*float64(long) {
			t.Errorf("seed %d: bound %d, but %d with more steps", seed, usual, long)
		}
	}
}

func TestCostsTooWideForKeysGiveTheSameBound(t *testing.T) {
	const cities, spread = 16, 1 << 12
	factor := problem.MaxWeight(cities) / spread / 2
	for seed := range 10 {
		p := testutil.Matrix(t, testutil.Rand(seed), cities, spread, []problem.Type{problem.TSP, problem.ATSP}[seed%2])
		weights, err := problem.NewMatrix(cities, func(i, j int) int64 { return p.Weights.Weight(i, j) * factor })
		if err != nil {
			t.Fatal(err)
		}
		bound := func(weights problem.Weights) float64 {
			g := tsp.NewGraph(&problem.Problem{Type: p.Type, Dimension: cities, Weights: weights}, 100)
			return g.Unscale(Ascend(t.Context(), g, usualOptions()).Bound)
		}
		if got, want := bound(weights)/float64(factor), bound(p.Weights); math.Abs(got-want) > spread/100 {
			t.Errorf("seed %d: bound %.1f times the factor, want %.1f", seed, got, want)
		}
	}
}

package popmusic

import (
	"context"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

func TestToursAreValidOnAnyThreads(t *testing.T) {
	for seed := range 300 {
		rnd := testutil.Rand(seed)
		p := testutil.Any(t, rnd, 1+rnd.IntN([]int{7, 130}[seed%2]))
		g := tsp.NewGraph(p, 100)
		options := Options{
			SampleSize:    1 + rnd.IntN(12),
			Solutions:     1 + rnd.IntN(4),
			MaxNeighbours: 1 + rnd.IntN(8),
			Trials:        rnd.IntN(4),
			Threads:       1,
			Seed:          rnd.Uint32(),
		}
		edges, best, lengths := Tours(t.Context(), g, options)
		testutil.CheckTour(t, p, g.Cities(best), slices.Min(lengths))
		for i, a := range best {
			b := best[(i+1)%len(best)]
			listed := slices.Contains(edges[a], b) && slices.Contains(edges[b], a)
			if g.N > 1 && !g.IsFixed(a, b) && !listed {
				t.Fatalf("seed %d: the edge from %d to %d is not listed", seed, a, b)
			}
			notFree := func(b int32) bool { return !g.Free(a, b) }
			if len(edges[a]) > 2*options.Solutions || slices.ContainsFunc(edges[a], notFree) {
				t.Fatalf("seed %d: node %d has the list %v", seed, a, edges[a])
			}
		}
		options.Threads = 3
		otherEdges, otherBest, otherLengths := Tours(t.Context(), g, options)
		sameTours := slices.Equal(best, otherBest) && slices.Equal(lengths, otherLengths)
		if len(lengths) != options.Solutions || !sameTours || !reflect.DeepEqual(edges, otherEdges) {
			t.Fatalf("seed %d: lengths %v on one thread, %v on three", seed, lengths, otherLengths)
		}
	}
}

func TestASubpathKeepsItsEndsAndNeverLengthens(t *testing.T) {
	for seed := range 300 {
		rnd := testutil.Rand(seed)
		g := tsp.NewGraph(testutil.Any(t, rnd, 12+rnd.IntN(30)), 100)
		c := contract(g)
		tour := slices.Clone(c.supernodes)
		s := newBuilder(g, Options{MaxNeighbours: 5, Trials: 3}, new(atomic.Bool)).subpath
		for range 5 {
			lo := rnd.IntN(len(tour))
			path := tour[lo : lo+1+rnd.IntN(len(tour)-lo)]
			first, last := path[0], path[len(path)-1]
			before := g.Length(c.expand(tour))
			s.optimize(path, rnd)
			if after := g.Length(c.expand(tour)); after > before || path[0] != first || path[len(path)-1] != last {
				t.Fatalf("seed %d: from length %d to %d, with the path %v", seed, before, after, path)
			}
		}
	}
}

func TestTinyProblemsAreSolved(t *testing.T) {
	for seed := range 100 {
		rnd := testutil.Rand(seed)
		p := testutil.Any(t, rnd, 3+rnd.IntN(5))
		options := Options{SampleSize: 10, Solutions: 20, MaxNeighbours: 14, Trials: 20}
		_, _, lengths := Tours(t.Context(), tsp.NewGraph(p, 100), options)
		if got, want := slices.Min(lengths), testutil.Optimum(p); got != want {
			t.Errorf("seed %d: length %d, optimum %d", seed, got, want)
		}
	}
}

func TestEachOptionHasItsEffect(t *testing.T) {
	g := tsp.NewGraph(testutil.Points(t, testutil.Rand(1), 1500, 1e6, problem.Euc2D), 100)
	total := func(options Options) int64 {
		options.Solutions = 2
		_, _, lengths := Tours(t.Context(), g, options)
		return lengths[0] + lengths[1]
	}
	// Each line asks for more than the one before.
	ladder := []Options{
		{SampleSize: 3, MaxNeighbours: 2, Trials: 1},
		{SampleSize: 10, MaxNeighbours: 2, Trials: 1},
		{SampleSize: 10, MaxNeighbours: 6, Trials: 1},
		{SampleSize: 10, MaxNeighbours: 6, Trials: 20},
		{SampleSize: 10, MaxNeighbours: 6, Trials: 0},
	}
	for i, options := range ladder[1:] {
		if before, after := total(ladder[i]), total(options); after >= before {
			t.Errorf("%+v gives %d, and less effort gives %d", options, after, before)
		}
	}
	reseeded := ladder[0]
	reseeded.Seed++
	if total(reseeded) == total(ladder[0]) {
		t.Error("the seed has no effect")
	}
}

func TestEndedContextGivesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := tsp.NewGraph(testutil.Points(t, testutil.Rand(1), 50, 100, problem.Euc2D), 100)
	if edges, best, lengths := Tours(ctx, g, Options{Solutions: 3}); edges != nil || best != nil || lengths != nil {
		t.Errorf("got the lengths %v", lengths)
	}
}

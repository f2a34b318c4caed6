package eax

import (
	"math"
	"sync/atomic"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/lists"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

func TestGenerationsKeepToursLengthsAndCountsRight(t *testing.T) {
	const size = 8
	var improved [2]int
	for seed := range 100 {
		rnd := testutil.Rand(seed)
		p := testutil.Any(t, rnd, 10+rnd.IntN(70))
		if seed%25 == 0 { // large enough for combined children and long segments
			p = testutil.Points(t, rnd, 5*nodesPerChild, 1e5, problem.Euc2D)
		}
		g := tsp.NewGraph(p, 100)
		set := lists.Random(g, rnd, 2+rnd.IntN(4))
		tours, order := make([]Individual, size), make([]int32, g.N)
		for i := range tours {
			start.NewWalker(set).RandomWalk(order, rnd)
			tours[i] = NewIndividual(order, g.Length(order))
		}
		population := NewPopulation(set, tours, 1+seed%3)
		for generation := range 6 {
			improved[generation%2] += population.Generation(Strategy(generation%2), rnd, new(atomic.Bool))
		}
		counts := map[[2]int32]int32{}
		for _, m := range population.members {
			tsp.Follow(order, m.neighbours)
			testutil.CheckTour(t, p, g.Cities(order), m.length)
			for i, a := range order {
				b := order[(i+1)%len(order)]
				counts[[2]int32{min(a, b), max(a, b)}]++
			}
		}
		for a, edges := range population.frequencies.edges {
			for _, e := range edges {
				if want := counts[[2]int32{int32(a), e.to}]; e.count != want {
					t.Fatalf("seed %d: edge (%d, %d) counted %d times, not %d", seed, a, e.to, e.count, want)
				}
			}
		}
	}
	if improved[SingleStrategy] == 0 || improved[BlockStrategy] == 0 {
		t.Errorf("improvements by strategy: %v", improved)
	}
}

func TestAnEliteTourGetsAheadOfAPopulationThatItLeavesAlone(t *testing.T) {
	ahead := 0
	for seed := range 50 {
		rnd := testutil.Rand(seed)
		p := testutil.Any(t, rnd, 10+rnd.IntN(150))
		g := tsp.NewGraph(p, 100)
		set := lists.Random(g, rnd, 4)
		tours, order := make([]Individual, 9), make([]int32, g.N)
		for i := range tours {
			start.NewWalker(set).RandomWalk(order, rnd)
			tours[i] = NewIndividual(order, g.Length(order))
		}
		elite, population := tours[0], NewPopulation(set, tours[1:], 1+seed%3)
		shortest, _ := population.Lengths()
		for range 4 {
			before := elite.length
			improved := population.Feed(&elite, rnd, new(atomic.Bool))
			if length := elite.Tour(order); length > min(before, shortest) || improved != (length < before) {
				t.Fatalf("seed %d: from %d to %d (%t), beside a member of %d", seed, before, length, improved, shortest)
			}
			testutil.CheckTour(t, p, g.Cities(order), elite.length)
		}
		for _, m := range population.members {
			m.Tour(order)
			testutil.CheckTour(t, p, g.Cities(order), m.length)
		}
		if elite.length < shortest {
			ahead++
		}
	}
	if ahead < 40 {
		t.Errorf("the elite tour beat all members in only %d of 50 cases", ahead)
	}
}

func TestEntropyTableFollowsTheLogarithm(t *testing.T) {
	const size = 100
	for count, got := range entropyTable(size)[1:] {
		c := float64(count + 1)
		if want := -c * math.Log(c/size); math.Abs(got-want) > 1e-9 {
			t.Errorf("entropy of %v is %v, want %v", c, got, want)
		}
	}
}

package threeopt

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/lists"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

func TestEveryMoveLeavesATourThatIsShorterByItsGain(t *testing.T) {
	var made [reverseBoth + 1]int
	for seed := range 300 {
		rnd := testutil.Rand(seed)
		p := testutil.Any(t, rnd, 5+rnd.IntN(40))
		g := tsp.NewGraph(p, 100)
		order := start.WithFixedEdges(g, g.Order(rnd.Perm(p.Dimension)))
		d := New(NewLists(lists.Random(g, rnd, 2+rnd.IntN(8))))
		d.load(order)
		length := g.Length(order)
		for a := range g.N {
			for d.findMove(a) {
				d.makeMove()
				made[d.best.kind]++
				length -= d.best.gain / g.Scale
				testutil.CheckTour(t, p, g.Cities(order), length)
			}
		}
	}
	if slices.Contains(made[:], 0) {
		t.Errorf("moves by kind: %v", made)
	}
}

// shortestExchange tries every way to put three segments together again.
func shortestExchange(g *tsp.Graph, order []int32) int64 {
	shortest := g.Length(order)
	for k := range order {
		for j := range k {
			for i := range j {
				for way := range 8 {
					first, second := slices.Clone(order[i+1:j+1]), slices.Clone(order[j+1:k+1])
					if way&1 != 0 {
						slices.Reverse(first)
					}
					if way&2 != 0 {
						slices.Reverse(second)
					}
					if way&4 != 0 {
						first, second = second, first
					}
					shortest = min(shortest, g.Length(slices.Concat(order[:i+1], first, second, order[k+1:])))
				}
			}
		}
	}
	return shortest
}

func TestWithAllEdgesAsCandidatesNoThreeOptMoveIsLeft(t *testing.T) {
	for seed := range 100 {
		rnd := testutil.Rand(seed)
		n := 6 + rnd.IntN(10)
		g := tsp.NewGraph(testutil.Points(t, rnd, n, 1000, problem.Euc2D), 100)
		d, order := New(NewLists(lists.Random(g, rnd, n-1))), g.Order(rnd.Perm(n))
		// The don't-look bits can hide a move, until a descent has looked at every node and found none.
		length := tsp.Infinite
		for d.Improve(order, new(atomic.Bool)) < length {
			length = g.Length(order)
		}
		if shortest := shortestExchange(g, order); shortest < length {
			t.Fatalf("seed %d: ended at %d, one move from %d", seed, length, shortest)
		}
	}
}

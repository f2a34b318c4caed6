package recombine

import (
	"slices"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/fixture"
	"github.com/bandlkh/bandlkh/lkh/internal/graph"
	"github.com/bandlkh/bandlkh/lkh/internal/start"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

func TestTranscribeIsNoWorseThanEitherParent(t *testing.T) {
	for seed := range 300 {
		rnd := fixture.Rand(seed)
		p := fixture.Any(t, rnd, 8+rnd.IntN(80))
		g := graph.New(p, 100)
		set := fixture.Candidates(g, rnd, 3)
		first, second := make([]int32, g.N), make([]int32, g.N)
		start.NewWalker(set).Roam(first, rnd)
		copy(second, first)
		for range rnd.IntN(4) {
			start.NewKicker(set).Kick(first, 4, rnd)
			start.NewKicker(set).Kick(second, 4, rnd)
		}
		before := g.Length(first)
		after := before - NewMerger(g).Transcribe(first, second)
		fixture.CheckTour(t, p, g.Cities(first), after)
		if after > min(before, g.Length(second)) {
			t.Fatalf("seed %d: %d from parents of %d and %d", seed, after, before, g.Length(second))
		}
	}
}

func TestTranscribeTakesTheShorterOfEveryPassage(t *testing.T) {
	const passages, size = 12, 6
	for seed := range 50 {
		rnd := fixture.Rand(seed)
		g := graph.New(fixture.Matrix(t, rnd, passages*size, 1000, problem.TSP), 100)
		first := []int32(graph.NewSets(g.N))
		second, want := slices.Clone(first), slices.Clone(first)
		for at := 0; at < len(first); at += size {
			inner := second[at+1 : at+size-1]
			rnd.Shuffle(len(inner), func(i, j int) { inner[i], inner[j] = inner[j], inner[i] })
			mixed := slices.Clone(want)
			if copy(mixed[at+1:], inner); g.Length(mixed) < g.Length(want) {
				want = mixed
			}
		}
		// Neither where a tour starts nor its direction may matter.
		turn := rnd.IntN(len(second))
		if second = slices.Concat(second[turn:], second[:turn]); seed%2 == 0 {
			slices.Reverse(second)
		}
		if NewMerger(g).Transcribe(first, second); g.Length(first) > g.Length(want) {
			t.Fatalf("seed %d: length %d, want at most %d", seed, g.Length(first), g.Length(want))
		}
	}
}

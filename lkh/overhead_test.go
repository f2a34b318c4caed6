package lkh_test

import (
	"math/rand/v2"
	"testing"

	"github.com/bandlkh/bandlkh/lkh"
)

// BenchmarkSmallSolves times whole calls. On 100 cities a curve stands in for the ascent and the search.
func BenchmarkSmallSolves(b *testing.B) {
	for _, c := range []struct {
		name     string
		cities   int
		settings []string
	}{
		{"6", 6, nil},
		{"13", 13, nil},
		{"100", 100, []string{"MAX_TRIALS = 0", "INITIAL_TOUR_ALGORITHM = SIERPINSKI"}},
	} {
		rnd := rand.New(rand.NewPCG(1, 1))
		points := make([]lkh.Point, c.cities)
		for i := range points {
			points[i] = lkh.Point{X: rnd.Float64(), Y: rnd.Float64()}
		}
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			options := lkh.Options{Threads: 1, Settings: c.settings}
			for b.Loop() {
				if _, err := lkh.Solve(b.Context(), lkh.FromPoints(points), options); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

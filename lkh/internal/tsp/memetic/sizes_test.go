package memetic

import (
	"slices"
	"testing"
	"time"
)

func TestSizesGrowUntilTheRunHasDoneEnough(t *testing.T) {
	type ending struct{ improved, confirms bool }
	later := time.Now().Add(time.Hour)
	agreeing := func(i int) ending { return ending{i == 0, true} }
	late := func(i int) ending { return ending{i < 2, true} }
	improving := func(int) ending { return ending{improved: true} }
	failing := func(i int) ending { return ending{improved: i == 0} }
	for name, c := range map[string]struct {
		nodes, maxTrials, runs int
		deadline               time.Time
		ends                   func(int) ending
		want                   []int
	}{
		"tiny":             {30, 30, 1, time.Time{}, agreeing, []int{6, 9, 14}},
		"easy":             {1000, 1000, 1, time.Time{}, agreeing, []int{16, 32, 64}},
		"many runs":        {1000, 1000, 10, time.Time{}, agreeing, []int{16, 32}},
		"many trials":      {1000, 3000, 1, time.Time{}, agreeing, []int{16, 32, 64, 128}},
		"a late gain":      {1000, 1000, 1, time.Time{}, late, []int{16, 32, 64, 128}},
		"never confirmed":  {2000, 2000, 1, time.Time{}, failing, []int{16, 32, 64, 128, 256}},
		"always improving": {2000, 2000, 1, time.Time{}, improving, []int{16, 32, 64, 128, 256, 512}},
		"large":            {20_000, 20_000, 1, time.Time{}, improving, []int{16, 32, 64, 128, 256}},
		"one trial":        {1000, 1, 1, time.Time{}, improving, []int{16, 96}},
		"a ceiling":        {1000, 100, 1, later, agreeing, []int{16, 32, 64}},
		"time to spare":    {1000, 100, 1, later, failing, []int{16, 32, 64, 388}},
		"time to use up":   {30, 90, 1, later, agreeing, []int{6, 9, 14, 22, 35, 56, 338}},
	} {
		s := newSizes(c.nodes, c.nodes, c.maxTrials, Config{Runs: c.runs}, c.deadline)
		var got []int
		for p := s.next(); p.size > 0; p = s.next() {
			if trials := s.trialsWith(p.size); trials < 1 || trials > c.maxTrials {
				t.Errorf("%s: trial %d", name, trials)
			}
			end := c.ends(len(got))
			got = append(got, p.size)
			s.note(p.size, end.improved, end.confirms)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: sizes %v, want %v", name, got, c.want)
		}
	}
}

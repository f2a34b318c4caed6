package main

import (
	"fmt"
	"testing"
	"time"
)

func wantScore(t *testing.T, got, want score) {
	t.Helper()
	rounded := func(s score) string {
		return fmt.Sprintf("%d/%d %.9f", s.successes, s.runs, []float64{s.bestGap, s.meanGap, s.wall, s.cpu, s.megabytes})
	}
	if rounded(got) != rounded(want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestCompareByHand(t *testing.T) {
	ours := []outcome{
		{[]int64{1000, 1020}, time.Second, 2 * time.Second, 5e6, 0, nil},     // gaps 0 and 2
		{[]int64{1030, 1010}, 3 * time.Second, 4 * time.Second, 4e6, 0, nil}, // gaps 3 and 1
	}
	wantScore(t, compare(1000, ours, nil).ours, score{bestGap: 0.5, meanGap: 1.5, successes: 1, runs: 4, wall: 2, cpu: 3, megabytes: 5})
}

func TestReferenceFallsBackOnTheBestRunOfEither(t *testing.T) {
	got := compare(0, []outcome{{Costs: []int64{210}}}, []outcome{{Costs: []int64{220, 200}}})
	wantScore(t, got.ours, score{bestGap: 5, meanGap: 5, runs: 1})
	wantScore(t, got.peer, score{meanGap: 5, successes: 1, runs: 2})
}

func TestOverallByHand(t *testing.T) {
	got := overall([]score{{1, 2, 3, 4, 2, 1, 10, 0}, {0, 1, 4, 4, 8, 9, 40, 0}})
	wantScore(t, got, score{bestGap: 0.5, meanGap: 1.5, successes: 7, runs: 8, wall: 4, cpu: 3, megabytes: 20})
}

func TestRatioIsPeerOverOurs(t *testing.T) {
	if got := ratio(6, 2) + " " + ratio(6, 0); got != "3.00 -" {
		t.Errorf("got %q", got)
	}
}

package main

import (
	"io"
	"slices"
	"testing"
)

func TestTracerKeepsOnlyNewBestsOfWholeLines(t *testing.T) {
	tracer := newTracer()
	for _, part := range []string{"* 1: Cost = 9", "0, Time\n* 2: Cost = 0_80, Time\nRun 1: Cost = 85, Time\n", "  1: 7\n3: 70 75.5\n* 4: Cost = 3_1, Time\n"} {
		if _, err := io.WriteString(tracer, part); err != nil {
			t.Fatal(err)
		}
	}
	var costs []int64
	for _, r := range tracer.records {
		costs = append(costs, r.Cost)
	}
	if want := []int64{90, 80, 70}; !slices.Equal(costs, want) {
		t.Errorf("got %v, want %v", costs, want)
	}
}

package search

import (
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/recombine"
)

// ledger takes the runs in order, merges each with the best before it, and emits their events.
type ledger struct {
	*shared
	sink   event.Sink
	merger *recombine.Merger
	best   []int32
	// length is that of best, and shown that of the best tour in any event.
	length, shown int64
}

func newLedger(s *shared, sink event.Sink) *ledger {
	return &ledger{shared: s, sink: sink, length: math.MaxInt64, shown: math.MaxInt64}
}

func (l *ledger) improved(news improvement) error {
	e := event.Improved{Trial: news.trial, Cost: news.length, Time: news.time}
	if news.tour != nil && news.length < l.shown {
		e.Tour, l.shown = l.graph.Cities(news.tour), news.length
	}
	return l.sink(e)
}

func (l *ledger) runEnded(run int, result outcome) error {
	if result.timedOut {
		if err := l.sink(event.TimeLimit{}); err != nil {
			return err
		}
	}
	if l.best != nil && l.params.MaxTrials > 0 {
		if l.merger == nil {
			l.merger = recombine.NewMerger(l.graph)
		}
		// A merge that only gives back the earlier tour says nothing about this run.
		merged := slices.Clone(result.tour)
		if length := result.length - l.merger.Transcribe(merged, l.best); length < l.length {
			result.tour, result.length = merged, length
		}
	}
	e := event.RunEnded{Run: run, Cost: result.length, Trials: result.trials, Time: result.time}
	if result.length < l.length {
		l.best, l.length, l.shown = result.tour, result.length, min(l.shown, result.length)
		e.Tour = l.graph.Cities(l.best)
	}
	return l.sink(e)
}

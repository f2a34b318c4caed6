package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/recombine"
	"github.com/bandlkh/bandlkh/par"
)

// ledger takes the runs in order, merges each with those before it, and emits their events.
type ledger struct {
	*shared
	sink       event.Sink
	merger     *recombine.Merger
	population population
	best       []int32
	// length is that of best, and shown that of the best tour in any event.
	length, shown int64
}

func newLedger(s *shared, sink event.Sink) *ledger {
	return &ledger{
		shared: s, sink: sink, length: math.MaxInt64, shown: math.MaxInt64,
		population: population{size: s.params.PopulationSize, rnd: rand.New(rand.NewPCG(uint64(s.params.Seed), 1))},
	}
}

// report passes on a run's event, with its tour if that is the best so far.
func (l *ledger) report(item news) error {
	if e, ok := item.event.(event.Improved); ok && item.tour != nil && e.Cost < l.shown {
		e.Tour, l.shown = l.graph.Cities(item.tour), e.Cost
		return l.sink(e)
	}
	return l.sink(item.event)
}

func (l *ledger) runEnded(run int, result outcome) error {
	var events []event.Event
	if result.timedOut {
		events = append(events, event.TimeLimit{})
	}
	switch {
	case l.params.MaxTrials == 0:
	case l.population.size >= 2:
		for i, m := range l.population.members {
			if l.mergeInto(&result, m.tour, m.length) {
				events = append(events, event.Merged{Member: i + 1, Cost: result.length})
			}
		}
	case l.best != nil:
		l.mergeInto(&result, l.best, l.length)
	}
	if l.population.size >= 2 && l.population.admit(result.tour, result.length) {
		events = append(events, event.Population{Costs: l.population.lengths()})
	}
	ended := event.RunEnded{Run: run, Cost: result.length, Trials: result.trials, Time: result.time}
	if result.length < l.length {
		l.best, l.length, l.shown = result.tour, result.length, min(l.shown, result.length)
		ended.Tour = l.graph.Cities(l.best)
	}
	for _, e := range append(events, ended) {
		if err := l.sink(e); err != nil {
			return err
		}
	}
	return nil
}

// mergeInto improves a run's result with another tour, and reports whether it
// did. A merge that only gives back the other tour says nothing about the run.
func (l *ledger) mergeInto(result *outcome, other []int32, otherLength int64) bool {
	if l.merger == nil {
		l.merger = recombine.NewMerger(l.graph)
	}
	merged := slices.Clone(result.tour)
	length := result.length - l.recombine(l.merger, merged, other)
	if length >= min(result.length, otherLength) {
		return false
	}
	result.tour, result.length = merged, length
	return true
}

// recombine overwrites first with a tour no longer than either, and returns its gain.
func (s *shared) recombine(m *recombine.Merger, first, second []int32) int64 {
	if s.params.Recombination == par.RecombineIPT && s.params.Search == par.SearchClassic {
		return m.Transcribe(first, second)
	}
	return m.Partition(first, second)
}

// satisfied reports whether the job ends before its last run: with a population it does at OPTIMUM.
func (l *ledger) satisfied() bool {
	p := l.params
	optimum, ok := p.Optimum.Get()
	return ok && p.StopAtOptimum && p.PopulationSize >= 1 &&
		(l.length == optimum || l.length < optimum && p.Dialect == par.Dialect3)
}

package event

import (
	"time"

	"github.com/bandlkh/bandlkh/lkh/problem"
)

// StartTour gives the cost of a run's start tour, if an algorithm other than the walk built it.
type StartTour struct {
	Penalty, Cost int64
	Time          time.Duration
}

// Backbone says that a run goes on with the edges of its trials so far.
type Backbone struct {
	Trial int
	Lists Candidates
}

// Merged says that a member of the population, ranked from 1, improved a run's tour.
type Merged struct {
	Member        int
	Penalty, Cost int64
}

// Population lists the members' prices, best first, after a change.
type Population struct{ Prices []problem.Price }

// Crossover names, by rank from 1, the parents of the next run's start tour.
type Crossover struct{ First, Second int }

// The events below come only at TRACE_LEVEL 2 and above. Times count from the start of the run.

// Step is a tour, within a trial, that beats the best of the run.
type Step struct {
	Penalty, Cost int64
	Time          time.Duration
	// Nonsequential says that a move of GAIN23 led to it.
	Nonsequential bool
}

// Recombined says that merging a trial's tour with the best beat both.
type Recombined struct{ Penalty, Cost int64 }

// Failed is a trial that did not beat the best tour of its run.
type Failed struct {
	Trial         int
	Penalty, Cost int64
	Time          time.Duration
}

func (StartTour) isEvent()  {}
func (Backbone) isEvent()   {}
func (Merged) isEvent()     {}
func (Population) isEvent() {}
func (Crossover) isEvent()  {}
func (Step) isEvent()       {}
func (Recombined) isEvent() {}
func (Failed) isEvent()     {}

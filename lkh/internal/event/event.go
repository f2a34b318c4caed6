// Package event lists what the search reports while it works. The search does
// no I/O: a Sink turns events into files and stdout.
//
// Events arrive one at a time and in the order of a single-threaded job, however
// many threads work. Tours list the problem's own nodes, from 0, in travel order,
// starting anywhere; the sink may keep them but must not change them.
package event

import (
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
)

// Event is one of the types of this package.
type Event interface{ isEvent() }

// Sink receives events. An error stops the search and becomes its result.
type Sink func(Event) error

// Note is advice for the user. Notes come before the first run or after the last.
type Note struct{ Text string }

// LowerBound holds for every tour of the problem.
type LowerBound struct {
	Value float64
	// Least is the smallest whole cost that it allows.
	Least      int64
	AscentTime time.Duration
	// Given says that the penalties came with the job, so there was no ascent to time.
	Given bool
}

// Candidates describes the neighbour lists of the working nodes.
type Candidates struct {
	Min, Max int
	Mean     float64
	// Fixed counts the fixed edges, and FixedCost is what they add to a tour.
	Fixed     int
	FixedCost int64
	// Merging says that there are tours to merge, and Common counts the edges that they share.
	Merging bool
	Common  int
}

// Preprocessed ends the work that all runs share.
type Preprocessed struct{ Time time.Duration }

// Improved says that a trial beat the best tour of its run.
type Improved struct {
	Trial         int
	Penalty, Cost int64
	// Time counts from the start of the run.
	Time time.Duration
}

// Checkpoint gives the tour of the Improved just before it, if that beats every tour given so far. Of a burst of
// improvements only the last has one.
type Checkpoint struct {
	Penalty, Cost int64
	Tour          []int
}

// TimeLimit says that a time limit ended a run, or cancelled the remaining ones.
type TimeLimit struct{}

// RunEnded gives a run's result after it was merged with the earlier runs.
type RunEnded struct {
	Run           int
	Penalty, Cost int64
	Trials        int
	Time          time.Duration
	// Optimal says that no tour beats the best so far.
	Optimal bool
	// Effort is that of the bound and of the run's populations, in about nanoseconds.
	Effort parallel.Effort
	// Tour is set only if it beats the result of every earlier run.
	Tour []int
}

func (Note) isEvent()         {}
func (LowerBound) isEvent()   {}
func (Candidates) isEvent()   {}
func (Preprocessed) isEvent() {}
func (Improved) isEvent()     {}
func (Checkpoint) isEvent()   {}
func (TimeLimit) isEvent()    {}
func (RunEnded) isEvent()     {}

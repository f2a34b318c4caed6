package run

import (
	"math/rand/v2"
	"sync/atomic"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// StopRule says when a run has done enough.
type StopRule struct {
	MaxTrials int
	// LowerBound is a length that no tour beats.
	LowerBound int64
	// Target, unless nil, is a figure that ends the run when the best tour has exactly that. A run that passes it goes
	// on, since the target was then no optimum.
	Target *int64
}

// MeetsBound reports whether the lower bound proves a tour of this price optimal.
func (r StopRule) MeetsBound(o *Objective, price problem.Price) bool {
	return price.Cost <= r.LowerBound && o.OnlyShorterBeats(price)
}

// Log receives the events of a run, in order.
type Log interface {
	Post(e event.Event)
	// PostBest reports a new best tour, which it must copy if it keeps it.
	PostBest(e event.Improved, tour []int32)
}

// State is one run in progress. Its maker sets the fields down to Tour, and Price to WorstPrice.
type State struct {
	*Objective
	Rule StopRule
	// Stop is set, from any goroutine, to end the run at once.
	Stop *atomic.Bool
	Rand *rand.Rand
	// Threads is how many the run may use. Its result must not depend on that.
	Threads int
	Began   time.Time
	Log     Log
	// Tracing asks for the events inside trials.
	Tracing bool
	Merger  *Merger
	// Tour is the tour under work. An engine may overwrite it at any time.
	Tour []int32

	// Trials counts those made so far, the current one included.
	Trials int
	// Best is nil until the first offer, and so is BestNeighbours, which gives each node's two neighbours in it.
	Best           []int32
	BestNeighbours [][2]int32
	// Effort adds up that of the engines which count theirs, in about nanoseconds.
	Effort parallel.Effort
	// Price is the search's own price of Best.
	Price problem.Price
}

// Over reports whether the run must end. It never does before it has a tour.
func (s *State) Over() bool {
	return s.Best != nil && (s.Trials >= s.Rule.MaxTrials || s.Stop.Load() || s.Solved())
}

// Solved reports whether the best tour meets the lower bound or the target.
func (s *State) Solved() bool {
	figure, counts := s.Figure(s.Price)
	onTarget := counts && s.Rule.Target != nil && figure == *s.Rule.Target
	return onTarget || s.Rule.MeetsBound(s.Objective, s.Price)
}

// Offer takes Tour as the best tour if its price is lower.
func (s *State) Offer(price problem.Price) {
	if price.Compare(s.Price) >= 0 {
		s.Trace(event.Failed{Trial: s.Trials, Penalty: price.Penalty, Cost: price.Cost, Time: s.Elapsed()})
		return
	}
	if s.Best == nil {
		s.Best = make([]int32, s.Graph.N)
		s.BestNeighbours = make([][2]int32, s.Graph.N)
	}
	s.Price = price
	copy(s.Best, s.Tour)
	tsp.Neighbours(s.BestNeighbours, s.Best)

	shown := s.Reported(s.Best, price)
	s.Log.PostBest(event.Improved{Trial: s.Trials, Penalty: shown.Penalty, Cost: shown.Cost, Time: s.Elapsed()}, s.Best)
}

// MergeWithBest improves Tour, of the given price, with parts of the best tour. It returns the new price if that beats
// both tours, and otherwise the one that it was given: a merge that only gives back the best tour is no progress.
func (s *State) MergeWithBest(price problem.Price) problem.Price {
	merged := s.Merger.Merge(s.Tour, price, s.Best)
	if merged.Compare(price) >= 0 || merged.Compare(s.Price) >= 0 {
		return price
	}
	s.Trace(event.Recombined{Penalty: merged.Penalty, Cost: merged.Cost})
	return merged
}

// Trace posts an event if the run is tracing.
func (s *State) Trace(e event.Event) {
	if s.Tracing {
		s.Log.Post(e)
	}
}

// Elapsed is the time since the run began.
func (s *State) Elapsed() time.Duration { return time.Since(s.Began) }

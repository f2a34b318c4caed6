package solver

import (
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// checkpointDelay is how long a tour waits for a better one before it is passed on. Saving one takes some 0.2 ms.
const checkpointDelay = 20 * time.Millisecond

// queued is an event of a run.
type queued struct {
	event event.Event
	// tour goes with an improvement. It is nil if nobody wants it, or if a better one is waiting behind it.
	tour []int32
}

// eventQueue holds a run's events until it is that run's turn to be reported. It never blocks the run, and it holds at
// most one tour. It is a run.Log.
type eventQueue struct {
	keepTours bool
	// signal fires when there are events, and closes when the run has ended.
	signal chan struct{}

	mutex sync.Mutex
	items []queued
	// withTour is 1 more than the index of the item that has a tour, or 0.
	withTour int
}

func newEventQueue(keepTours bool) *eventQueue {
	return &eventQueue{keepTours: keepTours, signal: make(chan struct{}, 1)}
}

func (q *eventQueue) Post(e event.Event) { q.push(queued{event: e}) }

func (q *eventQueue) PostBest(e event.Improved, tour []int32) {
	item := queued{event: e}
	if q.keepTours {
		item.tour = slices.Clone(tour)
	}
	q.push(item)
	// If the runs fill all threads, the event would otherwise wait 10 to 20 ms for the scheduler to preempt one.
	runtime.Gosched()
}

func (q *eventQueue) push(item queued) {
	q.mutex.Lock()
	q.items = append(q.items, item)
	if item.tour != nil {
		if q.withTour > 0 {
			q.items[q.withTour-1].tour = nil
		}
		q.withTour = len(q.items)
	}
	q.mutex.Unlock()
	select {
	case q.signal <- struct{}{}:
	default:
	}
}

func (q *eventQueue) close() { close(q.signal) }

// take empties the queue.
func (q *eventQueue) take() []queued {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	items := q.items
	q.items, q.withTour = nil, 0
	return items
}

// drain passes on the events as they come, until the queue is closed. The tour of the latest improvement follows
// after checkpointDelay, or before an event of another kind, or at the end.
func (q *eventQueue) drain(sink event.Sink, checkpoint func(run.PricedTour) error) error {
	var held run.PricedTour
	var due <-chan time.Time
	release := func() error {
		tour := held
		held, due = run.PricedTour{}, nil
		if tour.Tour == nil {
			return nil
		}
		return checkpoint(tour)
	}
	for open := true; open; {
		if held.Tour != nil && due == nil {
			due = time.After(checkpointDelay)
		}
		select {
		case _, open = <-q.signal:
		case <-due:
			if err := release(); err != nil {
				return err
			}
		}
		for _, item := range q.take() {
			if e, improved := item.event.(event.Improved); improved {
				held = run.PricedTour{Tour: item.tour, Price: problem.Price{Penalty: e.Penalty, Cost: e.Cost}}
			} else if err := release(); err != nil {
				return err
			}
			if err := sink(item.event); err != nil {
				return err
			}
		}
	}
	return release()
}

package solver

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/memetic"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
)

const (
	// minParallelNodes is the size from which a run outweighs starting a thread.
	minParallelNodes = 32
	// maxConcurrentNodes bounds the nodes of all runs in progress, and so the memory. Larger runs take turns.
	maxConcurrentNodes = 200_000
	// runsAhead is how many runs for each worker may be issued and not yet reported. That keeps the workers busy
	// behind a slow run, and bounds the tours in waiting.
	runsAhead = 4
)

// schedule spreads the runs of a job over workers, and the threads over the runs.
type schedule struct {
	*setup
	// workers is how many runs are made side by side.
	workers int
}

// ticket is one run, from when it is issued until it is reported.
type ticket struct {
	// number counts from 1.
	number  int
	threads int
	// parents is nil unless the run starts from a crossover.
	parents *memetic.Parents
	// events takes what the run reports, and passes it on to the queue.
	events run.Log
	queue  *eventQueue
	// outcome is set before the queue closes.
	outcome outcome
}

// outcome is how a run ended. Its tour is nil if it never began.
type outcome struct {
	run.PricedTour
	trials   int
	time     time.Duration
	timedOut bool
	// effort is that of the populations.
	effort parallel.Effort
	err    error
}

func newSchedule(s *setup) schedule {
	if s.nodes() < minParallelNodes {
		return schedule{s, 1}
	}
	return schedule{s, min(s.Threads, s.Runs, max(maxConcurrentNodes/s.nodes(), 1))}
}

// threadsOf shares the threads among the runs that work beside one. The last few runs get more.
func (s schedule) threadsOf(number int) int {
	if s.nodes() < minParallelNodes {
		return 1
	}
	if last := s.Runs % s.workers; number > s.Runs-last {
		return s.Threads / last
	}
	return s.Threads / s.workers
}

// makeRuns makes the runs side by side, and hands them to the collector one after the other.
func (s schedule) makeRuns(ctx context.Context, c *collector) error {
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer cancel()

	ahead := min(runsAhead*s.workers, s.Runs)
	todo := make(chan *ticket, ahead)
	defer close(todo)
	for range s.workers {
		workers.Go(func() { s.work(ctx, todo) })
	}

	var waiting []*ticket
	next := 1
	for done := 0; done < s.Runs && !c.targetEndsJob(); done++ {
		for ; len(waiting) < ahead && next <= s.Runs && c.population.MayStart(next, done); next++ {
			t := &ticket{
				number: next, threads: s.threadsOf(next),
				parents: c.population.SelectParents(done), queue: newEventQueue(s.ReportTours),
			}
			t.events = t.queue
			waiting = append(waiting, t)
			todo <- t
		}
		t := waiting[0]
		waiting = waiting[1:]
		if err := t.queue.drain(c.sink, c.checkpoint); err != nil {
			return err
		}
		switch {
		case t.outcome.err != nil:
			return t.outcome.err
		case t.outcome.Tour == nil && timedOut(ctx):
			return c.sink(event.TimeLimit{})
		case t.outcome.Tour == nil:
			return nil
		}
		if err := c.collect(t.number, t.outcome); err != nil {
			return err
		}
	}
	return nil
}

func timedOut(ctx context.Context) bool { return errors.Is(ctx.Err(), context.DeadlineExceeded) }

// work makes the runs that come its way. The first is made even with no time left.
func (s schedule) work(ctx context.Context, todo <-chan *ticket) {
	var w runner
	for t := range todo {
		switch ended := ctx.Err() != nil; {
		case ended && t.number > 1:
		case ended && !s.objective.Constrained():
			t.outcome = s.lastResort(ctx, t.queue)
		default:
			if w == nil {
				w = newRunner(s.setup)
			}
			t.outcome = w.makeRun(ctx, t)
		}
		t.queue.close()
		runtime.Gosched() // The collector may end the job before another run begins.
	}
}

// lastResort stands for the first run where there is no time even to allocate a worker.
func (s schedule) lastResort(ctx context.Context, events *eventQueue) outcome {
	began := time.Now()
	tour := s.StartTour
	if tour == nil {
		tour = start.InNodeOrder(s.objective.Graph)
	}
	price := s.objective.Measure(tour)
	trials := min(s.MaxTrials, 1)
	if trials > 0 {
		improved := event.Improved{Trial: trials, Penalty: price.Penalty, Cost: price.Cost, Time: time.Since(began)}
		events.push(queued{improved, tour})
	}
	return outcome{
		PricedTour: run.PricedTour{Tour: tour, Price: price},
		trials:     trials, time: time.Since(began), timedOut: timedOut(ctx),
	}
}

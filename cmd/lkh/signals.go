package main

import (
	"context"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
)

// interruption turns SIGINT and SIGTERM into the end of a context.
type interruption struct {
	cancel context.CancelFunc
	// first is the exit status that the first signal calls for, or 0.
	first atomic.Int64
}

func newInterruption() (context.Context, *interruption) {
	signal.Ignore(syscall.SIGPIPE) // a closed stdout must not cost the tour
	ctx, cancel := context.WithCancel(context.Background())
	return ctx, &interruption{cancel: cancel}
}

// watch makes the first signal cancel the context, and the second end the process. It lasts as long as the process,
// because to end it would take several turns of the runtime's threads.
func (i *interruption) watch() {
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM)
	go func() {
		i.first.Store(int64(statusAfter(<-signals)))
		i.cancel()
		os.Exit(statusAfter(<-signals))
	}()
}

func (i *interruption) status() int { return int(i.first.Load()) }

// statusAfter is the status that a shell reports for a process killed by s.
func statusAfter(s os.Signal) int {
	number, _ := s.(syscall.Signal)
	return 128 + int(number)
}

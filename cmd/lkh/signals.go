package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// watchSignals cancels ctx at the first SIGINT or SIGTERM and ends the process
// at the second. stop returns the exit status that they call for, or 0.
func watchSignals() (ctx context.Context, stop func() int) {
	signal.Ignore(syscall.SIGPIPE) // a closed stdout must not cost the tour
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM)
	ctx, cancel := context.WithCancel(context.Background())
	result := make(chan int)
	go func() {
		status := 0
		for s := range signals {
			if status != 0 {
				os.Exit(statusAfter(s))
			}
			status = statusAfter(s)
			cancel()
		}
		result <- status
	}()
	return ctx, func() int {
		defer cancel()
		signal.Stop(signals)
		close(signals)
		return <-result
	}
}

// statusAfter is the status that a shell reports for a process killed by s.
func statusAfter(s os.Signal) int {
	number, _ := s.(syscall.Signal)
	return 128 + int(number)
}

// Command lkh solves the problem that a parameter file describes, as LKH does, and has tools for everyday jobs.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"

	"github.com/bandlkh/bandlkh/lkh"
	"github.com/bandlkh/bandlkh/par"
)

func main() {
	// A sample of the heap costs a small job more than its search. --memprofile sets its own rate.
	runtime.MemProfileRate = 0
	respectAllocation()
	collectEarly()
	os.Exit(run(os.Args, streams{os.Stdin, os.Stdout, os.Stderr}))
}

// run returns the exit status.
func run(args []string, s streams) int {
	stdout, stderr := s.out, s.err
	cmd, err := parseArguments(args[1:])
	if err != nil {
		_, _ = fmt.Fprintf(stderr, "LKH: %v\n\n%s", err, usage())
		return 1
	}
	if cmd.tool != nil {
		return cmd.tool.run(args[2:], s)
	}
	if cmd.print != nil {
		_, _ = io.WriteString(stdout, cmd.print())
		return 0
	}
	job := lkh.Job{
		ParameterFile: cmd.parameterFile,
		Stdout:        stdout,
		Dialect:       lkh.DialectOf(filepath.Base(args[0])),
		Options:       os.Getenv("LKH_OPTIONS"),
	}
	job.Date, err = sourceDate()
	if err != nil {
		return fail(stderr, err)
	}
	// Signals are not yet caught, so that one ends the dialogue at once.
	if cmd.ask {
		job, err = job.Ask(s.in)
		if err != nil {
			return fail(stderr, err)
		}
	}
	ctx, interrupt := newInterruption()
	start := newPrelude(stdout, interrupt.watch)
	job.Stdout = start
	err = cmd.profile.around(func() error { return lkh.Run(ctx, job) })
	start.close()
	if err != nil && !errors.Is(err, context.Canceled) {
		return fail(stderr, err)
	}
	return interrupt.status()
}

// fail reports an error in LKH's layout, and returns the exit status.
func fail(stderr io.Writer, err error) int {
	fault := &par.InputError{Message: err.Error()}
	errors.As(err, &fault)
	_, _ = io.WriteString(stderr, fault.Layout())
	return 1
}

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"
)

// streams are those of the process.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

// tool is a subcommand.
type tool struct {
	name, operands, summary, details string
	// fewest and most bound the number of operands; most is 0 for any.
	fewest, most int
	// setUp declares the flags, and returns the work that uses them.
	setUp func(*pflag.FlagSet) work
}

type work func(ctx context.Context, operands []string, io streams) error

// quietFailure gives status 1 where the output has said why.
type quietFailure struct{}

func (quietFailure) Error() string { return "failed" }

// misuse is a fault in the arguments.
type misuse struct{ error }

func misused(format string, args ...any) error { return misuse{fmt.Errorf(format, args...)} }

func tools() []tool {
	return []tool{solveTool(), checkTool(), plotTool(), batchTool(), mergeTool(), cpuTool()}
}

func (t tool) synopsis() string { return strings.TrimSpace("LKH " + t.name + " " + t.operands) }

func (t tool) run(args []string, s streams) int {
	flags := pflag.NewFlagSet(t.name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	do := t.setUp(flags)
	help := flags.BoolP("help", "h", false, "print this help")
	err := flags.Parse(args)
	status := 0
	switch count := flags.NArg(); {
	case err != nil:
		err = misuse{err}
	case *help:
		options := strings.ReplaceAll(flags.FlagUsages(), "[=true|false]", "             ")
		_, _ = fmt.Fprintf(s.out, "Usage: %s [options]\n\n%s\n\nOptions:\n%s", t.synopsis(), t.details, options)
	case count < t.fewest || t.most > 0 && count > t.most:
		err = misused("wrong number of arguments")
	default:
		ctx, interrupt := newInterruption()
		interrupt.watch()
		err = do(ctx, flags.Args(), s)
		status = interrupt.status()
	}
	if err == nil || status != 0 && errors.Is(err, context.Canceled) {
		return status
	}
	if !errors.Is(err, quietFailure{}) {
		_, _ = fmt.Fprintf(s.err, "LKH %s: %v\n", t.name, err)
	}
	if errors.As(err, new(misuse)) {
		_, _ = fmt.Fprintf(s.err, "Usage: %s [options]. See LKH %s --help.\n", t.synopsis(), t.name)
	}
	return 1
}

// Command bench runs bandlkh and a peer on the same parameter files, in turn, and prints a Markdown table
// of quality, time and memory. Run it as: make bench [SUITE=name] [ARGS=flags]. ARGS=-h lists both.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:], os.Getenv, os.Stdout)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, getenv func(string) string, stdout io.Writer) (err error) {
	opts, err := parseOptions(args, getenv, stdout)
	if err != nil {
		return err
	}
	p, err := newPlan(opts, getenv)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "bandlkh-bench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()

	out := newTable(stdout, p)
	var finished []comparison
	var failures []error
	for _, c := range p.cases {
		result, err := p.measure(ctx, c, dir)
		if ctx.Err() != nil {
			failures = append(failures, errors.New("interrupted"))
			break
		}
		if err != nil {
			out.failure(c)
			failures = append(failures, fmt.Errorf("%s: %w", c.name, err))
			continue
		}
		out.row(c, result)
		finished = append(finished, result)
	}
	out.footer(finished, p)
	return errors.Join(append(failures, out.err)...)
}

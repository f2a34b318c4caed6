package main

import (
	"context"
	"errors"

	"github.com/spf13/pflag"

	"github.com/bandlkh/bandlkh/lkh"
)

func checkTool() tool {
	return tool{
		name: "check", operands: "PROBLEM TOUR", fewest: 2, most: 2,
		summary: "price a tour and name the constraints that it breaks",
		details: "TOUR is a tour file or a CVRPLIB solution. The exit status is 0 only if it is feasible.",
		setUp: func(flags *pflag.FlagSet) work {
			var job jobFlags
			var exported exports
			exported.declare(flags)
			asJSON := flags.Bool("json", false, "print the result as JSON")
			job.declareProblem(flags)
			return func(ctx context.Context, operands []string, s streams) error {
				if err := exported.open(operands, job.settings, s); err != nil {
					return err
				}
				result, err := job.check(ctx, operands, s)
				if err != nil {
					return err
				}
				err = exported.write(&result, operands[0])
				err = errors.Join(err, show(s.out, result, *asJSON, false))
				if err == nil && !result.Feasible {
					return quietFailure{}
				}
				return err
			}
		},
	}
}

// check ends at a signal, even while it waits for its input.
func (f *jobFlags) check(ctx context.Context, operands []string, s streams) (lkh.Result, error) {
	options, err := f.options(s)
	if err != nil {
		return lkh.Result{}, err
	}
	var result lkh.Result
	done := make(chan struct{})
	go func() {
		defer close(done)
		result, err = lkh.Check(f.operand(operands[0], s), operands[1], options)
	}()
	select {
	case <-done:
		return result, err
	case <-ctx.Done():
		return lkh.Result{}, ctx.Err()
	}
}

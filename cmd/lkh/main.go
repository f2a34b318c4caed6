// Command lkh solves the problem that a parameter file describes, as LKH does.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/bandlkh/bandlkh/lkh"
	"github.com/bandlkh/bandlkh/par"
)

func main() { os.Exit(run(os.Args, os.Stdout, os.Stderr)) }

// run returns the exit status.
func run(args []string, stdout, stderr io.Writer) int {
	cmd, err := parseArguments(args[1:])
	if err != nil {
		_, _ = fmt.Fprintf(stderr, "LKH: %v\n\n%s", err, usage())
		return 1
	}
	if cmd.print != nil {
		_, _ = io.WriteString(stdout, cmd.print())
		return 0
	}
	ctx, stop := watchSignals()
	err = cmd.profile.around(func() error {
		return lkh.Run(ctx, lkh.Job{
			ParameterFile:   cmd.parameterFile,
			Stdout:          stdout,
			Dialect:         lkh.DialectOf(filepath.Base(args[0])),
			Options:         os.Getenv("LKH_OPTIONS"),
			SourceDateEpoch: os.Getenv("SOURCE_DATE_EPOCH"),
		})
	})
	status := stop()
	if err != nil {
		fault := &par.InputError{Message: err.Error()}
		errors.As(err, &fault)
		_, _ = io.WriteString(stderr, fault.Layout())
		return 1
	}
	return status
}

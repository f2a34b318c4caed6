package lkh

import (
	"errors"
	"os"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/report"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/lkh/tsplib"
	"github.com/bandlkh/bandlkh/par"
)

// inputs is all that a job reads before it solves.
type inputs struct {
	params      par.Params
	started     time.Time // when the parameter file had been read
	problem     *problem.Problem
	initialTour []int
	notes       []string
}

func (job Job) readParameters() (par.Params, error) {
	file, err := os.Open(job.ParameterFile)
	if err != nil {
		return par.Params{}, &par.InputError{Message: `Cannot open PARAMETER_FILE: "` + job.ParameterFile + `"`}
	}
	defer func() { _ = file.Close() }()
	report.ParameterFile(job.Stdout, job.ParameterFile)
	params, err := par.Read(par.Source{Name: job.ParameterFile, File: file, Options: job.Options, Dialect: job.Dialect})
	if err != nil {
		return par.Params{}, err
	}
	return params, refuseMissing(&params)
}

// read loads the files that the parameters name, and resolves the parameters.
func (in *inputs) read(printer *report.Printer) error {
	if err := in.readProblem(printer); err != nil {
		return err
	}
	sizes := par.Sizes{Nodes: in.problem.Dimension, Directed: in.problem.Directed()}
	if sizes.Directed {
		sizes.Nodes *= 2
	}
	in.params = in.params.Resolve(sizes)
	printer.Echo(&in.params)
	var err error
	in.initialTour, err = in.readTour(printer, "INITIAL_TOUR_FILE", in.params.InitialTourFile)
	return err
}

// exists lets a missing file fail before its "Reading" line, as in LKH. It opens
// nothing, because a pipe can be opened only once.
func exists(name string) bool {
	_, err := os.Stat(name)
	return err == nil
}

func (in *inputs) readProblem(printer *report.Printer) error {
	read := func() error {
		instance, err := tsplib.ReadProblem(&in.params)
		if err != nil {
			return err
		}
		if instance.HadTour {
			printer.InnerTour()
		}
		in.problem, in.notes, in.params.Scale = instance.Problem, instance.Notes, int(instance.Scale)
		return nil
	}
	if !exists(in.params.ProblemFile) {
		return read()
	}
	return printer.ReadingProblem(in.params.ProblemFile, read)
}

// readTour returns nil for an empty name. An OPTIMUM in the file replaces the parameter.
func (in *inputs) readTour(printer *report.Printer, keyword, name string) ([]int, error) {
	if name == "" {
		return nil, nil
	}
	var tour tsplib.Tour
	read := func() (err error) {
		tour, err = tsplib.ReadTour(name, in.problem, in.params.Dialect)
		return err
	}
	var err error
	if exists(name) {
		err = printer.Reading(keyword, name, read)
	} else {
		err = read()
	}
	if mismatch, ok := errors.AsType[*tsplib.DimensionError](err); ok {
		printer.Verbatim(mismatch.Stdout)
	}
	if tour.Optimum.Set {
		in.params.Optimum = tour.Optimum
		printer.SetOptimum(tour.Optimum.Value)
	}
	return tour.Order, err
}

// typeName is the problem's type as the statistics name it.
func (in *inputs) typeName() string {
	if in.problem.Directed() {
		return "ATSP"
	}
	return "TSP"
}

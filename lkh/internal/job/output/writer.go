// Package output writes the files of a job, and has package report print each line at its place between them.
//
// A [Writer] checks its files before the search, follows the search's events with tour files and caches, and ends
// with LKH's statistics and the solution files. No tour file ever holds an infeasible tour, because callers take a
// file's presence for feasibility.
package output

import (
	"errors"
	"fmt"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/job/model"
	"github.com/bandlkh/bandlkh/lkh/internal/job/report"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp/gianttour"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/lkh/tsplib"
	"github.com/bandlkh/bandlkh/par"
)

// Config is how a job writes.
type Config struct {
	Printer *report.Printer
	// Silent says that no one reads what is printed, so the lines of the search need not be formatted.
	Silent bool
	// Date, unless zero, is the date in files.
	Date time.Time
	// NewFile checks the file of a keyword, and settles what a $ in a folder's name means.
	NewFile func(name string) (*tsplib.ResultFile, error)
}

// Writer turns a search into files and stdout.
type Writer struct {
	config Config
	model  *model.Model
	// running follows the trials and final the runs.
	running, final       file
	routes, sintef, team file
	// tours and solutions are the files that AddResultFiles names.
	tours, solutions []file
}

// file is one place for a result.
type file struct {
	// keyword names it in the "Writing" line.
	keyword string
	target  *tsplib.ResultFile // nil if the user asked for none
	// written is the price of what it last got.
	written par.Optional[problem.Price]
}

// New fails if the file of a keyword could not be written, before any time is spent on a result.
func New(m *model.Model, config Config) (*Writer, error) {
	w := &Writer{config: config, model: m}
	params := m.Params
	for _, wanted := range []struct {
		file          *file
		keyword, name string
	}{
		{&w.running, "OUTPUT_TOUR_FILE", params.OutputTourFile},
		{&w.final, "TOUR_FILE", params.TourFile},
		{&w.routes, "MTSP_SOLUTION_FILE", params.MTSPSolutionFile},
		{&w.sintef, "SINTEF_SOLUTION_FILE", params.SintefSolutionFile},
		{&w.team, "TOP_SOLUTION_FILE", params.TopSolutionFile},
	} {
		if wanted.name == "" {
			continue
		}
		target, err := config.NewFile(wanted.name)
		if fault, ok := errors.AsType[*par.InputError](err); ok {
			return nil, params.Fault(wanted.keyword, fault.Message)
		}
		*wanted.file = file{keyword: wanted.keyword, target: target}
	}
	return w, nil
}

// SetModel says that the tours from now on are those of another fleet.
func (w *Writer) SetModel(m *model.Model) { w.model = m }

// Note prints advice for the user.
func (w *Writer) Note(text string) { w.print(event.Note{Text: text}) }

// Handle is an event.Sink. A trial's line precedes its file; a run's line follows.
// Where a tour goes to two files it tries both, so that one failure does not lose the tour.
func (w *Writer) Handle(e event.Event) error {
	params := w.model.Params
	switch e := e.(type) {
	case event.Penalties:
		name := params.PiFile
		w.saveCache("PI_FILE", name, func() error { return tsplib.WritePenalties(name, e.Pi) })
	case event.Lists:
		name := params.CandidateFiles[0]
		w.saveCache("CANDIDATE_FILE", name, func() error { return tsplib.WriteCandidates(name, e.Parents, e.Lists) })
	case event.Checkpoint:
		return w.saveTour(&w.running, e.Tour, problem.Price{Penalty: e.Penalty, Cost: e.Cost})
	case event.RunEnded:
		if err := w.saveRun(e.Tour, problem.Price{Penalty: e.Penalty, Cost: e.Cost}); err != nil {
			return err
		}
	case event.WholeTour:
		price := problem.Price{Cost: e.Cost}
		return errors.Join(w.saveTour(&w.running, e.Tour, price), w.saveTour(&w.final, e.Tour, price))
	}
	w.print(e)
	return nil
}

func (w *Writer) print(e event.Event) {
	if !w.config.Silent {
		w.config.Printer.Event(e)
	}
}

// saveCache goes on without a cache that cannot be written: as in LKH silently if
// it cannot be created, and otherwise with a note.
func (w *Writer) saveCache(keyword, name string, write func() error) {
	if !tsplib.CanCreate(name) {
		return
	}
	var err error
	_ = w.config.Printer.Writing(keyword, name, func() error {
		err = write()
		return nil
	})
	if err != nil {
		w.Note(fmt.Sprintf(`%s "%s" was not written: %v.`, keyword, name, err))
	}
}

func (w *Writer) saveRun(tour []int, price problem.Price) error {
	var err error
	// LKH 3 never writes this file here, and so can leave it stale or missing.
	if w.model.Params.Dialect == par.Dialect2 || w.running.written != par.Some(price) {
		err = w.saveTour(&w.running, tour, price)
	}
	return errors.Join(err, w.saveTour(&w.final, tour, price))
}

// saveTour passes over a tour that is nil or infeasible.
func (w *Writer) saveTour(to *file, tour []int, price problem.Price) error {
	if to.target == nil || tour == nil || !w.model.Feasible(price) || w.model.Overflows(tour) {
		return nil
	}
	return w.write(to, price, func() []byte { return w.formatTour(tour, price) })
}

func (w *Writer) formatTour(tour []int, price problem.Price) []byte {
	m := w.model
	// Calling the problem an ATSP keeps the tour's direction in the file.
	listed := *m.Problem
	if m.HidesIdle {
		tour = m.WithoutIdle(tour)
		listed = *m.ListedFor(m.FleetOf(tour))
	}
	if m.Reading == gianttour.LowerPenalty {
		tour = m.Oriented(tsplib.Canonical(m.Problem, tour))
		listed.Type = problem.ATSP
	}
	if m.Input.HasDummy {
		tour = m.Path(tour)
		listed.Type = problem.ATSP
		listed.Dimension = len(tour)
		listed.Depot = tour[0]
	}
	tripLines := ""
	if trip, ok := w.trip(tour); ok {
		tripLines = tsplib.FormatTrip(trip, m.Params.Scale)
	}
	return tsplib.FormatTour(&listed, tour, price, tripLines, m.Params.Dialect, w.date())
}

// trip is the part of a tour that is travelled, if the type shows one.
func (w *Writer) trip(tour []int) (problem.Trip, bool) {
	m := w.model
	if m.Trip == nil || m.SilentTrip || m.Team || tour == nil {
		return problem.Trip{}, false
	}
	return m.Trip(&m.Routes(tour)[0].Route), true
}

func (w *Writer) date() time.Time {
	if w.config.Date.IsZero() {
		return time.Now()
	}
	return w.config.Date
}

// write calls content only if the user asked for the file.
func (w *Writer) write(to *file, price problem.Price, content func() []byte) error {
	if to.target == nil {
		return nil
	}
	to.written = par.Some(price)
	write := func() error { return to.target.Write(price, content()) }
	return w.config.Printer.Writing(to.keyword, to.target.Name(price), write)
}

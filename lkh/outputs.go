package lkh

import (
	"errors"
	"fmt"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/report"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/lkh/tsplib"
	"github.com/bandlkh/bandlkh/par"
)

// outputs turns events into tour files and stdout.
type outputs struct {
	in      *inputs
	printer *report.Printer
	date    func() time.Time
	// running follows the trials and final the runs.
	running, final tourOutput
	// best is the best tour of any run so far.
	best []int
}

// tourOutput is the file of one keyword.
type tourOutput struct {
	keyword string
	file    *tsplib.TourFile // nil if the user asked for none
	cost    par.Optional[int64]
}

// newOutputs fails if a tour could not be saved, before any time is spent on one.
func newOutputs(in *inputs, printer *report.Printer, date func() time.Time) (*outputs, error) {
	o := &outputs{in: in, printer: printer, date: date}
	var err error
	if o.running, err = newTourOutput(&in.params, "OUTPUT_TOUR_FILE", in.params.OutputTourFile); err != nil {
		return nil, err
	}
	if o.final, err = newTourOutput(&in.params, "TOUR_FILE", in.params.TourFile); err != nil {
		return nil, err
	}
	return o, nil
}

func newTourOutput(p *par.Params, keyword, name string) (tourOutput, error) {
	if name == "" {
		return tourOutput{}, nil
	}
	file, err := tsplib.NewTourFile(name, p.Dialect)
	if fault, ok := errors.AsType[*par.InputError](err); ok {
		err = p.Fault(keyword, fault.Message)
	}
	return tourOutput{keyword: keyword, file: file}, err
}

// handle is the job's event.Sink. A trial's line precedes its file; a run's line follows.
func (o *outputs) handle(e event.Event) error {
	if handled, err := o.handleSubproblem(e); handled || err != nil {
		return err
	}
	p := &o.in.params
	switch e := e.(type) {
	case event.Penalties:
		o.saveCache("PI_FILE", p.PiFile, func() error { return tsplib.WritePenalties(p.PiFile, e.Pi) })
	case event.Lists:
		name := p.CandidateFiles[0]
		o.saveCache("CANDIDATE_FILE", name, func() error { return tsplib.WriteCandidates(name, e.Parents, e.Lists) })
	case event.RunEnded:
		if e.Tour != nil {
			o.best = e.Tour
		}
		if err := o.saveRun(e); err != nil {
			return err
		}
	}
	o.printer.Event(e)
	if trial, ok := e.(event.Improved); ok {
		return o.save(&o.running, trial.Tour, trial.Cost)
	}
	return nil
}

// noteAbsentEdges tells if the best tour leaves a sparse graph.
func (o *outputs) noteAbsentEdges() {
	p := o.in.problem
	graph, ok := p.Weights.(*problem.Sparse)
	if !ok || len(o.best) < 2 {
		return
	}
	absent, from := 0, o.best[len(o.best)-1]
	for _, to := range o.best {
		if !graph.Has(problem.Edge{From: from, To: to}) {
			absent++
		}
		from = to
	}
	for _, e := range p.Fixed {
		if !graph.Has(e) {
			absent--
		}
	}
	if absent > 0 {
		o.printer.Event(event.Note{Text: fmt.Sprintf("No Hamiltonian %s was found: the graph lacks %d of the tour's edges.", p.Shape(), absent)})
	}
}

// saveRun tries both files, so that one failure does not lose the tour.
func (o *outputs) saveRun(run event.RunEnded) error {
	var err error
	// LKH 3 never writes this file here, and so can leave it stale or missing.
	if o.in.params.Dialect == par.Dialect2 || o.running.cost != par.Some(run.Cost) {
		err = o.save(&o.running, run.Tour, run.Cost)
	}
	return errors.Join(err, o.save(&o.final, run.Tour, run.Cost))
}

func (o *outputs) save(to *tourOutput, tour []int, cost int64) error {
	if to.file == nil || tour == nil {
		return nil
	}
	to.cost = par.Some(cost)
	return o.printer.Writing(to.keyword, to.file.Name(cost), func() error {
		return to.file.Write(o.in.problem, tour, cost, o.date())
	})
}

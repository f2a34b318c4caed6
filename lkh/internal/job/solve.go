package job

import (
	"context"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/job/assess"
	"github.com/bandlkh/bandlkh/lkh/internal/job/settings"
	"github.com/bandlkh/bandlkh/lkh/internal/solver"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/decompose"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// outcome is what Solve hands on.
type outcome struct {
	// tour is the best that a run ended with, or nil.
	tour  []int
	price problem.Price
	// best is the lowest price that was reported. It is ahead of the tour's if the search stopped within a run.
	best problem.Price
	// bound and optimal speak of the whole problem's objective. If none is known the bound is assess.NoBound.
	bound     int64
	optimal   bool
	outOfTime bool
	// notes are those of the search. They have been printed.
	notes []string
	// writeErr is the fault in writing that stopped the search, or nil. Unlike any other, it leaves a valid tour.
	writeErr error
}

// searchFunc is the type of search, for which tests put a script of events.
type searchFunc func(context.Context, *plan, event.Sink) error

// solve is the stage Solve. Its one sink shows each event to the observer, and then passes it on to write.
func solve(ctx context.Context, p *plan, search searchFunc, o *observer, write event.Sink) (*outcome, error) {
	o.showFirstPlan()
	writeFailed := false
	err := search(ctx, p, func(e event.Event) error {
		o.observe(e)
		err := write(e)
		writeFailed = err != nil
		return err
	})
	if err != nil && !writeFailed {
		return nil, err
	}
	o.writeErr = err
	return &o.outcome, nil
}

// search hands a plan to its engine.
func search(ctx context.Context, p *plan, sink event.Sink) error {
	m := p.model
	if decomposes(m.Params) {
		return settings.Explain(decompose.Solve(ctx, decompose.Job{
			Problem:    m.Problem,
			Config:     settings.Decomposition(m.Params, m.Problem),
			Started:    p.started,
			Tour:       p.subproblemTour,
			MergeTours: p.mergeTours,
		}, sink))
	}
	return settings.Explain(solver.Solve(ctx, solver.Job{
		Problem:        m.Problem,
		Model:          m.Model.Model,
		Feasible:       p.fleet.feasible,
		StartsFeasible: p.fleet.feasible != nil && !p.fleet.packed,
		Config:         settings.Solver(m.Params, m.Problem),
		Started:        p.started,
		InitialTour:    p.initialTour,
		InputTour:      p.inputTour,
		MergeTours:     p.mergeTours,
		Parents:        p.parents,
		Caches:         p.caches,
	}, sink))
}

// Progress is the state of a search. It has the fields of lkh.Event.
type Progress struct {
	Found                       bool
	Cost, Penalty, Bound, Scale int64
	Elapsed                     time.Duration
}

// observer gathers the outcome of a search from its events, and tells progress of each gain unless that is nil.
type observer struct {
	outcome
	plan     *plan
	progress func(Progress)
	// boundHolds says that the search's bound is on the objective of the whole problem. That of a subproblem is not,
	// nor is one that takes the common edges of the merge tours as fixed.
	boundHolds bool
	// proofHolds says the same of its word that a tour is optimal, which may speak of any objective.
	proofHolds bool
	// found says that best is set, and shown is that price as a person sees it.
	found bool
	shown problem.Price
}

func newObserver(p *plan, progress func(Progress)) *observer {
	whole := !decomposes(p.model.Params) && len(p.mergeTours) < 2
	return &observer{
		outcome:    outcome{bound: assess.NoBound},
		plan:       p,
		progress:   progress,
		boundHolds: whole && !p.model.HasOwnObjective(),
		proofHolds: whole,
	}
}

// follow goes on with the plan for a larger fleet, of which nothing is proven yet.
func (o *observer) follow(p *plan) {
	o.plan = p
	o.tour = p.initialTour
	o.bound, o.optimal = assess.NoBound, false
}

// showFirstPlan tells progress of the tour that sizing the fleet has found, which is there before any preprocessing.
func (o *observer) showFirstPlan() {
	p := o.plan
	if tour := p.fleet.feasible; tour != nil && p.initialTour == nil && p.parents == nil && p.mergeTours == nil {
		o.improve(tour, p.model.Price(tour))
	}
}

func (o *observer) observe(e event.Event) {
	switch e := e.(type) {
	case event.Note:
		o.notes = append(o.notes, e.Text)
	case event.LowerBound:
		if o.boundHolds && e.Least != o.bound {
			o.bound = e.Least
			o.report()
		}
	case event.TimeLimit:
		o.outOfTime = true
	case event.Improved:
		o.improve(nil, problem.Price{Penalty: e.Penalty, Cost: e.Cost})
	case event.WholeTour:
		o.keep(e.Tour, problem.Price{Cost: e.Cost})
	case event.RunEnded:
		o.optimal = e.Optimal && o.proofHolds
		if e.Tour != nil {
			o.keep(e.Tour, problem.Price{Penalty: e.Penalty, Cost: e.Cost})
		}
	}
}

func (o *observer) keep(tour []int, price problem.Price) {
	o.tour, o.price = tour, price
	o.improve(tour, price)
}

// improve reports a price that beats all before it. The tour may be nil.
func (o *observer) improve(tour []int, price problem.Price) {
	if o.found && price.Compare(o.best) >= 0 {
		return
	}
	o.found = true
	o.best, o.shown = price, price
	if tour != nil && o.progress != nil {
		m := o.plan.model
		if pricing := m.Pricing(tour); pricing != m.Model {
			o.shown = pricing.Price(tour)
		}
	}
	o.report()
}

func (o *observer) report() {
	if o.progress == nil {
		return
	}
	state := Progress{
		Found:   o.found,
		Cost:    o.shown.Cost,
		Penalty: o.shown.Penalty,
		Bound:   o.bound,
		Scale:   o.plan.model.Input.Unit,
		Elapsed: time.Since(o.plan.started),
	}
	if o.shown.Cost != o.best.Cost {
		state.Bound = assess.NoBound // It may count forbidden edges too.
	}
	o.progress(state)
}

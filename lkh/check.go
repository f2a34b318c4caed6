package lkh

import (
	"fmt"
	"time"

	"github.com/bandlkh/bandlkh/par"
)

// Check prices a tour file or a CVRPLIB solution, and names the constraints that it breaks.
// A file that does not visit each node once is an error. Of the options only Settings count.
func Check(p Problem, tourFile string, o Options) (Result, error) {
	s := &session{options: o, inputs: inputs{started: time.Now()}}
	if err := s.load(p); err != nil {
		return Result{}, withoutLine(err)
	}
	saved, tour, err := s.readSaved(tourFile)
	if err != nil {
		return Result{}, withoutLine(err)
	}
	if saved.model.Overflows(tour) {
		return Result{}, &par.InputError{File: tourFile, Message: "The tour breaks its constraints so far that its penalty is too large for 64 bits"}
	}
	saved.model.Spare(tour)
	result := saved.assess(tour)
	if saved.tooManyRoutes() {
		result.Feasible = false
		result.Breaches = append(result.Breaches, fmt.Sprintf("has %d routes for %s", saved.model.Vehicles, counted(saved.allowedRoutes(), "vehicle")))
	}
	return result, nil
}

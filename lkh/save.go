package lkh

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/lkh/tsplib"
	"github.com/bandlkh/bandlkh/par"
)

// openOutputs checks the files of Options.Outputs, and returns what writes them.
func (s *session) openOutputs(out *outputs) (save func(Result) error, err error) {
	var tours, solutions []resultOutput
	for _, name := range s.options.Outputs {
		file, err := tsplib.NewResultFile(name)
		switch output := (resultOutput{keyword: "TOUR_FILE", file: file}); {
		case err != nil:
			return nil, err
		case sameFile(name, s.params.ProblemFile):
			return nil, &par.InputError{File: name, Message: "The output would replace the problem"}
		case !strings.EqualFold(filepath.Ext(name), ".sol"):
			tours = append(tours, output)
		case !s.fitsSolutionFile():
			return nil, &par.InputError{File: name, Message: "A CVRPLIB solution cannot hold a result of this kind; write a tour file"}
		default:
			solutions = append(solutions, output)
		}
	}
	return func(r Result) (err error) {
		price := problem.Price{Penalty: r.Penalty, Cost: r.Cost}
		for i := range tours {
			err = errors.Join(err, out.save(&tours[i], s.best, price))
		}
		for i := range solutions {
			err = errors.Join(err, out.write(&solutions[i], price, func() []byte { return tsplib.FormatSolution(s.customers(r), r.Cost) }))
		}
		return err
	}, nil
}

// fitsSolutionFile reports whether routes from a depot, in any order, say all about a tour.
func (s *session) fitsSolutionFile() bool {
	m := s.model
	return !m.Owned && m.Trip == nil && m.Own.Subset == nil && s.listed.Type != problem.HPP && (m.Open == 0 || m.Open == m.Vehicles)
}

// customers lists the stops of the routes that have any, without the depot.
func (s *session) customers(r Result) (routes [][]int) {
	for _, route := range r.Routes {
		if stops := slices.DeleteFunc(slices.Clone(route.Stops), s.problem.IsDepot); len(stops) > 0 {
			routes = append(routes, stops)
		}
	}
	return routes
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}

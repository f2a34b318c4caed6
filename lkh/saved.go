package lkh

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/bandlkh/bandlkh/lkh/internal/variant"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/lkh/tsplib"
	"github.com/bandlkh/bandlkh/par"
)

// allowedRoutes is 0 if the fleet may be of any size.
func (s *session) allowedRoutes() int {
	c := s.loaded.Constraints
	if kind, _ := variant.Lookup(c.Kind); kind.Fleet < variant.Grown {
		return max(c.Vehicles, 1)
	}
	return c.Vehicles
}

func (s *session) tooManyRoutes() bool {
	return s.allowedRoutes() > 0 && s.model.Vehicles > s.allowedRoutes()
}

// readSaved returns a tour, and a copy of the loaded session with the model of that tour's fleet.
func (s *session) readSaved(name string) (*session, []int, error) {
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, nil, &par.InputError{File: name, Message: "The tour must be a regular file"}
	}
	own := s.loaded.Problem
	solution, err := tsplib.ReadSolution(name, own.Dimension)
	if err != nil {
		return nil, nil, err
	}
	routes := len(solution.Routes)
	if kind, _ := variant.Lookup(s.loaded.Constraints.Kind); routes == 0 && kind.Fleet != variant.Single && !s.joined {
		routes = tsplib.TourLength(name) - own.Dimension + 1
	} else if routes > 1 && (kind.Fleet == variant.Single || s.joined) {
		return nil, nil, &par.InputError{File: name, Message: fmt.Sprintf("The solution has %d routes, but the problem allows only one", routes)}
	}
	saved := *s
	saved.notes = slices.Clone(s.notes)
	if err := saved.setFleet(s.loaded.Instance, max(routes, s.allowedRoutes(), 1)); err != nil {
		return nil, nil, err
	}
	if solution.Routes != nil {
		tour, err := saved.joinRoutes(name, solution)
		return &saved, tour, err
	}
	tour, err := tsplib.ReadTour(name, saved.listed, s.params.Dialect, nil)
	saved.notes = append(saved.notes, tour.Notes...)
	return &saved, tour.Order, err
}

// joinRoutes makes one tour of a solution's routes.
func (s *session) joinRoutes(name string, solution tsplib.Solution) (tour []int, err error) {
	if !s.fitsSolutionFile() {
		return nil, &par.InputError{File: name, Message: "A CVRPLIB solution cannot hold a result of this kind; give a tour file"}
	}
	visits := make([]int, s.model.Own.Dimension)
	for vehicle := range s.model.Vehicles {
		if tour = append(tour, s.problem.Copy(vehicle)); vehicle < len(solution.Routes) {
			for _, stop := range withoutEnds(solution.Routes[vehicle], s.problem.Depot) {
				tour, visits[stop] = append(tour, stop), visits[stop]+1
			}
		}
	}
	visits[s.problem.Depot]++
	if message := wrongVisits(visits); message != "" {
		return nil, &par.InputError{File: name, Message: "The solution " + message}
	}
	cost := float64(s.model.Price(tour).Cost)
	if stated, ok := solution.Cost.Get(); ok && math.Abs(stated-cost) > 0.5 {
		s.notes = append(s.notes, fmt.Sprintf("%s states the cost %s, but its routes cost %.0f.", name, strconv.FormatFloat(stated, 'f', -1, 64), cost))
	}
	return tour, nil
}

// withoutEnds drops the depot, which some programs list.
func withoutEnds(stops []int, depot int) []int {
	if len(stops) > 0 && stops[0] == depot {
		stops = stops[1:]
	}
	if last := len(stops) - 1; last >= 0 && stops[last] == depot {
		stops = stops[:last]
	}
	return stops
}

func wrongVisits(visits []int) string {
	var missed, repeated, faults []string
	for node, count := range visits {
		if count == 0 {
			missed = append(missed, strconv.Itoa(node))
		} else if count > 1 {
			repeated = append(repeated, strconv.Itoa(node))
		}
	}
	if missed != nil {
		faults = append(faults, "misses "+listed("customer", missed))
	}
	if repeated != nil {
		faults = append(faults, "repeats "+listed("customer", repeated))
	}
	return strings.Join(faults, ", and ")
}

// readParents keeps the tours that have as many routes as the best one.
func (s *session) readParents(names []string) error {
	var best problem.Price
	tours, fleets := make([][]int, len(names)), make([]int, len(names))
	for i, name := range names {
		saved, tour, err := s.readSaved(name)
		if err != nil {
			return err
		}
		if saved.tooManyRoutes() {
			return &par.InputError{File: name, Message: fmt.Sprintf("The tour has %d routes for %s", saved.model.Vehicles, counted(s.allowedRoutes(), "vehicle"))}
		}
		tours[i], fleets[i] = tour, saved.model.Vehicles
		if price := saved.model.Price(tour); i == 0 || price.Compare(best) < 0 {
			best, s.fleet = price, fleets[i]
		}
	}
	for i, tour := range tours {
		if fleets[i] == s.fleet {
			s.parents = append(s.parents, tour)
		} else {
			s.notes = append(s.notes, fmt.Sprintf("%s is left out: it has %s, and the best tour has %d.", names[i], counted(fleets[i], "route"), s.fleet))
		}
	}
	if names != nil && s.inPieces() {
		return s.params.Fault("SUBPROBLEM_SIZE", "Tours cannot be merged by subproblems")
	}
	return nil
}

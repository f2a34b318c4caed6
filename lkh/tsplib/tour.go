package tsplib

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

// Tour is the content of an input tour file.
type Tour struct {
	// Order lists every node, from 0, in the file's order.
	Order []int
	// Optimum, if set, overrides the parameter OPTIMUM.
	Optimum par.Optional[int64]
}

// DimensionError is the *par.InputError for a tour of the wrong DIMENSION.
type DimensionError struct {
	*par.InputError
	// Stdout is what LKH prints before it reports the error: a line, or nothing.
	Stdout string
}

func (e *DimensionError) Unwrap() error { return e.InputError }

// ignoredInTours are the keywords whose lines a tour file may hold to no effect.
const ignoredInTours = `NAME TYPE COMMENT DISPLAY_DATA_TYPE EDGE_DATA_FORMAT EDGE_WEIGHT_FORMAT EDGE_WEIGHT_TYPE
	NODE_COORD_TYPE ROUTE_NODES ROUTE_SCORE ROUTE_COST DEMAND_SECTION DEPOT_SECTION DISPLAY_DATA_SECTION
	EDGE_DATA_SECTION EDGE_WEIGHT_SECTION FIXED_EDGES_SECTION NODE_COORD_SECTION`

// ReadTour reads a tour of p. The dialect chooses only the wording of errors.
// Announce, unless nil, is given the reading of the TOUR_SECTION to call.
func ReadTour(name string, p *problem.Problem, dialect par.Dialect, announce func(read func() ([]int, error)) error) (Tour, error) {
	var tour Tour
	err := scanFile(name, "Cannot open tour file", func(s *scanner) error {
		for e, ok := s.nextEntry(); ok; e, ok = s.nextEntry() {
			read := func() ([]int, error) {
				err := tour.read(s, e, p, dialect)
				return tour.Order, err
			}
			var err error
			if announce != nil && e.key == "TOUR_SECTION" {
				err = announce(read)
			} else {
				_, err = read()
			}
			if err != nil {
				return err
			}
		}
		if tour.Order == nil {
			s.line = 0
			return s.fail(`Missing TOUR_SECTION in tour file: "%s"`, name)
		}
		return nil
	})
	if err != nil {
		return Tour{}, err
	}
	return tour, nil
}

func (t *Tour) read(s *scanner, e entry, p *problem.Problem, dialect par.Dialect) (err error) {
	switch e.key {
	case "TOUR_SECTION":
		if p.Subset != nil {
			t.Order, err = s.walkSection(p.Subset)
			return err
		}
		if t.Order, err = s.tourSection(p.ListedNodes()); p.Type == problem.HPP {
			t.Order = append(t.Order, p.Depot)
		}
		return err
	case "OPTIMUM", "DIMENSION":
		value, ok := headerInteger(e.value)
		switch {
		case !ok && dialect == par.Dialect2 && e.key == "OPTIMUM":
			return s.fail("[%s] (%s): Integer expected", s.name, e.key)
		case !ok:
			return s.fail("[%s] (%s): integer expected", s.name, e.key)
		case e.key == "DIMENSION":
			return s.checkTourDimension(value, p, dialect)
		}
		t.Optimum = par.Some(value)
	default:
		if !slices.Contains(strings.Fields(ignoredInTours), e.key) {
			return s.fail("[%s] Unknown Keyword: %s", s.name, e.key)
		}
	}
	return nil
}

func (s *scanner) checkTourDimension(given int64, p *problem.Problem, dialect par.Dialect) error {
	working := p.WorkingNodes()
	if given == int64(p.ListedNodes()) || given == int64(working) {
		return nil
	}
	err := &DimensionError{InputError: s.fail("[%s] (DIMENSION): does not match problem dimension", s.name)}
	if dialect != par.Dialect2 {
		err.Stdout = fmt.Sprintf("Dim = %d, DimensionSaved = %d, Dimension = %d\n", given, p.ListedNodes(), working)
	}
	return err
}

// tourSection reads a permutation of n nodes. It counts from 0 if it starts with 0.
func (s *scanner) tourSection(n int) ([]int, error) {
	const name = "TOUR_SECTION"
	var (
		order []int
		seen  nodeSet
	)
	var shift int64
	for len(order) < n {
		id, ok := s.integer()
		if !ok || id == -1 {
			missing := 0
			for seen.has(missing) {
				missing++
			}
			return nil, s.fail("%s: Node is missing: %d", name, missing+1)
		}
		if id == 0 && order == nil {
			shift = 1
		}
		node, err := s.newNode(name, id+shift, n, &seen)
		if err != nil {
			return nil, err
		}
		order = appendUpTo(order, node, n)
	}
	s.integer() // One more number may close the list: -1, or the first node again.
	return order, nil
}

// walkSection reads a walk, and returns the subset's nodes in the order in which it first reaches them.
func (s *scanner) walkSection(subset *problem.Subset) (order []int, err error) {
	const name = "TOUR_SECTION"
	var seen nodeSet
	for id, ok := s.integer(); ok && id != -1; id, ok = s.integer() {
		node, err := s.node(name, id, subset.Of)
		if err != nil {
			return nil, err
		}
		if i, required := slices.BinarySearch(subset.Nodes, node); required && !seen.has(i) {
			seen.add(i)
			order = append(order, i)
		}
	}
	for i, node := range subset.Nodes {
		if !seen.has(i) {
			return nil, s.fail("%s: Node is missing: %d", name, node+1)
		}
	}
	return order, nil
}

// readTour checks a problem file's TOUR_SECTION, which LKH does not use either.
func (r *reader) readTour() error {
	r.hadTour = true
	_, err := r.tourSection(r.problem.Dimension)
	return err
}

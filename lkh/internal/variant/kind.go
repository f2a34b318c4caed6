// Package variant turns each TYPE into rules that the search can follow without knowing the type.
//
// A solution is one tour through the customers and through a copy of the depot for
// each vehicle. Cutting it at the copies gives the routes. A type is a Kind, in a
// file of its own, whose Rules price one route at a time.
package variant

import (
	"errors"
	"fmt"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

// Kind describes one problem type.
type Kind struct {
	// Names are the words of the TYPE line. Messages use the first.
	Names []string
	// Shape is the plain problem that the type's tours belong to.
	Shape problem.Type
	// MatrixOnly refuses weights from coordinates.
	MatrixOnly bool
	Fleet      FleetRule
	rules      func(*Model) Rules
}

// FleetRule says how many vehicles there are if the user does not.
type FleetRule uint8

// The fleet rules.
const (
	// Single allows one vehicle only.
	Single FleetRule = iota
	// Given has one vehicle unless told otherwise.
	Given
	// Grown starts from one vehicle and adds more until the constraints can be met.
	Grown
	// Derived grows from the number that the total demand needs, and refuses fewer.
	Derived
)

func kinds() []Kind {
	return slices.Concat(plainKinds(), capacitatedKinds())
}

// Lookup finds the type of a TYPE line, given in upper case.
func Lookup(name string) (Kind, bool) {
	all := kinds()
	if i := slices.IndexFunc(all, func(k Kind) bool { return slices.Contains(k.Names, name) }); i >= 0 {
		return all[i], true
	}
	return Kind{}, false
}

// mostVehicles keeps a mistyped fleet from filling the memory.
const mostVehicles = 1_000_000

// Vehicles checks the fleet and returns the size that LKH would use. Messages keep LKH's spelling.
func (k Kind) Vehicles(p *problem.Problem, c *problem.Constraints, params *par.Params) (int, error) {
	m := max(c.Vehicles, 1)
	if k.Fleet == Derived && c.Capacity <= 0 {
		return 0, errors.New("CAPACITY not specified")
	}
	if k.Fleet >= Grown {
		if err := checkDemands(p, c); err != nil {
			return 0, err
		}
	}
	if k.Fleet == Derived {
		needed := Needed(c)
		if c.Vehicles > 0 && m < needed {
			return 0, fmt.Errorf("%s: SALESMEN too small to meet demand", k.Names[0])
		}
		m = max(m, min(needed, max(p.Dimension-1, 1)))
	}
	switch {
	case m == 1:
	case k.Fleet == Single:
		return 0, fmt.Errorf("%s: only one salesman is possible", k.Names[0])
	case m > p.Dimension && params.MTSPMinSize > 0:
		return 0, errors.New("Too many salesmen/vehicles (>= DIMENSION)") //nolint:staticcheck // LKH's text
	case m >= p.Dimension && k.Shape != problem.ATSP:
		return 0, errors.New("SALESMEN >= DIMENSION")
	case m > mostVehicles:
		return 0, fmt.Errorf("SALESMEN: more than the limit of %d", mostVehicles)
	case params.MTSPMaxSize != par.Auto && params.MTSPMinSize > params.MTSPMaxSize:
		return 0, errors.New("MTSP_MIN_SIZE > MTSP_MAX_SIZE")
	case params.Subproblem.Size > 0:
		return 0, errors.New("SUBPROBLEM specification not possible for SALESMEN > 1")
	}
	return m, nil
}

func checkDemands(p *problem.Problem, c *problem.Constraints) error {
	for node, q := range c.Demand {
		if q > c.Capacity && node != p.Depot {
			return fmt.Errorf("DEMAND_SECTION: the demand %d of node %d is above the CAPACITY of %d", q, node+1, c.Capacity)
		}
	}
	return nil
}

// Needed is how many vehicles the total demand fills, and at least 1.
func Needed(c *problem.Constraints) int {
	var total int64
	for _, q := range c.Demand {
		total += q
	}
	if total <= c.Capacity || c.Capacity <= 0 {
		return 1
	}
	return int(min((total-1)/c.Capacity+1, mostVehicles+1))
}

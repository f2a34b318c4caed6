package lkhtype

import (
	"errors"
	"fmt"
	"slices"
	"strings"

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
	// Graph takes its weights from EDGE_DATA_SECTION alone.
	Graph bool
	// CountFirst says that the matrix starts with the number of nodes.
	CountFirst bool
	// Paired says that the last two columns of PICKUP_AND_DELIVERY_SECTION name nodes.
	Paired bool
	// Clustered says that DEMAND_SECTION has a row for each cluster.
	Clustered bool
	// Plain has no penalty of its own, and Makespan obeys that keyword.
	Plain, Makespan bool
	// AddsDepot says that the depot is none of the file's nodes.
	AddsDepot bool
	// Needs lists the keywords that the file must hold. Either side of a | will do.
	Needs string
	Fleet FleetRule
	load  load
	// prepare, unless nil, changes the nodes of the problem.
	prepare func(*problem.Problem, *problem.Constraints) error
	rules   func(*builder) Rules
}

// load says what the capacity has to hold.
type load uint8

const (
	otherLoad load = iota
	// eachLoad holds any one demand, and summedLoad all those of a route.
	eachLoad
	summedLoad
)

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
	return slices.Concat(
		plainKinds(), capacitatedKinds(), windowKinds(), backhaulKinds(), pairKinds(), riskKinds(), clusterKinds(),
		latencyKinds(), commodityKinds(), selectiveKinds(), colouredKinds(),
		[]Kind{
			openKind(), simultaneousKind(), orderKind(), draftKind(), droneKind(),
			blackWhiteKind(), priorityKind(), probabilisticKind(), steinerKind(),
		},
	)
}

// Lookup finds the type of a TYPE line.
func Lookup(name string) (Kind, bool) {
	// Most calls are for a plain type, and need not wait for the others to be listed.
	if k, found := find(plainKinds(), name); found {
		return k, true
	}
	return find(kinds(), name)
}

func find(kinds []Kind, name string) (Kind, bool) {
	for _, k := range kinds {
		if slices.ContainsFunc(k.Names, func(own string) bool { return strings.EqualFold(own, name) }) {
			return k, true
		}
	}
	return Kind{}, false
}

// Prepare checks that a file has what the type needs, and gives the problem its final nodes.
func (k Kind) Prepare(p *problem.Problem, c *problem.Constraints, has func(keyword string) bool) error {
	if k.Fleet == Derived && c.Capacity <= 0 {
		return errors.New("CAPACITY not specified")
	}
	for need := range strings.FieldsSeq(k.Needs) {
		if !slices.ContainsFunc(strings.Split(need, "|"), has) {
			return fmt.Errorf("%s is missing: TYPE %s needs it", strings.ReplaceAll(need, "|", " or "), c.Kind)
		}
	}
	if k.prepare != nil {
		return k.prepare(p, c)
	}
	return nil
}

// These limits keep a mistyped fleet from filling the memory. Spare vehicles are those beyond the number of nodes.
const mostVehicles, mostSpareVehicles = 1_000_000, 1000

// Vehicles checks the fleet and returns the size that LKH would use. Messages keep LKH's spelling.
func (k Kind) Vehicles(p *problem.Problem, c *problem.Constraints, params *par.Params) (int, error) {
	m := max(c.Vehicles, 1)
	if params.BWTSP.Set && (!k.Plain || m > 1) {
		//nolint:staticcheck,revive // LKH's text
		return 0, fmt.Errorf("BWTSP not compatible with problem type %s\n", c.Kind)
	}
	if k.load != otherLoad {
		if err := checkDemands(p, c); err != nil {
			return 0, err
		}
	}
	if k.Fleet == Derived {
		needed := k.Needed(c)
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
	case m > p.Dimension+mostSpareVehicles:
		return 0, fmt.Errorf("SALESMEN: more than the limit of %d beyond DIMENSION", mostSpareVehicles)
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
			return fmt.Errorf("DEMAND_SECTION: the demand %d of node %d is above the CAPACITY of %d",
				q, node+1, c.Capacity)
		}
	}
	return nil
}

// Needed is how many vehicles the total demand fills, and at least 1.
func (k Kind) Needed(c *problem.Constraints) int {
	var total int64
	for _, q := range c.Demand {
		total += q
	}
	if total <= c.Capacity || c.Capacity <= 0 || k.load != summedLoad {
		return 1
	}
	return int(min((total-1)/c.Capacity+1, mostVehicles+1))
}

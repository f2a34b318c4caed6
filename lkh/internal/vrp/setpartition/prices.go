package setpartition

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
)

// holePenaltyFactor is the penalty of a hole, over the mean size of a reduced cost for each stop.
// On CVRP pools, 1 and 2 gained the same, and 4 a twelfth less.
const holePenaltyFactor = 1.5

// prices has one for each node, and then one for each type of vehicle.
//
// Whatever they are, two sets of routes with the same customers and vehicles differ in cost as they do in reduced
// cost. Prices matter for an exchange that is not yet complete: they stand for what its holes will cost to cover.
type prices struct {
	values []float64
	nodes  int32
}

// newPrices shares out the cost of each route of the solution among its stops.
func newPrices(c *core, nodes, types int) prices {
	u := prices{values: make([]float64, nodes+types), nodes: int32(nodes)}
	u.absorb(c)
	return u
}

// of is the price of a column.
func (u prices) of(c *column) float64 {
	sum := u.values[u.nodes+c.vehicleType]
	for _, stop := range c.stops {
		sum += u.values[stop]
	}
	return sum
}

// raise adds an amount to each of a column's prices.
func (u prices) raise(c *column, amount float64) {
	u.values[u.nodes+c.vehicleType] += amount
	for _, stop := range c.stops {
		u.values[stop] += amount
	}
}

// absorb changes the prices of the stops, so that the solution's routes have no reduced cost.
func (u prices) absorb(c *core) {
	for r := range c.routes {
		route := &c.columns[r]
		share := (float64(route.cost) - u.of(route)) / float64(len(route.stops))
		for _, stop := range route.stops {
			u.values[stop] += share
		}
	}
}

func (u prices) zero() prices { return prices{make([]float64, len(u.values)), u.nodes} }

// fit lowers the sum of the squares of the reduced costs, each weighted by the column's meetings.
// It takes steps of the conjugate gradient method on the normal equations, scaled by their diagonal.
func (u prices) fit(c *core, steps, threads int, stop *atomic.Bool) (work parallel.Effort) {
	const negligible = 1e-9
	residual, diagonal := u.zero(), u.zero()
	direction, product := u.zero(), u.zero()
	sums := columnSums{core: c, threads: threads, parts: make([]prices, 1+min(len(c.stops)/stopsPerPart, maxParts-1))}
	for i := range sums.parts {
		sums.parts[i] = u.zero()
	}
	sums.into(residual, func(route *column) float64 { return float64(route.cost) - u.of(route) })
	sums.into(diagonal, func(*column) float64 { return 1 })
	lastNorm := 1.0
	for range steps {
		norm := 0.0
		for i, r := range residual.values {
			norm += r * r / max(diagonal.values[i], 1)
		}
		for i, r := range residual.values {
			direction.values[i] = r/max(diagonal.values[i], 1) + float64(norm/lastNorm*direction.values[i])
		}
		sums.into(product, direction.of)
		curvature := 0.0
		for i, d := range direction.values {
			curvature += float64(d * product.values[i])
		}
		inParts, serial := int64(2*len(c.stops)+10*len(c.columns)), int64(4*len(u.values))
		work = work.Then(parallel.Effort{Work: inParts + serial, Span: inParts/int64(len(sums.parts)) + serial})
		if min(norm, curvature) < negligible || stop.Load() {
			break
		}
		length := norm / curvature
		for i := range u.values {
			u.values[i] += float64(length * direction.values[i])
			residual.values[i] -= float64(length * product.values[i])
		}
		lastNorm = norm
	}
	return work
}

// The columns are summed in parts of at least stopsPerPart, whose number does not depend on the threads.
const stopsPerPart, maxParts = 20_000, 16

// columnSums adds up a figure of each column, weighted by its meetings, at each of its prices.
type columnSums struct {
	core    *core
	threads int
	parts   []prices
}

func (s columnSums) into(sum prices, figure func(*column) float64) {
	columns := s.core.columns
	parallel.Each(s.threads, len(s.parts), func(_, i int) {
		clear(s.parts[i].values)
		for j := i * len(columns) / len(s.parts); j < (i+1)*len(columns)/len(s.parts); j++ {
			s.parts[i].raise(&columns[j], float64(float64(columns[j].meetings)*figure(&columns[j])))
		}
	})
	clear(sum.values)
	for _, part := range s.parts {
		for i, value := range part.values {
			sum.values[i] += value
		}
	}
}

// reduce sets the core's reduced costs and its hole penalty.
func (u prices) reduce(c *core) {
	centred := prices{slices.Clone(u.values), u.nodes}
	centred.absorb(c)
	spread := 0.0
	for j := range c.columns {
		route := &c.columns[j]
		route.reduced = float64(route.cost) - centred.of(route)
		spread += math.Abs(route.reduced)
	}
	c.holePenalty = holePenaltyFactor * spread / float64(len(c.stops))
}

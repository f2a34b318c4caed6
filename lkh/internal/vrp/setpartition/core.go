package setpartition

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
)

// none is the owner of a node that is no customer of the solution, and the end of a path.
const none = -1

// column is a route of the core.
type column struct {
	// key is the pool's: the sum of several stands for their customers, and their number of each type.
	key            uint64
	cost, meetings int64
	// reduced is the cost less the prices of the stops and of the type.
	reduced float64
	stops   []int32
	// overlaps lists the routes of the solution that it shares a stop with.
	overlaps []int32
	// route is its index in the pool.
	route, vehicleType int32
}

// word is a part of a set of columns: column 64*index + i is in the set if bit i is set.
type word struct {
	index int32
	bits  uint64
}

// core is the part of the pool that one pass searches, as seen from the solution. The search only reads it.
type core struct {
	// columns starts with the routes of the solution, of which there are routes.
	columns []column
	routes  int
	// columnsAt has, for each node, the set of the other columns that visit it, without its empty words.
	columnsAt [][]word
	// holePenalty is what the beam expects to pay for covering one more customer.
	holePenalty float64

	// These are memory, which is kept from pass to pass.
	stops, overlaps []int32
}

// load makes the core of a solution and of some routes of the pool, less those with stops that the solution lacks.
func (c *core) load(p *Pool, solution, routes []int32, threads int) (work parallel.Effort) {
	owner := slices.Repeat([]int32{none}, p.nodes)
	for r, route := range solution {
		for _, stop := range p.stopsOf(route) {
			owner[stop] = int32(r)
		}
	}
	// Columns that lie near each other get near numbers, so that a node's set has few words.
	middles := make([]int32, len(routes))
	parallel.Ranges(threads, int32(len(routes)), func(lo, hi int32) {
		for i := lo; i < hi; i++ {
			stops := p.stopsOf(routes[i])
			middles[i] = stops[len(stops)/2]
			outside := slices.ContainsFunc(stops, func(stop int32) bool { return owner[stop] == none })
			if outside || solution[owner[middles[i]]] == routes[i] {
				middles[i] = none
			}
		}
	})
	byMiddle := make([][]int32, p.nodes)
	for i, middle := range middles {
		if middle != none {
			byMiddle[middle] = append(byMiddle[middle], routes[i])
		}
	}
	order := slices.Clone(solution)
	for _, route := range solution {
		for _, stop := range p.stopsOf(route) {
			order = append(order, byMiddle[stop]...)
		}
	}
	c.routes = len(solution)
	c.allocate(p, order)
	parallel.Ranges(threads, int32(len(order)), func(lo, hi int32) {
		for j := lo; j < hi; j++ {
			c.columns[j].fill(p, owner)
		}
	})
	c.index(p.nodes)
	return parallel.Effort{Work: int64(20*len(c.stops) + 50*len(c.columns)), Span: int64(5 * len(c.stops))}
}

// allocate gives each route a column, with room for its stops and overlaps.
func (c *core) allocate(p *Pool, routes []int32) {
	total := 0
	for _, route := range routes {
		total += len(p.stopsOf(route))
	}
	c.stops = slices.Grow(c.stops[:0], total)[:total]
	c.overlaps = slices.Grow(c.overlaps[:0], total)
	c.columns = slices.Grow(c.columns[:0], len(routes))
	first := 0
	for _, route := range routes {
		r := &p.routes[route]
		end := first + int(r.end-r.first)
		c.columns = append(c.columns, column{
			key: r.key, cost: r.cost, meetings: r.meetings, route: route, vehicleType: r.vehicleType,
			stops: c.stops[first:end], overlaps: c.overlaps[first:first:end],
		})
		first = end
	}
}

func (c *column) fill(p *Pool, owner []int32) {
	copy(c.stops, p.stopsOf(c.route))
	for _, stop := range c.stops {
		if !slices.Contains(c.overlaps, owner[stop]) {
			c.overlaps = append(c.overlaps, owner[stop])
		}
	}
}

// index sets columnsAt.
func (c *core) index(nodes int) {
	if c.columnsAt == nil {
		c.columnsAt = make([][]word, nodes)
	}
	for node, set := range c.columnsAt {
		c.columnsAt[node] = set[:0]
	}
	for j := c.routes; j < len(c.columns); j++ {
		index := int32(j / 64)
		for _, stop := range c.columns[j].stops {
			set := c.columnsAt[stop]
			if len(set) == 0 || set[len(set)-1].index != index {
				set = append(set, word{index: index})
				c.columnsAt[stop] = set
			}
			set[len(set)-1].bits |= 1 << (j % 64)
		}
	}
}

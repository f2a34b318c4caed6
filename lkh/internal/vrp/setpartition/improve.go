package setpartition

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
)

// The figures are from CVRP pools of 200 to 700 customers, at an effort of 150,000 for each customer.
const (
	// The first core has firstCorePerCustomer, and each is coreGrowth times the last.
	// Starting from 5 gained a fifth less, and a constant 15 a tenth less.
	firstCorePerCustomer, minCore, coreGrowth = 8, 500, 1.4
	// Each beam is widthGrowth times as wide as the last. From 1.4 to 3, the gain was the same within 5%.
	firstWidth, widthGrowth = 8, 2
	minWidth, maxWidth      = 4, 4096
	// After a pass that found nothing, one of less than leastNarrowing times its width is not worth making.
	leastNarrowing = 0.3
	// With no steps to fit the prices the gain was a third less, and with 50 and 20 it was no more.
	firstFitSteps, laterFitSteps = 20, 8
	// batchSize is how many searches run between two looks at the work that is left.
	batchSize = 64
)

// improvement is one call of Improve.
type improvement struct {
	pool *Pool
	// solution lists the pool's routes that make the best partition so far.
	solution  []int32
	customers int
	fleet     fleet
	core      core
	prices    prices
	// beams has one for each thread.
	beams []beam
	stop  *atomic.Bool
	// effort is the work that is allowed.
	effort int64
	spent  parallel.Effort
}

// Improve returns a cheaper partition of the incumbent's customers into routes of the pool, or nil if it finds none.
// The incumbent must lie within the bounds, and joins the pool. Its routes without stops do not count.
//
// Effort and work count elementary operations, of a nanosecond or two. The result does not depend on threads.
// The first pass takes some 20,000 for each customer. The work may exceed an effort that is less than that.
func (p *Pool) Improve(
	incumbent []Route, bounds []Bounds, effort int64, threads int, stop *atomic.Bool,
) (better []Route, work parallel.Effort) {
	m := &improvement{pool: p, beams: make([]beam, max(threads, 1)), stop: stop, effort: effort}
	m.fleet = fleet{bounds, make([]int, len(bounds))}
	var gain int64
	for _, r := range incumbent {
		if len(r.Stops) > 0 {
			m.solution = append(m.solution, p.insert(r))
			m.customers += len(r.Stops)
			m.fleet.used[r.Type]++
			gain += r.Cost
		}
	}
	if m.customers == 0 || !m.fleet.withinBounds() {
		return nil, work
	}
	m.search()
	work = m.spent
	for _, index := range m.solution {
		r := &p.routes[index]
		better = append(better, Route{Stops: slices.Clone(p.stopsOf(index)), Cost: r.cost, Type: r.vehicleType})
		gain -= r.cost
	}
	if gain <= 0 {
		return nil, work
	}
	return better, work
}

func (m *improvement) goesOn() bool { return m.spent.Work < m.effort && !m.stop.Load() }

func (m *improvement) spend(e parallel.Effort) { m.spent = m.spent.Then(e) }

// search makes passes with ever wider beams in ever larger cores, until the effort is spent or nothing is left to try.
func (m *improvement) search() {
	width, size := float64(firstWidth), float64(max(firstCorePerCustomer*m.customers, minCore))
	for m.goesOn() {
		before := m.spent.Work
		m.loadCore(int(size))
		exchanges, truncated := m.pass(int(width))
		improved := m.apply(exchanges)
		exhaustive := !truncated && int(size) >= m.pool.Len()
		// The last pass is only as wide as the effort allows, so that it reaches every route.
		affordable := float64(m.effort-m.spent.Work) / float64(m.spent.Work-before) / coreGrowth
		if !improved && (exhaustive || affordable < leastNarrowing) {
			return
		}
		width = min(max(width*min(widthGrowth, affordable), minWidth), maxWidth)
		size = min(size*coreGrowth, float64(m.pool.Len()))
	}
}

func (m *improvement) loadCore(size int) {
	scan := int64(4 * m.pool.Len())
	m.spend(parallel.Effort{Work: scan, Span: scan})
	m.spend(m.core.load(m.pool, m.solution, m.pool.mostMet(size), len(m.beams)))
	steps := laterFitSteps
	if m.prices.values == nil {
		m.prices = newPrices(&m.core, m.pool.nodes, len(m.fleet.bounds))
		steps = firstFitSteps
	}
	m.spend(m.prices.fit(&m.core, steps, len(m.beams), m.stop))
	m.prices.reduce(&m.core)
}

// pass searches from each route of the solution. It reports whether any beam was too narrow for all its candidates.
func (m *improvement) pass(width int) (exchanges []exchange, truncated bool) {
	for i := range m.beams {
		b := &m.beams[i]
		b.core, b.fleet, b.truncated = &m.core, &m.fleet, false
	}
	exchanges = make([]exchange, len(m.solution))
	// Calls that cannot afford a whole pass should not all look at the same routes.
	offset := int(mix(uint64(m.pool.arrivals)) % uint64(len(exchanges)))
	for first := 0; first < len(exchanges) && m.goesOn(); first += batchSize {
		works := make([]int64, min(batchSize, len(exchanges)-first))
		parallel.Each(len(m.beams), len(works), func(worker, i int) {
			b, route := &m.beams[worker], (offset+first+i)%len(exchanges)
			b.work = 0
			exchanges[route] = b.search(int32(route), width, m.stop)
			works[i] = b.work
		})
		var batch parallel.Effort
		for _, work := range works {
			batch = batch.Beside(parallel.Effort{Work: work, Span: work})
		}
		m.spend(batch)
	}
	for i := range m.beams {
		truncated = truncated || m.beams[i].truncated
	}
	return exchanges, truncated
}

// apply makes the exchanges, the best first, as far as they break different routes and the fleet allows.
func (m *improvement) apply(exchanges []exchange) (improved bool) {
	slices.SortStableFunc(exchanges, func(a, b exchange) int { return cmp.Compare(b.gain, a.gain) })
	isGone := func(r int32) bool { return m.solution[r] == none }
	for _, e := range exchanges {
		if e.gain == 0 || slices.ContainsFunc(e.broken, isGone) || !m.fleet.allows(&m.core, e) {
			continue
		}
		improved = true
		m.fleet.apply(&m.core, e)
		for _, r := range e.broken {
			m.solution[r] = none
		}
		for _, j := range e.columns {
			m.solution = append(m.solution, m.core.columns[j].route)
		}
	}
	m.solution = slices.DeleteFunc(m.solution, func(route int32) bool { return route == none })
	return improved
}

package solver

import (
	"math/rand/v2"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/memetic"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// The streams of random numbers that one seed gives.
const (
	runStream = iota
	populationStream
)

// collector takes the runs in order, merges each with those before it, and emits their events.
type collector struct {
	*setup
	sink       event.Sink
	population *memetic.SteadyState
	// merger is nil until there are two tours.
	merger *run.Merger
	// best is the best result of a run, and shown the price of the best tour in any event.
	best  run.PricedTour
	shown problem.Price
}

func newCollector(s *setup, sink event.Sink) *collector {
	rnd := rand.New(rand.NewPCG(uint64(s.Seed), populationStream))
	return &collector{
		setup: s, sink: sink, population: memetic.NewSteadyState(s.PopulationSize, rnd),
		best: run.PricedTour{Price: run.WorstPrice()}, shown: run.WorstPrice(),
	}
}

// checkpoint passes on a run's tour if that is the best so far.
func (c *collector) checkpoint(t run.PricedTour) error {
	if t.Price.Compare(c.shown) >= 0 {
		return nil
	}
	c.shown = t.Price
	cities := c.objective.Graph.Cities(t.Tour)
	return c.sink(event.Checkpoint{Penalty: t.Price.Penalty, Cost: t.Price.Cost, Tour: cities})
}

// collect merges the result of a run, and reports it.
func (c *collector) collect(number int, ended outcome) error {
	var events []event.Event
	if ended.timedOut {
		events = append(events, event.TimeLimit{})
	}
	result := ended.PricedTour
	if c.MaxTrials > 0 {
		events = append(events, c.mergeWithEarlier(&result)...)
	}
	if c.population.Admit(result) {
		events = append(events, event.Population{Prices: c.population.Prices()})
	}

	price := result.Price
	last := event.RunEnded{
		Run: number, Penalty: price.Penalty, Cost: price.Cost, Trials: ended.trials, Time: ended.time,
		Effort: c.Effort.Then(ended.effort),
	}
	if price.Compare(c.best.Price) < 0 {
		c.best = result
		last.Tour = c.objective.Graph.Cities(result.Tour)
	}
	last.Optimal = c.Optimal || c.rule.MeetsBound(c.objective, c.best.Price)
	if price.Compare(c.shown) < 0 {
		c.shown = price
	}
	for _, e := range append(events, last) {
		if err := c.sink(e); err != nil {
			return err
		}
	}
	return nil
}

// mergeWithEarlier improves a run's result with each member of the population, or else with the best earlier result.
func (c *collector) mergeWithEarlier(result *run.PricedTour) (events []event.Event) {
	if !c.population.Active() && c.best.Tour != nil {
		c.merge(result, c.best)
	}
	for rank, member := range c.population.Members {
		if c.merge(result, member) {
			events = append(events, event.Merged{Member: rank, Penalty: result.Price.Penalty, Cost: result.Price.Cost})
		}
	}
	return events
}

// merge improves a run's result with another tour, and reports whether it did. A merge that only gives back the other
// tour says nothing about the run, and does not count.
func (c *collector) merge(result *run.PricedTour, other run.PricedTour) bool {
	if c.merger == nil {
		c.merger = c.newMerger()
	}
	merged := slices.Clone(result.Tour)
	price := c.merger.Merge(merged, result.Price, other.Tour)
	price = c.objective.Reported(merged, price)
	if price.Compare(result.Price) >= 0 || price.Compare(other.Price) >= 0 {
		return false
	}
	*result = run.PricedTour{Tour: merged, Price: price}
	return true
}

// targetEndsJob reports whether the best result so far makes the remaining runs needless.
func (c *collector) targetEndsJob() bool {
	figure, counts := c.objective.Figure(c.best.Price)
	if c.Target == nil || !counts {
		return false
	}
	return c.EndJobAtTarget && figure == *c.Target || c.EndJobBelowTarget && figure < *c.Target
}

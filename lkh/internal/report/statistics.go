package report

import (
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/par"
)

// spread sums up a series. The sum is real, since many large costs would overflow.
type spread[T int | int64 | float64] struct {
	count    int
	min, max T
	sum      float64
}

func (s *spread[T]) add(x T) {
	if s.count == 0 {
		s.min, s.max = x, x
	}
	s.count++
	s.min, s.max = min(s.min, x), max(s.max, x)
	s.sum += float64(x)
}

func (s *spread[T]) mean() float64 { return s.sum / float64(max(s.count, 1)) }

// statistics covers the runs that were made.
type statistics struct {
	successes int
	cost      spread[int64]
	trials    spread[int]
	seconds   spread[float64]
}

func (s *statistics) add(e event.RunEnded, success bool) {
	if success {
		s.successes++
	}
	s.cost.add(e.Cost)
	s.trials.add(e.Trials)
	s.seconds.add(e.Time.Seconds())
}

// Statistics prints the closing block. problemType is the word of a TYPE line.
func (p *Printer) Statistics(problemType string, total time.Duration) {
	s := &p.runs
	withObjective := p.dialect == par.Dialect3 && p.objective != par.ObjectiveUnset
	p.printf("Successes/Runs = %d/%d%s\n", s.successes, s.cost.count, p.byDialect("", " "))
	if !withObjective || p.objective == par.ObjectiveMinSum {
		p.costStatistics()
	}
	p.printf("Trials.min = %d, Trials.avg = %.1f, Trials.max = %d\n", s.trials.min, s.trials.mean(), s.trials.max)
	p.printf("Time.min = %.2f sec., Time.avg = %.2f sec., Time.max = %.2f sec.\n", s.seconds.min, s.seconds.mean(), s.seconds.max)
	p.printf("Time.total = %.2f sec.\n", total.Seconds())
	if withObjective {
		p.printf("Best %s solution:\n  Cost = 0_%d\n", problemType, s.cost.min)
	}
	if p.dialect == par.Dialect3 {
		p.printf("\n")
	}
}

func (p *Printer) costStatistics() {
	cost := &p.runs.cost
	p.printf("Cost.min = %d, Cost.avg = %.2f, Cost.max = %d\n", cost.min, cost.mean(), cost.max)
	reference := float64(cost.min)
	if p.optimum.Set {
		reference = float64(p.optimum.Value)
	}
	if reference != 0 {
		p.printf("Gap.min = %.4f%%, Gap.avg = %.4f%%, Gap.max = %.4f%%\n",
			percentAbove(float64(cost.min), reference), percentAbove(cost.mean(), reference), percentAbove(float64(cost.max), reference))
	}
}

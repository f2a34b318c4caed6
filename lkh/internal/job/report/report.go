// Package report writes a job's stdout as LKH does.
package report

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/bandlkh/bandlkh/internal/safefile"
	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

// Printer writes each fragment at once, in one call. It ignores write errors,
// because a closed stdout must not cost the user a tour.
type Printer struct {
	out     io.Writer
	dialect par.Dialect
	trace   bool
	// detail is set from TRACE_LEVEL 2 on.
	detail bool
	// algorithm and recombination name the lines of start tours and merges.
	algorithm     par.TourAlgorithm
	recombination par.Recombination
	// objective adds to the statistics in dialect 3, even with one salesman.
	objective par.Objective
	// penalized shows each cost with its penalty, and byPenalty compares that with the optimum.
	penalized, byPenalty bool
	// fleet says that there are several vehicles.
	fleet bool
	// mirrored gives gaps the opposite sign.
	mirrored bool
	// optimum falls whenever a run beats it.
	optimum par.Optional[int64]
	runs    statistics
}

// ParameterFile prints a job's first line, which precedes all settings.
func ParameterFile(out io.Writer, name string) {
	(&Printer{out: out}).printf("PARAMETER_FILE = %s\n", name)
}

// New returns a Printer for the dialect, trace level and optimum of p.
func New(out io.Writer, p *par.Params) *Printer {
	return &Printer{
		out: out, dialect: p.Dialect, trace: p.TraceLevel > 0, detail: p.TraceLevel > 1,
		algorithm: p.InitialTourAlgorithm, recombination: p.Recombination,
		objective: p.MTSPObjective, optimum: p.Optimum,
	}
}

// SetOptimum replaces OPTIMUM, as a tour file may do.
func (p *Printer) SetOptimum(cost int64) { p.optimum = par.Some(cost) }

// ShowPenalties switches to the lines of a type with a penalty. ByPenalty makes OPTIMUM refer to it,
// and mirrored turns the sign of gaps.
func (p *Printer) ShowPenalties(byPenalty, mirrored bool) {
	p.penalized, p.byPenalty, p.mirrored = true, byPenalty, mirrored
}

func (p *Printer) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(p.out, format, args...)
}

func (p *Printer) tracef(format string, args ...any) {
	if p.trace {
		p.printf(format, args...)
	}
}

// byDialect chooses between the two dialects' spellings.
func (p *Printer) byDialect(two, three string) string {
	if p.dialect == par.Dialect2 {
		return two
	}
	return three
}

// ReadingProblem announces the problem file around the call of read.
func (p *Printer) ReadingProblem(name string, read func() error) error {
	if err := p.Reading("PROBLEM_FILE", name, read); err != nil {
		return err
	}
	if !p.trace {
		p.printf("PROBLEM_FILE = %s\n", name)
	}
	return nil
}

// InnerTour marks a TOUR_SECTION inside the problem file that is being read.
func (p *Printer) InnerTour() { p.tracef("Reading done\n") }

// Verbatim prints text at every trace level.
func (p *Printer) Verbatim(text string) { p.printf("%s", text) }

// Reading announces the file of a keyword around the call of read.
func (p *Printer) Reading(keyword, name string, read func() error) error {
	return p.around("Reading", keyword, name, read)
}

// Writing announces the file of a keyword around the call of write.
func (p *Printer) Writing(keyword, name string, write func() error) error {
	return p.around("Writing", keyword, name, func() error {
		// The file may be the very stream that these lines go to.
		if safefile.IsDevice(name) {
			_ = Flush(p.out)
		}
		return write()
	})
}

// Flush empties the buffer of a stream that has one.
func Flush(out io.Writer) error {
	if buffered, ok := out.(interface{ Flush() error }); ok {
		return buffered.Flush()
	}
	return nil
}

func (p *Printer) around(verb, keyword, name string, work func() error) error {
	p.tracef("%s %s: \"%s\" ... ", verb, keyword, name)
	if err := work(); err != nil {
		return err
	}
	p.tracef("done\n")
	return nil
}

// Echo lists the resolved settings.
func (p *Printer) Echo(params *par.Params) {
	p.fleet = params.Salesmen > 1
	if p.trace {
		echo := params.Echo()
		if p.mirrored { // LKH negates the weights by their scale.
			echo = strings.Replace(echo, "\nSCALE = ", "\nSCALE = -", 1)
		}
		p.Verbatim(echo)
	}
}

// Event prints the lines of one event.
func (p *Printer) Event(e event.Event) {
	switch e := e.(type) {
	case event.Note:
		p.printf("# Note: %s\n", strings.ReplaceAll(e.Text, "\n", " "))
	case event.LowerBound:
		p.lowerBound(e)
	case event.Candidates:
		p.candidates(e)
	case event.Preprocessed:
		p.tracef("Preprocessing time = %.2f sec.\n", e.Time.Seconds())
	case event.Improved:
		p.tracef("* %d: %s\n", e.Trial, p.priced(e.Penalty, e.Cost, e.Time))
	case event.TimeLimit:
		p.tracef("*** Time limit exceeded ***\n")
	case event.RunEnded:
		p.runEnded(e)
	case event.StartTour, event.Backbone, event.Merged, event.Population, event.Crossover:
		p.optionEvent(e)
	case event.Began, event.Done, event.AscentStage, event.PopmusicTours, event.Step, event.Recombined, event.Failed:
		if p.detail {
			p.detailEvent(e)
		}
	default:
		p.subproblemEvent(e)
	}
}

func (p *Printer) candidates(e event.Candidates) {
	p.tracef("Cand.min = %d, Cand.avg = %.1f, Cand.max = %d\n", e.Min, e.Mean, e.Max)
	if e.Fixed > 0 {
		p.tracef("Edges.fixed = %d [Cost = %d]\n", e.Fixed, e.FixedCost)
	}
	if e.Merging {
		p.tracef("Edges.common = %d\n", e.Common)
	}
}

// optionEvent prints the lines that only some search options cause.
func (p *Printer) optionEvent(e event.Event) {
	switch e := e.(type) {
	case event.StartTour:
		p.constructed(e)
	case event.Backbone:
		p.tracef("# %d: Backbone candidates ->\n", e.Trial)
		p.candidates(e.Lists)
	case event.Merged:
		price := problem.Price{Penalty: e.Penalty, Cost: e.Cost}
		p.tracef("  Merged with %d: Cost = %v%s\n", e.Member, price, p.gap(p.figure(e.Penalty, e.Cost), 4))
	case event.Population:
		p.tracef("Population:\n")
		for i, price := range e.Prices {
			p.tracef("%3d: %s\n", i+1, p.withGap(price.Penalty, price.Cost))
		}
	case event.Crossover:
		p.tracef("Crossover(%d,%d)\n", e.First, e.Second)
	}
}

// constructed prints a start tour. LKH shows a penalty for a fleet, and for the constructions that belong to a type.
func (p *Printer) constructed(e event.StartTour) {
	name, general := map[par.TourAlgorithm]string{
		par.TourBoruvka: "Boruvka", par.TourQuickBoruvka: "Quick-Boruvka", par.TourGreedy: "Greedy",
		par.TourNearest: "Nearest-Neighbor", par.TourMoore: "Moore", par.TourSierpinski: "Sierpinski",
	}[p.algorithm]
	if general && !p.fleet {
		p.startTour(name, e.Cost, e.Time)
		return
	}
	decimals := 1
	if !general {
		name, decimals = string(p.algorithm), 2
	}
	gap := p.gap(p.figure(e.Penalty, e.Cost), decimals)
	p.tracef("%s = %d_%d%s, Time = %.2f sec.\n", name, e.Penalty, e.Cost, gap, e.Time.Seconds())
}

func (p *Printer) startTour(name string, cost int64, took time.Duration) {
	p.tracef("%s = %d%s, Time = %.2f sec.\n", name, cost, p.gap(cost, 1), took.Seconds())
}

func (p *Printer) lowerBound(e event.LowerBound) {
	gap := ""
	if optimum, ok := p.reference(); ok && !p.byPenalty {
		gap = fmt.Sprintf(", Gap = %.2f%%", 100*(optimum-e.Value)/optimum)
	}
	if !e.Given {
		gap += fmt.Sprintf(", Ascent time = %.2f sec.", e.AscentTime.Seconds())
	}
	p.tracef("Lower bound = %.1f%s\n", e.Value, gap)
}

func (p *Printer) runEnded(e event.RunEnded) {
	figure, counts := p.figure(e.Penalty, e.Cost), p.byPenalty || e.Penalty == 0
	if counts && p.optimum.Set && figure < p.optimum.Value {
		p.SetOptimum(figure)
		p.printf("*** New %s = %d ***\n", p.byDialect("optimum", "OPTIMUM"), figure)
	}
	p.runs.add(e, counts && p.optimum == par.Some(figure))
	p.tracef("Run %d: %s\n\n", e.Run, p.priced(e.Penalty, e.Cost, e.Time))
}

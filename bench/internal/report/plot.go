package report

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"

	"github.com/bandlkh/bandlkh/bench/internal/program"
)

// A logarithmic axis cannot show 0, so these stand for anything smaller.
const (
	leastGap     = 0.001
	leastSeconds = 0.001
)

// Plot draws, for each case at the last level, the gap of every job against its CPU time.
func (e Experiment) Plot(dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	unsafe := regexp.MustCompile(`[^\w.-]+`)
	for _, r := range atLevel(e.Rows, e.Levels[len(e.Levels)-1]) {
		chart, err := e.chart(r)
		if err != nil {
			return err
		}
		name := unsafe.ReplaceAllString(e.Suite.Name+"-"+r.Case.Name, "_") + ".svg"
		if err := chart.Save(14*vg.Centimeter, 8*vg.Centimeter, filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}

func (e Experiment) chart(r Row) (*plot.Plot, error) {
	chart := plot.New()
	chart.Title.Text = r.Case.Name
	chart.X.Label.Text = "CPU seconds"
	chart.Y.Label.Text = "Best gap, % (at least 0.001)"
	chart.Legend.Top = true
	for _, axis := range []*plot.Axis{&chart.X, &chart.Y} {
		axis.Scale = plot.LogScale{}
		axis.Tick.Marker = plot.LogTicks{Prec: -1}
	}
	for i, title := range e.Programs {
		traced := where(r.Results[title], func(result program.Result) bool { return result.Trace != nil })
		for k, result := range traced {
			line, err := plotter.NewLine(steps(result, e.reference(r.Case)))
			if err != nil {
				return nil, err
			}
			line.StepStyle = plotter.PostStep
			line.Color = plotutil.DarkColors[i%len(plotutil.DarkColors)]
			chart.Add(line)
			if k == 0 {
				chart.Legend.Add(title, line)
			}
		}
	}
	// Room for the legend, and a range even if there is no point.
	chart.X.Min, chart.X.Max = min(chart.X.Min, 0.1), max(chart.X.Max, 1)
	chart.Y.Min, chart.Y.Max = leastGap/2, max(chart.Y.Max, 1)*3
	return chart, nil
}

// steps ends where the job's clock stopped.
func steps(result program.Result, reference float64) plotter.XYs {
	end := program.Record{At: result.CPU, Cost: result.Trace[0].Cost}
	records := where(result.Trace, func(r program.Record) bool { return r.At <= result.CPU })
	if len(records) > 0 {
		end.Cost = records[len(records)-1].Cost
	}
	return each(slices.Concat(records, []program.Record{end}), func(r program.Record) plotter.XY {
		return plotter.XY{X: max(r.At.Seconds(), leastSeconds), Y: max(gap(float64(r.Cost), reference), leastGap)}
	})
}

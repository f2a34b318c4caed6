package main

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

// leastGap stands for smaller gaps, which a logarithmic axis cannot show.
const leastGap = 0.001

// plot draws the gap against the time for the first seed of a case, if the user asked for plots.
func (p *plan) plot(c benchCase, reference int64, ours, peer []outcome) error {
	if p.opts.plots == "" {
		return nil
	}
	chart := plot.New()
	chart.Title.Text, chart.X.Label.Text, chart.Y.Label.Text, chart.Legend.Top = c.name, "Wall-clock seconds", "Best gap, % (at least 0.001)", true
	for _, axis := range []*plot.Axis{&chart.X, &chart.Y} {
		axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.LogTicks{Prec: -1}
	}
	for i, jobs := range [][]outcome{ours, peer} {
		if jobs == nil || jobs[0].Records == nil {
			continue
		}
		line, err := plotter.NewLine(gaps(jobs[0], reference))
		if err != nil {
			return err
		}
		line.StepStyle, line.Color, line.Width = plotter.PostStep, plotutil.Color(2*i), 2
		chart.Add(line)
		chart.Legend.Add([]string{"bandlkh", cmp.Or(p.suite.Peer, "peer")}[i], line)
	}
	// Room for the legend, and a range even if there is one point.
	chart.X.Min, chart.Y.Min, chart.Y.Max = min(chart.X.Min, 0.1), leastGap/2, max(chart.Y.Max, 1)*3
	chart.X.Max = max(chart.X.Max, 1)
	name := filepath.Join(p.opts.plots, p.suite.Name+"-"+filepath.Base(c.name)+".svg")
	return errors.Join(os.MkdirAll(p.opts.plots, 0o755), chart.Save(14*vg.Centimeter, 8*vg.Centimeter, name))
}

// gaps ends where the job did.
func gaps(o outcome, reference int64) (points plotter.XYs) {
	for _, r := range o.Records {
		points = append(points, plotter.XY{X: r.At.Seconds(), Y: max(gap(r.Cost, reference), leastGap)})
	}
	return append(points, plotter.XY{X: o.Wall.Seconds(), Y: points[len(points)-1].Y})
}

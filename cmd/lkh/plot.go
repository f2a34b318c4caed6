package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/bandlkh/bandlkh/cmd/lkh/internal/output"
	"github.com/bandlkh/bandlkh/cmd/lkh/internal/plot"
	"github.com/bandlkh/bandlkh/internal/safefile"
	"github.com/bandlkh/bandlkh/lkh"
)

func plotTool() tool {
	return tool{
		name: "plot", operands: "PROBLEM TOUR -o FILE", fewest: 2, most: 2, setUp: setUpPlot,
		summary: "draw a tour as SVG or PNG",
		details: "TOUR is a tour file or a CVRPLIB solution. Each route has a colour, and the depot is black.",
	}
}

func setUpPlot(flags *pflag.FlagSet) work {
	const smallest, largest = 100, 16_000
	var job jobFlags
	name := flags.StringP("output", "o", "", "the picture's `FILE`, which ends in .svg or .png")
	size := flags.Int("size", 0, "the longer side in `PIXELS` (default: 1000, more for many nodes)")
	job.declareProblem(flags)
	return func(ctx context.Context, operands []string, s streams) error {
		format := strings.ToLower(filepath.Ext(*name))
		if format != ".svg" && format != ".png" {
			return misused("-o must name a file that ends in .svg or .png")
		}
		if *size != 0 && (*size < smallest || *size > largest) {
			return misused("--size must be from %d to %d", smallest, largest)
		}
		result, err := job.check(ctx, operands, s)
		if err != nil {
			return err
		}
		scene, err := plot.New(result, title(operands[0], result), *size)
		if err != nil {
			return fmt.Errorf("%s: %w", operands[0], err)
		}
		var content []byte
		if format == ".svg" {
			content = scene.SVG()
		} else if content, err = scene.PNG(); err != nil {
			return err
		}
		if err := new(safefile.Writer).Write(*name, content); err != nil {
			return fmt.Errorf("cannot write %s: %w", *name, safefile.Cause(err))
		}
		return nil
	}
}

func title(problem string, r lkh.Result) string {
	text := fmt.Sprintf("%s: %d nodes", filepath.Base(problem), len(r.Layout))
	if len(r.Routes) > 1 {
		text += fmt.Sprintf(", %d routes", len(r.Routes))
	}
	if text += fmt.Sprintf(", cost %s", output.Length(r.Cost, r.Scale)); !r.Feasible {
		text += ", infeasible"
	}
	return text
}

package main

import (
	"context"
	"io"

	"github.com/spf13/pflag"

	"github.com/bandlkh/bandlkh/cmd/lkh/internal/export"
	"github.com/bandlkh/bandlkh/cmd/lkh/internal/output"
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
		if !export.IsPicture(*name) {
			return misused("-o must name a file that ends in .svg or .png")
		}
		if *size != 0 && (*size < smallest || *size > largest) {
			return misused("--size must be from %d to %d", smallest, largest)
		}
		picture := exports{names: []string{*name}}
		if err := picture.open(operands, job.settings, s); err != nil {
			return err
		}
		picture.files[0].Size = *size
		result, err := job.check(ctx, operands, s)
		if err != nil {
			return err
		}
		if err := picture.write(&result, operands[0]); err != nil {
			return err
		}
		_, err = io.WriteString(s.out, output.Notes(result))
		return err
	}
}

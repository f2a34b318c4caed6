// Command library times lkh.Solve on one thread on many instances of 100 uniform cities, and counts the optimal tours:
//
//	go run -pgo=cmd/lkh/default.pgo ./bench/library
package main

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/bandlkh/bandlkh/bench/generate"
	"github.com/bandlkh/bandlkh/bench/internal/stats"
	"github.com/bandlkh/bandlkh/internal/check"
	"github.com/bandlkh/bandlkh/lkh"
)

// optima has a line for each instance: its seed and its optimal length. docs/benchmarking.md says how they were proven.
//
//go:embed optima.txt
var optima string

const cities = 100

func main() {
	// The garbage collector gets no core of its own.
	runtime.GOMAXPROCS(1)
	if err := run(os.Args[1:], os.Stdout); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "library:", err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) error {
	flags := flag.NewFlagSet("library", flag.ContinueOnError)
	count := flags.Int("count", 1000, "solve only so many `instances`")
	seed := flags.Uint("seed", 1, "the `seed` of every solve")
	keywords := flags.String("ours", "", "extra `keywords`, as in MAX_TRIALS=10;BANDIT=NO")
	if err := flags.Parse(args); err != nil {
		return err
	}
	instances, err := readOptima()
	if err != nil {
		return err
	}
	if *count < 1 || *count > len(instances) {
		return fmt.Errorf("-count is %d, want 1 to %d", *count, len(instances))
	}
	settings := strings.Split("SCALE = 1;"+*keywords, ";")
	options := lkh.Options{Threads: 1, Seed: uint32(*seed), Settings: settings}

	var milliseconds []float64
	var missed []string
	for _, in := range instances[:*count] {
		length, took, err := solve(in, options)
		if err != nil {
			return fmt.Errorf("%s: %w", in, err)
		}
		milliseconds = append(milliseconds, 1000*took.Seconds())
		if length > in.optimum {
			gap := 100 * float64(length-in.optimum) / float64(in.optimum)
			missed = append(missed, fmt.Sprintf("- %s ended %.4f%% above its optimum.\n", in, gap))
		}
	}
	_, err = fmt.Fprintf(out, `| Instances | Optimal, %% | Wall ms a solve: mean | Median | Most |
|--:|--:|--:|--:|--:|
| %d | %.1f | %.2f | %.2f | %.1f |

%s`,
		*count, 100*float64(*count-len(missed))/float64(*count),
		stats.Mean(milliseconds), stats.Median(milliseconds), slices.Max(milliseconds), strings.Join(missed, ""))
	return err
}

type instance struct {
	generate.Spec
	optimum int64
}

func readOptima() (instances []instance, err error) {
	for line := range strings.Lines(optima) {
		in := instance{Spec: generate.Spec{Kind: generate.Uniform, Cities: cities}}
		if _, err := fmt.Sscan(line, &in.Seed, &in.optimum); err != nil {
			return nil, fmt.Errorf("optima.txt: %w", err)
		}
		instances = append(instances, in)
	}
	return instances, nil
}

// solve returns the checker's price of the tour. Only the call of the library is timed.
func solve(in instance, options lkh.Options) (length int64, took time.Duration, err error) {
	var text strings.Builder
	if err := in.Write(&text); err != nil {
		return 0, 0, err
	}
	problem, err := check.ReadProblem(check.Settings{}, func(string) string { return text.String() })
	if err != nil {
		return 0, 0, err
	}
	var points []lkh.Point
	for _, row := range problem.Sections["NODE_COORD_SECTION"] {
		points = append(points, lkh.Point{X: row[1], Y: row[2]})
	}

	began := time.Now()
	result, err := lkh.Solve(context.Background(), lkh.FromPoints(points), options)
	took = time.Since(began)
	if err != nil {
		return 0, 0, err
	}

	// The checker counts nodes from 1.
	for i := range result.Tour {
		result.Tour[i]++
	}
	price, err := problem.Price(result.Tour)
	if err == nil && (price.Cost != result.Cost || price.Cost < in.optimum) {
		err = fmt.Errorf("the tour costs %d, said to be %d; the optimum is %d", price.Cost, result.Cost, in.optimum)
	}
	return price.Cost, took, err
}

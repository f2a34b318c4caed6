package main

import (
	"flag"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"
	"time"

	"github.com/bandlkh/bandlkh/bench/internal/public"
)

// seedSpacing keeps jobs apart, since run r of a job uses SEED + r - 1.
const seedSpacing = 100_000

type options struct {
	suite      string
	data       string
	executable string
	peer       string
	filter     *regexp.Regexp
	seeds      []uint64
	both, ours keywords
	optimum    bool
	timeout    time.Duration
	cache      string
	plots      string
}

// keywords is a list of parameter lines, and a flag that may be repeated.
type keywords []string

func (k *keywords) String() string { return strings.Join(*k, "; ") }

func (k *keywords) Set(list string) error {
	for line := range strings.SplitSeq(list, ";") {
		if line = strings.TrimSpace(line); line != "" {
			*k = append(*k, line)
		}
	}
	return nil
}

// value is what the last line for a keyword gives it, or "".
func (k *keywords) value(keyword string) (value string) {
	for _, line := range *k {
		if name, rest, _ := strings.Cut(line, "="); strings.EqualFold(strings.TrimSpace(name), keyword) {
			value = strings.TrimSpace(rest)
		}
	}
	return value
}

func parseOptions(args []string, getenv func(string) string, usage io.Writer) (options, error) {
	var o options
	if err := o.ours.Set(getenv("LKH_OPTIONS")); err != nil {
		return o, err
	}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(usage)
	flags.StringVar(&o.suite, "suite", "mid", "`name` of a suite ("+strings.Join(suiteNames(), ", ")+"), or a .json file like those in bench/suites")
	flags.StringVar(&o.data, "data", public.Folder(getenv), "`folder` of public instances and "+public.BestKnownFile+"; also BENCH_DATA")
	flags.StringVar(&o.executable, "lkh", "bin/LKH", "our `executable`")
	flags.StringVar(&o.peer, "peer", "", "the peer's `executable`, or none (default: the suite's variable, such as LKH2)")
	flags.Var(&o.both, "both", "extra `keywords` for the parameter file, as in RUNS=1;MAX_TRIALS=100; may be repeated")
	flags.Var(&o.ours, "ours", "extra `keywords` for us alone, added to LKH_OPTIONS; may be repeated")
	flags.BoolVar(&o.optimum, "optimum", false, "give the best-known value as OPTIMUM, so that runs stop on reaching it")
	flags.DurationVar(&o.timeout, "timeout", time.Hour, "time after which a job is killed and its case fails")
	flags.StringVar(&o.cache, "cache", "", "`file` that keeps the peer's results between calls; for tuning, not for published figures")
	flags.StringVar(&o.plots, "plots", "", "`folder` that gets a plot of gap against time for each case")
	filter := flags.String("cases", "", "run only the cases whose names match this `regexp`")
	first := flags.Uint64("seed", 1, "SEED of each case's first job")
	count := flags.Uint64("seeds", 1, fmt.Sprintf("jobs per case, with seeds %d apart", seedSpacing))
	err := flags.Parse(args)
	switch {
	case err != nil:
		return o, err
	case flags.NArg() > 0:
		return o, fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case o.timeout <= 0:
		return o, fmt.Errorf("-timeout is %v, want more than 0", o.timeout)
	}
	if o.filter, err = regexp.Compile(*filter); err != nil {
		return o, fmt.Errorf("-cases: %w", err)
	}
	o.seeds, err = spacedSeeds(*first, *count)
	return o, err
}

func spacedSeeds(first, count uint64) ([]uint64, error) {
	// SEED = 0 would take the seed from the clock.
	if first == 0 || count == 0 || first > math.MaxUint32 || count-1 > (math.MaxUint32-first)/seedSpacing {
		return nil, fmt.Errorf("-seed %d -seeds %d: want at least one seed, all from 1 to 2^32-1", first, count)
	}
	seeds := make([]uint64, count)
	for i := range seeds {
		seeds[i] = first + uint64(i)*seedSpacing
	}
	return seeds, nil
}

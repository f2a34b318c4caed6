package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bandlkh/bandlkh/bench/internal/program"
	"github.com/bandlkh/bandlkh/bench/internal/public"
	"github.com/bandlkh/bandlkh/bench/internal/suite"
)

type options struct {
	suite, data, executable string
	// peers is nil if the suite chooses them.
	peers      []string
	filter     *regexp.Regexp
	part       string
	split      string
	every      int
	firstSeed  uint64
	both, ours keywords
	jobs       int
	timeout    time.Duration
	cache      string
	plots      string

	// These replace the suite's values, unless zero.
	seeds            int
	targets, budgets numbers
	cap              float64
	peerBudgets      peerBudgets
}

// keywords is a list of parameter lines, and a flag that may be repeated.
type keywords []string

func (k *keywords) String() string { return strings.Join(*k, "; ") }

func (k *keywords) Set(list string) error {
	for line := range strings.SplitSeq(list, ";") {
		if strings.TrimSpace(line) != "" {
			*k = append(*k, strings.TrimSpace(line))
		}
	}
	return nil
}

// numbers is a flag that holds a list with commas.
type numbers []float64

func (n *numbers) String() string { return fmt.Sprint([]float64(*n)) }

func (n *numbers) Set(list string) error {
	for field := range strings.SplitSeq(list, ",") {
		x, err := strconv.ParseFloat(field, 64)
		if err != nil {
			return err
		}
		*n = append(*n, x)
	}
	return nil
}

// peerBudgets is a flag that holds a list such as HGS=30,AILS=10.
type peerBudgets map[string]float64

func (b *peerBudgets) String() string { return fmt.Sprint(map[string]float64(*b)) }

func (b *peerBudgets) Set(list string) error {
	*b = peerBudgets{}
	for field := range strings.SplitSeq(list, ",") {
		name, value, _ := strings.Cut(field, "=")
		budget, err := strconv.ParseFloat(value, 64)
		if err != nil {
			return errors.New("want a peer and its seconds, as in HGS=30")
		}
		(*b)[name] = budget
	}
	return nil
}

func parseOptions(args []string, getenv func(string) string, usage io.Writer) (options, error) {
	o := options{filter: regexp.MustCompile("")}
	if err := o.ours.Set(getenv("LKH_OPTIONS")); err != nil {
		return o, err
	}
	flags := o.flags(getenv)
	flags.SetOutput(usage)
	err := flags.Parse(args)
	switch {
	case err != nil:
		return o, err
	case flags.NArg() > 0:
		return o, fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case o.timeout <= 0:
		return o, fmt.Errorf("-timeout is %v, want more than 0", o.timeout)
	case o.every < 1 || o.jobs < 0 || o.seeds < 0:
		return o, errors.New("-every, -jobs and -seeds want a count")
	case !slices.Contains([]string{"all", "tuning", "held-out"}, o.split):
		return o, fmt.Errorf("-split is %q, want all, tuning or held-out", o.split)
	}
	return o, nil
}

func (o *options) flags(getenv func(string) string) *flag.FlagSet {
	f := flag.NewFlagSet("bench", flag.ContinueOnError)
	f.StringVar(&o.suite, "suite", "quick-tours",
		"`names` or patterns of suites, or .json files, with commas between them: "+strings.Join(suite.Names(), ", "))
	f.StringVar(&o.data, "data", public.Folder(getenv), "`folder` of public instances; also BENCH_DATA")
	f.StringVar(&o.executable, "lkh", "bin/LKH", "our `executable`")
	f.Func("peers", "`names` that replace the suite's peers, or none: "+strings.Join(program.PeerNames(), ", "),
		func(list string) error {
			o.peers = slices.DeleteFunc(strings.Split(list, ","), func(name string) bool { return name == "none" })
			return nil
		})
	f.Func("cases", "run only the cases whose names match this `regexp`", func(pattern string) (err error) {
		o.filter, err = regexp.Compile(pattern)
		return err
	})
	f.StringVar(&o.part, "part", "", "run only the cases of the part with this `name`, such as tours in same-file")
	f.StringVar(&o.split, "split", "all", "the `instances` to run: all, tuning or held-out")
	f.IntVar(&o.every, "every", 1, "of those cases, run only every `n`-th")
	f.Uint64Var(&o.firstSeed, "seed", 1, "SEED of each case's first job")
	f.IntVar(&o.seeds, "seeds", 0, "jobs for each case (default: the suite's)")
	f.Var(&o.targets, "targets", "`percentages` above the best known that replace the suite's, as in 0.1,0")
	f.Float64Var(&o.cap, "cap", 0, "`seconds` after which a job misses its target (default: the suite's)")
	f.Var(&o.budgets, "budgets", "`seconds` that replace the suite's budgets, as in 0.1,1,10")
	f.Var(&o.peerBudgets, "peer-budgets", "`seconds` that some peers get in place of each budget, as in HGS=30,AILS=10")
	f.Var(&o.both, "both", "extra `keywords` for the parameter file, as in RUNS=1;MAX_TRIALS=100; may be repeated")
	f.Var(&o.ours, "ours", "extra `keywords` for the build under test alone, added to LKH_OPTIONS; may be repeated")
	f.IntVar(&o.jobs, "jobs", 0, "jobs of one thread that run side by side (default: one on each core)")
	f.DurationVar(&o.timeout, "timeout", time.Hour, "time after which a job is killed")
	f.StringVar(&o.cache, "cache", "", "`file` that keeps results between calls; for tuning, not for published figures")
	f.StringVar(&o.plots, "plots", "", "`folder` that gets a plot of gap against CPU time for each case")
	return f
}

// override puts the flags' values in place of the suite's.
func (o *options) override(s suite.Suite) (suite.Suite, error) {
	if o.seeds > 0 {
		s.Seeds = o.seeds
	}
	if o.targets != nil {
		s.Targets = o.targets
	}
	if o.cap != 0 {
		s.Cap = o.cap
	}
	if o.budgets != nil {
		s.Budgets, s.PerNode = o.budgets, false
	}
	if o.peerBudgets != nil {
		s.PeerBudgets = o.peerBudgets
	}
	return s, s.Validate()
}

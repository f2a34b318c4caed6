package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/bandlkh/bandlkh/bench/internal/program"
	"github.com/bandlkh/bandlkh/bench/internal/public"
	"github.com/bandlkh/bandlkh/bench/internal/suite"
)

// seedSpacing keeps jobs apart, since run r of a job uses SEED + r - 1.
const seedSpacing = 100_000

// plan is a suite, resolved against the options and what this machine has.
type plan struct {
	opts  options
	suite suite.Suite
	cases []suite.Case
	ours  *program.Program
	// peers goes by name, and holds nil for one that this machine lacks.
	peers map[string]*program.Program
	// ownBudgets has those of the peers that do not share ours.
	ownBudgets map[*program.Program]time.Duration
	// cores has an entry for each job that may run at once.
	cores []int
	notes []string
}

func newPlan(s suite.Suite, opts options, getenv func(string) string) (_ *plan, err error) {
	p := &plan{opts: opts, peers: map[string]*program.Program{}, ownBudgets: map[*program.Program]time.Duration{}}
	p.suite, err = opts.override(s)
	if err != nil {
		return nil, err
	}
	// SEED = 0 would take the seed from the clock.
	if opts.firstSeed == 0 || float64(opts.firstSeed)+float64(p.suite.Seeds)*seedSpacing > math.MaxUint32 {
		return nil, fmt.Errorf("the seeds, %d apart, must lie from 1 to 2^32-1", seedSpacing)
	}
	for name := range p.suite.PeerBudgets {
		if _, err := program.Variable(name); err != nil {
			return nil, err
		}
	}
	if err := p.chooseCases(); err != nil {
		return nil, err
	}
	if err := p.chooseCores(); err != nil {
		return nil, err
	}
	p.ours, err = program.Ours(opts.executable, slices.Concat(s.Ours, opts.ours))
	if err != nil {
		return nil, err
	}
	for _, c := range p.cases {
		for _, name := range c.Peers {
			if err := p.findPeer(name, getenv); err != nil {
				return nil, err
			}
		}
	}
	return p, nil
}

func (p *plan) chooseCases() error {
	data, err := p.openData()
	if err != nil {
		return err
	}
	all, err := p.suite.Cases(data)
	if err != nil {
		return err
	}
	all = slices.DeleteFunc(all, func(c suite.Case) bool {
		otherSplit := c.Tuning && p.opts.split == "held-out" || !c.Tuning && p.opts.split == "tuning"
		otherPart := p.opts.part != "" && c.Part != p.opts.part
		return otherSplit || otherPart || !p.opts.filter.MatchString(c.Name)
	})
	for i := 0; i < len(all); i += p.opts.every {
		c := all[i]
		if p.suite.Method == suite.Target && c.BestKnown == 0 {
			return fmt.Errorf("%s has no best-known value to set a target by", c.Name)
		}
		if p.opts.peers != nil {
			c.Peers = p.opts.peers
		}
		if p.suite.Method == suite.Match && len(c.Peers) > 1 {
			return fmt.Errorf("%s has several peers, and the method match wants one", c.Name)
		}
		p.cases = append(p.cases, c)
	}
	switch {
	case len(p.cases) > 0:
		return nil
	case data == nil && p.suite.NeedsData():
		return fmt.Errorf("its instances are public, and %s lacks them; BENCH_DATA names another folder", p.opts.data)
	}
	return errors.New("-cases, -part and -split leave no case")
}

// openData returns nil if the suite needs no public instances, or if they are not there.
func (p *plan) openData() (*public.Catalogue, error) {
	if !p.suite.NeedsData() {
		return nil, nil
	}
	data, err := public.OpenCatalogue(p.opts.data)
	if errors.Is(err, fs.ErrNotExist) {
		p.note("Public instances were skipped: %s lacks them, and BENCH_DATA names another folder.", p.opts.data)
		return nil, nil
	}
	return data, err
}

func (p *plan) chooseCores() error {
	cores, err := program.Cores()
	if err != nil {
		return err
	}
	switch {
	case p.suite.Method == suite.Threads || p.suite.AllCores:
		p.cores = []int{program.AnyCore}
	case p.suite.Method == suite.Calls:
		// The other cores are left to the harness, whose delays would count in so short a wall time.
		p.cores = cores[len(cores)-1:]
	case p.opts.jobs == 0:
		p.cores = cores
	default:
		p.cores = cores[:min(p.opts.jobs, len(cores))]
	}
	if p.opts.jobs > len(p.cores) {
		return fmt.Errorf("-jobs is %d, but only %d can run at once", p.opts.jobs, len(p.cores))
	}
	return nil
}

func (p *plan) findPeer(name string, getenv func(string) string) error {
	if _, sought := p.peers[name]; sought {
		return nil
	}
	variable, err := program.Variable(name)
	if err != nil {
		return err
	}
	if getenv(variable) == "" {
		p.peers[name] = nil
		p.note("%s was not run: set %s to its executable.", name, variable)
		return nil
	}
	peer, err := program.Peer(name, getenv(variable), p.suite.Ours)
	if err != nil {
		return err
	}
	p.peers[name] = peer
	if budget, own := p.suite.PeerBudgets[name]; own {
		peer.Title += fmt.Sprintf(" in %g s", budget)
		p.ownBudgets[peer] = seconds(budget)
	}
	if peer.LacksCheapestFleet && slices.ContainsFunc(p.cases, p.wantsCheapestFleet) {
		p.note("%s lacks the keyword FLEET, and so chose its fleets by LKH's rule.", name)
	}
	return nil
}

// wantsCheapestFleet is false where the point is that all programs do the same job.
func (p *plan) wantsCheapestFleet(c suite.Case) bool {
	return c.FreeFleet && p.suite.Method != suite.SameFile
}

func (p *plan) note(format string, args ...any) {
	p.notes = append(p.notes, fmt.Sprintf(format, args...))
}

// programs lists those that run a case, ours first.
func (p *plan) programs(c suite.Case) []*program.Program {
	programs := []*program.Program{p.ours}
	for _, name := range c.Peers {
		if p.peers[name] != nil {
			programs = append(programs, p.peers[name])
		}
	}
	return programs
}

// levels are the values that the method varies: targets, budgets or numbers of threads.
func (p *plan) levels() []float64 {
	switch p.suite.Method {
	case suite.Target:
		return p.suite.Targets
	case suite.Budget:
		return p.suite.Budgets
	case suite.Threads:
		var counts []float64
		for threads := 1; threads < runtime.GOMAXPROCS(0); threads *= 2 {
			counts = append(counts, float64(threads))
		}
		return append(counts, float64(runtime.GOMAXPROCS(0)))
	}
	return []float64{0}
}

// job describes a program's call on a case at one level, with the seed of that number.
func (p *plan) job(solver *program.Program, c suite.Case, level float64, seed int) program.Job {
	job := program.Job{
		Keywords: slices.Concat(c.Keywords, p.opts.both),
		Seed:     p.opts.firstSeed + uint64(seed)*seedSpacing,
		Threads:  1,
		Timeout:  p.opts.timeout,

		CheapestFleet: p.wantsCheapestFleet(c),
	}
	switch {
	case p.suite.Method == suite.Target:
		target := int64(math.Floor(c.BestKnown + math.Abs(c.BestKnown)*level/100))
		job.Target = &target
		job.Timeout = min(job.Timeout, seconds(p.suite.Cap))
	case p.suite.Method == suite.Match:
		// This is the pacemaker's job. Ours becomes another once that has its result.
		job.Keywords = append(job.Keywords, p.oneRun()...)
	case p.suite.Method == suite.Budget:
		job.Budget = seconds(level)
		if p.suite.PerNode {
			job.Budget = seconds(level * float64(c.Nodes))
		}
		job.Budget = cmp.Or(p.ownBudgets[solver], job.Budget)
		// LKH cannot be stopped in its preprocessing. A result this late says nothing about the budget.
		job.Timeout = min(job.Timeout, 2*job.Budget+10*time.Second)
	case p.suite.Method == suite.Threads:
		job.Threads = int(level)
	case p.suite.AllCores:
		job.Threads = 0
	}
	return job
}

func seconds(s float64) time.Duration { return time.Duration(math.Round(s * float64(time.Second))) }

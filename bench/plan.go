package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/bandlkh/bandlkh/bench/internal/public"
)

// plan is a suite, resolved against the options and what this machine has.
type plan struct {
	opts  options
	suite suite
	cases []benchCase
	ours  solver
	peer  *solver // nil if we run alone
	cache *cache  // nil unless asked for
	notes []string
}

func newPlan(opts options, getenv func(string) string) (*plan, error) {
	p := &plan{opts: opts}
	if err := p.chooseCases(); err != nil {
		return nil, err
	}
	var err error
	if p.ours, err = newSolver(opts.executable, slices.Concat(p.suite.Ours, opts.ours)); err != nil {
		return nil, err
	}
	switch path := cmp.Or(opts.peer, getenv(p.suite.Peer)); path {
	case "none":
		return p, nil
	case "":
		p.notes = append(p.notes, fmt.Sprintf("No peer was run: set %s to its executable.", cmp.Or(p.suite.Peer, "-peer")))
		return p, nil
	default:
		peer, err := newSolver(path, nil)
		if err != nil {
			return nil, err
		}
		peer.variable = p.suite.Peer
		p.peer = &peer
	}
	if opts.cache != "" {
		p.cache, err = openCache(opts.cache)
	}
	return p, err
}

func (p *plan) chooseCases() (err error) {
	if p.suite, err = loadSuite(p.opts.suite); err != nil {
		return err
	}
	var data dataSet
	if p.suite.needsData() {
		if data, err = openDataSet(p.opts.data); errors.Is(err, fs.ErrNotExist) {
			p.notes = append(p.notes, fmt.Sprintf("Suite %s needs public data, and %s has no %s, so generated instances are run. BENCH_DATA names another folder.",
				p.suite.Name, p.opts.data, public.BestKnownFile))
			p.suite, err = loadSuite("generated")
		}
		if err != nil {
			return err
		}
	}
	if p.cases, err = p.suite.expand(data); err != nil {
		return err
	}
	p.cases = slices.DeleteFunc(p.cases, func(c benchCase) bool { return !p.opts.filter.MatchString(c.name) })
	if len(p.cases) == 0 {
		return fmt.Errorf("no case of suite %s matches %q", p.suite.Name, p.opts.filter)
	}
	return nil
}

// measure runs one case with every seed. The programs take turns, so that a change in the machine's load
// falls on both.
func (p *plan) measure(ctx context.Context, c benchCase, dir string) (comparison, error) {
	if c.file == "" {
		c.file = filepath.Join(dir, "generated.tsp")
		if err := c.spec.WriteFile(c.file); err != nil {
			return comparison{}, err
		}
	}
	var ours, peer []outcome
	for _, seed := range p.opts.seeds {
		j := job{problem: c.file, keywords: p.keywords(c, seed), dir: dir, timeout: p.opts.timeout}
		result, err := p.ours.solve(ctx, j)
		if err == nil && result.Infeasible > 0 {
			err = errors.New("a run ended infeasible")
		}
		if err != nil {
			return comparison{}, fmt.Errorf("ours, seed %d: %w", seed, err)
		}
		ours = append(ours, result)
		if p.peer == nil {
			continue
		}
		if result, err = p.cache.solve(ctx, *p.peer, j); err != nil {
			return comparison{}, fmt.Errorf("peer, seed %d: %w", seed, err)
		}
		peer = append(peer, result)
	}
	result := compare(c.bestKnown, ours, peer)
	return result, p.plot(c, result.reference, ours, peer)
}

// keywords lists a job's settings. Where one is repeated, the last wins.
func (p *plan) keywords(c benchCase, seed uint64) keywords {
	lines := slices.Concat(p.suite.Keywords, c.spec.Keywords(), c.keywords, p.opts.both)
	if p.opts.optimum && c.bestKnown != 0 {
		lines = append(lines, fmt.Sprintf("OPTIMUM = %d", c.bestKnown))
	}
	return append(lines, fmt.Sprintf("SEED = %d", seed))
}

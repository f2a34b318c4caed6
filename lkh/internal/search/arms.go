package search

import (
	"math/rand/v2"
	"slices"

	"github.com/bandlkh/bandlkh/bandit"
	"github.com/bandlkh/bandlkh/lkh/internal/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/kopt"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

// arms chooses the candidate edges of each trial of a run.
type arms struct {
	set *candidate.Set
	// bandit is nil until a trial pulls arms: a large run may make none. Without newBandit, trials use whole lists.
	bandit    *bandit.Bandit
	newBandit func() *bandit.Bandit
	store     []kopt.Arc
}

func newArms(s *shared, rnd *rand.Rand) (*arms, error) {
	a := &arms{set: s.set}
	if !s.banditOn() {
		return a, nil
	}
	p := s.params
	config := bandit.Config{
		Pulls: p.BanditArms, Pool: p.BanditCandidates,
		Epsilon: p.BanditEpsilon, Lambda: p.BanditLambda, SwitchTrials: p.BanditSwitchTrials,
	}
	policies := map[par.Policy]bandit.Policy{par.PolicyEpsilon: bandit.Epsilon, par.PolicyM: bandit.M, par.PolicyAlpha: bandit.Alpha}
	for _, policy := range p.BanditPolicies {
		config.Policies = append(config.Policies, policies[policy])
	}
	a.newBandit = func() *bandit.Bandit {
		sizes := make([]int32, len(s.set.Lists))
		for node, list := range s.set.Lists {
			sizes[node] = int32(len(list))
		}
		b, _ := bandit.New(config, sizes, rnd) // only the config can be at fault, and that is checked below
		return b
	}
	_, err := bandit.New(config, nil, rnd)
	return a, err
}

// choose fills arcs with the pulled arms, in the order of their alpha values. The
// edges of the best tour come first whether pulled or not: a trial must be able
// to put back what its start tour lost.
func (a *arms) choose(arcs [][]kopt.Arc, best [][2]int32) {
	if a.newBandit != nil {
		if a.bandit == nil {
			a.bandit = a.newBandit()
		}
		a.bandit.Pull()
	}
	a.fill(arcs, best, a.bandit)
}

// chooseAll fills arcs with the whole lists.
func (a *arms) chooseAll(arcs [][]kopt.Arc) { a.fill(arcs, nil, nil) }

func (a *arms) fill(arcs [][]kopt.Arc, best [][2]int32, chooser *bandit.Bandit) {
	g := a.set.Graph
	size := 2 * len(best)
	for _, list := range a.set.Lists {
		size += len(list)
	}
	if len(a.store) < size {
		a.store = make([]kopt.Arc, size)
	}
	store := a.store[:0]
	for node := range g.N {
		pool, first := a.set.Lists[node], len(store)
		kept := [2]int32{node, node}
		if best != nil {
			kept = best[node]
			for _, b := range kept {
				if g.Free(node, b) {
					store = append(store, kopt.Arc{Cost: g.Cost(node, b, a.set.Pi), To: b})
				}
			}
		}
		add := func(arm int32) {
			if n := &pool[arm]; n.To != kept[0] && n.To != kept[1] {
				store = append(store, kopt.Arc{Cost: n.Cost, To: n.To})
			}
		}
		if chooser != nil {
			for _, arm := range chooser.Pulled(node) {
				add(arm)
			}
		} else {
			for arm := range pool {
				add(int32(arm))
			}
		}
		arcs[node] = slices.Clip(store[first:])
	}
}

// reward tells the bandit how a trial ended, and the price of the best tour before
// it. Where the penalties differ, they decide its sign and the costs its size.
func (a *arms) reward(best, result problem.Price) {
	if a.bandit == nil {
		return
	}
	loss := result.Cost - best.Cost
	if result.Penalty != best.Penalty {
		loss = int64(result.Compare(best)) * max(loss, -loss, 1)
	}
	a.bandit.Update(best.Cost, best.Cost+loss)
}

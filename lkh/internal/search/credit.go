package search

import (
	"math/rand/v2"

	"github.com/bandlkh/bandlkh/bandit"
	"github.com/bandlkh/bandlkh/lkh/internal/candidate"
	"github.com/bandlkh/bandlkh/par"
)

// creditRule rewards an edge for each improving chain that adds it, and for each trial that ends with it.
type creditRule struct {
	*bandit.Credit
	set *candidate.Set
}

func newCreditRule(set *candidate.Set, p *par.Params, rnd *rand.Rand) rule {
	// With the two edges of the best tour, that is one more than the paper's rule pulls.
	pulls := max(p.BanditArms-1, 1)
	return creditRule{bandit.NewCredit(pulls, p.BanditLambda, poolSizes(set), rnd), set}
}

// armTo is -1 if the edge is no candidate.
func (c creditRule) armTo(a, b int32) int32 {
	for arm := range c.set.Lists[a] {
		if c.set.Lists[a][arm].To == b {
			return int32(arm)
		}
	}
	return -1
}

func (c creditRule) beginTrial() {}

func (c creditRule) pulled(node int32, kept [2]int32) []int32 {
	return c.Pull(node, [2]int32{c.armTo(node, kept[0]), c.armTo(node, kept[1])})
}

func (c creditRule) edgeAdded(a, b int32) {
	if arm := c.armTo(a, b); arm >= 0 {
		c.Reward(a, arm)
	}
}

func (c creditRule) endTrial(t trialEnd) {
	a := t.order[len(t.order)-1]
	for _, b := range t.order {
		c.edgeAdded(a, b)
		c.edgeAdded(b, a)
		a = b
	}
	c.EndTrial()
}

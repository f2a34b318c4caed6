package eax

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
)

// Selection by entropy holds each member back, so the parts of an optimal tour lie in the population long before any
// member has them all. An elite tour collects them. It is parent A to some members in each generation, and takes every
// gain. It is no member and never parent B, so the population goes on as if it were not there.

// donors is how many members an elite tour meets in a generation: the shortest, and others at random.
// Every second one is crossed by the block strategy.
const donors = 4

// Feed crosses an elite tour with a few members, and reports whether it got shorter. It ends no longer than any member.
func (p *Population) Feed(elite *Individual, rnd *rand.Rand, stop *atomic.Bool) (improved bool) {
	seed := rnd.Uint64()
	children := p.children[:min(donors, len(p.members))]
	parallel.Each(len(p.crossovers), len(children), func(worker, i int) {
		children[i].gain = 0
		if stop.Load() {
			return
		}
		donor := &p.members[p.circle[i]]
		if i == 0 {
			donor = p.shortest()
		}
		how := pairing{strategy: Strategy(i % 2), greedy: true}
		p.crossovers[worker].cross(&children[i], elite, donor, how, rand.New(rand.NewPCG(seed, uint64(i))))
	})
	best := &children[0]
	for i := range children {
		if children[i].gain > best.gain {
			best = &children[i]
		}
	}
	if best.gain > 0 {
		for _, change := range best.changes {
			elite.neighbours[change.node] = change.neighbours
		}
		elite.length -= best.gain
	}
	if m := p.shortest(); m.length < elite.length {
		*elite = Individual{neighbours: slices.Clone(m.neighbours), length: m.length}
		return true
	}
	return best.gain > 0
}

package eax

import (
	"math/rand/v2"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// Population is a set of tours under evolution. The result does not depend on its number of threads.
type Population struct {
	members     []Individual
	elite       *Individual
	frequencies edgeFrequencies
	schedule    schedule
	// circle lists the members in the order in which they are paired.
	circle []int
	pairs  []pair
	// crossovers has one for each thread.
	crossovers []*crossover
	effort     parallel.Effort
}

// pair is one crossover of a generation.
type pair struct {
	a, b *Individual
	outcome
}

// In a generation the elite tour meets the shortest member, and others at random: one for every membersPerDonor, up to
// maxDonors in all. More find no more.
const (
	membersPerDonor = 12
	maxDonors       = 3
)

// NewPopulation takes over some tours, at least one. It will improve the elite tour in place.
func NewPopulation(lists *Lists, members []Individual, elite *Individual, threads int) *Population {
	p := &Population{members: members, elite: elite, schedule: newSchedule()}
	p.frequencies = countEdges(members, threads)
	for i := range members {
		p.circle = append(p.circle, i)
	}
	donors := min(1+len(members)/membersPerDonor, maxDonors)
	p.pairs = make([]pair, donors+len(members))
	for range min(threads, len(p.pairs)) {
		p.crossovers = append(p.crossovers, newCrossover(lists, &p.frequencies))
	}
	return p
}

// Size counts the members.
func (p *Population) Size() int { return len(p.members) }

// Shortest is the length of the shortest member.
func (p *Population) Shortest() int64 { return p.shortest().length }

// Converged reports whether further generations are unlikely to gain.
func (p *Population) Converged() bool { return p.schedule.ended() }

// Hurry lowers the threshold further if there is time for too few generations like the last one.
func (p *Population) Hurry(generations float64) { p.schedule.hurry(generations) }

// Effort is that of the generations so far, in about nanoseconds.
func (p *Population) Effort() parallel.Effort { return p.effort }

func (p *Population) shortest() *Individual {
	best := &p.members[0]
	for i := range p.members {
		if p.members[i].length < best.length {
			best = &p.members[i]
		}
	}
	return best
}

// Generation crosses every member with another, and the elite tour with a few. The elite tour ends no longer than any
// member.
func (p *Population) Generation(rnd *rand.Rand, stop *atomic.Bool) {
	p.formPairs(rnd)
	record := p.Shortest()
	seed := rnd.Uint64()
	parallel.Each(len(p.crossovers), len(p.pairs), func(thread, i int) {
		p.pairs[i].reset()
		if !stop.Load() {
			p.cross(p.crossovers[thread], &p.pairs[i], seed, uint64(i))
		}
	})
	p.replace()
	var total tally
	for i := len(p.pairs) - len(p.members); i < len(p.pairs); i++ {
		total.add(p.pairs[i].tally)
	}
	best := p.shortest()
	p.schedule.advance(total, len(p.members), best.length < record)
	if best.length < p.elite.length {
		copy(p.elite.neighbours, best.neighbours)
		p.elite.length = best.Tour(p.elite.order)
	}
}

// formPairs pairs the elite tour with its donors, and then each member of a random circle with the next.
func (p *Population) formPairs(rnd *rand.Rand) {
	size := len(p.members)
	rnd.Shuffle(size, func(i, j int) { p.circle[i], p.circle[j] = p.circle[j], p.circle[i] })
	ofElite, ofMembers := p.pairs[:len(p.pairs)-size], p.pairs[len(p.pairs)-size:]
	for i := range ofElite {
		ofElite[i].a, ofElite[i].b = p.elite, &p.members[p.circle[i]]
	}
	ofElite[0].b = p.shortest()
	for i := range ofMembers {
		ofMembers[i].a, ofMembers[i].b = &p.members[p.circle[i]], &p.members[p.circle[(i+1)%size]]
	}
}

// cross finds a pair's child. Only this pair reads the order of a member that is its A, so it can write that too.
func (p *Population) cross(x *crossover, pair *pair, seed, stream uint64) {
	x.source.Seed(seed, stream)
	rule := p.schedule.selection
	if pair.a == p.elite {
		rule = selection{greedy: true, blocks: true}
	}
	x.cross(&pair.outcome, pair.a, pair.b, rule)
	if pair.gain > 0 && pair.a != p.elite {
		x.solution.storeOrder(pair.a.order)
	}
	x.solution.revert(0)
}

// replace puts each member's child in its place, and the elite tour's best.
func (p *Population) replace() {
	var crossing parallel.Effort
	ofElite, changes := new(child), 0
	for i := range p.pairs {
		pair := &p.pairs[i]
		crossing = crossing.Beside(parallel.Effort{Work: pair.work, Span: pair.work})
		switch {
		case pair.a != p.elite:
			for _, change := range pair.changes {
				exchangedEdges(change.node, pair.a.neighbours[change.node], change.neighbours, p.frequencies.add)
			}
			pair.a.become(&pair.child)
			changes += len(pair.changes)
		case pair.gain > ofElite.gain:
			ofElite = &pair.child
		}
	}
	work := int64(changes) * changeWork
	if ofElite.gain > 0 {
		p.elite.become(ofElite)
		tsp.Follow(p.elite.order, p.elite.neighbours)
		work += int64(len(p.elite.order)) * followWork
	}
	p.effort = p.effort.Then(crossing).Then(parallel.Effort{Work: work, Span: work})
}

// The work of the steps, in about the nanoseconds that a profile shows.
const (
	// For each node of the problem: finding where the parents differ and loading A, and following a tour's links.
	loadWork, followWork = 2, 3
	// For each edge of an AB-cycle, each node at which a merge is sought, and each node that a child changes.
	edgeWork, searchWork, changeWork = 35, 50, 25
)

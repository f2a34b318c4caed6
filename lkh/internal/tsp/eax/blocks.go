package eax

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// blockSearch chooses the E-sets of the block strategy.
//
// Go round parent A and note the AB-cycle of each edge that B lacks. Two different cycles that follow each other are
// adjacent there. If exactly one of them is in the E-set, the intermediate solution passes from one parent to the
// other at that place, and each such border may cost a subtour:
//
//	cycles along A    1 1 2 1 3 3 2 4 4
//	E-set {1, 2}      B B B B|A A|B|A A|    four borders
//	E-set {1, 2, 3}   B B B B B B B|A A|    two
//
// Few borders make a small cut in the graph of adjacent cycles, and a short tabu search looks for one. Each of its
// steps moves one cycle into or out of the E-set, and looks only at the cycles that the search has reached.
type blockSearch struct {
	cycles *abCycles
	// cuts holds each edge that B lacks: its cut position in A in the high half, and its cycle in the low half.
	cuts []uint64
	// adjacent lists each cycle's adjacent cycles, once for each place.
	adjacent [][]int32
	// saving is how many borders go if a cycle changes sides.
	saving    []int32
	chosen    []bool
	tabuUntil []int
	// reached lists the centre, and then the cycles that have been adjacent to a chosen one. Only theirs are up to
	// date.
	reached   []int32
	isReached []bool
	// best is the E-set with the fewest borders so far.
	best []int
	// centres lists the cycles in the order in which each is one, and seen the hashes of the E-sets so far.
	centres []int
	seen    []uint64
}

const (
	// maxStalledSteps ends the tabu search after so many steps without fewer borders. It runs for every E-set, and
	// borders are only a guess at subtours, so a rough minimum will do.
	maxStalledSteps = 5
	// maxTabuTenure is the most steps for which a cycle that has moved must stay.
	// The tenure is random, which keeps the search from going round in circles.
	maxTabuTenure = 10
)

// eSets yields different E-sets of several cycles, around so many centres at random. Each is valid until the next.
// Position gives each node's place in A.
func (b *blockSearch) eSets(cycles *abCycles, position []int32, count int, rnd *rand.Rand) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		b.prepare(cycles, position)
		b.centres, b.seen = b.centres[:0], b.seen[:0]
		for id := range cycles.count() {
			b.centres = append(b.centres, id)
		}
		rnd.Shuffle(len(b.centres), func(i, j int) { b.centres[i], b.centres[j] = b.centres[j], b.centres[i] })
		for _, centre := range b.centres[:min(count, len(b.centres))] {
			eSet, hash := b.around(centre, rnd), uint64(0)
			for _, id := range eSet {
				hash += tsp.Hash(int32(id))
			}
			if len(eSet) == 1 || len(eSet) == cycles.count() || slices.Contains(b.seen, hash) {
				continue
			}
			b.seen = append(b.seen, hash)
			if !yield(eSet) {
				return
			}
		}
	}
}

// prepare finds which cycles are adjacent, given each node's position in A.
func (b *blockSearch) prepare(cycles *abCycles, position []int32) {
	count := cycles.count()
	b.cycles = cycles
	b.cuts = b.cuts[:0]
	for id := range count {
		cycle := cycles.cycle(id)
		for i := 0; i < len(cycle); i += 2 {
			cut := cutPosition(position[cycle[i]], position[cycle[i+1]])
			b.cuts = append(b.cuts, uint64(cut)<<32|uint64(id))
		}
	}
	slices.Sort(b.cuts)
	for len(b.adjacent) < count {
		b.adjacent = append(b.adjacent, nil)
	}
	for id := range count {
		b.adjacent[id] = b.adjacent[id][:0]
	}
	previous := int32(uint32(b.cuts[len(b.cuts)-1]))
	for _, cut := range b.cuts {
		id := int32(uint32(cut))
		if id != previous {
			b.adjacent[id] = append(b.adjacent[id], previous)
			b.adjacent[previous] = append(b.adjacent[previous], id)
		}
		previous = id
	}
	b.saving = resize(b.saving, count)
	b.chosen = resize(b.chosen, count)
	b.tabuUntil = resize(b.tabuUntil, count)
	b.isReached = resize(b.isReached, count)
	clear(b.isReached)
	b.reached = b.reached[:0]
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// around returns an E-set that holds the centre. It is valid until the next call.
func (b *blockSearch) around(centre int, rnd *rand.Rand) []int {
	borders := b.start(centre, rnd)
	fewest := borders
	b.saveBest()
	for step, improvedAt := 1, 0; step-improvedAt <= min(maxStalledSteps, len(b.reached)); step++ {
		pick, most := -1, int32(math.MinInt32)
		for _, id := range b.reached[1:] {
			saving := b.saving[id]
			if saving <= most {
				continue
			}
			// A cycle that is adjacent to no chosen one cannot help.
			useful := b.chosen[id] || saving > -int32(len(b.adjacent[id]))
			// The aspiration criterion: a tabu move is allowed if it sets a record.
			allowed := b.tabuUntil[id] < step || borders-saving < fewest
			if useful && allowed {
				pick, most = int(id), saving
			}
		}
		if pick < 0 {
			break
		}
		borders += b.toggle(pick)
		b.tabuUntil[pick] = step + 1 + rnd.IntN(maxTabuTenure)
		// No border at all means every cycle, and that child is B.
		if borders < fewest && borders > 0 {
			fewest, improvedAt = borders, step
			b.saveBest()
		}
	}
	return b.best
}

// start chooses the centre and, at random, smaller cycles adjacent to it. It returns their borders.
func (b *blockSearch) start(centre int, rnd *rand.Rand) int32 {
	for _, id := range b.reached {
		b.isReached[id] = false
	}
	b.reached = b.reached[:0]
	b.reach(int32(centre))
	borders := b.toggle(centre)
	for _, id := range b.adjacent[centre] {
		if !b.chosen[id] && b.cycles.size(int(id)) < b.cycles.size(centre) && rnd.Uint64()&1 == 0 {
			borders += b.toggle(int(id))
		}
	}
	return borders
}

// reach brings a cycle into the search, as one that is not chosen.
func (b *blockSearch) reach(id int32) {
	b.reached = append(b.reached, id)
	b.isReached[id] = true
	b.saving[id] = -int32(len(b.adjacent[id]))
	b.chosen[id] = false
	b.tabuUntil[id] = 0
}

// toggle moves a cycle into or out of the E-set, and returns the change in borders.
func (b *blockSearch) toggle(id int) int32 {
	b.chosen[id] = !b.chosen[id]
	b.saving[id] = -b.saving[id]
	for _, other := range b.adjacent[id] {
		if !b.isReached[other] {
			b.reach(other)
		}
		if b.chosen[other] == b.chosen[id] {
			b.saving[other] -= 2
		} else {
			b.saving[other] += 2
		}
	}
	return b.saving[id]
}

func (b *blockSearch) saveBest() {
	b.best = b.best[:0]
	for _, id := range b.reached {
		if b.chosen[id] {
			b.best = append(b.best, int(id))
		}
	}
}

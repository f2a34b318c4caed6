package eax

import (
	"math/rand/v2"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
)

// eSetsPerChild is how many E-sets a pair tries for each child that it may
// keep. It is the number of offspring that Nagata's own program makes by default.
const eSetsPerChild = 30

// crossover makes the children of one pair after another. It belongs to one thread.
type crossover struct {
	graph       *tsp.Graph
	frequencies *edgeFrequencies

	cycles abCycles
	// centres lists the AB-cycles in the order in which each becomes an E-set, or the centre of one.
	centres  []int
	blocks   blockSearch
	solution intermediate

	// children are those that are shorter than A. Their changes lie in store.
	children []child
	store    []change
	// combinedCuts are the cuts of the children that have been combined so far.
	combinedCuts []int32
}

func newCrossover(set *candidate.Set, frequencies *edgeFrequencies) *crossover {
	return &crossover{
		graph:       set.Graph,
		frequencies: frequencies,
		cycles:      newABCycles(set.Graph.N),
		solution:    newIntermediate(set),
	}
}

// A greedy pair combines greedyFactor times the usual children. It forms blocks only of up to maxGreedyBlockCycles
// AB-cycles, since that takes quadratic time and an elite tour meets members long before they have converged.
const greedyFactor, maxGreedyBlockCycles = 4, 100

// pairing says how two parents are crossed.
type pairing struct {
	strategy Strategy
	// greedy takes every gain, whatever it does to the population's diversity.
	greedy bool
}

// cross puts in result the child that should replace a. It has no changes if none is shorter.
func (x *crossover) cross(result *child, a, b *Individual, how pairing, rnd *rand.Rand) {
	result.changes, result.gain = result.changes[:0], 0
	x.cycles.find(a.neighbours, b.neighbours, rnd)
	// With one cycle the only child is B itself.
	if x.cycles.count() == 0 || x.cycles.count() == 1 && !how.greedy {
		return
	}
	x.solution.load(a.neighbours)
	if how.greedy && x.cycles.count() > maxGreedyBlockCycles {
		how.strategy = SingleStrategy
	}

	x.centres = x.centres[:0]
	for id := range x.cycles.count() {
		x.centres = append(x.centres, id)
	}
	rnd.Shuffle(len(x.centres), func(i, j int) { x.centres[i], x.centres[j] = x.centres[j], x.centres[i] })
	if how.strategy == BlockStrategy {
		x.cycles.sortLargestFirst(x.centres)
		x.blocks.prepare(&x.cycles, x.solution.position)
	}

	combined := childrenToCombine(x.graph.N)
	if how.greedy {
		combined = min(greedyFactor*combined, maxCombined)
	}
	x.children, x.store = x.children[:0], x.store[:0]
	for i := range min(combined*eSetsPerChild, len(x.centres)) {
		eSet := x.centres[i : i+1]
		if how.strategy == BlockStrategy {
			eSet = x.blocks.around(x.centres[i], rnd)
		}
		// Merging subtours costs the most time and seldom gains, so it is kept for E-sets that gain without it.
		gain := x.gainOf(eSet)
		if gain <= 0 {
			continue
		}
		x.solution.apply(&x.cycles, eSet)
		gain -= x.solution.mergeSubtours()
		// A child of B's length is nearly always B, and would only crowd the population.
		if gain > 0 && (how.greedy || a.length-gain != b.length) {
			x.keepChild(gain, how.greedy)
		}
		x.solution.revert(0)
	}
	x.combine(result, combined)
}

// gainOf is how much shorter than A an E-set's intermediate solution is.
func (x *crossover) gainOf(eSet []int) (gain int64) {
	for _, id := range eSet {
		cycle := x.cycles.cycle(id)
		before := cycle[len(cycle)-1]
		for i := 0; i < len(cycle); i += 2 {
			gain += x.graph.Weight(cycle[i], cycle[i+1]) - x.graph.Weight(before, cycle[i])
			before = cycle[i+1]
		}
	}
	return gain
}

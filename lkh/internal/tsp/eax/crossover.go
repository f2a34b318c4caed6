package eax

import (
	"math/rand/v2"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// crossover makes the child of one pair after another. It belongs to one thread.
type crossover struct {
	graph       *tsp.Graph
	frequencies *edgeFrequencies
	source      *rand.PCG
	rnd         *rand.Rand

	cycles abCycles
	// effects has that of each AB-cycle.
	effects  []effect
	blocks   blockSearch
	solution intermediate
	parts    parts

	// These belong to the current pair.
	a, b    *Individual
	rule    selection
	outcome *outcome
}

// outcome is what comes of a pair. Its child has no gain if A is to stay.
type outcome struct {
	child
	tally
	work int64
}

func (o *outcome) reset() { *o = outcome{child: child{changes: o.changes[:0]}} }

// effect is what a change to A does: it gains length, and loses entropy.
type effect struct {
	gain int64
	loss float64
}

func newCrossover(lists *Lists, frequencies *edgeFrequencies) *crossover {
	source := rand.NewPCG(0, 0)
	return &crossover{
		graph: lists.graph, frequencies: frequencies, source: source, rnd: rand.New(source),
		cycles: newABCycles(lists.graph.N), solution: newIntermediate(lists),
	}
}

const (
	// A pair tries a block for every cyclesPerBlock of its AB-cycles, and at least minBlocks.
	cyclesPerBlock, minBlocks = 4, 4
	// maxGreedyBlockCycles bounds the AB-cycles of a greedy pair that tries blocks. The elite tour meets members long
	// before they have converged, when blocks would take more time than the rest of the generation.
	maxGreedyBlockCycles = 100
	// mergeEntropy is about what the new edges of a merge give back.
	mergeEntropy = 1
)

// cross makes the child that should replace a, and leaves it as the solution.
func (x *crossover) cross(result *outcome, a, b *Individual, rule selection) {
	x.a, x.b, x.rule, x.outcome = a, b, rule, result
	x.cycles.find(a.neighbours, b.neighbours, x.rnd)
	count := x.cycles.count()
	result.cycles = count
	result.work = loadWork*int64(x.graph.N) + edgeWork*int64(len(x.cycles.nodes))
	// With one cycle the only child is B itself.
	if count == 0 || count == 1 && !rule.greedy {
		return
	}
	x.rule.blocks = rule.blocks && count > 2 && (!rule.greedy || count <= maxGreedyBlockCycles)
	x.solution.load(a)
	x.parts.clear()
	x.effects = x.effects[:0]
	for id := range count {
		x.effects = append(x.effects, x.effectOf(x.cycles.cycle(id)))
		x.try([]int{id})
	}
	if x.rule.blocks {
		blocks := max(minBlocks, count/cyclesPerBlock)
		for eSet := range x.blocks.eSets(&x.cycles, x.solution.position, blocks, x.rnd) {
			x.try(eSet)
		}
	}
	result.accepted = x.parts.combine(&x.solution, &result.child)
}

// effectOf prices an AB-cycle. It leaves out a loss of entropy that nothing will ask for.
func (x *crossover) effectOf(cycle []int32) (e effect) {
	before := cycle[len(cycle)-1]
	for i := 0; i < len(cycle); i += 2 {
		e.gain += x.graph.Weight(cycle[i], cycle[i+1]) - x.graph.Weight(before, cycle[i])
		before = cycle[i+1]
	}
	if x.rule.greedy || e.gain <= 0 && !x.rule.blocks {
		return e
	}
	for i := 0; i < len(cycle); i += 2 {
		e.loss += x.frequencies.loss(cycle[i], cycle[i+1], -1) + x.frequencies.loss(before, cycle[i], 1)
		before = cycle[i+1]
	}
	return e
}

// try makes a tour of an E-set, and keeps it as a part of the child if it passes the threshold.
func (x *crossover) try(eSet []int) {
	var e effect
	for _, id := range eSet {
		e.gain += x.effects[id].gain
		e.loss += x.effects[id].loss
	}
	// Merging subtours costs the most time and seldom gains, so it is kept for E-sets that pass without it.
	if e.gain <= 0 || !x.passes(e) {
		return
	}
	s := &x.solution
	s.apply(&x.cycles, eSet)
	budget := e.gain - int64(x.rule.threshold*max(0, e.loss-mergeEntropy))
	added, merged := s.mergeSubtours(budget)
	x.outcome.work += searchWork * int64(s.searchedInAll)
	e.gain -= added
	// A child of B's length is nearly always B, and would only crowd the population.
	if merged && (x.rule.greedy || x.a.length-e.gain != x.b.length) {
		if s.searchedInAll > 0 && !x.rule.greedy {
			e.loss = x.entropyLoss()
		}
		if x.passes(e) {
			x.parts.add(s, e)
		}
	}
	s.revert(0)
}

// passes tests a gainful effect against the threshold, and counts it if it fails.
func (x *crossover) passes(e effect) bool {
	if float64(e.gain) > x.rule.threshold*e.loss {
		return true
	}
	x.outcome.add(tally{rejected: 1, rejectedGain: float64(e.gain), rejectedLoss: e.loss})
	return false
}

// entropyLoss is what the population would lose if the solution replaced A.
func (x *crossover) entropyLoss() (loss float64) {
	s := &x.solution
	for _, a := range s.touched {
		exchangedEdges(a, s.parent[a], s.links[a], func(a, b, delta int32) { loss += x.frequencies.loss(a, b, delta) })
	}
	return loss
}

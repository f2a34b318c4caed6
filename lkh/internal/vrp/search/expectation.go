package search

import (
	"slices"
)

// In the probabilistic TSP each stop is skipped by chance, and the objective is the expected length of the one route.
// That is a sum over all pairs of nodes: their arc, times the chance that it is driven. The chance depends only on how
// many places apart the two are, and falls geometrically. So a k-opt move changes only pairs that lie across a cut:
//
//	... o  o  o  o | o  o  o  o ...        with a reach of 4, the cut has 4 + 3 + 2 + 1 pairs across it
//
// Pairs within a piece keep their distance, even if it is reversed. Most moves are bad, and the nearest pairs show it,
// so a move is priced in stages of growing reach.
//
// Cost: quadratic in the reach, which is about 10/p for a presence of p, and independent of the size of the route.

const (
	// Pairs count while their chance is above leastChance times that of neighbours.
	leastChance = 1e-5
	// Each stage reaches stageGrowth times as far as the one before.
	stageGrowth = 3
	// A stage supposes that each pair beyond its reach could get shorter by hopedGain typical arcs.
	hopedGain = 0.3
	// pairsPerWork pairs take a unit of work.
	pairsPerWork = 6
)

// expectation is what the search derives from the Chances of an instance.
type expectation struct {
	// chances are those that count.
	chances []float64
	stages  []stage
	// presence is the chance that a stop is made.
	presence float64
}

// stage prices the pairs up to so many places apart. Hope is what the others might take off.
type stage struct {
	reach int32
	hope  float64
}

func newExpectation(in *instance) expectation {
	chances := in.limits.Chances
	for len(chances) > 2 && chances[len(chances)-1] < leastChance*chances[1] {
		chances = chances[:len(chances)-1]
	}
	e := expectation{chances: chances}
	for _, chance := range in.limits.Chances {
		e.presence += chance
	}
	arc := typicalArc(in)
	for reach := len(chances) - 1; reach > 0; reach /= stageGrowth {
		var pairs float64
		for apart := reach + 1; apart < len(chances); apart++ {
			pairs += float64(float64(apart) * chances[apart])
		}
		e.stages = append(e.stages, stage{int32(reach), hopedGain * arc * pairs})
	}
	slices.Reverse(e.stages)
	return e
}

// stretch is some consecutive nodes of the route, read as a cycle. Step is 1 or -1.
type stretch struct{ first, count, step int32 }

// expectationPricer prices the moves on a single route by its expected length.
type expectationPricer struct {
	*movePricer
	// before and after are the cycle without and with the move, as stretches between the cuts.
	before, after []stretch
}

// expectedRisesBelow adds the change of the expected length to the rise, and reports whether that is below a limit.
func expectedRisesBelow(p *movePricer, limit float64) bool {
	e := expectationPricer{movePricer: p}
	e.before, e.after = p.move.stretches(p.routes[0].size(), p.stretches[:0:maxCuts], p.stretches[maxCuts:maxCuts])
	var longer float64
	for _, s := range p.of.instance.expectation.stages {
		longer = e.acrossCuts(e.after, s.reach) - e.acrossCuts(e.before, s.reach)
		if p.rise+longer-s.hope >= limit {
			return false
		}
	}
	p.rise += longer
	return true
}

// stretches appends the cycles before and after a move within a route of some size. Both start with the stretch that
// holds the depot.
func (m *move) stretches(size int32, before, after []stretch) (_, _ []stretch) {
	var buffer [maxCuts]int32
	cuts := buffer[:m.k]
	for i := range cuts {
		cuts[i] = m.cuts[i].index
	}
	slices.Sort(cuts)
	first, last := cuts[0], cuts[m.k-1]
	outer := stretch{first: last + 1, count: size + 1 - (last - first), step: 1}
	before, after = append(before, outer), append(after, outer)
	for i, index := range cuts[1:] {
		before = append(before, stretch{cuts[i] + 1, index - cuts[i], 1})
	}
	for _, p := range m.piecesOf(0) {
		if lo, hi := p.span(); first < lo && hi <= last {
			after = append(after, stretch{p.first, hi - lo + 1, p.step()})
		}
	}
	return before, after
}

// acrossCuts is the expected length of the arcs that leave a stretch for a node within reach.
func (e expectationPricer) acrossCuts(cycle []stretch, reach int32) (sum float64) {
	chances := e.of.instance.expectation.chances
	for i, s := range cycle {
		behind := min(s.count, reach)
		window := e.appendNodes(e.window[:0], stretch{s.first + s.step*(s.count-behind), behind, s.step})
		for j := i + 1; int32(len(window)) < behind+reach; j++ {
			next := cycle[j%len(cycle)]
			next.count = min(next.count, behind+reach-int32(len(window)))
			window = e.appendNodes(window, next)
		}
		for at, a := range window[:behind] {
			sum += e.weightedArcs(a, window[behind:int32(at)+reach+1], chances[behind-int32(at):])
		}
		e.window = window
		e.work += 1 + int(behind*(2*reach-behind+1)/2+2*reach)/pairsPerWork
	}
	return sum
}

func (e expectationPricer) appendNodes(nodes []int32, s stretch) []int32 {
	stops := e.routes[0].stops
	period := int32(len(stops)) - 1
	for index := s.first; s.count > 0; s.count-- {
		if index >= period {
			index -= period
		}
		nodes = append(nodes, stops[index].node)
		index += s.step
	}
	return nodes
}

// weightedArcs adds up the arcs from a to some nodes, each times its chance.
func (e expectationPricer) weightedArcs(a int32, nodes []int32, chances []float64) (sum float64) {
	p := &e.of.subproblem
	chances = chances[:len(nodes)]
	if !p.tabulated {
		for i, b := range nodes {
			sum += float64(chances[i] * float64(p.computeArc(a, b)))
		}
		return sum
	}
	row := p.from[a*p.width:]
	for i, b := range nodes {
		sum += float64(chances[i] * float64(row[b]))
	}
	return sum
}

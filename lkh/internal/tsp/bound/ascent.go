package bound

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// Options sets the effort of an ascent.
type Options struct {
	// Steps counts the subgradient steps, not those of repeated periods; with 0 the pi values stay as they are.
	Steps int
	// StepFactor multiplies the first step's size.
	StepFactor float64
	// Neighbours is how many alpha-nearest edges a node may add to the subgraph before each period.
	Neighbours int
	Threads    int
	// Deadline, if set, makes the ascent skip steps so as to take its last about then.
	Deadline time.Time
	// Observer, if set, learns of each period as it begins, and again if it raises the bound.
	Observer func(Progress)
}

// Progress is the state of an ascent.
type Progress struct {
	// Improved is false at the start of a period, and true at the end of one that raised the bound.
	Improved bool
	// Step is the step size as a cost, and Period the number of steps in the period.
	Step   int64
	Period int
	// Bound and Norm are those of the best 1-tree.
	Bound int64
	Norm  int

	subgraph *subgraph
}

// Sizes are the least, mean and greatest degree in the subgraph that the steps are taken on.
func (p Progress) Sizes() (least int, mean float64, greatest int) {
	n, first := p.subgraph.graph.N, p.subgraph.first
	least = int(n)
	for a := range n {
		degree := int(first[a+1] - first[a])
		least, greatest = min(least, degree), max(greatest, degree)
	}
	return least, float64(first[n]) / float64(n), greatest
}

// In a graph of over hugeGraph nodes, a few missing edges or slow clusters hardly move the bound. It is priced less
// often, and starts with shorter steps.
const hugeGraph = 200_000

// periodEnds are the shares of the steps after which the complete graph is priced. The early periods are short,
// because the steps are then long and soon move the 1-tree to edges that the subgraph lacks.
func periodEnds(g *tsp.Graph) []float64 {
	if g.N > hugeGraph {
		return []float64{0.2, 1}
	}
	return []float64{0.15, 0.45, 1}
}

// ascent is the state of a subgradient optimisation.
type ascent struct {
	Options
	graph    *tsp.Graph
	subgraph *subgraph
	pricer   pricer
	// firstEdges are for the first subgraph, besides those of pricing.
	firstEdges []nodePair
	// blocks is nil unless the graph is directed, or has proved hard.
	clusters, blocks *clusters
	// depots lists those that keep one pi value.
	depots []int32

	// position holds the pi values before rounding, velocity their last change, and mean their moving average.
	position, velocity, mean []float64
	// The last 1-tree's subgradient is to change the velocities at this rate, and counts for at most clip at a node.
	rate float64
	clip int32
	// The step that is under way counts in the mean, and measures the alphas.
	averaging, measuring bool

	// stepSize is in multiples of stepUnit, a cost. It starts as firstStep, and each step multiplies it by decay.
	stepSize, stepUnit, firstStep, decay float64
	// steps is how far the schedule has come, and period counts the steps of the current period.
	steps, period int
	// repeats counts the periods that may still be repeated.
	repeats int
}

// Ascend returns the minimum 1-tree of the best pi values that it finds. The graph must
// have a free edge. It returns nil if the context ends before there is any tree.
func Ascend(ctx context.Context, g *tsp.Graph, options Options) *OneTree {
	pi := make([]int64, g.N)
	if options.Steps == 0 {
		return MinimumOneTree(ctx, g, pi, options.Threads)
	}
	var edges []nodePair
	var effort parallel.Effort
	depots := likeDepots(g)
	if g.Directed() {
		pi, edges, effort = solveAssignment(ctx, g)
	} else {
		edges = startAtDepots(g, depots, pi)
	}
	s := newAscent(g, options, pi)
	s.firstEdges, s.depots = slices.Concat(edges, pathInNodeOrder(g)), depots
	// The first pricing has no limit on alpha, so its lists are full. Shorter ones serve as well.
	best, lists := s.pricer.priceAfresh(ctx, pi, max(1, s.Neighbours*3/4), unreachable)
	if best == nil {
		return nil
	}
	if best.Tour() == nil && !s.pastDeadline() {
		s.begin(best.Edges, alphaStepUnit(g, lists))
		best = s.climb(ctx, best, lists)
	}
	best.Effort = effort.Then(s.pricer.effort).Then(s.subgraph.effort)
	return best
}

// pathInNodeOrder lists the free edges between successive nodes of a k-d tree. Where a subgraph holds no tour, the pi
// values of some nodes run off without limit. With this path it nearly holds one, which spares 5% of the work.
func pathInNodeOrder(g *tsp.Graph) (path []nodePair) {
	if g.Index == nil {
		return nil
	}
	for a := range g.N - 1 {
		if g.Free(a, a+1) {
			path = append(path, pairOf(a, a+1))
		}
	}
	return path
}

func newAscent(g *tsp.Graph, options Options, pi []int64) *ascent {
	s := &ascent{
		Options:  options,
		graph:    g,
		subgraph: newSubgraph(g, pi, options.Threads),
		pricer:   pricer{graph: g, threads: options.Threads},
		position: make([]float64, g.N),
		velocity: make([]float64, g.N),
		mean:     make([]float64, g.N),
		repeats:  min(mostRepeats, options.Steps/stepsPerRepeat),
	}
	s.restAt(pi)
	return s
}

func (s *ascent) restAt(pi []int64) {
	for a, p := range pi {
		s.position[a], s.velocity[a] = float64(p), 0
	}
}

// begin sets the step sizes, given a spanning tree as kruskal returns it.
func (s *ascent) begin(tree []Edge, stepUnit float64) {
	s.stepUnit = stepUnit
	s.clusters = newClusters(s.graph, tree, stepUnit)
	if s.graph.Directed() {
		s.blocks = newBlocks(s.graph, tree, stepUnit)
	}
	s.isolateDepots()
	s.firstStep = firstStepSize * s.StepFactor
	if s.graph.N > hugeGraph {
		s.firstStep /= 2
	}
	last := finalStepSize(s.graph.N)
	if s.depots != nil {
		s.firstStep /= float64(min(len(s.depots), maxDepotDivisor))
		last /= depotLastDivisor
	}
	s.decay = nthRoot(last/s.firstStep, s.Steps)
	s.goBackTo(0)
}

// climb takes the periods of steps, from a first 1-tree and its alpha-nearest edges. It returns the best 1-tree.
func (s *ascent) climb(ctx context.Context, best *OneTree, lists [][]Neighbour) *OneTree {
	for latest := best; s.steps < s.Steps && best.Tour() == nil && !s.pastDeadline() && ctx.Err() == nil; {
		s.growSubgraph(latest, lists)
		p := s.runPeriod(ctx, best.Bound, Norm(best.Degree))
		if ctx.Err() != nil {
			break
		}
		latest, lists = s.pricer.price(ctx, p.pi, s.subgraph.spanningTree(), s.Neighbours, s.pricingLimit())
		if latest == nil {
			break
		}
		hard := s.judge(p, latest.Bound, best.Bound, best.Pi)
		// Blocks cost an easy problem more than they save, harm a lattice, and would set the depots apart.
		if hard && s.blocks == nil && s.depots == nil {
			s.blocks = newBlocks(s.graph, latest.Edges, s.stepUnit)
		}
		if latest.Bound > best.Bound || latest.Tour() != nil {
			best = latest
			s.observe(Progress{Improved: true, Bound: best.Bound, Norm: Norm(best.Degree)})
		}
	}
	return best
}

// pricingLimit is the alpha from which an edge is of no use to the steps that are left.
func (s *ascent) pricingLimit() int64 {
	if s.steps == s.Steps {
		return 0
	}
	return s.stepCost() + 1
}

// stepCost is the step size as a cost.
func (s *ascent) stepCost() int64 { return int64(min(s.stepSize*s.stepUnit, float64(tsp.Infinite/8))) }

// growSubgraph adds a 1-tree's edges and the listed ones to the subgraph.
func (s *ascent) growSubgraph(tree *OneTree, lists [][]Neighbour) {
	sub := s.subgraph
	count := len(s.firstEdges) + len(sub.edges) + len(tree.Edges) + 1
	for _, list := range lists {
		count += len(list)
	}
	pairs := append(make([]nodePair, 0, count), s.firstEdges...)
	for _, edges := range [][]Edge{sub.edges, tree.Edges[s.graph.FixedEdges:], {tree.Extra}} {
		for _, e := range edges {
			pairs = append(pairs, pairOf(e.A, e.B))
		}
	}
	for a, list := range lists {
		for _, b := range list {
			pairs = append(pairs, pairOf(int32(a), b.To))
		}
	}
	sub.setEdges(pairs, s.Threads)
	s.firstEdges = nil
}

// A schedule that suited clustered problems would waste most of its steps on the others. So it is short, and each
// period is judged against the noise: the nodes times a step's rate and unit, which is about how far steps of that
// size keep w(pi) below its maximum.
const (
	// A period is repeated if pricing took more than lossLimit times the noise off its bound, for then the subgraph
	// misled it. It is repeated too if its second half gained over riseLimit times the noise, for then it had not
	// arrived. Uniform cities lose next to nothing and gain about 0.5.
	lossLimit, riseLimit = 0.2, 1.5
	// The last period is long and its noise is small, so only this loss repeats it.
	lastLossLimit = 1
	// If the last period still raised the bound by this share, the schedule starts again, which counts as two repeats.
	// Uniform cities gain 0.1% in it. Directed and huge problems gain more, and yet have arrived.
	restartGain = 0.004
	// Whoever asks for few steps gets few repeats.
	mostRepeats, stepsPerRepeat = 6, 13
	// Among many copies of a point, pricing looks at all pairs. Nothing is repeated once it has had this work for each
	// node, some fifty times the usual.
	mostPricingWork = 200_000
	// A period that ends this many times the noise below the best bound has diverged. Left alone, that cost one small
	// clustered problem in a hundred about 10% of its bound.
	divergenceLimit = 3
)

// judge decides where the ascent goes on after a period, given the bound of its pi values, and the best bound before
// it with the pi values of that. It reports whether the pi values seem to have far to go.
func (s *ascent) judge(p period, bound, best int64, bestPi []int64) (hard bool) {
	noise := float64(s.graph.N) * s.stepSize * s.stepUnit * rateShare
	if bound > best {
		bestPi = p.pi
	}
	if float64(max(best, bound)-p.final) > divergenceLimit*noise {
		s.restAt(bestPi)
		s.clusters.halveSteps()
	}

	loss, rise := float64(p.w-bound)/noise, float64(p.w-p.halfway)/noise
	last := s.steps == s.Steps
	mayRestart := s.repeats >= 2 && !s.graph.Directed() && s.graph.N <= hugeGraph
	switch {
	case s.repeats == 0 || s.pricer.effort.Work > mostPricingWork*int64(s.graph.N):
	case p.w <= best:
		// A period that raised no bound, even on the subgraph, would do no better a second time.
	case last && mayRestart && float64(bound-best) > restartGain*math.Abs(float64(best)):
		s.repeats -= 2
		s.goBackTo(0)
		return true
	case last && loss > lastLossLimit, !last && (loss > lossLimit || rise > riseLimit):
		s.repeats--
		s.goBackTo(p.start)
		return loss > lossLimit
	}
	return false
}

func (s *ascent) goBackTo(steps int) {
	s.steps, s.stepSize = steps, s.firstStep*power(s.decay, steps)
}

func (s *ascent) observe(at Progress) {
	if s.Observer == nil {
		return
	}
	at.Step = s.stepCost()
	at.Period = s.period
	at.subgraph = s.subgraph
	s.Observer(at)
}

func (s *ascent) pastDeadline() bool {
	return !s.Deadline.IsZero() && time.Now().After(s.Deadline)
}

// behindSchedule reports whether a period has used a greater share of the time left than of the steps left. Skipping
// steps then, and not stopping at the deadline, lets even a hurried ascent end with small ones.
func (s *ascent) behindSchedule(p *period) bool {
	if s.Deadline.IsZero() {
		return false
	}
	// The slack keeps a brief delay early on from changing a job that has time enough.
	const slack = 0.1
	due := slack + (1-slack)*float64(s.steps-p.start)/float64(s.Steps-p.start)
	return time.Since(p.began).Seconds() > due*s.Deadline.Sub(p.began).Seconds()
}

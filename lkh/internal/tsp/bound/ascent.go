package bound

import (
	"context"
	"math"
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
	// Deadline, if set, makes the ascent skip steps so as to end about then.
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

// periodEnds are the shares of the steps after which the complete graph is priced. The early periods are short,
// because the steps are then long and soon move the 1-tree to edges that the subgraph lacks.
func periodEnds(g *tsp.Graph) []float64 {
	// In a huge graph, a few missing edges hardly move the bound.
	const hugeGraph = 200_000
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
	// pairs is room for the edges of the next subgraph, and kept holds those that every subgraph has.
	pairs, kept []nodePair
	// blocks is nil unless the graph is directed, or a period has been repeated.
	clusters, blocks *clusters
	// depots lists those that keep one pi value.
	depots []int32

	// position holds the pi values before rounding, velocity their last change, and mean their moving average.
	position, velocity, mean []float64
	// The last 1-tree's subgradient is to change the velocities at this rate, and counts for at most clip at a node.
	rate float64
	clip int32

	// stepSize is in multiples of stepUnit, a cost. It starts as firstStep, and each step multiplies it by decay.
	stepSize, stepUnit, firstStep, decay float64
	// steps is how far the schedule has come, and period counts the steps of the current period.
	steps, period int
	// repeats counts the periods that may still be repeated.
	repeats int
	// started is when begin was called.
	started time.Time
}

// Ascend returns the minimum 1-tree of the best pi values that it finds. The graph must
// have a free edge. It returns nil if the context ends before there is any tree.
func Ascend(ctx context.Context, g *tsp.Graph, options Options) *OneTree {
	pi := make([]int64, g.N)
	if options.Steps == 0 {
		return MinimumOneTree(ctx, g, pi, options.Threads)
	}
	var kept []nodePair
	var effort parallel.Effort
	depots := likeDepots(g)
	if g.Directed() {
		pi, kept, effort = solveAssignment(ctx, g)
	} else {
		kept = startAtDepots(g, depots, pi)
	}
	s := newAscent(g, options, pi)
	s.kept, s.depots = kept, depots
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

func newAscent(g *tsp.Graph, options Options, pi []int64) *ascent {
	s := &ascent{
		Options:  options,
		graph:    g,
		subgraph: newSubgraph(g, pi, options.Threads),
		pricer:   pricer{graph: g, threads: options.Threads},
		position: make([]float64, g.N),
		velocity: make([]float64, g.N),
		mean:     make([]float64, g.N),
		repeats:  mostRepeats,
	}
	s.restAt(pi)
	return s
}

func (s *ascent) restAt(pi []int64) {
	for a, p := range pi {
		s.position[a], s.velocity[a] = float64(p), 0
	}
}

// begin starts the clock and sets the step sizes, given a spanning tree as kruskal returns it.
func (s *ascent) begin(tree []Edge, stepUnit float64) {
	s.started = time.Now()
	s.stepUnit = stepUnit
	s.clusters = newClusters(s.graph, tree, stepUnit)
	if s.graph.Directed() {
		s.blocks = newBlocks(s.graph, tree, stepUnit)
	}
	s.isolateDepots()
	s.firstStep = firstStepSize * s.StepFactor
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
		s.judge(p, latest.Bound, best.Bound, best.Pi)
		// Blocks cost an easy problem more than they save, and would set the depots apart.
		if s.blocks == nil && s.depots == nil && s.repeats < mostRepeats {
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
	count := len(s.kept) + len(sub.edges) + len(tree.Edges) + 1
	for _, list := range lists {
		count += len(list)
	}
	pairs := append(resized(s.pairs, count)[:0], s.kept...)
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
	s.pairs = pairs
}

// Steps of one size leave w(pi) below its maximum by about the noise: the nodes times a step's rate and unit.
const (
	// A period is repeated if pricing took more than lossLimit times the noise off its bound, for then the subgraph
	// misled it. It is repeated too if its second half gained over riseLimit times the noise, for then it had not
	// arrived. Uniform cities lose next to nothing and gain about 0.5.
	lossLimit, riseLimit = 0.2, 1.5
	// The last period is long and its noise is small, so only this loss repeats it.
	lastLossLimit = 1
	// If the last period still raised the bound by this share, the schedule starts again, which counts as two repeats.
	// Uniform cities gain 0.1% in it. Directed problems gain more, and yet have arrived.
	restartGain = 0.004
	mostRepeats = 6
	// A period that ends this many times the noise below the best bound has diverged. The next starts from that best.
	divergenceLimit = 1
)

// judge goes back in the schedule if a period calls for it, given the bound of its pi values and the best before.
// Clustered problems mostly need that, and the others are spared the steps.
func (s *ascent) judge(p period, bound, best int64, bestPi []int64) {
	noise := float64(s.graph.N) * s.stepSize * s.stepUnit * rateShare
	loss, rise := float64(p.w-bound)/noise, float64(p.w-p.halfway)/noise
	last := s.steps == s.Steps
	switch {
	case float64(best-p.w) > divergenceLimit*noise:
		s.restAt(bestPi)
	case s.repeats == 0 || p.w <= best:
	case last && !s.graph.Directed() && s.repeats >= 2 && float64(bound-best) > restartGain*math.Abs(float64(best)):
		s.repeats -= 2
		s.goBackTo(0)
	case last && loss > lastLossLimit, !last && (loss > lossLimit || rise > riseLimit):
		s.repeats--
		s.goBackTo(p.start)
	}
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

// behindSchedule reports whether the ascent has used a greater share of its time than of its steps. Skipping steps
// then, and not stopping at the deadline, lets even a hurried ascent end with small ones.
func (s *ascent) behindSchedule() bool {
	if s.Deadline.IsZero() {
		return false
	}
	// The slack keeps a brief delay early on from changing a job that has time enough.
	const slack = 0.1
	due := slack + (1-slack)*float64(s.steps)/float64(s.Steps)
	return time.Since(s.started).Seconds() > due*s.Deadline.Sub(s.started).Seconds()
}

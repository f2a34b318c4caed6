package bound

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// Options sets the effort of an ascent.
type Options struct {
	// Steps counts the subgradient steps; with 0 the pi values stay as they are.
	Steps int
	// StepFactor multiplies the first step's size.
	StepFactor float64
	// Neighbours is how many alpha-nearest edges a node adds to the subgraph before each period.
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

// momentum is the share of its velocity that a pi value keeps at each step. The velocity is so a moving average of
// some 1/(1-momentum) = 20 subgradients, in which those that only alternate between nearly equal 1-trees cancel.
const momentum = 0.95

// periodEnds are the shares of the steps after which the complete graph is priced. The early periods are short,
// because the steps are then long and soon move the 1-tree to edges that the subgraph lacks.
func periodEnds(g *tsp.Graph) []float64 {
	// In a huge graph, a few missing edges hardly move the bound.
	const hugeGraph = 200_000
	if g.N > hugeGraph {
		return []float64{0.2, 1}
	}
	return []float64{0.05, 0.15, 0.35, 0.6, 1}
}

// ascent is the state of a subgradient optimisation.
type ascent struct {
	Options
	graph    *tsp.Graph
	subgraph *subgraph
	// pairs collects the edges of the next subgraph.
	pairs    []nodePair
	clusters *clusters
	// depots lists those that keep one pi value.
	depots []int32

	// position holds the pi values before rounding, and velocity their last change.
	position, velocity []float64
	// pi is where the current step finds its subgradient, and bestPi the best of the period.
	pi, bestPi []int64
	// stepSize is in multiples of stepUnit, a cost. Each step multiplies it by decay.
	stepSize, stepUnit, decay float64
	// steps counts the steps taken or skipped, and period those of the current period.
	steps, period int
	// started is zero until begin is called.
	started time.Time
}

// Ascend returns the minimum 1-tree of the best pi values that it finds. The graph must
// have a free edge. It returns nil if the context ends before there is any tree.
func Ascend(ctx context.Context, g *tsp.Graph, options Options) *OneTree {
	pi := make([]int64, g.N)
	var matching []nodePair
	var depots []int32
	switch {
	case options.Steps == 0:
	case g.Directed():
		pi, matching = solveAssignment(ctx, g)
	default:
		depots = likeDepots(g)
		matching = startAtDepots(g, depots, pi)
	}
	best := MinimumOneTree(ctx, g, pi, nil)
	if best == nil || options.Steps == 0 {
		return best
	}
	s := newAscent(g, options, pi)
	s.pairs, s.depots = matching, depots
	latest := best
	for _, end := range periodEnds(g) {
		if best.Tour() != nil || s.pastDeadline() {
			break
		}
		s.growSubgraph(ctx, latest)
		if ctx.Err() != nil {
			break
		}
		s.runPeriod(ctx, end, best.Bound, Norm(best.Degree))
		latest = MinimumOneTree(ctx, g, slices.Clone(s.bestPi), s.subgraph.edges)
		if latest == nil {
			break
		}
		if latest.Bound > best.Bound || latest.Tour() != nil {
			best = latest
			s.observe(Progress{Improved: true, Bound: best.Bound, Norm: Norm(best.Degree)})
		}
	}
	return best
}

func newAscent(g *tsp.Graph, options Options, pi []int64) *ascent {
	s := &ascent{
		Options:  options,
		graph:    g,
		subgraph: newSubgraph(g),
		position: make([]float64, g.N),
		velocity: make([]float64, g.N),
		pi:       make([]int64, g.N),
		bestPi:   slices.Clone(pi),
	}
	for a, p := range pi {
		s.position[a] = float64(p)
	}
	return s
}

// growSubgraph adds a 1-tree's spanning edges and its alpha-nearest ones to the subgraph. The first call also
// begins the ascent, since the alpha values set the unit of the steps.
func (s *ascent) growSubgraph(ctx context.Context, tree *OneTree) {
	lists := tree.Alphas().Nearest(ctx, s.Neighbours, s.Threads)
	if ctx.Err() != nil {
		return
	}
	for _, edges := range [2][]Edge{s.subgraph.edges, tree.Edges[s.graph.FixedEdges:]} {
		for _, e := range edges {
			s.pairs = append(s.pairs, pairOf(e.A, e.B))
		}
	}
	s.pairs = slices.Grow(s.pairs, len(lists)*s.Neighbours)
	for a, list := range lists {
		for _, b := range list {
			s.pairs = append(s.pairs, pairOf(int32(a), b.To))
		}
	}
	// setEdges sorts too, but cannot be interrupted. On a sorted list it is quick.
	stop, release := parallel.Flag(ctx)
	defer release()
	if !parallel.SortUnless(stop, s.pairs, cmp.Compare) {
		return
	}
	s.subgraph.setEdges(s.pairs)
	s.pairs = s.pairs[:0]
	if s.started.IsZero() && ctx.Err() == nil {
		s.begin(tree.Edges, alphaStepUnit(s.graph, lists))
	}
}

// begin starts the clock and sets the step sizes, given a spanning tree with its fixed edges first.
func (s *ascent) begin(tree []Edge, stepUnit float64) {
	s.started = time.Now()
	s.stepUnit = stepUnit
	s.clusters = newClusters(s.graph, tree, stepUnit)
	s.stepSize = firstStepSize * s.StepFactor
	last := finalStepSize(s.graph.N)
	if depots := len(s.graph.Depots()); depots > 1 && !s.graph.Directed() {
		s.stepSize /= float64(min(depots, maxDepotDivisor))
		last /= depotLastDivisor
	}
	s.decay = nthRoot(last/s.stepSize, s.Steps)
}

// runPeriod steps until the given share of all steps is taken, or until the subgraph's 1-tree is a tour. It leaves
// the period's best pi values in bestPi. The bound and the norm, the best so far, are for the observer.
func (s *ascent) runPeriod(ctx context.Context, share float64, bound int64, norm int) {
	end := int(share * float64(s.Steps))
	s.period = end - s.steps
	s.observe(Progress{Bound: bound, Norm: norm})

	best := int64(math.MinInt64)
	for s.steps < end && ctx.Err() == nil {
		if !s.behindSchedule() {
			w, isTour := s.step()
			if w > best || isTour {
				best = w
				copy(s.bestPi, s.pi)
			}
			if isTour {
				return
			}
		}
		s.steps++
		s.stepSize *= s.decay
	}
}

// step takes one step with Nesterov's momentum: it finds the subgradient not at the position, but at pi, where
// momentum is about to carry it. It returns w(pi) on the subgraph, and whether that 1-tree is a tour.
func (s *ascent) step() (w int64, isTour bool) {
	// Within this limit no sum of pi values comes near tsp.Infinite, even if the ascent diverges.
	limit := float64(tsp.Infinite / 8 / int64(s.graph.N))
	for a, x := range s.position {
		ahead := x + float64(momentum*s.velocity[a])
		s.pi[a] = int64(max(-limit, min(limit, ahead)))
	}
	w = s.subgraph.oneTree(s.pi)

	rate := float64((1 - momentum) * s.stepSize)
	isTour = true
	directions := s.clusters.direction(s.subgraph.degree)
	shareAmong(s.depots, directions)
	for a, direction := range directions {
		s.velocity[a] = float64(momentum*s.velocity[a]) + float64(rate*direction)
		s.position[a] += s.velocity[a]
		isTour = isTour && s.subgraph.degree[a] == 2
	}
	return w, isTour
}

func (s *ascent) observe(at Progress) {
	if s.Observer == nil {
		return
	}
	at.Step = int64(s.stepSize * s.stepUnit)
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

package bound

import (
	"context"
	"math"
	"slices"
	"time"
)

const (
	// rateShare is the share of the step size by which a subgradient of 1 changes a velocity.
	rateShare = 0.05
	// meanShare is the weight of the latest pi values in their moving average. The steps circle round the best pi, so
	// that average lies nearer to it than any of them.
	meanShare = 0.15
	// Only this many steps at the end of a period weigh enough to count.
	meanSteps = 30

	// A long step can make one node the cheapest neighbour of hundreds, whose subgradient would then scramble the pi
	// values. So at the first step size it counts for at most nodeClip, and a cluster's for clusterClip. The limits
	// grow as the steps shrink, since the maximum lies where the true subgradients cancel.
	nodeClip, clusterClip = 3, 2

	// One step in measureEvery measures the alphas. An edge then stays active if its alpha is within the step size and
	// reachSteps times the speeds of its ends. That leaves about 2.5 edges a node, of 5.
	measureEvery, reachSteps = 10, 5
)

// period is the outcome of some steps on one subgraph.
type period struct {
	// start is where in the schedule it began.
	start int
	began time.Time
	// pi are its best values, and w is their bound on the subgraph. The best of its first half was halfway,
	// and it ended at final.
	pi                []int64
	w, halfway, final int64
}

// runPeriod steps up to the next of the periodEnds, or until the subgraph's 1-tree is a tour. It leaves the subgraph
// measured at the best pi values. The bound and the norm, the best so far, are for the observer.
func (s *ascent) runPeriod(ctx context.Context, bound int64, norm int) period {
	end := s.nextPeriodEnd()
	s.period = end - s.steps
	s.observe(Progress{Bound: bound, Norm: norm})

	sub := s.subgraph
	p := period{start: s.steps, began: time.Now(), pi: slices.Clone(sub.pi), w: math.MinInt64}
	s.averaging = false
	move := s.move
	for taken := 0; s.steps < end && ctx.Err() == nil; s.steps, s.stepSize = s.steps+1, s.stepSize*s.decay {
		if s.behindSchedule(&p) {
			s.repeats = 0
			continue
		}
		if !s.averaging && end-s.steps <= meanSteps {
			s.averaging = true
			copy(s.mean, s.position)
		}
		measure := taken%measureEvery == 0
		s.measuring = measure
		taken++
		w := sub.oneTree(move, measure)
		if !measure && sub.isTour() {
			// The other edges may hold a cheaper 1-tree.
			w, measure = sub.oneTree(func(_, _ int32) {}, true), true
		}
		if measure {
			if w > p.w || sub.isTour() {
				p.w = w
				copy(p.pi, sub.pi)
			}
			if s.steps <= (p.start+end)/2 || sub.isTour() {
				p.halfway = p.w
			}
			if sub.isTour() {
				p.final = w
				s.goBackTo(end)
				s.rate = 0
				return p
			}
			sub.activate(s.stepCost())
		}
		s.aim()
	}
	if ctx.Err() == nil {
		s.settle(&p)
	}
	return p
}

func (s *ascent) nextPeriodEnd() int {
	for _, share := range periodEnds(s.graph) {
		if end := int(share * float64(s.Steps)); end > s.steps {
			return end
		}
	}
	return s.Steps
}

// settle ends a period at the mean pi values, unless its best are better.
func (s *ascent) settle(p *period) {
	sub := s.subgraph
	// The degrees are about to be those of other pi values than the steps'.
	s.rate = 0
	if !s.averaging {
		copy(s.mean, s.position) // The steps were skipped.
	}
	w := sub.oneTree(func(lo, hi int32) {
		for a := lo; a < hi; a++ {
			sub.pi[a] = within(sub.piLimit, math.Round(s.mean[a]))
		}
	}, true)
	p.final = w
	if w >= p.w {
		p.w = w
		copy(p.pi, sub.pi)
	} else {
		sub.oneTree(func(lo, hi int32) { copy(sub.pi[lo:hi], p.pi[lo:hi]) }, true)
	}
}

// momentum is the share of its velocity that a pi value keeps at a step. The velocity is so a moving average of 10 to
// 25 subgradients, in which those that only alternate between nearly equal 1-trees cancel.
func (s *ascent) momentum() float64 {
	const (
		// Clusters overshoot with more than early. They have settled after this share of the steps.
		early, settled = 0.9, 0.45
		// A lattice needs as much as late, but the average must span no more than one in spans of all steps.
		late, spans = 0.96, 8
		// A directed problem has few clusters, and many slow changes to make.
		leastDirected = 0.93
	)
	most := max(early, min(late, 1-spans/float64(s.Steps)))
	share := early + float64((most-early)*min(1, float64(s.steps)/(settled*float64(s.Steps))))
	if s.graph.Directed() {
		return max(share, leastDirected)
	}
	return share
}

// aim prepares a step along the subgradient of the last 1-tree.
func (s *ascent) aim() {
	const widest = 1 << 20
	widening := min(widest, max(1, math.Sqrt(firstStepSize/s.stepSize)))
	s.rate, s.clip = rateShare*s.stepSize, int32(nodeClip*widening)
	if s.depots != nil {
		s.clip = math.MaxInt32 // A customer near the depot has a large subgradient to the end.
	}
	s.clusters.aim(s.subgraph.degree, int32(clusterClip*widening))
	if s.blocks != nil {
		s.blocks.aim(s.subgraph.degree, int32(clusterClip*widening))
		s.subgraph.effort = s.subgraph.effort.Then(s.blocks.effort())
	}
	s.shareAmongDepots(s.subgraph.degree)
	s.subgraph.effort = s.subgraph.effort.Then(s.clusters.effort())
}

// move takes that step for the nodes from lo up to hi, with Nesterov's momentum: the next subgradient is found not at
// the position, but at the pi values where momentum is about to carry it.
func (s *ascent) move(lo, hi int32) {
	sub := s.subgraph
	// Equal lengths spare the loops their bounds checks.
	pi := sub.pi[lo:hi]
	degree, cluster := sub.degree[lo:][:len(pi)], s.clusters.of[lo:][:len(pi)]
	position, velocity := s.position[lo:][:len(pi)], s.velocity[lo:][:len(pi)]
	rate, clip, unit := s.rate, s.clip, s.stepUnit
	direction, limit := s.clusters.direction, sub.piLimit
	keep := s.momentum()
	if s.blocks != nil {
		for i, block := range s.blocks.of[lo:][:len(pi)] {
			velocity[i] += float64(rate / keep * s.blocks.direction[block])
		}
	}
	for i := range pi {
		push := float64(float64(min(clip, degree[i]-2))*unit) + direction[cluster[i]]
		v := float64(keep*velocity[i]) + float64(rate*push)
		x := position[i] + v
		position[i], velocity[i] = x, v
		pi[i] = within(limit, x+float64(keep*v))
	}
	if s.averaging {
		mean := s.mean[lo:][:len(pi)]
		for i, p := range pi {
			mean[i] += float64(meanShare * (float64(p) - mean[i]))
		}
	}
	if s.measuring {
		for i, v := range velocity {
			sub.reach[int(lo)+i] = within(limit, math.Abs(v)*reachSteps)
		}
	}
}

// within rounds x, or the limit if that is nearer to 0. Beyond int64, a conversion would depend on the processor.
func within(limit, x float64) int64 {
	if x > limit {
		x = limit
	}
	if x < -limit {
		x = -limit
	}
	return int64(x)
}

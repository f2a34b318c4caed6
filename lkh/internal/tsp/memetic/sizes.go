package memetic

import (
	"math"
	"time"
)

// The sizes of populations. On TSPs of a few thousand cities, twice the members leave about a third of the gap.
const (
	// minSize is the smallest. Fewer tours lack too many edges of the optimal one.
	minSize = 6
	// The first population has a member for every nodesPerMember nodes, up to firstSize.
	nodesPerMember = 6
	firstSize      = 16
	// Each is growth times the one before. Below smallNodes, where most runs end by confirmation, it is smallGrowth.
	growth      = 2.0
	smallGrowth = 1.6
	smallNodes  = 500
	// maxSize is the largest, and maxPopulationNodes bounds the nodes of all members: at 12 bytes each, to 150 MB.
	maxSize            = 600
	maxPopulationNodes = 12_000_000
	// A population takes all the members that are left, unless they would make dwarfed of its size.
	dwarfed = 4
)

// When a run ends. With these, three runs in 1,000 miss the optimum of 100 uniform cities.
const (
	// It ends when so many populations have reached its best length by themselves.
	confirmations = 3
	// Without a time limit, it also ends when one of usualSize has gained nothing, or one of twice that has been made.
	usualSize = 200
	// From hopelessNodes, nearly every population gains a little, and the first of usualSize is the last.
	hopelessNodes = 10_000
	// A job of manyRuns has their best, so each may be less sure. With manyTrials for each node, it is to be surer,
	// and to use all of a time limit.
	manyRuns   = 3
	manyTrials = 3
)

// What a run's trials are worth in members.
const (
	// membersPerTrial take about as long as a later trial of 5-opt chains. Trials of single moves take far less.
	membersPerTrial       = 2
	membersPerSingleMoves = 0.1
	// LKH's first trials gain far more than its later ones. So as never to end behind them, the runs of a job share
	// further members: baseMembers, and earlyMembers for each trial, up to mostExtra or as many as hold extraNodes.
	baseMembers  = 100
	earlyMembers = 10
	mostExtra    = 300
	extraNodes   = 1_000_000
)

// sizes chooses the size of each population of a run, and ends the run.
type sizes struct {
	nodes    int
	deadline time.Time
	// The run's maxTrials are worth budget members, of which it has spent some.
	maxTrials     int
	budget, spent float64
	// last is the size of the latest population, and most that of the largest allowed.
	last, most int

	// These stand for usualSize and confirmations in this run.
	usual, needed int
	confirmed     int
	// ambitious says that the run has manyTrials, and enough that it is over.
	ambitious, enough bool
}

func maxSizeFor(nodes int) int { return min(max(maxPopulationNodes/nodes, minSize), maxSize) }

// newSizes is for a problem of some nodes, whose populations have searched nodes each.
func newSizes(nodes, searched, maxTrials int, config Config, deadline time.Time) *sizes {
	s := &sizes{nodes: nodes, deadline: deadline, maxTrials: maxTrials, usual: usualSize, needed: confirmations}
	s.most = maxSizeFor(searched)
	perTrial := float64(membersPerTrial)
	if config.SingleMoves {
		perTrial = membersPerSingleMoves
	}
	extra := min(baseMembers+earlyMembers*min(maxTrials, mostExtra), mostExtra, extraNodes/nodes)
	s.budget = float64(max(extra/config.Runs, firstSize)) + float64(perTrial*float64(maxTrials))
	if config.Runs >= manyRuns {
		s.usual /= 2
		s.needed--
	}
	s.ambitious = perTrial*float64(maxTrials) >= membersPerTrial*manyTrials*float64(nodes)
	if s.ambitious {
		s.usual *= 2
		s.needed++
	}
	return s
}

// next plans the next population. Its size is 0 if there is none.
func (s *sizes) next() plan {
	left := s.budget - s.spent
	if left < minSize || s.enough {
		return plan{}
	}
	size := float64(min(max(s.nodes/nodesPerMember, minSize), firstSize))
	if s.last > 0 {
		size = growth * float64(s.last)
		if s.nodes < smallNodes {
			size = smallGrowth * float64(s.last)
		}
		if left < dwarfed*size {
			size = left
		}
	}
	most := min(left, float64(s.most))
	return plan{size: int(min(size, most)), deadline: s.deadline, most: int(most)}
}

// trialsWith is how many trials the members so far stand for, with some more.
func (s *sizes) trialsWith(members int) int {
	spent := s.spent + float64(members)
	if s.budget-spent < minSize {
		return s.maxTrials
	}
	return int(math.Ceil(float64(s.maxTrials) * spent / s.budget))
}

// note takes how a population of some size ended: whether it improved the best tour, and whether it reached that
// length by itself.
func (s *sizes) note(size int, improved, confirms bool) {
	s.last = size
	s.spent += float64(size)
	if improved {
		s.confirmed = 0
	}
	if confirms {
		s.confirmed++
	}
	sure := s.confirmed >= s.needed
	if !s.deadline.IsZero() {
		s.enough = sure && !s.ambitious
		return
	}
	promising := improved && s.last < min(2*s.usual, s.most) && s.nodes < hopelessNodes
	s.enough = sure || s.last >= min(s.usual, s.most) && !promising
}

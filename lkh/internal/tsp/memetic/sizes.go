package memetic

import (
	"math"
	"time"
)

// The sizes of populations.
const (
	// minSize is the smallest worth evolving. Fewer tours lack too many edges of the optimal one.
	minSize = 10
	// maxSize is the largest. Beyond it, a further population gains more than further members.
	maxSize = 600
	// maxPopulationNodes bounds the nodes of all members. At 12 bytes each, that is about 150 MB.
	maxPopulationNodes = 12_000_000
	// A population takes all the members that are left, unless they would make dwarfed of its size.
	dwarfed = 4
)

const (
	firstSize     = 14
	growth        = 2.0
	confirmations = 3
	usualSize     = 200
)

// A run's trials are worth a number of members.
const (
	// membersPerTrial take about as long as a later trial of 5-opt chains. Trials of single moves take far less.
	membersPerTrial, membersPerSingleMoves = 2, 0.1
	// A job has leastMembers more, however few its trials, or as many as hold leastNodes. They are what it takes to be
	// as good as LKH's first trials, which cost that program far more than its later ones.
	leastMembers, leastNodes = 300, 1_500_000
)

// Limit is the time at which a run is to end, if it is Set.
type Limit struct {
	Deadline time.Time
	Set      bool
}

// sizes chooses the size of each population of a run, and ends the run.
type sizes struct {
	limit Limit
	// The run's maxTrials are worth budget members, of which it has spent some.
	maxTrials     int
	budget, spent float64
	// last is the size of the latest population, which began at began. No population exceeds most.
	last, most int
	began      time.Time
	// enough is the size of a population that ends a run without a limit.
	enough int
	// confirmed counts the populations that have reached the best length by themselves, and needed how many end the run.
	confirmed, needed int
}

func maxSizeFor(nodes int) int { return min(max(maxPopulationNodes/nodes, minSize), maxSize) }

func newSizes(nodes, maxTrials int, config Config, limit Limit) *sizes {
	perTrial := float64(membersPerTrial)
	if config.SingleMoves {
		perTrial = membersPerSingleMoves
	}
	least := max(min(leastMembers, leastNodes/nodes)/config.Runs, minSize)
	s := &sizes{
		limit: limit, maxTrials: maxTrials, budget: float64(least) + float64(perTrial*float64(maxTrials)),
		most: maxSizeFor(min(nodes, maxWholeNodes)), enough: usualSize, needed: confirmations,
	}
	return s
}

// next is the size of the next population, or 0 if there is none.
func (s *sizes) next() int {
	if !s.limit.Set && (s.confirmed >= s.needed || s.last >= s.enough) {
		return 0
	}
	left := s.budget - s.spent
	if left < minSize {
		return 0
	}
	if s.limit.Set && s.last > 0 {
		inTime := float64(s.last) * time.Until(s.limit.Deadline).Seconds() / time.Since(s.began).Seconds()
		left = min(left, max(0.85*inTime, minSize))
	}
	size := max(firstSize, int(growth*float64(s.last)))
	if s.last > 0 && float64(dwarfed*size) > left || float64(size) > left {
		size = int(min(left, float64(dwarfed*size)))
	}
	s.last, s.began = min(size, s.most), time.Now()
	s.spent += float64(s.last)
	return s.last
}

// trials is how many the members so far stand for.
func (s *sizes) trials() int {
	if s.budget-s.spent < minSize {
		return s.maxTrials
	}
	return int(math.Ceil(float64(s.maxTrials) * s.spent / s.budget))
}

// note takes how a population ended: whether it improved the best tour, and whether it reached that length by itself.
func (s *sizes) note(improved, confirms bool) {
	if improved {
		s.confirmed = 0
	}
	if confirms {
		s.confirmed++
	}
}

package eax

import "math"

// selection says which E-sets a pair tries, and which it keeps.
type selection struct {
	// threshold is the gain that an E-set must bring for each unit of entropy that it costs.
	threshold float64
	// greedy takes every gain, and never looks at the entropy.
	greedy bool
	// blocks adds the E-sets of the block strategy to the single AB-cycles.
	blocks bool
}

// tally is what some pairs met.
type tally struct {
	cycles int
	// accepted counts the E-sets that went into children, and rejected those that gain but fall short of the threshold.
	accepted, rejected int
	// rejectedGain and rejectedLoss are the sums of the latter.
	rejectedGain, rejectedLoss float64
}

func (t *tally) add(other tally) {
	t.cycles += other.cycles
	t.accepted += other.accepted
	t.rejected += other.rejected
	t.rejectedGain += other.rejectedGain
	t.rejectedLoss += other.rejectedLoss
}

// These were chosen on TSPs of 1,400 to 3,000 cities, for the least gap at equal time. From a cooling of 0.72 to 0.86
// the gap falls by a quarter in a tenth more time. Beyond that, more members gain more than more generations.
const (
	// Each generation multiplies the threshold by cooling.
	cooling = 0.86
	// The threshold is at most headroom times the gain for each unit of entropy, over all rejected E-sets. That sets
	// its first value in any unit of weight, and skips the scales at which there is nothing to gain.
	headroom = 4
	// Blocks are tried once the rejected E-sets are down to blockShare of their most.
	blockShare = 0.35
	// Once they are down to lastShare, patience generations without a shorter member are the end.
	lastShare = 0.15
	patience  = 6
)

// schedule lowers the threshold from one generation to the next, and says when to stop.
type schedule struct {
	selection
	// mostRejected is the greatest count of any generation, and left the latest as a share of it.
	mostRejected int
	left         float64
	// stalled counts the generations towards patience.
	stalled int
	// alike says that the members differ too little to have any children.
	alike bool
}

// newSchedule starts with a threshold that only what costs no entropy can pass.
func newSchedule() schedule { return schedule{selection: selection{threshold: math.MaxFloat32}} }

// advance takes what a generation of so many pairs met, and whether it found a member shorter than any before.
func (s *schedule) advance(met tally, pairs int, record bool) {
	s.threshold *= cooling
	if met.rejected > 0 {
		s.threshold = min(s.threshold, headroom*met.rejectedGain/met.rejectedLoss)
	}
	s.mostRejected = max(s.mostRejected, met.rejected)
	s.left = float64(met.rejected) / float64(max(s.mostRejected, 1))
	s.blocks = s.blocks || s.left <= blockShare
	s.stalled++
	if record || s.left > lastShare {
		s.stalled = 0
	}
	s.alike = met.cycles <= pairs && met.accepted == 0 && met.rejected == 0
}

// hurry cools several times in a generation, if otherwise the population would not converge within so many.
func (s *schedule) hurry(generations float64) {
	// The time that is still needed, in generations like the last. The later ones take less.
	const atEnd, atStart, mostCoolings = 6, 24, 5
	needed := atEnd + (atStart-atEnd)*s.left
	for coolings := 1.0; coolings < mostCoolings && coolings*generations < needed; coolings++ {
		s.threshold *= cooling
	}
}

func (s *schedule) ended() bool { return s.alike || s.stalled >= patience }

package memetic

import (
	"math"
	"time"
)

const (
	// MinSize is the smallest population worth evolving. Fewer tours lack too many edges of the optimal one.
	MinSize = 10
	// The usual population has MinSize tours and one more for every nodesPerMember nodes, up to usualSize, which is
	// also the default of Nagata's own program.
	nodesPerMember = 8
	usualSize      = 100
	// The usual size is for as many trials as there are nodes. A multiple of that multiplies it, up to maxEffort.
	maxEffort = 3
	// maxPopulationNodes bounds the nodes of all members. At 8 bytes each, that is about 100 MB.
	maxPopulationNodes = 12_000_000

	// A population needs about one generation for every nodesPerGeneration nodes. That levels off at maxGenerations,
	// since on a larger problem package eax combines more children of each pair.
	nodesPerGeneration = 25
	maxGenerations     = 80

	// A trial of single moves stands for far less work than one of chains, and such runs ask for very many. Their
	// population grows only with the square root of the trials, divided by singleMovesDivisor.
	singleMovesDivisor = 5
)

// SizeForTrials is the size of a population that can converge within the trials left of a run's maxTrials. SingleMoves
// says that the run's trials make single moves, not chains.
func SizeForTrials(nodes, maxTrials, trialsLeft int, singleMoves bool) int {
	effort := min(max(maxTrials/nodes, 1), maxEffort)
	wanted := min(MinSize+nodes/nodesPerMember, usualSize) * effort
	// Each member takes a trial. The generations need their own, and get at least half.
	byTrials := min(trialsLeft/2, trialsLeft-generationsFor(nodes))
	byMemory := max(maxPopulationNodes/nodes, MinSize)

	size := min(wanted, byTrials, byMemory)
	if singleMoves {
		size = min(size, MinSize+int(math.Sqrt(float64(maxTrials))/singleMovesDivisor))
	}
	return size
}

func generationsFor(nodes int) int { return min(nodes/nodesPerGeneration, maxGenerations) }

// An easy problem needs no large population. So small ones come first: from firstSize on, each twice the last, while
// the time would allow ampleTime times as many members.
const firstSize, ampleTime = 30, 8

// SmallSizes lists the populations to evolve before one of the given size, when time allows one of byTime.
// All together take at most a quarter of the time, and of the trials that are left.
func SmallSizes(nodes, size, byTime, trialsLeft int) (sizes []int) {
	trials := 0
	for small := firstSize; 2*small <= size && ampleTime*small <= byTime; small *= 2 {
		trials += small + 2*generationsFor(nodes)
		if 4*trials > trialsLeft {
			break
		}
		sizes = append(sizes, small)
	}
	return sizes
}

// The model of what a member costs until its population converges, in nanoseconds for each node. The cost rises once
// the member's searches outgrow the caches, and then again, more slowly, with its arrays.
const (
	baseNanos = 8000
	// searchNanos is added for every thousand nodes up to searchNodes, and arrayNanos for every thousand without end.
	searchNanos = 600
	searchNodes = 10_000
	arrayNanos  = 28
	// maxCountedThreads is the most threads whose speed the model counts on.
	maxCountedThreads = 4
	// maxMembersByTime is above every size that SizeForTrials allows. It keeps the result within 32 bits.
	maxMembersByTime = 1 << 20
)

// SizeForTime is the size of a population that can converge within a time. It goes by a fixed model, not by the clock,
// so that a limit that never cuts in changes nothing by chance.
func SizeForTime(nodes int, limit time.Duration, threads int) int {
	n := int64(nodes)
	nanosPerNode := baseNanos + searchNanos*min(n, searchNodes)/1000 + arrayNanos*n/1000
	perThread := min(limit/time.Duration(n*nanosPerNode), maxMembersByTime)
	return int(perThread) * min(threads, maxCountedThreads)
}

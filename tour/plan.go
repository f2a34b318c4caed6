package tour

import (
	"math"

	"github.com/klauspost/cpuid/v2"
)

// Layout is a way of storing a tour.
type Layout uint8

// The layouts.
const (
	Linked Layout = iota
	TwoLevel
)

// String is the layout's name as the TOUR_LAYOUT keyword spells it.
func (l Layout) String() string {
	if l == TwoLevel {
		return "TWO-LEVEL"
	}
	return "LINKED"
}

// Plan says how to store a tour. SegmentSize matters to TwoLevel only.
type Plan struct {
	Layout      Layout
	SegmentSize int
}

// Caches holds data-cache sizes in bytes; 0 means unknown.
type Caches struct{ L1, L2 int }

const (
	defaultL1 = 32 << 10
	defaultL2 = 512 << 10
	nodeBytes = 16
)

// DetectCaches asks the processor for its cache sizes.
func DetectCaches() Caches {
	return Caches{L1: max(0, cpuid.CPU.Cache.L1D), L2: max(0, cpuid.CPU.Cache.L2)}
}

// Choose picks the fastest plan for n nodes. BenchmarkFlip and the k-opt
// package's BenchmarkLayouts measure the crossover points.
func Choose(n int, caches Caches) Plan {
	if caches.L1 <= 0 {
		caches.L1 = defaultL1
	}
	if caches.L2 <= 0 {
		caches.L2 = defaultL2
	}
	plan := Plan{Layout: TwoLevel, SegmentSize: max(8, int(math.Sqrt(float64(n))))}
	bytes := n * nodeBytes
	if bytes <= caches.L1/8 {
		plan.Layout = Linked
	}
	// Past the second-level cache a node costs more to move than a segment to turn.
	for _, limit := range []int{caches.L2, 16 * caches.L2} {
		if bytes > limit {
			plan.SegmentSize = max(8, plan.SegmentSize/2)
		}
	}
	return plan
}

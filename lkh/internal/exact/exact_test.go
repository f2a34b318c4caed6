package exact

import (
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/fixture"
)

func TestTourIsTheBruteForceOptimum(t *testing.T) {
	for seed := range 200 {
		p := fixture.Any(t, fixture.Rand(seed), 2+seed%8)
		p.Fixed = nil
		fixture.CheckTour(t, p, Tour(p.Weights, p.Dimension), fixture.Optimum(p))
	}
}

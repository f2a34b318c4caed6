package stats

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestExpectedTimeChargesTheMissesToTheHits(t *testing.T) {
	attempts := []Attempt{{2, true}, {10, false}, {3, true}, {10, false}}
	for _, c := range []struct {
		drawn []int
		want  float64
	}{
		{[]int{0, 1, 2, 3}, 12.5},
		{[]int{0, 0, 2}, 7.0 / 3},
		// No hit: as if one of the four had been one, however many are drawn.
		{[]int{1, 3, 3}, 40},
		{[]int{1}, 40},
	} {
		if got := ExpectedTime(attempts, c.drawn); math.Abs(got-c.want) > 1e-9 {
			t.Errorf("drawn %v: got %v, want %v", c.drawn, got, c.want)
		}
	}
}

func TestAveragesLeaveOutWhatIsMissing(t *testing.T) {
	values := []float64{8, math.NaN(), 1, 27, 6}
	got := [3]float64{Mean(values), math.Round(GeometricMean(values) * 1e6), Median(values)}
	if want := [3]float64{10.5, 6e6, 7}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	if none := values[1:2]; !math.IsNaN(Mean(none)) || !math.IsNaN(Median(none)) {
		t.Error("an average of nothing has a value")
	}
}

func meanOfMeans(samples [][]float64) func(Draw) float64 {
	return func(draw Draw) float64 {
		means := make([]float64, len(draw))
		for i, drawn := range draw {
			means[i] = Mean(Pick(samples[i], drawn))
		}
		return Mean(means)
	}
}

// The instances differ far more than the seeds do, which must not widen the interval.
func TestIntervalsCoverTheTruthAsOftenAsTheySay(t *testing.T) {
	const experiments, instances, seeds = 300, 8, 5
	rnd := rand.New(rand.NewPCG(7, 7))
	covered := 0
	for range experiments {
		samples := make([][]float64, instances)
		for i := range samples {
			for range seeds {
				samples[i] = append(samples[i], 100*float64(i)+rnd.NormFloat64())
			}
		}
		const truth = 100 * (instances - 1) / 2.0
		if e := Bootstrap(instances, seeds, meanOfMeans(samples)); e.Low <= truth && truth <= e.High {
			covered++
		}
	}
	if share := float64(covered) / experiments; share < 0.91 || share > 0.98 {
		t.Errorf("%.0f%% of the intervals hold the truth, want about 95%%", 100*share)
	}
}

func TestOneSeedGivesNoInterval(t *testing.T) {
	e := Bootstrap(2, 1, meanOfMeans([][]float64{{1}, {3}}))
	if e.Value != 2 || !math.IsNaN(e.Low) || !math.IsNaN(e.High) {
		t.Errorf("got %+v", e)
	}
}

// Package stats estimates figures and their intervals from runs with several seeds.
//
// Intervals come from a stratified bootstrap. The instances are fixed, and each one's seeds are drawn again with
// replacement. Two programs share the draw, so that what their runs have in common cancels out of a ratio: two builds
// with one search path differ by timing noise alone.
package stats

import (
	"math"
	"math/rand/v2"
	"slices"
)

const (
	resamples = 2000
	// tail is the probability beyond each end of a 95% interval.
	tail = 0.025
)

// Estimate is a figure with its 95% interval. Low and High are NaN if one seed is all there is.
type Estimate struct{ Value, Low, High float64 }

// Draw holds, for each instance, the indices of the seeds that count.
type Draw [][]int

// Bootstrap estimates a statistic of so many instances with so many seeds each.
// The statistic may be NaN where a draw leaves it undefined.
func Bootstrap(instances, seeds int, statistic func(Draw) float64) Estimate {
	draw := make(Draw, instances)
	for i := range draw {
		for seed := range seeds {
			draw[i] = append(draw[i], seed)
		}
	}
	e := Estimate{Value: statistic(draw), Low: math.NaN(), High: math.NaN()}
	if seeds < 2 {
		return e
	}
	rnd := rand.New(rand.NewPCG(1, 1))
	var values []float64
	for range resamples {
		for i := range draw {
			// Drawing n of n understates the variance of a mean by (n-1)/n. Drawing n-1 does not.
			draw[i] = draw[i][:seeds-1]
			for k := range draw[i] {
				draw[i][k] = rnd.IntN(seeds)
			}
		}
		if value := statistic(draw); !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	if len(values) > 0 {
		slices.Sort(values)
		cut := int(tail * float64(len(values)))
		e.Low, e.High = values[cut], values[len(values)-1-cut]
	}
	return e
}

// Pick returns the drawn elements.
func Pick[T any](all []T, drawn []int) []T {
	picked := make([]T, len(drawn))
	for i, index := range drawn {
		picked[i] = all[index]
	}
	return picked
}

// Attempt is one run towards a target.
type Attempt struct {
	Seconds float64
	Reached bool
}

// ExpectedTime is the time of the drawn attempts over the number that reached the target: what it costs, on average,
// to restart with new seeds until one does. If none did, it supposes that one of all the attempts had, which gives
// a lower bound.
func ExpectedTime(attempts []Attempt, drawn []int) float64 {
	var seconds, reached float64
	for _, a := range Pick(attempts, drawn) {
		seconds += a.Seconds
		if a.Reached {
			reached++
		}
	}
	if reached == 0 {
		reached = float64(len(drawn)) / float64(len(attempts))
	}
	return seconds / reached
}

// Mean leaves out NaNs, and is NaN if nothing else is there.
func Mean(values []float64) float64 {
	var sum, count float64
	for _, v := range values {
		if !math.IsNaN(v) {
			sum += v
			count++
		}
	}
	return sum / count
}

// GeometricMean leaves out NaNs, as Mean does.
func GeometricMean(values []float64) float64 {
	logs := make([]float64, len(values))
	for i, v := range values {
		logs[i] = math.Log(v)
	}
	return math.Exp(Mean(logs))
}

// Median leaves out NaNs, as Mean does.
func Median(values []float64) float64 {
	sorted := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	if len(sorted) == 0 {
		return math.NaN()
	}
	slices.Sort(sorted)
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

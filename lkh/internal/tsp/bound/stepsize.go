package bound

import (
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// The step size falls geometrically between these two, in step units. The first steps must be able to change the
// 1-tree at most nodes. The last must be small, since the pi values keep oscillating by about a step.
const (
	firstStepSize = 3.0
	lastStepSize  = 0.01
)

// finalStepSize is lastStepSize, or less in a small graph: the noise of the steps averages out only over many nodes.
func finalStepSize(nodes int32) float64 {
	const manyNodes = 400
	return lastStepSize * min(1, math.Sqrt(float64(nodes)/manyNodes))
}

// alphaStepUnit is the scale on which pi values must move: the mean alpha of the last neighbour in each list, and at
// least one unit of weight. Unlike the mean cost of an edge, it does not grow when a constant is added to all weights.
func alphaStepUnit(g *tsp.Graph, lists [][]Neighbour) float64 {
	forbidden := tsp.Infinite
	if g.Index == nil {
		forbidden = bigMThreshold(lists)
	}
	var sum, count float64
	for _, list := range lists {
		for len(list) > 0 && list[len(list)-1].Alpha >= forbidden {
			list = list[:len(list)-1]
		}
		if len(list) > 0 {
			sum += float64(max(0, list[len(list)-1].Alpha))
			count++
		}
	}
	return max(float64(g.Scale), sum/max(count, 1))
}

// bigMThreshold is the alpha value from which edges seem to have a "big M", a huge weight that only forbids them.
// Steps on that scale would leave the bound where it started. The threshold is the first positive alpha, past the
// lowest quarter, that is far above the one before it; without such a jump it is tsp.Infinite.
func bigMThreshold(lists [][]Neighbour) int64 {
	const jumpFactor = 100
	var alphas []int64
	for _, list := range lists {
		for _, n := range list {
			if n.Alpha > 0 {
				alphas = append(alphas, n.Alpha)
			}
		}
	}
	slices.Sort(alphas)
	for i := len(alphas)/4 + 1; i < len(alphas); i++ {
		if alphas[i]/jumpFactor > alphas[i-1] {
			return alphas[i]
		}
	}
	return tsp.Infinite
}

// sparseStepUnit is the step unit of a SparseGraph: the mean of how much more a node's sixth edge, or its
// last if it has fewer, weighs than its first. The rank is about that at which alphaStepUnit's lists end.
func sparseStepUnit(g *tsp.Graph, sparse SparseGraph) float64 {
	const rank = 5
	weightsAt := make([][]int64, g.N)
	for _, e := range sparse.Edges {
		for _, a := range e {
			weightsAt[a] = append(weightsAt[a], g.Weight(e[0], e[1]))
		}
	}
	var sum int64
	for _, weights := range weightsAt {
		if len(weights) > 0 {
			slices.Sort(weights)
			sum += weights[min(rank, len(weights)-1)] - weights[0]
		}
	}
	return float64(g.Scale) * max(1, float64(sum)/float64(g.N))
}

// nthRoot is the n-th root of x, for x below 1, by bisection: math.Pow may differ between processors.
func nthRoot(x float64, n int) float64 {
	const bitsOfPrecision = 40
	lo, hi := 0.0, 1.0
	for range bitsOfPrecision {
		middle := (lo + hi) / 2
		if power(middle, n) < x {
			lo = middle
		} else {
			hi = middle
		}
	}
	return lo
}

// power raises base to a whole exponent by repeated squaring.
func power(base float64, exponent int) float64 {
	result := 1.0
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result *= base
		}
		base *= base
	}
	return result
}

package problem

import (
	"errors"
	"fmt"
)

// MaxTourCost bounds MaxAbs times the number of nodes. The rest of the 64 bits
// is headroom for the search's sums of weights and penalties.
const MaxTourCost = 1 << 58

// MostMatrixRows allows a matrix of 40 GB.
const MostMatrixRows = 100_000

// errTooLarge reports weights with which the cost of a tour could pass MaxTourCost.
var errTooLarge = errors.New("weights are too large")

// checkedMaxAbs converts a bound on the weights of n nodes, or refuses it.
func checkedMaxAbs(bound float64, n int) (int64, error) {
	if bound <= MaxTourCost && int64(bound) <= MaxWeight(n) {
		return int64(bound), nil
	}
	return 0, tooLarge(bound, n)
}

// MaxWeight is the largest magnitude of a weight in a problem of n nodes.
func MaxWeight(n int) int64 { return MaxTourCost / int64(max(n, 1)) }

func tooLarge(bound float64, n int) error {
	return fmt.Errorf("%w: a tour of %d edges of up to %.6g could cost more than 2^58", errTooLarge, n, bound)
}

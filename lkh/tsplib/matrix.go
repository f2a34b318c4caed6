package tsplib

import (
	"fmt"
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

func (r *reader) readMatrix() error {
	layout, ok := r.layout.Get()
	if !ok {
		return nil // Without a layout the section is empty, and any number in it is surplus.
	}
	n := r.problem.Dimension
	if n > problem.MostMatrixRows {
		return r.fail("EDGE_WEIGHT_SECTION: more than the limit of %d rows", problem.MostMatrixRows)
	}
	if r.kind.CountFirst {
		if count, _ := r.integer(); count != int64(n) {
			return r.fail("SOP/PCTSP: DIMENSION != n (%d != %d)", n, count)
		}
	}
	r.matrix = problem.NewMatrixBuilder(n, layout)
	r.matrixScale = r.currentScale()
	r.rounded = 0
	plainLimit := problem.MaxWeight(n) / r.matrixScale
	buffer := make([]int32, n)
	for i := range n {
		from, to := layout.Columns(i, n)
		for j := from; j < to; j++ {
			// A run ends before the diagonal, whose entry does not count.
			end := to
			if j <= i {
				end = min(i, to)
			}
			j += r.readPlainWeights(buffer[j:end], j < i)
			if j == to {
				break
			}
			if err := r.readWeight(i, j, plainLimit); err != nil {
				return err
			}
		}
	}
	r.takeSeparator(r.params.Dialect == par.Dialect2) // LKH 2 quotes surplus entries without their blank.
	var err error
	r.infinite, err = r.matrix.ReplaceInfinite()
	if err != nil {
		return r.fail("EDGE_WEIGHT_SECTION: no weight can stand for infinity, because the other %v", err)
	}
	return nil
}

// readPlainWeights is the short cut for up to a buffer of small whole numbers on one side of the diagonal, which are
// nearly all of a large matrix. It returns how many it has read.
func (r *reader) readPlainWeights(buffer []int32, lower bool) int {
	if r.matrixScale != 1 {
		return 0
	}
	weights := r.smallNaturals(buffer)
	if len(weights) == 0 {
		return 0
	}
	r.matrix.AddAll(weights)
	if r.asMeant {
		r.observeWeight(float64(slices.Max(weights)), lower)
	}
	return len(weights)
}

// readWeight reads the entry of row i and column j, in any notation. Whole ones within plainLimit need no check.
func (r *reader) readWeight(i, j int, plainLimit int64) (err error) {
	value, ok := r.number()
	if !ok {
		return r.fail("EDGE_WEIGHT_SECTION: Missing weight")
	}
	r.takeSeparator(false)
	var weight int64
	switch {
	case i == j:
		r.matrix.Add(0)
		return nil
	case value.isWhole && -plainLimit <= value.whole && value.whole <= plainLimit:
		weight = value.whole * r.matrixScale
	case math.IsInf(value.value, 1):
		r.matrix.AddInfinite()
		return nil
	default:
		weight, err = r.roundedWeight(value, i, j)
		if err != nil {
			return err
		}
	}
	r.matrix.Add(weight)
	if r.asMeant {
		r.observeWeight(value.value, j < i)
	}
	return nil
}

// observeWeight notes the digits that an entry needs, and that its triangle is in use.
func (r *reader) observeWeight(value float64, lower bool) {
	if value != 0 {
		r.lengths.observe(value)
		r.hasLower = r.hasLower || lower
		r.hasUpper = r.hasUpper || !lower
	}
}

// roundedWeight scales an entry that has a fraction, or refuses one that is too large.
func (r *reader) roundedWeight(entry number, i, j int) (int64, error) {
	scaled := float64(entry.value * float64(r.matrixScale))
	weight, n := math.Round(scaled), r.problem.Dimension
	switch {
	case math.IsNaN(weight):
		return 0, r.fail("EDGE_WEIGHT_SECTION: Weight from %d to %d is not a number", i+1, j+1)
	case entry.isWhole || math.Abs(weight) > float64(problem.MaxWeight(n)):
		const message = "EDGE_WEIGHT_SECTION: Weight %g from %d to %d is too large: " +
			"a tour of %d such edges would cost more than 2^58"
		fault := r.fail(message, weight, i+1, j+1, n)
		fault.Hint = "Write inf for an edge that no tour should use."
		return 0, fault
	}
	if !isNearlyWhole(scaled) {
		r.rounded++
	}
	return int64(weight), nil
}

// matrixWeights returns no weights, and sets r.directed, if the file must be read again to keep both triangles.
func (r *reader) matrixWeights() (weights problem.Weights, notes []string, err error) {
	if r.matrix == nil {
		return nil, nil, r.fail("EDGE_WEIGHT_SECTION is missing")
	}
	asymmetric := false
	oneTriangle := r.asMeant && r.hasLower != r.hasUpper
	switch {
	case r.problem.Directed():
		weights, err = r.matrix.Directed()
	case oneTriangle && r.hasUpper && r.layout.Value == problem.Full:
		weights, err = r.upperTriangle()
	default:
		weights, asymmetric, err = r.matrix.Undirected()
	}
	if err != nil {
		return nil, nil, r.fail("EDGE_WEIGHT_SECTION: %v", err)
	}
	if asymmetric && r.asMeant && !oneTriangle {
		r.directed = true
		return nil, nil, nil
	}
	if r.rounded > 0 {
		unit := "whole numbers"
		if r.lengthScale > 1 {
			unit = fmt.Sprintf("1/%d", r.lengthScale)
		}
		const note = "Rounding to %s changed %d of the weights. SCALE keeps more digits."
		notes = append(notes, fmt.Sprintf(note, unit, r.rounded))
	}
	if r.matrixScale != r.currentScale() {
		notes = append(notes, "SCALE comes after EDGE_WEIGHT_SECTION, so it does not apply to the weights.")
	}
	if asymmetric && !oneTriangle {
		note := "The matrix is asymmetric, but TYPE is " + r.constraints.Kind + ", so only its lower triangle is used."
		if variant := directedVariant(r.constraints.Kind); variant != "" {
			note += " TYPE : " + variant + " uses all of it."
		}
		notes = append(notes, note)
	}
	return weights, notes, nil
}

// upperTriangle mirrors a full matrix whose lower triangle is empty.
func (r *reader) upperTriangle() (problem.Weights, error) {
	listed, err := r.matrix.Directed()
	if err != nil {
		return nil, err
	}
	return problem.NewMatrix(r.problem.Dimension, func(i, j int) int64 { return listed.Weight(min(i, j), max(i, j)) })
}

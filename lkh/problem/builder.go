package problem

import (
	"fmt"
	"math"
	"slices"
)

// Layout says which entries of a matrix are listed, row by row.
type Layout uint8

// The layouts. The triangular ones describe a symmetric matrix.
const (
	Full Layout = iota
	Upper
	Lower
	UpperWithDiagonal
	LowerWithDiagonal
)

// Columns is the half-open range of columns that row i of n lists.
func (l Layout) Columns(i, n int) (from, to int) {
	switch l {
	case Upper:
		return i + 1, n
	case Lower:
		return 0, i
	case UpperWithDiagonal:
		return i, n
	case LowerWithDiagonal:
		return 0, i + 1
	default:
		return 0, n
	}
}

// Entries counts what the layout lists of a matrix of n rows.
func (l Layout) Entries(n int) int {
	switch l {
	case Upper, Lower:
		return n * (n - 1) / 2
	case UpperWithDiagonal, LowerWithDiagonal:
		return n * (n + 1) / 2
	default:
		return n * n
	}
}

// MatrixBuilder collects a stream of entries. Its memory grows with the entries
// that have arrived, never with n alone. It builds one matrix.
type MatrixBuilder struct {
	n      int
	layout Layout
	// Entries go to narrow until one does not fit; then all move to wide.
	narrow []int32
	wide   []int64
	// infinite has a bit for each entry.
	infinite []uint64
}

// NewMatrixBuilder starts a matrix of n rows.
func NewMatrixBuilder(n int, layout Layout) *MatrixBuilder {
	return &MatrixBuilder{n: n, layout: layout}
}

// Add appends the layout's next entry.
func (b *MatrixBuilder) Add(w int64) {
	if b.wide == nil {
		if w == int64(int32(w)) {
			b.narrow = append(withRoom(b.narrow, b.n), int32(w))
			return
		}
		b.widen()
	}
	b.wide = append(withRoom(b.wide, b.n), w)
}

// AddAll appends the layout's next entries.
func (b *MatrixBuilder) AddAll(entries []int32) {
	if b.wide == nil && len(b.narrow)+len(entries) <= cap(b.narrow) {
		b.narrow = append(b.narrow, entries...)
		return
	}
	for _, w := range entries {
		b.Add(int64(w))
	}
}

func (b *MatrixBuilder) widen() {
	b.wide = make([]int64, len(b.narrow), cap(b.narrow))
	for k, v := range b.narrow {
		b.wide[k] = int64(v)
	}
	b.narrow = nil
}

// AddInfinite appends an entry that is 0 until ReplaceInfinite.
func (b *MatrixBuilder) AddInfinite() {
	k := len(b.narrow) + len(b.wide)
	for len(b.infinite) <= k/64 {
		b.infinite = append(b.infinite, 0)
	}
	b.infinite[k/64] |= 1 << (k % 64)
	b.Add(0)
}

// ReplaceInfinite gives the infinite entries a weight that no choice of other edges makes up for. It returns that, or
// 0 if there are none.
func (b *MatrixBuilder) ReplaceInfinite() (int64, error) {
	if b.infinite == nil {
		return 0, nil
	}
	// Copies of a depot can double the edges of a tour.
	weight, err := checkedMaxAbs(float64(2*b.n)*float64(max(valueRange(b.narrow), valueRange(b.wide)))+1, b.n)
	if err != nil {
		return 0, err
	}
	if b.wide == nil && weight > math.MaxInt32 {
		b.widen()
	}
	setMarked(b.narrow, b.infinite, weight)
	setMarked(b.wide, b.infinite, weight)
	return weight, nil
}

func valueRange[T int32 | int64](entries []T) int64 {
	if len(entries) == 0 {
		return 0
	}
	return int64(slices.Max(entries)) - int64(slices.Min(entries))
}

func setMarked[T int32 | int64](entries []T, marks []uint64, weight int64) {
	for k := range min(len(entries), 64*len(marks)) {
		if marks[k/64]>>(k%64)&1 != 0 {
			entries[k] = T(weight)
		}
	}
}

// Directed returns the matrix as listed, a triangle being mirrored.
func (b *MatrixBuilder) Directed() (Weights, error) {
	w, _, err := b.build(b.layout != Full)
	return w, err
}

// Undirected returns a symmetric matrix. Of a full one it keeps the lower
// triangle, and reports whether the upper one differed.
func (b *MatrixBuilder) Undirected() (w Weights, differed bool, err error) {
	w, differed, err = b.build(true)
	return w, differed && b.layout == Full, err
}

func (b *MatrixBuilder) build(symmetric bool) (Weights, bool, error) {
	if b.wide != nil {
		return buildMatrix(b.wide, b.n, b.layout, symmetric)
	}
	return buildMatrix(b.narrow, b.n, b.layout, symmetric)
}

func withRoom[T int32 | int64](entries []T, n int) []T {
	if len(entries) < cap(entries) {
		return entries
	}
	return grown(entries, n)
}

// grown takes steps of 8 that end at exactly n², so that the whole matrix is
// built in place and the steps before it add only a seventh.
func grown[T int32 | int64](entries []T, n int) []T {
	const step, smallest = 8, 1 << 12
	size := max(int64(n)*int64(n), int64(len(entries))+1)
	for size/step > int64(max(len(entries), smallest)) {
		size /= step
	}
	return append(make([]T, 0, size), entries...)
}

func buildMatrix[T int32 | int64](listed []T, n int, layout Layout, symmetric bool) (Weights, bool, error) {
	if count := layout.Entries(n); len(listed) != count {
		return nil, false, fmt.Errorf("the matrix has %d entries where %d are needed", len(listed), count)
	}
	m := &Matrix[T]{n: n, entries: spread(listed, n, layout)}
	differed := symmetric && m.mirror(layout == Upper || layout == UpperWithDiagonal)
	var least, greatest T
	for _, w := range m.entries {
		least, greatest = min(least, w), max(greatest, w)
	}
	if limit := MaxWeight(n); int64(greatest) > limit || int64(least) < -limit {
		return nil, false, tooLarge(max(float64(greatest), -float64(least)), n)
	}
	m.maxAbs = max(int64(greatest), -int64(least))
	return m, differed, nil
}

// spread moves each listed row to its place in the square, the last row first
// so that none is overwritten, and clears the diagonal.
func spread[T int32 | int64](listed []T, n int, layout Layout) []T {
	end := len(listed)
	if cap(listed) < n*n {
		listed = append(make([]T, 0, n*n), listed...)
	}
	square := listed[:n*n]
	for i := n - 1; i >= 0; i-- {
		from, to := layout.Columns(i, n)
		start := end - (to - from)
		copy(square[i*n+from:], square[start:end])
		square[i*n+i] = 0
		end = start
	}
	return square
}

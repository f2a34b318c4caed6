//go:build !noasm

package simd

import (
	"math"

	"github.com/klauspost/cpuid/v2"
)

// block is how many entries the assembly takes per round. The plain twins finish each row.
const block = 8

func hasAVX2() bool { return cpuid.CPU.Has(cpuid.AVX2) }

// vectorLength returns how many of n entries go to the assembly.
func vectorLength(n int) int {
	if !hasAVX2() {
		return 0
	}
	return n &^ (block - 1)
}

func price(row, pi []int64, scale, base int64) {
	n := vectorLength(len(row))
	if n > 0 {
		priceAVX2(row[:n], pi, scale, base)
	}
	pricePlain(row[n:], pi[n:], scale, base)
}

func relax(key, from, row []int64, source int64) int {
	n := vectorLength(len(key))
	if n == 0 {
		return relaxPlain(key, from, row, source)
	}
	var starts [block]int64
	relaxAVX2(key[:n], from, row, source, &starts)
	least, where := int64(math.MaxInt64), -1
	consider := func(j int) {
		// As in relaxPlain, subtracting 1 puts Closed last.
		if k := key[j] - 1; k < least || k == least && j < where {
			least, where = k, j
		}
	}
	for lane, start := range starts {
		consider(int(start) + lane)
	}
	if j := relaxPlain(key[n:], from[n:], row[n:], source); j >= 0 {
		consider(n + j)
	}
	return where
}

func firstBelow(row []int64, limit int64) int {
	n := vectorLength(len(row))
	if n > 0 {
		if j := firstBelowAVX2(row[:n], limit); j < n {
			return j
		}
	}
	return n + firstBelowPlain(row[n:], limit)
}

// unequalWords fills all the words or none, and counts them.
func unequalWords(words []uint64, x, y [][2]int32) int {
	if len(words) == 0 || !hasAVX2() {
		return 0
	}
	unequalAVX2(words, x, y)
	return len(words)
}

// Package simd holds the dense loops over rows of weights. Each has a plain Go twin and, on amd64,
// an AVX2 version with exactly the same results, so the CPU changes the speed and never the tour.
//
// They serve problems without coordinates, where an assignment or a node's alpha-nearest neighbours take a look at
// every edge: Price turns a row of weights into costs, Relax is the inner loop of Dijkstra's algorithm,
// and FirstBelow skips the edges that cost too much to matter. Unequal serves the crossover, for which it finds
// the nodes at which two tours differ.
//
// The program in _gen writes the assembly (make generate). The noasm build tag leaves it out.
package simd

//go:generate go -C _gen run . -out ../avx2_amd64.s -stubs ../avx2_amd64.go -pkg simd

import "math"

// Closed is the key of a node that is already settled. Relax neither changes nor returns such an entry.
const Closed = math.MinInt64

// Unit names the vector unit in use: "AVX2" or "none".
func Unit() string {
	if hasAVX2() {
		return "AVX2"
	}
	return "none"
}

// Price sets row[j] = row[j]*scale + pi[j] + base, wrapping on overflow.
// The slices have equal lengths, and 0 < scale < 2^31.
func Price(row, pi []int64, scale, base int64) {
	price(row, pi[:len(row)], scale, base)
}

// Relax is one step of Dijkstra's algorithm on a dense graph. Wherever row[j] < key[j], it sets key[j] = row[j]
// and from[j] = source. It returns the lowest index of the smallest key that is not Closed, or -1.
// The slices have equal lengths and do not overlap.
func Relax(key, from, row []int64, source int64) int {
	return relax(key, from[:len(key)], row[:len(key)], source)
}

// FirstBelow returns the lowest j with row[j] < limit, or len(row).
func FirstBelow(row []int64, limit int64) int {
	return firstBelow(row, limit)
}

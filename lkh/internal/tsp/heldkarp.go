package tsp

import (
	"math"
	"math/bits"

	"github.com/bandlkh/bandlkh/lkh/problem"
)

// MaxExactCities is the size up to which HeldKarp takes no longer than a search.
// Each further city more than doubles its time.
const MaxExactCities = 13

// HeldKarp returns a shortest tour of 2 to MaxExactCities cities, directed or not. It ignores fixed edges.
//
// It is the dynamic program over subsets (Bellman 1962; Held and Karp 1962). Take the paths that start at a home
// city, visit just the cities of a set, and end at a given one of them. Only the shortest can be part of an optimal
// tour, and it extends the shortest such path through the rest of the set:
//
//	shortest(set, last) = min over via in set-{last} of shortest(set-{last}, via) + weight(via, last)
//
// That takes O(2^n n^2) time and O(2^n n) space.
func HeldKarp(weights problem.Weights, cities int) []int {
	// A set has a bit for each city but home, so it is numbered after all its subsets.
	home := cities - 1
	var into [MaxExactCities][MaxExactCities]int64
	for to := range cities {
		for from := range cities {
			if from != to {
				into[to][from] = weights.Weight(from, to)
			}
		}
	}
	shortest := make([][MaxExactCities - 1]int64, 1<<home)
	// extend is the length of the shortest path through a set and on to one more city.
	extend := func(set uint, to int) int64 {
		if set == 0 {
			return into[to][home]
		}
		paths, arcs := &shortest[set], &into[to]
		length := int64(math.MaxInt64)
		for rest := set; rest != 0; rest &= rest - 1 {
			last := bits.TrailingZeros(rest)
			length = min(length, paths[last]+arcs[last])
		}
		return length
	}
	for set := range uint(len(shortest)) {
		for rest := set; rest != 0; rest &= rest - 1 {
			last := bits.TrailingZeros(rest)
			shortest[set][last] = extend(set&^(1<<last), last)
		}
	}

	// Read the tour backwards from home.
	tour := make([]int, cities)
	tour[home] = home
	unplaced := uint(len(shortest) - 1)
	for i := home - 1; i >= 0; i-- {
		to := tour[i+1]
		length, via := extend(unplaced, to), 0
		for unplaced>>via&1 == 0 || shortest[unplaced][via]+into[to][via] != length {
			via++
		}
		tour[i] = via
		unplaced &^= 1 << via
	}
	return tour
}

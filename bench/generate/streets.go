package generate

import (
	"math"
	"math/rand/v2"
	"slices"
)

// oneWayStreets is an ACVRP in a town.
func (w textWriter) oneWayStreets(cities int, rnd *rand.Rand) {
	w.matrix("ACVRP", cities, travelTimes(cities, rnd))
	w.demands(cities, rnd, 19, 150)
}

// roads is an ATSP in a town.
func (w textWriter) roads(cities int, rnd *rand.Rand) {
	w.matrix("ATSP", cities, travelTimes(cities, rnd))
}

// travelTimes puts the cities at a quarter of a town's crossings. It returns their shortest paths, which must be
// asked for row by row.
func travelTimes(cities int, rnd *rand.Rand) func(from, to int) int64 {
	town := newTown(2*int(root(int64(cities)))+2, rnd)
	sites := rnd.Perm(len(town))[:cities]
	var times []int64
	return func(from, to int) int64 {
		if to == 0 {
			times = town.timesFrom(sites[from])
		}
		return times[sites[to]]
	}
}

// block is a street from one crossing to the next.
type block struct {
	to   int
	time int64
}

// town lists the blocks that leave each crossing.
type town [][]block

// newTown lays out a square grid. Every fifth street and the last are avenues: two-way, and twice as fast.
// The others are one-way, in alternate directions. Each ends at avenues, so every crossing can reach every other.
func newTown(side int, rnd *rand.Rand) town {
	t := make(town, side*side)
	join := func(a, b, street int) {
		time := 60 + rnd.Int64N(120)
		avenue := street%5 == 0 || street == side-1
		if avenue {
			time /= 2
		}
		if avenue || street%2 == 0 {
			t[a] = append(t[a], block{b, time})
		}
		if avenue || street%2 == 1 {
			t[b] = append(t[b], block{a, time})
		}
	}
	for street := range side {
		for i := range side - 1 {
			join(street*side+i, street*side+i+1, street)
			join(i*side+street, (i+1)*side+street, street)
		}
	}
	return t
}

// timesFrom finds the shortest paths from a crossing, by correcting labels in the order of a queue.
func (t town) timesFrom(start int) []int64 {
	times := slices.Repeat([]int64{math.MaxInt64}, len(t))
	queued := make([]bool, len(t))
	times[start] = 0
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		queued[at] = false
		for _, b := range t[at] {
			if times[at]+b.time >= times[b.to] {
				continue
			}
			times[b.to] = times[at] + b.time
			if !queued[b.to] {
				queued[b.to] = true
				queue = append(queue, b.to)
			}
		}
	}
	return times
}

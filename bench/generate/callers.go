package generate

import "math/rand/v2"

// shapesOfCallers writes problems as LKH's common callers do, each after its NAME line.
func shapesOfCallers() map[Kind]shape {
	return map[Kind]shape{
		"open":   textWriter.openPath,
		"barred": textWriter.forbiddenArcs,
		"path":   textWriter.freeEnds,
		"roads":  textWriter.roads,
		"cvrp50": textWriter.smallDemands,
		"town50": textWriter.smallDemandsInTown,
		"acvrp":  textWriter.directedDeliveries,
	}
}

// openPath is a robot planner's ATSP. The way back to node 1 is free, so the tour is a path from there.
func (w textWriter) openPath(cities int, rnd *rand.Rand) {
	points := take(cities, uniform(rnd, 2000))
	w.matrix("ATSP", cities, func(from, to int) int64 {
		if to == 0 {
			return 0
		}
		return points[from].distance(points[to])
	})
}

// forbiddenArcs is an ATSP in which a large weight forbids half of the arcs. The tour 1, 2, ... stays open.
func (w textWriter) forbiddenArcs(cities int, rnd *rand.Rand) {
	weight := detours(rnd, cities)
	w.matrix("ATSP", cities, func(from, to int) int64 {
		if rnd.IntN(2) == 0 && to != (from+1)%cities {
			return 999_999
		}
		return weight(from, to)
	})
}

// freeEnds is a genetic map: markers near a line, and a last node at distance 0 from all, which opens the tour.
func (w textWriter) freeEnds(cities int, rnd *rand.Rand) {
	points := take(cities, func() point { return point{rnd.Int64N(50_000), rnd.Int64N(2000)} })
	w.matrix("TSP", cities, func(from, to int) int64 {
		if max(from, to) == cities-1 {
			return 0
		}
		return points[from].distance(points[to])
	})
}

// smallDemands is the CVRP of the learning-to-route papers: demands of 1 to 9, and a capacity of 50.
func (w textWriter) smallDemands(cities int, rnd *rand.Rand) {
	w.coordinates("CVRP", cities, uniform(rnd, 100_000))
	w.demands(cities, rnd, 9, 50)
}

// smallDemandsInTown is smallDemands in a tenth of the width, since HGS-CVRP refuses those long distances.
func (w textWriter) smallDemandsInTown(cities int, rnd *rand.Rand) {
	w.coordinates("CVRP", cities, uniform(rnd, matrixSide))
	w.demands(cities, rnd, 9, 50)
}

func (w textWriter) directedDeliveries(cities int, rnd *rand.Rand) {
	w.matrix("ACVRP", cities, detours(rnd, cities))
	w.demands(cities, rnd, 19, 150)
}

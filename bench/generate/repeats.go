package generate

import "math/rand/v2"

// repeatedPoints writes problems with several cities at a place, each after its NAME line. The number in a kind is
// how many. Those with 1 are the twins without repeats; that of the addresses is the kind "roads".
func repeatedPoints() map[Kind]shape {
	const jitter = 3
	return map[Kind]shape{
		"same1":       repeats{times: 1}.inPlane,
		"same2":       repeats{times: 2}.inPlane,
		"same20":      repeats{times: 20}.inPlane,
		"same500":     repeats{times: 500}.inPlane,
		"near2":       repeats{times: 2, jitter: jitter}.inPlane,
		"near20":      repeats{times: 20, jitter: jitter}.inPlane,
		"near500":     repeats{times: 500, jitter: jitter}.inPlane,
		"mixed20":     repeats{times: 20, mixed: true}.inPlane,
		"table1":      repeats{times: 1}.inTable,
		"table20":     repeats{times: 20}.inTable,
		"neartable20": repeats{times: 20, jitter: jitter}.inTable,
		"address10":   repeats{times: 10}.inTown,
		"nearby10":    repeats{times: 10, jitter: jitter}.inTown,
	}
}

// repeats puts so many cities at each place, in random order.
type repeats struct {
	times int
	// jitter is the most that is added to a coordinate, or to a travel time.
	jitter int64
	// mixed gives half of the cities places of their own.
	mixed bool
}

// assign gives each city its place, and counts the places.
func (r repeats) assign(cities int, rnd *rand.Rand) (placeOf []int, places int) {
	single := 0
	if r.mixed {
		single = cities / 2
	}
	placeOf = rnd.Perm(cities)
	for city, rank := range placeOf {
		if rank > single {
			placeOf[city] = single + (rank-single)/r.times
		}
		places = max(places, placeOf[city]+1)
	}
	return placeOf, places
}

func (r repeats) points(cities int, rnd *rand.Rand) []point {
	placeOf, places := r.assign(cities, rnd)
	sites, points := take(places, uniform(rnd, matrixSide)), take(cities, uniform(rnd, r.jitter+1))
	for city, place := range placeOf {
		points[city].x += sites[place].x
		points[city].y += sites[place].y
	}
	return points
}

func (r repeats) inPlane(w textWriter, cities int, rnd *rand.Rand) {
	w.coordinates("TSP", cities, inTurn(r.points(cities, rnd)))
}

func (r repeats) inTable(w textWriter, cities int, rnd *rand.Rand) {
	points := r.points(cities, rnd)
	w.matrix("TSP", cities, func(from, to int) int64 { return points[from].distance(points[to]) })
}

func (r repeats) inTown(w textWriter, cities int, rnd *rand.Rand) {
	placeOf, places := r.assign(cities, rnd)
	travel := travelTimes(places, rnd)
	times := make([]int64, places*places)
	for i := range times {
		times[i] = travel(i/places, i%places)
	}
	w.matrix("ATSP", cities, func(from, to int) int64 {
		return times[placeOf[from]*places+placeOf[to]] + rnd.Int64N(r.jitter+1)
	})
}

package search

import (
	"context"

	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

const (
	// maxPathStops bounds the matrix of a path.
	maxPathStops = 1000
	// pathStepsPerStop is the most steps that a path gets for each of its stops.
	pathStepsPerStop = 200
)

// ShortenPath reorders the stops between two nodes, by a run on a route of those alone and without any rules.
// Of the options, it sets Start and OnImprovement itself. A path of over maxPathStops stays as it is.
func ShortenPath(ctx context.Context, weights problem.Weights, from int, stops []int32, to int, o Options) []int32 {
	count := len(stops)
	if count < 2 || count > maxPathStops {
		return stops
	}
	// The node after the stops is the depot, and stands for both ends.
	matrix, err := problem.NewMatrix(count+1, func(i, j int) int64 {
		a, b := from, to
		if i < count {
			a = int(stops[i])
		}
		if j < count {
			b = int(stops[j])
		}
		return weights.Weight(a, b)
	})
	if err != nil {
		return stops
	}
	path := &vrp.Instance{
		Base:  &problem.Problem{Type: problem.ATSP, Dimension: count + 1, Depot: count, Weights: matrix},
		Plain: matrix, Fleet: vrp.Fleet{vrp.PlainVehicle(count)}, Vehicles: 1,
	}
	path.Limits = vrp.Limits{Travel: matrix, MaxSize: count}

	order := make([]int32, count)
	for i := range order {
		order[i] = int32(i)
	}
	o.Start, o.Fallback = vrp.Solution{order}, nil
	o.Steps = min(o.Steps, pathStepsPerStop*int64(count))
	o.OnImprovement = func(solution vrp.Solution, _ float64) { order = solution[0] }
	New(ctx, path, nil, o.Threads).Search(o)

	shortened := make([]int32, count)
	for i, index := range order {
		shortened[i] = stops[index]
	}
	return shortened
}

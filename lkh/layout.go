package lkh

import (
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/variant"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// layout prefers the points that a file gives for display.
func (s *session) layout() []Point {
	coords := s.loaded.Display
	if own := s.loaded.Problem; coords == nil && own.Coords != nil {
		coords = own.Coords
		if kind, _ := variant.Lookup(s.loaded.Constraints.Kind); kind.AddsDepot || s.listed.Type == problem.HPP {
			coords = coords[:len(coords)-1]
		}
		if metric, ok := s.loaded.Metric.Get(); ok && metric.Geographic() {
			return mapped(coords)
		}
	}
	if coords == nil {
		return nil
	}
	return converted(coords, func(at problem.Point) Point { return Point{at[0], at[1]} })
}

// mapped puts north at the top, keeps shapes true at the middle latitude, and cuts the globe where it is emptiest.
func mapped(places []problem.Point) []Point {
	const turn = 360
	points := converted(places, func(at problem.Point) Point { return Point{math.Mod(math.Mod(at[1], turn)+turn, turn), at[0]} })
	longitudes, latitudes := converted(points, func(p Point) float64 { return p.X }), converted(points, func(p Point) float64 { return p.Y })
	slices.Sort(longitudes)
	west, widest := longitudes[0], longitudes[0]+turn-longitudes[len(points)-1]
	for i, longitude := range longitudes[1:] {
		if gap := longitude - longitudes[i]; gap > widest {
			west, widest = longitude, gap
		}
	}
	narrowing := max(math.Cos((slices.Min(latitudes)+slices.Max(latitudes))*math.Pi/turn), 0.1)
	for i := range points {
		points[i].X = math.Mod(points[i].X-west+turn, turn) * narrowing
	}
	return points
}

package problem

import "testing"

func TestRestrictedWeightsAreThoseOfTheWhole(t *testing.T) {
	points := []Point{{0, 0}, {3, 40}, {17, 5}, {25, 31}, {9, 12}}
	nodes := []int32{3, 0, 4}
	var all []Weights
	for _, metric := range []Metric{Euc2D, Ceil2D, Att, Man2D} {
		g, err := NewCoordinates(metric, points)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, g)
	}
	for _, unit := range []int64{1, 1 << 33} {
		m, err := NewMatrix(len(points), func(i, j int) int64 { return unit * int64(10*i+j) })
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, m, WithJoint(m, len(points)))
	}
	for _, whole := range all {
		part, row := Restricted(whole, nodes), make([]int64, len(nodes))
		for i, from := range nodes {
			part.Row(i, row)
			for j, to := range nodes {
				if want := whole.Weight(int(from), int(to)); i != j && (part.Weight(i, j) != want || row[j] != want) {
					t.Errorf("%T: from %d to %d, %d and %d, want %d", whole, i, j, part.Weight(i, j), row[j], want)
				}
			}
			if g, ok := whole.(Geometry); ok && part.(Geometry).Points()[i] != g.Points()[from] {
				t.Errorf("%T: node %d has moved", whole, i)
			}
		}
	}
}

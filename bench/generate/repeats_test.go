package generate

import "testing"

func TestRepeatedPointsHaveAsManyPlacesAsTheirKindSays(t *testing.T) {
	const n = 100
	for kind, want := range map[Kind]int{"same1": n, "same2": 50, "same20": 5, "same500": 1, "mixed20": 53} {
		places := map[[2]float64]bool{}
		for _, row := range document(t, kind, n).Sections["NODE_COORD_SECTION"] {
			places[[2]float64(row[1:])] = true
		}
		if len(places) != want {
			t.Errorf("%s: %d places, want %d", kind, len(places), want)
		}
	}
	for kind := range repeatedPoints() {
		if got := document(t, kind, 3).Number("DIMENSION", 0); got != 3 {
			t.Errorf("%s: %g cities, want 3", kind, got)
		}
	}
}

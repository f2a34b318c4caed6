package memetic

import (
	"slices"
	"testing"
)

func TestSmallPopulationsComeFirstOnlyIfTimeAndTrialsAreAmple(t *testing.T) {
	const ample = 1 << 20
	for _, c := range []struct {
		size, byTime, trials int
		want                 []int
	}{
		{300, ample, ample, []int{30, 60, 120}},
		{100, ample, ample, []int{30}},
		{59, ample, ample, nil},
		{300, 500, ample, []int{30, 60}},
		{300, 200, ample, nil},
		{300, ample, 1000, []int{30}},
		{100, ample, 700, nil},
	} {
		if got := SmallSizes(2000, c.size, c.byTime, c.trials); !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

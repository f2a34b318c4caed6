package parallel

import (
	"slices"
	"sync/atomic"
)

// SortUnless sorts a list, but gives up on a long one once another thread sets stop. It reports whether the list is sorted.
func SortUnless[T any](stop *atomic.Bool, list []T, compare func(a, b T) int) bool {
	const quick = 50_000
	if len(list) <= quick {
		slices.SortFunc(list, compare)
		return true
	}
	slices.SortFunc(list, func(a, b T) int {
		if stop.Load() {
			return 0 // Equal items take linear time.
		}
		return compare(a, b)
	})
	return !stop.Load()
}

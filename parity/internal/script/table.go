package script

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bandlkh/bandlkh/parity/internal/run"
)

// Table counts the passes by area and dialect.
func Table(results []Result) string {
	areas := map[string][]Result{}
	for _, r := range results {
		areas[r.Area()] = append(areas[r.Area()], r)
	}
	const layout = "%-14s %12s %12s %12s\n"
	var b strings.Builder
	fmt.Fprintf(&b, layout, "Passed", "LKH "+run.LKH2, "LKH "+run.LKH3, "Both")
	row := func(name string, results []Result) {
		fmt.Fprintf(&b, layout, name, passes(results, run.LKH2), passes(results, run.LKH3), passes(results, ""))
	}
	for _, area := range slices.Sorted(maps.Keys(areas)) {
		row(area, areas[area])
	}
	row("total", results)
	return b.String()
}

// passes counts one version, or all for "".
func passes(results []Result, version run.Version) string {
	passed, all := 0, 0
	for _, r := range results {
		if version == "" || r.Version == version {
			all++
			if r.Err == nil {
				passed++
			}
		}
	}
	return fmt.Sprintf("%d/%d", passed, all)
}

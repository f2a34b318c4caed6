package lkh

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// TestCheckAcceptsPublishedSolutions prices each solution that lies beside a public instance of a type that is read.
func TestCheckAcceptsPublishedSolutions(t *testing.T) {
	const data = "../../shared/data"
	unread := []string{
		"gtsp", "gvrp", "hfvrp", "mdvrptw", "mtvrptwr", "pcvrptw", "sdvrptw", "vrpb-x",
	}
	checked := 0
	for _, folder := range []string{data, filepath.Join(data, "wider")} {
		table, err := os.ReadFile(filepath.Join(folder, "best-known.tsv"))
		if err != nil {
			t.Skip("no public data in shared/data beside the checkout")
		}
		for line := range strings.Lines(string(table)) {
			fields := strings.Split(strings.TrimSpace(line), "\t")
			if len(fields) < 2 || slices.Contains(unread, filepath.Dir(fields[0])) {
				continue
			}
			name := filepath.Join(folder, fields[0])
			stem := strings.TrimSuffix(name, filepath.Ext(name))
			tours, _ := filepath.Glob(stem + ".*tour")
			solutions, _ := filepath.Glob(stem + ".sol")
			for _, saved := range slices.Concat(tours, solutions) {
				checked++
				t.Run(filepath.Base(saved), func(t *testing.T) { checkPublished(t, name, saved, fields[1]) })
			}
		}
	}
	if checked == 0 {
		t.Error("no solution was found")
	}
}

func checkPublished(t *testing.T, name, saved, bestKnown string) {
	var options Options
	set := filepath.Base(filepath.Dir(name))
	if set == "mtsp-minmax" {
		salesmen := strings.Split(filepath.Base(saved), ".")[1]
		options.Settings = []string{"SALESMEN = " + salesmen, "MTSP_OBJECTIVE = MINMAX", "SCALE = 1000"}
	}
	r, err := Check(FromFile(name), saved, options)
	if err != nil {
		t.Fatal(err)
	}
	if !r.Feasible || strings.Contains(strings.Join(r.Notes, " "), "states the cost") {
		t.Errorf("breaches %q, notes %q", r.Breaches, r.Notes)
	}
	want, err := strconv.ParseFloat(bestKnown, 64)
	if err != nil {
		t.Fatal(err)
	}
	cost, tolerance := float64(r.Cost)/float64(r.Scale), 0.01
	switch set {
	case "mtsp-minmax":
		return // The table may have a better solution than the tour.
	case "ovrp":
		tolerance = 1e-5 * want // One tour is a little longer than the table says.
	case "pdptw":
		cost, tolerance = cost/1000, 0.1 // The table has unrounded distances.
	}
	if math.Abs(cost-want) > tolerance {
		t.Errorf("cost %v, want %v", cost, want)
	}
}

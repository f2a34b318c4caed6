package tsplib

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/bandlkh/bandlkh/par"
)

func TestPublicInstances(t *testing.T) {
	const data = "../../../shared/data"
	table, err := os.ReadFile(filepath.Join(data, "best-known.tsv"))
	if err != nil {
		t.Skip("no public data in shared/data beside the checkout")
	}
	best := map[string]string{}
	for line := range strings.Lines(string(table)) {
		file, cost, _ := strings.Cut(strings.TrimSpace(line), "\t")
		best[filepath.Join(data, file)] = cost
	}
	names, err := filepath.Glob(filepath.Join(data, "*tsp", "*.*tsp"))
	check(t, err)
	priced := 0
	for _, name := range names {
		instance, err := load(name)
		check(t, err)
		if instance.Notes != nil {
			t.Errorf("%s: notes %q", name, instance.Notes)
		}
		tourName := strings.TrimSuffix(name, filepath.Ext(name)) + ".opt.tour"
		if _, err := os.Stat(tourName); err != nil {
			continue
		}
		tour, err := ReadTour(tourName, instance.Problem, par.Dialect3, nil)
		check(t, err)
		if cost := strconv.FormatInt(instance.Problem.TourCost(tour.Order), 10); cost != best[name] {
			t.Errorf("%s: cost %s, want %s", name, cost, best[name])
		}
		priced++
	}
	t.Logf("loaded %d problems and priced %d tours", len(names), priced)
	if priced == 0 {
		t.Error("no tour was found")
	}
}

package main

import (
	"errors"
	"io/fs"
	"slices"
	"testing"
)

func TestBuiltInSuites(t *testing.T) {
	data, dataErr := openDataSet("../../shared/data")
	sizes := map[string]int{
		"hundred": 100, "atsp-five": 5, "eax": 3, "usa": 1, "pla": 1, "million": 1, "scaling": 3, "check": 9, "unseen": 14,
		"mid": 9, "vsr": 9, "atsp": 19, "small": 80, "generated": 7, "hcp": 4, "options": 76,
		"cvrp": 6, "cvrp-classic": 6, "cvrp-hgs": 6, "cvrp-fifth": 20, "belgium": 5, "mtsp-paper": 74, "minsum": 2, "minmax": 3,
		"solomon": 56, "solomon-four": 4, "homberger": 6, "sop": 41, "types": 40,
	}
	for _, name := range suiteNames() {
		t.Run(name, func(t *testing.T) {
			s, err := loadSuite(name)
			if err != nil {
				t.Fatal(err)
			}
			if s.needsData() && errors.Is(dataErr, fs.ErrNotExist) {
				t.Skip("no public data in shared/data beside the checkout")
			}
			cases, err := s.expand(data)
			if err != nil || len(cases) != sizes[name] {
				t.Fatalf("%d cases, %v; want %d", len(cases), errors.Join(dataErr, err), sizes[name])
			}
			for _, c := range cases {
				if c.file != "" && c.bestKnown == 0 && !slices.Contains([]string{"hcp", "minsum", "minmax", "sop"}, name) {
					t.Errorf("%s has no best-known cost", c.name)
				}
			}
		})
	}
}

func TestSpacedSeeds(t *testing.T) {
	if got, err := spacedSeeds(7, 3); err != nil || !slices.Equal(got, []uint64{7, 100007, 200007}) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, bad := range [][2]uint64{{0, 1}, {1, 0}, {1 << 32, 1}, {1, 50000}} {
		if _, err := spacedSeeds(bad[0], bad[1]); err == nil {
			t.Errorf("first %d, count %d: no error", bad[0], bad[1])
		}
	}
}

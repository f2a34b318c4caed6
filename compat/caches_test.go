package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bandlkh/bandlkh/lkh"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/lkh/tsplib"
)

// No output lists the content of a PI_FILE or a CANDIDATE_FILE. So the library reads each and writes it again.
func testCaches(t *testing.T, s snapshot) {
	for _, name := range glob(t, s.path(filesFolder, "*.pi")) {
		report(t, roundTripPenalties(t, name, tsplib.ReadPenalties))
	}
	for _, name := range glob(t, s.path(filesFolder, "*.cand")) {
		report(t, roundTripCandidates(t, name, tsplib.ReadCandidates))
	}
	testEveryPenaltyIsUsed(t, s)
}

func roundTripPenalties(t *testing.T, name string, read func(string, int) ([]int64, error)) error {
	rows := records(t, name)
	penalties := must(read(name, len(rows)))(t)
	for _, row := range rows {
		if penalties[row[0]-1] != row[1] {
			return fmt.Errorf("%s: node %d has the penalty %d, not %d", name, row[0], penalties[row[0]-1], row[1])
		}
	}
	return writesSame(t, name, func(again string) error { return tsplib.WritePenalties(again, penalties) })
}

func roundTripCandidates(t *testing.T, name string, read func(string, [][]problem.Candidate) error) error {
	rows := records(t, name)
	lists := make([][]problem.Candidate, len(rows))
	if err := read(name, lists); err != nil {
		return err
	}
	// The program works out its own tree, so the reader passes over the parents.
	parents := make([]int, len(rows))
	for _, row := range rows {
		node := row[0] - 1
		parents[node] = int(row[1]) - 1
		var want []problem.Candidate
		for pair := range slices.Chunk(row[3:], 2) {
			want = append(want, problem.Candidate{To: int(pair[0]) - 1, Alpha: pair[1]})
		}
		if !slices.Equal(lists[node], want) {
			return fmt.Errorf("%s: node %d has the candidates %v, not %v", name, row[0], lists[node], want)
		}
	}
	return writesSame(t, name, func(again string) error { return tsplib.WriteCandidates(again, parents, lists) })
}

// records parses the line of each node, without the program's help.
func records(t *testing.T, name string) [][]int64 {
	lines := strings.Split(string(must(os.ReadFile(name))(t)), "\n")
	rows := make([][]int64, must(strconv.Atoi(lines[0]))(t))
	for i := range rows {
		for field := range strings.FieldsSeq(lines[1+i]) {
			rows[i] = append(rows[i], must(strconv.ParseInt(field, 10, 64))(t))
		}
	}
	return rows
}

func writesSame(t *testing.T, name string, write func(again string) error) error {
	again := filepath.Join(t.TempDir(), "again")
	if err := write(again); err != nil {
		return err
	}
	got := must(os.ReadFile(again))(t)
	if !slices.Equal(got, must(os.ReadFile(name))(t)) {
		return fmt.Errorf("%s is now written as\n%s", name, got)
	}
	return nil
}

// The bound is that of the 1-tree under the file's penalties. A very low penalty draws every edge to its node, which
// ruins that bound, but only if the penalty reaches the solver.
func testEveryPenaltyIsUsed(t *testing.T, s snapshot) {
	bound := func(piFile string) int64 {
		options := lkh.Options{Threads: 1, Settings: []string{"PI_FILE = " + piFile, "MAX_TRIALS = 1"}}
		instance := lkh.FromFile(s.path(filesFolder, "uniform-40-2.tsp"))
		return must(lkh.Solve(t.Context(), instance, options))(t).Bound
	}
	released := s.path(filesFolder, "tsp.pi")
	whole := bound(released)
	plain := bound("0")
	if whole <= plain {
		t.Errorf("%s gives the bound %d, and no penalties give %d", released, whole, plain)
	}
	penalties := must(tsplib.ReadPenalties(released, len(records(t, released))))(t)
	spoiled := filepath.Join(t.TempDir(), "spoiled.pi")
	for node := range penalties {
		changed := slices.Clone(penalties)
		changed[node] = math.MinInt32 / 2
		report(t, tsplib.WritePenalties(spoiled, changed))
		if bound(spoiled) >= whole {
			t.Errorf("%s: the penalty of node %d is not used", released, node+1)
		}
	}
}

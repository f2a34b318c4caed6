//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bandlkh/bandlkh/bench/internal/public"
)

// fixture is a folder with a data set, a suite, and shell scripts that stand in for solvers.
type fixture struct {
	t   *testing.T
	dir string
	env map[string]string
}

func newFixture(t *testing.T) fixture {
	f := fixture{t, t.TempDir(), map[string]string{}}
	f.env["BENCH_DATA"] = f.dir
	f.write(public.BestKnownFile, "file\tbest_known\na.tsp\t100\nb.tsp\t50\n")
	f.write("a.tsp", "NAME : b\nDIMENSION : 5\n")
	f.write("b.tsp", "NAME : b\nDIMENSION: 6\n")
	f.write("s.json", `{"peer": "LKH2", "keywords": ["RUNS = 2"], "cases": [{"files": ["*.tsp"], "maxCities": 5}]}`)
	f.solver("ours", 100, 102)
	return f
}

func (f fixture) write(name, text string) string {
	path := filepath.Join(f.dir, name)
	if err := os.WriteFile(path, []byte(text), 0o755); err != nil {
		f.t.Fatal(err)
	}
	return path
}

// solver writes a script that reports two runs and logs what it was given.
func (f fixture) solver(name string, best, other int) string {
	return f.write(name, fmt.Sprintf(`#!/bin/sh
{ echo "options: $LKH_OPTIONS"; cat "$1"; } >> "$0.log"
printf 'Run 1: Cost = %[2]d,\nRun 2: Cost = %[1]d,\n'
echo 'COMMENT : Length = %[1]d' > job.tour
`, best, other))
}

func (f fixture) log(name string) string {
	text, err := os.ReadFile(filepath.Join(f.dir, name+".log"))
	if err != nil {
		f.t.Fatal(err)
	}
	return string(text)
}

// run returns the output, with single blanks between words, followed by any error.
func (f fixture) run(args ...string) string {
	var out strings.Builder
	args = append([]string{"-suite", filepath.Join(f.dir, "s.json"), "-lkh", filepath.Join(f.dir, "ours")}, args...)
	err := run(f.t.Context(), args, func(name string) string { return f.env[name] }, &out)
	return fmt.Sprintf("%s error: %v", strings.Join(strings.Fields(out.String()), " "), err)
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

func TestSideBySide(t *testing.T) {
	f := newFixture(t)
	f.env["LKH2"] = f.solver("peer", 101, 105)
	wantAll(t, f.run("-seeds", "2", "-both", "KICKS=2", "-ours", "THREADS=1; BANDIT=NO", "-optimum"),
		"| a | 100 | 0.0000 | 1.0000 | 1.0000 | 3.0000 | 2/4 | 0/4 |", "1 of 1 cases", "error: <nil>")
	wantAll(t, f.log("peer"), "options: \n", "RUNS = 2\nKICKS=2\nOPTIMUM = 100\nSEED = 1\n", "SEED = 100001\n")
	if got := strings.ReplaceAll(f.log("ours"), "THREADS=1;BANDIT=NO", ""); got != f.log("peer") {
		t.Errorf("the parameter files differ:\n%s\n%s", got, f.log("peer"))
	}
}

func TestWithoutPeerOrData(t *testing.T) {
	f := newFixture(t)
	f.env["BENCH_DATA"] = filepath.Join(f.dir, "absent")
	wantAll(t, f.run("-cases", "uniform-100-"),
		"needs public data", "No peer was run", "| uniform-100-1 | 100* | 0.0000 | 1.0000 | 1/2 |", "error: <nil>")
}

func TestCacheHoldsOnlyIdenticalJobs(t *testing.T) {
	f := newFixture(t)
	f.env["LKH2"] = f.solver("peer", 101, 105)
	cache := "-cache=" + filepath.Join(f.dir, "cache.json")
	wantCalls := func(want int, args ...string) {
		t.Helper()
		wantAll(t, f.run(append(args, cache)...), "| 1.0000 | 1.0000 |", "error: <nil>")
		if got := strings.Count(f.log("peer"), "options:"); got != want {
			t.Errorf("the peer ran %d times, want %d", got, want)
		}
	}
	wantCalls(1)
	wantCalls(1, "-ours", "THREADS=1")
	wantAll(t, f.run(cache), "not timed side by side: 1")
	wantCalls(2, "-seed", "2")
	f.write("a.tsp", "DIMENSION : 4\n")
	wantCalls(3)
	f.solver("peer", 101, 106)
	wantCalls(4)
}

func TestFailedJobsAreReported(t *testing.T) {
	const oneRun = "echo 'Run 1: Cost = 100,'"
	for script, want := range map[string]string{
		"echo 'bad keyword' >&2; exit 1": "exit status 1: bad keyword",
		"cat":                            "no Run line",
		oneRun:                           "no tour file",
		oneRun + "; echo 'COMMENT : Length = 1000' > job.tour": "the tour file does not state",
	} {
		f := newFixture(t)
		f.write("ours", "#!/bin/sh\n"+script+"\n")
		wantAll(t, f.run(), "| a | failed |", "error: a: ours, seed 1: "+want)
	}
	f := newFixture(t)
	f.write("ours", "#!/bin/sh\nexec sleep 600\n")
	wantAll(t, f.run("-timeout", "1ms"), "timed out after 1ms")
}

func TestBadInputIsRefused(t *testing.T) {
	f := newFixture(t)
	wantAll(t, f.run("-suite", "huge"), "the suites are atsp-five, atsp, ")
	wantAll(t, f.run("-suite", f.write("typo.json", `{"keyword": []}`)), `unknown field "keyword"`)
	wantAll(t, f.run("-cases", "z"), "no case of suite s matches")
	wantAll(t, f.run("-peer", filepath.Join(f.dir, "absent")), "no such file")
	f.write(public.BestKnownFile, "file\tbest_known\na.tsp\tmany\n")
	wantAll(t, f.run(), public.BestKnownFile+":2: ")
}

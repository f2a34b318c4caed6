//go:build unix

package main

import (
	"fmt"
	"io"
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

// Both instances are the corners of a 3 by 4 rectangle. The first is held out, and the second is for tuning.
func newFixture(t *testing.T, settings string) fixture {
	f := fixture{t, t.TempDir(), map[string]string{}}
	f.env["BENCH_DATA"] = f.dir
	f.write(public.BestKnownFile, "file\tbest_known\tconvention\na.tsp\t14\tset PRECISION = 1\nb.tsp\t14\n")
	for _, name := range []string{"a.tsp", "b.tsp"} {
		f.write(name, "TYPE : TSP\nDIMENSION : 4\nVEHICLES : 2\nEDGE_WEIGHT_TYPE : EUC_2D\n"+
			"NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\n")
	}
	f.write("s.json", `{"seeds": 2, `+settings+`, "cases": [{"files": ["*.tsp"], "freeFleet": true}]}`)
	f.solver("ours", 14, "1 2 3 4")
	f.env["LKH2"] = f.solver("peer", 16, "1 2 4 3")
	return f
}

func (f fixture) write(name, text string) string {
	path := filepath.Join(f.dir, name)
	if err := os.WriteFile(path, []byte(text), 0o755); err != nil {
		f.t.Fatal(err)
	}
	return path
}

// solver writes a script that reports a tour and logs what it was given.
func (f fixture) solver(name string, length int, tour string) string {
	return f.write(name, fmt.Sprintf(`#!/bin/sh
{ echo "options: $LKH_OPTIONS"; cat "$1" "$(sed -n 's/^PROBLEM_FILE = //p' "$1")"; } >> "$0.log"
echo 'Run 1: Cost = %[1]d,'
printf 'COMMENT : Length = %[1]d\nTOUR_SECTION\n%[2]s\n-1\nEOF\n' > job.tour
`, length, tour))
}

func (f fixture) read(name string) string {
	text, err := os.ReadFile(filepath.Join(f.dir, name))
	if err != nil {
		f.t.Fatal(err)
	}
	return string(text)
}

// run returns the output, with single blanks between words, followed by any error.
func (f fixture) run(args ...string) string {
	var out strings.Builder
	suite, ours := filepath.Join(f.dir, "s.json"), filepath.Join(f.dir, "ours")
	args = append([]string{"-suite", suite, "-lkh", ours, "-jobs", "1"}, args...)
	err := run(f.t.Context(), args, func(name string) string { return f.env[name] }, &out, io.Discard)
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

const budgets = `"method": "budget", "budgets": [0.25], "perNode": true, "peers": ["LKH2", "HGS"]`

func TestEveryProgramGetsTheSameFileAndOneThread(t *testing.T) {
	f := newFixture(t, budgets)
	wantAll(t, f.run("-both", "KICKS = 2", "-ours", "BANDIT = NO"),
		"Held-out instances", "| a | 1.00 | 0 | 14.3 |", "Tuning instances", "| b | 1.00 | 0 | 14.3 |",
		"HGS was not run: set HGS", "error: <nil>")
	ours, peer := f.read("ours.log"), f.read("peer.log")
	wantAll(t, peer, "PRECISION = 1\nKICKS = 2\nRUNS = 1\nMAX_TRIALS = 1000000000\nTOTAL_TIME_LIMIT = 1\n",
		"SEED = 1\n", "SEED = 100001\n")
	const options = "options: FLEET = CHEAPEST;BANDIT = NO;THREADS = 1"
	if strings.ReplaceAll(ours, options, "options: ") != peer || ours == peer {
		t.Errorf("we were given:\n%s\nand the peer:\n%s", ours, peer)
	}
	if strings.Contains(ours, "VEHICLES") {
		t.Error("the fleet was given away")
	}
}

func TestBaselineIsAskedForTheCheapestFleetIfItCanBe(t *testing.T) {
	f := newFixture(t, budgets)
	script := strings.Replace(f.read("ours"), "\n", "\n[ -s \"$1\" ] || { echo \"$COMPLAINT\" >&2; exit 1; }\n", 1)
	for name, complaint := range map[string]string{"old": "Unknown keyword: FLEET", "new": "No PROBLEM_FILE"} {
		f.env["BASELINE"] = f.write(name, strings.Replace(script, "$COMPLAINT", complaint, 1))
		out := f.run("-peers", "BASELINE", "-cases", "a")
		wantAll(t, out, "| a | 1.00 | 0 | 0 |", "error: <nil>")
		asked, noted := strings.Contains(f.read(name+".log"), "FLEET"), strings.Contains(out, "lacks the keyword FLEET")
		if asked != (name == "new") || noted == asked {
			t.Errorf("the %s build: asked %t, noted %t", name, asked, noted)
		}
	}
}

func TestSameFileLeavesTheFleetToLKHsRule(t *testing.T) {
	f := newFixture(t, `"method": "same-file"`)
	wantAll(t, f.run("-cases", "a"), "error: <nil>")
	wantAll(t, f.read("ours.log"), "options: THREADS = 1\n")
}

func TestAPeerCanHaveItsOwnBudget(t *testing.T) {
	f := newFixture(t, budgets+`, "peerBudgets": {"LKH2": 30}`)
	wantAll(t, f.run("-cases", "a"), "LKH in 30 s", "| a | 1.00 | 0 | 14.3 |")
	wantAll(t, f.run("-cases", "a", "-peer-budgets", "LKH2=7"), "LKH in 7 s")
	wantAll(t, f.read("peer.log"), "TOTAL_TIME_LIMIT = 30\n", "TOTAL_TIME_LIMIT = 7\n")
	wantAll(t, f.read("ours.log"), "TOTAL_TIME_LIMIT = 1\n")
}

func TestTargetsAndPlots(t *testing.T) {
	f := newFixture(t, `"method": "target", "targets": [15, 0], "cap": 30, "peers": ["LKH2", "LKH2_EXPERT"]`)
	out := f.run("-split", "held-out", "-plots", f.dir)
	loose, exact, _ := strings.Cut(out, "seconds to the best-known value")
	if strings.Contains(loose, "0/2") || strings.Count(exact, "| > ") != 2 || strings.Contains(out, "Tuning") {
		t.Errorf("want 16 to be within 15%% of 14, and only the held-out instance:\n%s", out)
	}
	wantAll(t, out, "error: <nil>")
	wantAll(t, f.read("peer.log"), "CANDIDATE_SET_TYPE = POPMUSIC", "OUTPUT_TOUR_FILE")
	wantAll(t, f.read("s-a.svg"), "LKH expert", "CPU seconds")
}

func TestThePeersRunSetsTheTargetToMatch(t *testing.T) {
	f := newFixture(t, `"method": "match", "cap": 30, "peers": ["LKH2"]`)
	f.solver("ours", 16, "1 2 4 3")
	out := f.run("-cases", "a")
	wantAll(t, out, "the result of one run of LKH", "error: <nil>")
	wantAll(t, f.read("peer.log"), "RUNS = 1\nTIME_LIMIT = 30\n")
	if strings.Contains(out, "0/2") || strings.Contains(f.read("ours.log"), "LIMIT") {
		t.Errorf("want 16 to match 16, without a limit in our file:\n%s", out)
	}
	f.solver("peer", 14, "1 2 3 4")
	wantAll(t, f.run("-cases", "a"), "| a | > ", "0/2")
	wantAll(t, f.run("-cases", "a", "-peers", "none"), "one run of bandlkh", "2/2", "error: <nil>")
}

func TestStopsAboveTheBestKnownAreCounted(t *testing.T) {
	f := newFixture(t, `"peers": ["LKH2"]`)
	wantAll(t, f.run("-cases", "a"), "| bandlkh | 0/2 | 0 [0, 0] | – |", "| LKH | 2/2 | 100 [100, 100] | 14.3 |")
}

func TestAPeersFalseResultFailsTheBenchmark(t *testing.T) {
	f := newFixture(t, budgets)
	f.solver("peer", 14, "1 2 4 3")
	wantAll(t, f.run("-cases", "a"), "left out: 1", "error: a, LKH, seed 1: the checker rejects the result")
}

func TestTheCacheServesOnlyTheSameJobOfTheSameExecutable(t *testing.T) {
	f := newFixture(t, budgets)
	cached := []string{"-cases", "a", "-cache", filepath.Join(f.dir, "cache")}
	f.run(cached...)
	wantAll(t, f.run(cached...), "| a | 1.00 | 0 | 14.3 |", "from the cache: 4.")
	wantAll(t, f.run(append(cached, "-ours", "BANDIT = NO")...), "from the cache: 2.")
	wantAll(t, f.run(append(cached, "-seeds", "3")...), "from the cache: 4.")
	f.solver("ours", 16, "1 2 4 3")
	wantAll(t, f.run(cached...), "| a | 1.00 | 14.3 | 14.3 |", "from the cache: 2.")
	if out := f.run(append(cached, "-budgets", "2")...); strings.Contains(out, "cache") {
		t.Errorf("another budget was served from the cache:\n%s", out)
	}
	f.write("cache", "my notes\n")
	wantAll(t, f.run(cached...), "line 1 holds no result")
}

func TestWithoutPublicData(t *testing.T) {
	f := newFixture(t, budgets)
	f.env["BENCH_DATA"] = filepath.Join(f.dir, "absent")
	wantAll(t, f.run(), "error: suite s: its instances are public")
	f.write("ours", "#!/bin/sh\n")
	wantAll(t, f.run("-suite", "quick-routes", "-seeds", "1"), "cvrp-400-1", "were skipped", "error: <nil>")
}

func TestBadFlags(t *testing.T) {
	f := newFixture(t, budgets)
	for flags, want := range map[string]string{
		"-suite nothing":      "the suites are",
		"-peers CONCORDE":     `"CONCORDE" is none of`,
		"-cases zzz":          "leave no case",
		"-part zzz":           "leave no case",
		"-split test":         "want all, tuning or held-out",
		"-seed 0":             "must lie from 1",
		"-every 0":            "want a count",
		"-targets 1":          "only the method target",
		"-jobs 100000":        "can run at once",
		"-lkh /absent/LKH":    "no such file",
		"-peer-budgets HGS":   "as in HGS=30",
		"-peer-budgets HGS=0": "budgets above 0",
		"-peer-budgets HSG=1": `"HSG" is none of`,
		"stray":               "unexpected argument",
	} {
		wantAll(t, f.run(strings.Fields(flags)...), want)
	}
}

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/bandlkh/bandlkh/compat/internal/call"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/lkh/tsplib"
)

const first snapshot = "testdata/64624f6"

// faulty wraps the program in a shell script, which calls it as lkh. "through EDIT FILE" has it see the file as sed
// edits it. The file is put back unless the program wrote to it.
func faulty(t *testing.T, program call.Program, script string) call.Program {
	const preamble = `#!/bin/sh
lkh() { '%s' "$@"; }
through() {
	edit=$1 file=$2
	shift 2
	cp "$file" whole && sed "$edit" whole >"$file" && cp "$file" seen
	lkh "$@"
	status=$?
	cmp -s "$file" seen && cp whole "$file"
	exit $status
}
%s
`
	name := filepath.Join(t.TempDir(), "LKH")
	report(t, os.WriteFile(name, fmt.Appendf(nil, preamble, program, script), 0o777))
	return call.Program(name)
}

// testGuard proves that the first release's snapshot catches programs that break a promise.
func testGuard(t *testing.T, program call.Program) {
	if runtime.GOOS == "windows" {
		t.Skip("the faulty programs are shell scripts")
	}
	t.Run("dropped flag", func(t *testing.T) {
		broken := faulty(t, program, `lkh $(echo "$@" | sed 's/^plot -o/plot -O/')`)
		wantFailure(t, broken.CheckFlags(first.read(t, flagsFile)), `"plot -o=2" is refused`)
	})
	files := first.files(t)
	for _, c := range []struct{ name, call, script, message string }{
		{"truncated tour", "check-tsp", `through '20,$d' tsp.tour "$@"`, "the status is 1, not 0"},
		{"truncated solution", "check-sol", `through '2,$d' cvrp.sol "$@"`, "the status is 1, not 0"},
		{"truncated candidates", "caches-tsp", `through '30,$d' tsp.cand "$@"`, "Cand.min"},
		{"truncated journal", "batch-finished", `through '$d' finished.jsonl "$@"`, "stdout lacks"},
		{"lost journal line", "batch-torn", `lkh "$@"; sed 1d torn.jsonl >x; mv x torn.jsonl`, "got 3 lines, not 4"},
		{
			"redone journal line", "batch-half",
			`lkh "$@"; sed '1s/"seconds":/"seconds":9/' half.jsonl >x; mv x half.jsonl`, "line 1 should be",
		},
		{"renamed field", "solve-json", `lkh "$@" | sed s/route_costs/costs/`, "stdout lacks"},
		{"changed type", "solve-json", `lkh "$@" | sed 's/"penalty":0/"penalty":"0"/'`, "stdout lacks"},
		{"changed status", "infeasible", `lkh "$@" || exit 2`, "the status is 2, not 1"},
		{
			"changed layout", "rewrite-top",
			`lkh "$@"; sed s/Profit/Score/ again-top.top >x; mv x again-top.top`, "again-top.top: line",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantFailure(t, faulty(t, program, c.script).Check(first.recording(t, c.call), files), c.message)
		})
	}
}

func TestTruncatedReadOfPenaltiesFails(t *testing.T) {
	read := func(name string, n int) ([]int64, error) {
		return append(must(tsplib.ReadPenalties(name, n))(t)[:n-1], 0), nil
	}
	wantFailure(t, roundTripPenalties(t, first.path(filesFolder, "tsp.pi"), read), "node 40 has the penalty 0")
}

func TestTruncatedReadOfCandidatesFails(t *testing.T) {
	read := func(name string, lists [][]problem.Candidate) error {
		err := tsplib.ReadCandidates(name, lists)
		lists[0] = lists[0][:1]
		return err
	}
	wantFailure(t, roundTripCandidates(t, first.path(filesFolder, "tsp.cand"), read), "node 1 has the candidates")
}

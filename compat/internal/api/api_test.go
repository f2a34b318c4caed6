package api_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/bandlkh/bandlkh/compat/internal/api"
)

const released = `
-- go.mod --
module example.com/m

go 1.26
-- solver/solver.go --
package solver

import "example.com/m/internal/unit"

const Limit = 100
const Third, Whole, Mark = 1.0 / 3, 2.0, 'x'

var ErrEmpty error

type Length = unit.Length
type Key struct{ ID int; serial int }
type Job struct{ Runs int; base; cache []scratch }
type base struct{ Seed uint32 }
type scratch int
type Source interface{ Next() int }
type Optional[T any] struct{ Value T }

func (o Optional[T]) Get() T { return o.Value }
func (*Job) Stop() {}
func Some[T any](v T) Optional[T] { return Optional[T]{v} }
func Solve(nodes int) {}
func Merge() {}
-- internal/unit/unit.go --
package unit

type Length int64

func Helper() {}
-- extra/extra.go --
package extra
`

func load(t *testing.T, sources string) *api.Module {
	t.Helper()
	folder := t.TempDir()
	if err := txtar.Write(txtar.Parse([]byte(sources)), folder); err != nil {
		t.Fatal(err)
	}
	module, err := api.Load(folder)
	if err != nil {
		t.Fatal(err)
	}
	return module
}

func snapshot(t *testing.T, module *api.Module) []byte {
	t.Helper()
	text, err := module.Snapshot()
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestSnapshotLosesNothing(t *testing.T) {
	t.Parallel()
	module := load(t, released)
	changes, err := module.Changes(snapshot(t, module))
	if err != nil || len(changes) > 0 {
		t.Errorf("a module differs from its own snapshot: %v, %v", changes, err)
	}
}

func TestAdditionsAndInternalChangesPass(t *testing.T) {
	t.Parallel()
	later := strings.NewReplacer(
		"func Helper() {}", "",
		"cache []scratch", "Threads int; table map[int]int",
		"func Merge() {}", "func Merge() {}\nfunc Split() {}",
	).Replace(released)
	if err := load(t, later).Check(snapshot(t, load(t, released))); err != nil {
		t.Error(err)
	}
}

func TestBreaksFail(t *testing.T) {
	t.Parallel()
	breaks := []struct{ old, new, message string }{
		{"func Merge() {}", "", "Merge: removed"},
		{"Solve(nodes int)", "Solve(nodes int64)", "Solve: changed from func(int) to func(int64)"},
		{"func (*Job) Stop() {}", "", "Stop: removed"},
		{"Seed uint32", "", "Seed: removed"},
		{"Limit = 100", "Limit = 101", "Limit: value changed"},
		{"Next() int", "Next() int; Reset()", "Reset: added"},
		{"serial int", "serial []int", "Key: old is comparable, new is not"},
		{"-- extra/", "-- internal/extra/", "package example.com/m/extra: removed"},
	}
	later := released
	for _, b := range breaks {
		later = strings.Replace(later, b.old, b.new, 1)
	}
	report := fmt.Sprint(load(t, later).Check(snapshot(t, load(t, released))))
	for _, b := range breaks {
		if !strings.Contains(report, b.message) {
			t.Errorf("the report lacks %q:\n%s", b.message, report)
		}
	}
}

func TestEmptySnapshotFails(t *testing.T) {
	t.Parallel()
	if load(t, released).Check(nil) == nil {
		t.Error("an empty snapshot passed")
	}
}

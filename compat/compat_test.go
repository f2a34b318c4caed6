package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/bandlkh/bandlkh/compat/internal/api"
	"github.com/bandlkh/bandlkh/compat/internal/call"
	"github.com/bandlkh/bandlkh/compat/internal/keyword"
)

// snapshot is the folder of one release.
type snapshot string

// must ends the test if a step that prepares it fails.
func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func (s snapshot) path(parts ...string) string {
	return filepath.Join(string(s), filepath.Join(parts...))
}

func (s snapshot) read(t *testing.T, parts ...string) string {
	t.Helper()
	content := must(os.ReadFile(s.path(parts...)))(t)
	if len(content) == 0 {
		t.Fatalf("%s is empty", s.path(parts...))
	}
	return string(content)
}

func (s snapshot) files(t *testing.T) call.Files {
	t.Helper()
	return must(call.ReadFiles(s.path(filesFolder)))(t)
}

func (s snapshot) recording(t *testing.T, name string) call.Recording {
	t.Helper()
	return must(call.Parse([]byte(s.read(t, callsFolder, name+".txtar"))))(t)
}

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	names := must(filepath.Glob(pattern))(t)
	if len(names) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	return names
}

func report(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Error(err)
	}
}

// TestPromises builds the program once, for the releases and for the proof that the guard can fail.
func TestPromises(t *testing.T) {
	program := must(build("..", t.TempDir()))(t)
	module := must(api.Load(".."))(t)
	for _, name := range glob(t, filepath.Join("testdata", "*", callsFolder)) {
		s := snapshot(filepath.Dir(name))
		t.Run(filepath.Base(string(s)), func(t *testing.T) {
			t.Run("api", func(t *testing.T) { report(t, module.Check([]byte(s.read(t, apiFile)))) })
			t.Run("flags", func(t *testing.T) { report(t, program.CheckFlags(s.read(t, flagsFile))) })
			t.Run("keywords", func(t *testing.T) { report(t, keyword.Check(s.read(t, keywordsFile))) })
			t.Run("caches", func(t *testing.T) { testCaches(t, s) })
			t.Run("calls", func(t *testing.T) { testCalls(t, s, program) })
		})
	}
	t.Run("guard", func(t *testing.T) { testGuard(t, program) })
}

func testCalls(t *testing.T, s snapshot, program call.Program) {
	files := s.files(t)
	for _, path := range glob(t, s.path(callsFolder, "*.txtar")) {
		name := strings.TrimSuffix(filepath.Base(path), ".txtar")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			recording := s.recording(t, name)
			if recording.Signal != "" && runtime.GOOS == "windows" {
				t.Skip("Windows cannot send signals")
			}
			if err := program.Check(recording, files); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		})
	}
}

func wantFailure(t *testing.T, err error, message string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(err), message) {
		t.Errorf("got %v, want a failure with %q", err, message)
	}
}

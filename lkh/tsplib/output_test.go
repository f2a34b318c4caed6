//go:build unix

package tsplib

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestCheckLeavesFilesAlone(t *testing.T) {
	old := saved(t, "old")
	folder := filepath.Dir(old)
	for _, name := range []string{old, filepath.Join(folder, "new"), filepath.Join(folder, "t$")} {
		_, err := NewResultFile(name)
		check(t, err)
	}
	if entries, err := os.ReadDir(folder); err != nil || len(entries) != 1 || contentOf(t, old) != "old" {
		t.Errorf("the folder holds %v, %v", entries, err)
	}
	for _, name := range []string{folder, filepath.Join(folder, "no", "t$"), filepath.Join(old, "t")} {
		_, err := NewResultFile(name)
		if !strings.HasPrefix(inputError(t, err).Message, "WriteTour: Cannot open "+name+"\n") {
			t.Errorf("got %v", err)
		}
	}
}

// writeTwice returns what a reader who opened the file beforehand then sees.
func writeTwice(t *testing.T, name string) string {
	t.Helper()
	held, err := os.Open(name)
	check(t, err)
	var o output
	check(t, o.check(name))
	check(t, o.write(name, []byte("first of two")))
	check(t, o.write(name, []byte("second")))
	seen, err := io.ReadAll(held)
	check(t, err)
	check(t, held.Close())
	return string(seen)
}

func TestReplacementKeepsModeAndLink(t *testing.T) {
	target := saved(t, "old")
	link := target + ".link"
	check(t, os.Chmod(target, 0o640))
	check(t, os.Symlink(filepath.Base(target), link))
	if seen := writeTwice(t, link); seen != "old" {
		t.Errorf("the old file was changed to %q", seen)
	}
	info, err := os.Stat(target)
	check(t, err)
	if got := contentOf(t, target); got != "second" || info.Mode() != 0o640 {
		t.Errorf("got %q with mode %v", got, info.Mode())
	}

	check(t, os.Remove(target))
	check(t, new(output).write(link, []byte("third")))
	if got := contentOf(t, target); got != "third" {
		t.Errorf("got %q through a dangling link", got)
	}
}

func TestEmptyFileIsWrittenInPlace(t *testing.T) {
	if seen := writeTwice(t, saved(t, "")); seen != "second" {
		t.Errorf("the file's holder sees %q", seen)
	}
}

func TestNamedPipe(t *testing.T) {
	name := filepath.Join(t.TempDir(), "pipe")
	check(t, syscall.Mkfifo(name, 0o600))
	var o output
	check(t, o.check(name))
	written := make(chan error, 1)
	go func() { written <- o.write(name, []byte(triangle)) }()
	got, err := load(name)
	check(t, err)
	check(t, <-written)
	if cost := got.Problem.TourCost(identity(3)); cost != 34 {
		t.Errorf("cost %d", cost)
	}
}

func TestAFullDiskLeavesAFileThatIsWrittenInPlace(t *testing.T) {
	name := saved(t, "")
	var o output
	check(t, o.write(name, []byte("first")))
	var limit syscall.Rlimit
	check(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := o.write(name, make([]byte, 2<<20))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if got := contentOf(t, name); err == nil || got != "first" {
		t.Errorf("got %v and %d bytes", err, len(got))
	}
}

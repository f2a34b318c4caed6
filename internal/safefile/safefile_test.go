//go:build unix

package safefile

import (
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func saved(t *testing.T, text string) string {
	name := filepath.Join(t.TempDir(), "file")
	check(t, os.WriteFile(name, []byte(text), 0o600))
	return name
}

func contentOf(t *testing.T, name string) string {
	content, err := os.ReadFile(name)
	check(t, err)
	return string(content)
}

// writeTwice returns what a reader who opened the file beforehand then sees.
func writeTwice(t *testing.T, name string) string {
	t.Helper()
	held, err := os.Open(name)
	check(t, err)
	var o Writer
	check(t, o.Check(name))
	check(t, o.Write(name, []byte("first of two")))
	check(t, o.Write(name, []byte("second")))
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
	check(t, new(Writer).Write(link, []byte("third")))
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
	var o Writer
	check(t, o.Check(name))
	written := make(chan error, 1)
	go func() { written <- o.Write(name, []byte("text")) }()
	if got := contentOf(t, name); got != "text" {
		t.Errorf("got %q", got)
	}
	check(t, <-written)
}

func TestAFullDiskLeavesAFileThatIsWrittenInPlace(t *testing.T) {
	name := saved(t, "")
	var o Writer
	check(t, o.Write(name, []byte("first")))
	var limit syscall.Rlimit
	check(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := o.Write(name, make([]byte, 2<<20))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if got := contentOf(t, name); err == nil || got != "first" {
		t.Errorf("got %v and %d bytes", err, len(got))
	}
}

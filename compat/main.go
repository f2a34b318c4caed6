// Command compat writes the snapshot of a release. The tests of this package hold the tree to every snapshot.
//
//	go run ./compat COMMIT
//
// It runs at the root of a git checkout. See docs/compatibility.md.
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// The parts of a snapshot.
const (
	apiFile      = "api.txtar"
	flagsFile    = "flags.txt"
	keywordsFile = "keywords.txt"
	filesFolder  = "files"
	callsFolder  = "calls"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "compat:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 1 {
		return errors.New("usage: make compat-release COMMIT=commit")
	}
	name, err := output(".", "git", "rev-parse", "--verify", "--short=7", args[0]+"^{commit}")
	if err != nil {
		return err
	}
	folder := filepath.Join("compat", "testdata", name)
	if _, err := os.Stat(folder); err == nil {
		return fmt.Errorf("%s exists, and a release's snapshot is never rewritten", folder)
	}
	work, err := os.MkdirTemp("", "release")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }()
	release, err := export(name, work)
	if err != nil {
		return err
	}
	snapshot, err := release.snapshot()
	if err != nil {
		return err
	}
	if err := snapshot.Write(folder); err != nil {
		return err
	}
	fmt.Printf("Wrote %d files to %s. Run make compat, and commit them.\n", len(snapshot), folder)
	return nil
}

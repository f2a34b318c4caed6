package main

import (
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/bandlkh/bandlkh/compat/internal/api"
	"github.com/bandlkh/bandlkh/compat/internal/call"
)

// release is the tree of a commit, outside the checkout, and the executable built from it.
type release struct {
	tree    string
	program call.Program
}

func export(commit, work string) (release, error) {
	archive := filepath.Join(work, "tree.tar")
	if _, err := output(".", "git", "archive", "--prefix=tree/", "-o", archive, commit); err != nil {
		return release{}, err
	}
	if _, err := output(work, "tar", "-xf", archive); err != nil {
		return release{}, err
	}
	tree := filepath.Join(work, "tree")
	program, err := build(tree, work)
	return release{tree: tree, program: program}, err
}

// build leaves out the profile, so that it reuses the packages that go test has compiled.
func build(tree, folder string) (call.Program, error) {
	executable := filepath.Join(folder, "LKH")
	if runtime.GOOS == "windows" {
		executable += ".exe"
	}
	_, err := output(tree, "go", "build", "-pgo=off", "-buildvcs=false", "-o", executable, "./cmd/lkh")
	return call.Program(executable), err
}

func (r release) snapshot() (call.Files, error) {
	snapshot := call.Files{}
	parts := map[string]func() (string, error){apiFile: r.api, flagsFile: r.program.Flags, keywordsFile: r.keywords}
	for name, part := range parts {
		content, err := part()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		snapshot[name] = content
	}
	files, err := r.files()
	if err != nil {
		return nil, err
	}
	for name, content := range files {
		snapshot[path.Join(filesFolder, name)] = content
	}
	for _, s := range scenarios() {
		recording, err := s.record(r.program, files)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", s.name, err)
		}
		snapshot[path.Join(callsFolder, s.name+".txtar")] = string(recording.Format())
	}
	return snapshot, nil
}

func (r release) api() (string, error) {
	module, err := api.Load(r.tree)
	if err != nil {
		return "", err
	}
	text, err := module.Snapshot()
	if err != nil {
		return "", err
	}
	// What the text lost would show as an addition, and would go unguarded.
	changes, err := module.Changes(text)
	if len(changes) > 0 {
		err = fmt.Errorf("the text differs from the API: %v", changes)
	}
	return string(text), err
}

// keywords compiles today's package keyword against the release's package par.
func (r release) keywords() (string, error) {
	const source = "compat/internal/keyword"
	target := filepath.Join(r.tree, source)
	if err := os.RemoveAll(target); err != nil {
		return "", err
	}
	if err := os.CopyFS(target, os.DirFS(source)); err != nil {
		return "", err
	}
	pins, err := output(target, "go", "run", "./list")
	return pins + "\n", err
}

// output runs a command in a folder, and returns its stdout without the space around it.
func output(folder, name string, args ...string) (string, error) {
	var stderr strings.Builder
	command := exec.Command(name, args...)
	command.Dir = folder
	command.Stderr = &stderr
	stdout, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", command, err, &stderr)
	}
	return strings.TrimSpace(string(stdout)), nil
}

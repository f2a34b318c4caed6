// Package api keeps a module's exported Go API as text, and compares a later module with it.
//
// A snapshot is a txtar archive with one file of Go declarations for each package. Unlike the compiler's export
// data, it can be reviewed, and any later version of Go reads it.
package api

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// Module is a module on disk, with its types.
type Module struct {
	path string
	// public holds the packages that another module can import.
	public   []*types.Package
	importer types.Importer
}

// Load compiles the importable packages of the module in a folder.
func Load(folder string) (*Module, error) {
	module, err := list(folder, "-m")
	if err != nil {
		return nil, err
	}
	const library = `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`
	libraries, err := list(folder, "-e", "-f", library, "./...")
	if err != nil {
		return nil, err
	}
	paths := slices.DeleteFunc(strings.Fields(libraries), isInternal)
	compiler := &compiler{folder: folder, exports: map[string]string{}}
	if err := compiler.compile(paths...); err != nil {
		return nil, err
	}
	m := &Module{path: module, importer: importer.ForCompiler(token.NewFileSet(), "gc", compiler.open)}
	for _, path := range paths {
		pkg, err := m.importer.Import(path)
		if err != nil {
			return nil, err
		}
		m.public = append(m.public, pkg)
	}
	return m, nil
}

func isInternal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }

// compiler gets export data from the go command, whose build cache makes that quick.
type compiler struct {
	folder  string
	exports map[string]string // from import path to file
}

func (c *compiler) compile(paths ...string) error {
	flags := []string{"-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}
	listing, err := list(c.folder, slices.Concat(flags, paths)...)
	if err != nil {
		return err
	}
	for line := range strings.Lines(listing) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		c.exports[path] = file
	}
	return nil
}

func (c *compiler) open(path string) (io.ReadCloser, error) {
	// A snapshot may import a package that the module no longer does.
	if c.exports[path] == "" {
		if err := c.compile(path); err != nil {
			return nil, err
		}
	}
	return os.Open(c.exports[path])
}

func list(folder string, args ...string) (string, error) {
	var stderr strings.Builder
	command := exec.Command("go", slices.Concat([]string{"list", "-buildvcs=false"}, args)...)
	command.Dir = folder
	command.Stderr = &stderr
	stdout, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go list: %w\n%s", err, &stderr)
	}
	return strings.TrimSpace(string(stdout)), nil
}

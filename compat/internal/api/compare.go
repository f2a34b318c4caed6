package api

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"

	"github.com/rogpeppe/go-internal/txtar"
	"golang.org/x/exp/apidiff"
)

// Check names every change since the snapshot that could break a program.
func (m *Module) Check(snapshot []byte) error {
	changes, err := m.Changes(snapshot)
	for _, change := range changes {
		if !change.Compatible {
			err = errors.Join(err, errors.New(change.Message))
		}
	}
	return err
}

// Changes lists every change since the snapshot, compatible or not.
func (m *Module) Changes(snapshot []byte) ([]apidiff.Change, error) {
	archive := txtar.Parse(snapshot)
	importer := &snapshotImporter{
		sources: map[string][]byte{},
		checked: map[string]*types.Package{},
		others:  m.importer,
	}
	for _, file := range archive.Files {
		importer.sources[file.Name] = file.Data
	}
	// Without a module path, whole import paths are compared. So a renamed module counts as removed.
	var old apidiff.Module
	for _, file := range archive.Files {
		pkg, err := importer.Import(file.Name)
		if err != nil {
			return nil, err
		}
		if !isInternal(file.Name) {
			old.Packages = append(old.Packages, pkg)
		}
	}
	if len(old.Packages) == 0 {
		return nil, errors.New("the snapshot holds no package")
	}
	return apidiff.ModuleChanges(&old, &apidiff.Module{Packages: m.public}).Changes, nil
}

// snapshotImporter type-checks the packages of a snapshot, and leaves the others to the compiler.
type snapshotImporter struct {
	sources map[string][]byte
	checked map[string]*types.Package
	others  types.Importer
}

func (s *snapshotImporter) Import(path string) (*types.Package, error) {
	if s.sources[path] == nil {
		return s.others.Import(path)
	}
	if s.checked[path] != nil {
		return s.checked[path], nil
	}
	positions := token.NewFileSet()
	syntax, err := parser.ParseFile(positions, path, s.sources[path], parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	config := types.Config{Importer: s, IgnoreFuncBodies: true}
	s.checked[path], err = config.Check(path, positions, []*ast.File{syntax}, nil)
	return s.checked[path], err
}

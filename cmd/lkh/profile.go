package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/pkg/profile"
)

// profiling names the file of at most one profile.
type profiling struct{ cpuFile, memoryFile string }

// around runs work under the profile, if there is one.
func (p profiling) around(work func() error) error {
	switch {
	case p.cpuFile != "":
		return record(profile.CPUProfile, "cpu.pprof", p.cpuFile, work)
	case p.memoryFile != "":
		return record(profile.MemProfile, "mem.pprof", p.memoryFile, work)
	}
	return work()
}

// record goes through a temporary folder, because the profile package chooses
// its own file name and ends the process if it cannot create that file.
func record(kind func(*profile.Profile), ownName, path string, work func() error) (err error) {
	out, err := os.Create(path)
	if err != nil {
		return fmt.Errorf("cannot write the profile: %w", err)
	}
	defer func() { err = errors.Join(err, out.Close()) }()
	dir, err := os.MkdirTemp("", "lkh-profile")
	if err != nil {
		return fmt.Errorf("cannot record the profile: %w", err)
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()

	recording := profile.Start(kind, profile.ProfilePath(dir), profile.NoShutdownHook, profile.Quiet)
	workErr := work()
	recording.Stop()
	data, err := os.ReadFile(filepath.Join(dir, ownName))
	if err == nil {
		_, err = out.Write(data)
	}
	return errors.Join(workErr, err)
}

// Package call runs an LKH executable as a user does, and compares what it does with a recording.
package call

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"
)

// JobFile is the name under which a call finds its parameter file.
const JobFile = "job.par"

// Files maps names, with slashes, to contents.
type Files map[string]string

// Call is one use of the executable.
type Call struct {
	// Args are separated by blanks.
	Args string
	// Job is the content of JobFile.
	Job string
	// Env is one more variable, as NAME=VALUE.
	Env string
	// Stdin names the file that is fed to the program.
	Stdin string
	// Signal, SIGINT or SIGTERM, is sent once the first run has ended.
	Signal string
}

// Outcome is what a call did.
type Outcome struct {
	Status         int
	Stdout, Stderr string
	// Written holds the files that are new or changed.
	Written Files
}

// Recording is a call and a release's outcome, in which placeholders stand for what may vary.
type Recording struct {
	Call
	Want Outcome
}

const writtenPrefix = "writes "

func (c *Call) headers() map[string]*string {
	return map[string]*string{"args": &c.Args, "env": &c.Env, "stdin": &c.Stdin, "signal": &c.Signal}
}

func (r *Recording) sections() map[string]*string {
	return map[string]*string{JobFile: &r.Job, "stdout": &r.Want.Stdout, "stderr": &r.Want.Stderr}
}

// Format writes the recording as a txtar archive.
func (r Recording) Format() []byte {
	var archive txtar.Archive
	headers := r.headers()
	for _, name := range slices.Sorted(maps.Keys(headers)) {
		if *headers[name] != "" {
			archive.Comment = fmt.Appendf(archive.Comment, "%s: %s\n", name, *headers[name])
		}
	}
	archive.Comment = fmt.Appendf(archive.Comment, "status: %d\n", r.Want.Status)
	sections := r.sections()
	for name, content := range r.Want.Written {
		sections[writtenPrefix+name] = &content
	}
	for _, name := range slices.Sorted(maps.Keys(sections)) {
		if *sections[name] != "" {
			archive.Files = append(archive.Files, txtar.File{Name: name, Data: []byte(*sections[name])})
		}
	}
	return txtar.Format(&archive)
}

// Parse reads what Format wrote.
func Parse(text []byte) (Recording, error) {
	archive := txtar.Parse(text)
	r := Recording{Want: Outcome{Written: Files{}}}
	var status string
	headers := r.headers()
	headers["status"] = &status
	for line := range strings.Lines(string(archive.Comment)) {
		name, value, _ := strings.Cut(line, ":")
		if headers[name] == nil {
			return r, fmt.Errorf("unknown header %q", name)
		}
		*headers[name] = strings.TrimSpace(value)
	}
	sections := r.sections()
	for _, file := range archive.Files {
		name, isWritten := strings.CutPrefix(file.Name, writtenPrefix)
		switch {
		case isWritten:
			r.Want.Written[name] = string(file.Data)
		case sections[name] != nil:
			*sections[name] = string(file.Data)
		default:
			return r, fmt.Errorf("unknown section %q", name)
		}
	}
	var err error
	r.Want.Status, err = strconv.Atoi(status)
	return r, err
}

package main

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/bandlkh/bandlkh/compat/internal/call"
)

// againPrefix marks an output that must equal the kept file of the rest of its name.
const againPrefix = "again-"

// scenario is a call, and the choice of what to pin of its outcome.
type scenario struct {
	name string
	call call.Call
	// stdout and stderr are regular expressions that choose lines. The defaults are all of stdout and none of stderr.
	stdout, stderr string
	// searches says that the results depend on the search, so that only their layout is pinned.
	searches bool
	status   int
}

func (s scenario) record(program call.Program, files call.Files) (call.Recording, error) {
	got, err := program.Run(s.call, files)
	if err != nil {
		return call.Recording{}, err
	}
	if got.Status != s.status {
		return call.Recording{}, fmt.Errorf("the status is %d, not %d\n%s", got.Status, s.status, got.Stderr)
	}
	want, err := s.pin(got, files)
	return call.Recording{Call: s.call, Want: want}, err
}

func (s scenario) pin(got call.Outcome, files call.Files) (call.Outcome, error) {
	want := call.Outcome{Status: got.Status, Written: call.Files{}}
	var err error
	want.Stdout, err = s.pinStream(got.Stdout, s.stdout)
	if err == nil && s.stderr != "" {
		want.Stderr, err = s.pinStream(got.Stderr, s.stderr)
	}
	if err != nil {
		return want, err
	}
	for name, content := range got.Written {
		original, isAgain := strings.CutPrefix(name, againPrefix)
		if isAgain && content != files[original] {
			return want, fmt.Errorf("%s was not written again as it was:\n%s", original, content)
		}
		want.Written[name], err = s.patterns(call.Describe(name, content), files[name])
		if err != nil {
			return want, err
		}
	}
	return want, nil
}

func (s scenario) pinStream(text, choice string) (string, error) {
	chosen := regexp.MustCompile(choice)
	var lines strings.Builder
	for line := range strings.Lines(text) {
		if chosen.MatchString(line) {
			lines.WriteString(line)
		}
	}
	if choice != "" && lines.Len() == 0 {
		return "", errors.New("no line matches " + choice)
	}
	return s.patterns(lines.String(), "")
}

// patterns leaves as they are the lines that the file had before, so that a line that is made anew shows by its time.
// A batch's counts stay too, since they do not depend on the search.
func (s scenario) patterns(text, before string) (string, error) {
	var patterns strings.Builder
	for line := range strings.Lines(text) {
		if strings.Contains(before, line) || strings.Contains(line, " skipped, ") {
			patterns.WriteString(line)
			continue
		}
		pattern, err := call.Pattern(line, s.searches)
		if err != nil {
			return "", err
		}
		patterns.WriteString(pattern)
	}
	return patterns.String(), nil
}

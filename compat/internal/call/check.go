package call

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Check repeats a recorded call, and names each way in which the outcome differs.
func (p Program) Check(r Recording, files Files) error {
	got, err := p.Run(r.Call, files)
	if err != nil {
		return err
	}
	return r.Want.compare(got, files)
}

func (want Outcome) compare(got Outcome, files Files) error {
	if got.Status != want.Status {
		return fmt.Errorf("the status is %d, not %d\n%s", got.Status, want.Status, got.Stderr)
	}
	faults := []error{
		compareStream("stdout", want.Stdout, got.Stdout),
		compareStream("stderr", want.Stderr, got.Stderr),
	}
	for _, name := range slices.Sorted(maps.Keys(want.Written)) {
		faults = append(faults, compareFile(name, want.Written[name], Describe(name, got.Written[name])))
	}
	for _, name := range slices.Sorted(maps.Keys(got.Written)) {
		if files[name] != "" && want.Written[name] == "" {
			faults = append(faults, fmt.Errorf("%s was overwritten", name))
		}
	}
	return errors.Join(faults...)
}

// compareStream lets a later release print more lines.
func compareStream(name, want, got string) error {
	rest := slices.Collect(strings.Lines(got))
	for pattern := range strings.Lines(want) {
		found := slices.IndexFunc(rest, func(line string) bool { return matches(pattern, line) })
		if found < 0 {
			return fmt.Errorf("%s lacks the line\n%sIt is:\n%s", name, pattern, got)
		}
		rest = rest[found+1:]
	}
	return nil
}

func compareFile(name, want, got string) error {
	patterns := slices.Collect(strings.Lines(want))
	lines := slices.Collect(strings.Lines(got))
	if len(lines) != len(patterns) {
		return fmt.Errorf("%s got %d lines, not %d:\n%s", name, len(lines), len(patterns), got)
	}
	for i, pattern := range patterns {
		// A batch writes its lines in the order in which its files end.
		anywhere := isJSON(pattern) && slices.ContainsFunc(lines, func(l string) bool { return matches(pattern, l) })
		if !anywhere && !matches(pattern, lines[i]) {
			return fmt.Errorf("%s: line %d should be\n%sbut is\n%s", name, i+1, pattern, lines[i])
		}
	}
	return nil
}

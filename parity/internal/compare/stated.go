package compare

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/bandlkh/bandlkh/parity/internal/run"
)

// Difference is what a script expects one part of the outcome to show under each program.
type Difference struct {
	// Part is status, result, stdout, stderr, files (their names), fault (the checker's), or a written file.
	Part string
	// LKH and Ours are regular expressions. Each matches that program's part and not the other's.
	// An empty one stands for nothing in particular.
	LKH, Ours string
}

// pattern compiles one side. A status, a result or a file's name must match as a whole.
func (d Difference) pattern(side string) (*regexp.Regexp, error) {
	if slices.Contains([]string{"status", "result", "files"}, d.Part) {
		side = "^(?:" + side + ")$"
	}
	return regexp.Compile("(?m)" + side)
}

// part gives the text in which a Difference is looked for.
func (j Job) part(name string, o run.Outcome) (string, error) {
	switch name {
	case "status":
		return string(o.Status), nil
	case "stdout":
		return o.Stdout, nil
	case "stderr":
		return o.Stderr, nil
	case "files":
		return strings.Join(slices.Sorted(maps.Keys(o.Written)), "\n"), nil
	case "result":
		price, err := Result(o)
		return price.String(), err
	case "fault":
		return faultText(j.Priced(o)), nil
	}
	content, written := o.Written[name]
	if !written {
		return "", fmt.Errorf("%s is neither a part of the outcome nor a file that both programs wrote", name)
	}
	return content, nil
}

func faultText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

// Differs checks that the outcomes differ as stated. While recording, it checks LKH's side alone.
func (p *Pair) Differs(d Difference) error {
	if d.LKH == "" && d.Ours == "" {
		return errors.New("no difference is stated")
	}
	lkh, lkhErr := p.part(d.Part, p.LKH)
	ours, oursErr := p.part(d.Part, p.Ours)
	if err := errors.Join(lkhErr, oursErr); err != nil {
		return err
	}
	faults := []error{d.expect(d.LKH, true, "LKH's", lkh), d.expect(d.Ours, false, "LKH's", lkh)}
	if !p.Recording {
		faults = append(faults, d.expect(d.Ours, true, "our", ours), d.expect(d.LKH, false, "our", ours))
	}
	err := errors.Join(faults...)
	if err == nil {
		p.stated = append(p.stated, d)
	}
	return err
}

// expect checks that one side's pattern is found in a text, or that it is not.
func (d Difference) expect(side string, found bool, owner, text string) error {
	pattern, err := d.pattern(side)
	switch {
	case err != nil || side == "" || pattern.MatchString(text) == found:
		return err
	case found:
		return fmt.Errorf("%s %s does not match %#q:\n%s", owner, d.Part, side, text)
	}
	return fmt.Errorf("%s %s also matches %#q:\n%s", owner, d.Part, side, text)
}

// Unstated finds a difference beyond those that Differs has confirmed. It passes if Differs was never used.
func (p *Pair) Unstated() error {
	if p.stated == nil || p.Recording {
		return nil
	}
	var faults []error
	if !p.states("status") {
		faults = append(faults, p.Status())
	}
	if !p.states("stderr") {
		faults = append(faults, p.Stderr())
	}
	// A program that stopped early lacks any number of lines and files, which is no further difference.
	if p.LKH.Status == p.Ours.Status {
		faults = append(faults, p.Stdout(), p.Files())
	}
	if err := errors.Join(faults...); err != nil {
		return fmt.Errorf("no `differs` states this: %w", err)
	}
	return nil
}

func (p *Pair) states(part string) bool {
	return slices.ContainsFunc(p.stated, func(d Difference) bool { return d.Part == part })
}

// patterns match the lines that one program alone is known to have.
type patterns []*regexp.Regexp

func (p *Pair) statedIn(part string) (lkh, ours patterns) {
	for _, d := range p.stated {
		if d.Part == part {
			lkh, ours = lkh.with(d, d.LKH), ours.with(d, d.Ours)
		}
	}
	return lkh, ours
}

func (list patterns) with(d Difference, side string) patterns {
	pattern, err := d.pattern(side)
	if err != nil || side == "" {
		return list
	}
	return append(list, pattern)
}

func (list patterns) match(line string) bool {
	return slices.ContainsFunc(list, func(pattern *regexp.Regexp) bool { return pattern.MatchString(line) })
}

// strike removes the lines that match.
func (list patterns) strike(text string) string {
	return strings.Join(slices.DeleteFunc(slices.Collect(strings.Lines(text)), list.match), "")
}

// strikeFiles removes the written files whose names match.
func (list patterns) strikeFiles(o run.Outcome) run.Outcome {
	o.Written = maps.Clone(o.Written)
	maps.DeleteFunc(o.Written, func(name, _ string) bool { return list.match(name) })
	return o
}

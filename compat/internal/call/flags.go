package call

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// Flags lists each spelling of each flag that the program's help names, as a line such as "solve --seed=2".
func (p Program) Flags() (string, error) {
	help, err := p.help("")
	if err != nil {
		return "", err
	}
	lines := spellings("", help)
	for _, tool := range regexp.MustCompile(`(?m)^  ([a-z]+)  `).FindAllStringSubmatch(help, -1) {
		help, err := p.help(tool[1])
		if err != nil {
			return "", err
		}
		lines = append(lines, spellings(tool[1]+" ", help)...)
	}
	return strings.Join(lines, "\n") + "\n", nil
}

func spellings(prefix, help string) []string {
	var lines []string
	flag := regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S)?`)
	for _, match := range flag.FindAllStringSubmatch(help, -1) {
		value := ""
		if match[3] != "" {
			value = "=2" // A flag without a value would take 1 for true.
		}
		for _, name := range match[1:3] {
			if name != "" {
				lines = append(lines, prefix+name+value)
			}
		}
	}
	return lines
}

// CheckFlags names the lines of Flags that the program refuses. It tries them, so a flag may leave the help.
func (p Program) CheckFlags(flags string) error {
	var faults []error
	for line := range strings.Lines(flags) {
		_, err := p.help(strings.TrimSpace(line))
		faults = append(faults, err)
	}
	return errors.Join(faults...)
}

// help has the arguments parsed, and no work done.
func (p Program) help(args string) (string, error) {
	outcome, err := p.Run(Call{Args: args + " --help"}, nil)
	if err == nil && outcome.Status != 0 {
		reason, _, _ := strings.Cut(outcome.Stderr, "\n")
		err = fmt.Errorf("%q is refused: %s", args, reason)
	}
	return outcome.Stdout, err
}

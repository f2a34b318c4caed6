// Package keyword pins the keywords of the parameter file, the values that they accept, and what those mean.
//
// A pin is a line of a parameter file, followed by the lines of the echo that it causes. The package is also compiled
// inside the tree of each release, so it may use only the API that the first release had.
package keyword

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/bandlkh/bandlkh/par"
)

const separator = "  ->  "

// Pins tries values on every keyword, and returns a line for each that is accepted.
func Pins() (string, error) {
	var pins strings.Builder
	for _, keyword := range par.Describe() {
		defaults, err := echo(background(keyword.Keyword))
		if err != nil {
			return "", err
		}
		before := pins.Len()
		for _, setting := range settings(keyword) {
			lines, err := echo(background(setting) + setting)
			if err != nil {
				continue
			}
			caused := slices.DeleteFunc(lines, func(line string) bool {
				return slices.Contains(defaults, line) && !strings.HasPrefix(line, keyword.Keyword+" =")
			})
			fmt.Fprintln(&pins, strings.Join(slices.Insert(caused, 0, setting), separator))
		}
		if pins.Len() == before {
			return "", fmt.Errorf("%s accepts none of the values tried", keyword.Keyword)
		}
	}
	return pins.String(), nil
}

// Check names the pins that are now refused, or mean something else.
func Check(pins string) error {
	var faults []error
	for pin := range strings.Lines(pins) {
		parts := strings.Split(strings.TrimSpace(pin), separator)
		lines, err := echo(background(parts[0]) + parts[0])
		if err != nil {
			faults = append(faults, fmt.Errorf("%q is refused: %w", parts[0], err))
			continue
		}
		for _, want := range parts[1:] {
			if !slices.Contains(lines, want) {
				faults = append(faults, fmt.Errorf("%q no longer gives %q", parts[0], want))
			}
		}
	}
	return errors.Join(faults...)
}

// background is what must precede a setting, so that it is neither refused nor left out of the echo.
func background(setting string) string {
	if strings.HasPrefix(setting, "SUBPROBLEM_") {
		return "PROBLEM_FILE = p\nSUBPROBLEM_SIZE = 5\nSUBPROBLEM_TOUR_FILE = t\n"
	}
	return "PROBLEM_FILE = p\nSALESMEN = 2\n"
}

func echo(text string) ([]string, error) {
	params, err := par.Read(par.Source{Name: "job.par", File: strings.NewReader(text)})
	if err != nil {
		return nil, err
	}
	var lines []string
	for line := range strings.Lines(params.Echo()) {
		lines = append(lines, strings.TrimSpace(line))
	}
	return lines, nil
}

// settings derives lines to try from the manual's description of a keyword's values.
func settings(keyword par.Description) []string {
	if keyword.Values == "none" {
		return []string{keyword.Keyword}
	}
	var lines []string
	for _, value := range values(keyword.Values) {
		lines = append(lines, keyword.Keyword+" = "+value)
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

func values(syntax string) []string {
	var words []string
	for _, match := range regexp.MustCompile("`([^`]+)`").FindAllStringSubmatch(syntax, -1) {
		words = append(words, match[1])
	}
	numbers := slices.Concat(regexp.MustCompile(`\d+`).FindAllString(syntax, -1), []string{"-1", "0", "7"})
	switch {
	case strings.Contains(syntax, "file name"):
		return []string{"a folder/a file"}
	case strings.Contains(syntax, "integers"):
		return []string{"1 1", "7 3 100"}
	case strings.Contains(syntax, "64-bit"):
		return append(numbers, "5000000000")
	case strings.Contains(syntax, "integer"):
		return slices.Concat(numbers, spellings("7 ", words))
	case strings.Contains(syntax, "real"):
		return append(numbers, "0.5")
	case strings.Contains(syntax, "one or more"):
		return append(spellings("", words), strings.Join(words, " "))
	case strings.Contains(syntax, "["):
		// The last word is an option of the one before it.
		return append(spellings("", words), strings.Join(words[len(words)-2:], " "))
	}
	return spellings("", words)
}

// spellings adds each word's initial, whose meaning a new word could take over.
func spellings(prefix string, words []string) []string {
	var all []string
	for _, word := range words {
		all = append(all, prefix+word, prefix+strings.ToLower(word[:1]))
	}
	return all
}

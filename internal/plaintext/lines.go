package plaintext

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const (
	// MaxLineBytes is far above any real keyword line. It stops a wrong file from filling the memory.
	MaxLineBytes = 16 << 20
	// MostTitleLines is how many lines may stand above a file's first keyword.
	MostTitleLines = 10
	// EndMark is the Ctrl-Z with which DOS ends a file.
	EndMark = "\x1a"
	// Delimiters are what spreadsheets put between and round fields.
	Delimiters = `,;"`
)

// LongLine is the error for a line beyond MaxLineBytes.
func LongLine() error {
	return fmt.Errorf("the line is longer than the limit of %d MB", MaxLineBytes>>20)
}

// WithBlanks turns no-break spaces and end marks into blanks. A line that is not UTF-8 is taken for Windows-1252.
func WithBlanks(line string) string {
	noBreak := "\u00a0"
	if !utf8.ValidString(line) {
		noBreak = "\xa0"
	}
	return strings.ReplaceAll(strings.ReplaceAll(line, noBreak, " "), EndMark, " ")
}

// IsTitle tells a line of prose from a misspelt setting and from data.
func IsTitle(line string) bool {
	line = strings.Trim(WithBlanks(line), Delimiters+" \t")
	setting := regexp.MustCompile(`^\w+\s*=|^\w+\s*:\s*\S+$|^[A-Z]+_[A-Z_]+\b|^\w+[\s,;]+[-+.\d]+$`)
	binary := strings.ContainsFunc(line, func(r rune) bool { return r < ' ' && r != '\t' })
	// Spreadsheets put their separator on the first line in this way.
	return line == "sep=" || !binary && !setting.MatchString(line) && strings.ContainsFunc(line, unicode.IsLetter)
}

// TitleNote tells that a line was skipped.
func TitleNote(file string, line int) string {
	return fmt.Sprintf("Line %d of %s is skipped as a title.", line, file)
}

// CutNote tells that only the start of a number counts.
func CutNote(keyword, written, read string) string {
	return fmt.Sprintf("%s is %s, not %s: as in LKH, the rest of the number is dropped.", keyword, read, written)
}

// Bare is a file name without the quotes, delimiters and no-break spaces round it.
func Bare(name string) string {
	const around = " \t,;"
	if blank := WithBlanks(name); strings.Trim(blank, around) != blank {
		name = strings.Trim(blank, around)
	}
	for _, quotes := range [][2]string{{`"`, `"`}, {"'", "'"}, {"“", "”"}, {"‘", "’"}, {"\x93", "\x94"}} {
		inner, opened := strings.CutPrefix(name, quotes[0])
		if inner, closed := strings.CutSuffix(inner, quotes[1]); opened && closed && inner != "" {
			return inner
		}
	}
	return name
}

// Readings lists what a file name may stand for, starting with itself.
func Readings(name string) []string {
	uncommented, _, _ := strings.Cut(name, " #")
	readings := []string{name, Bare(name), Bare(uncommented)}
	if utf8.ValidString(name) {
		return slices.Compact(readings)
	}
	if decoded, err := charmap.Windows1252.NewDecoder().String(name); err == nil {
		readings = append(readings, Bare(decoded))
	}
	return slices.Compact(readings)
}

package par

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/bandlkh/bandlkh/internal/plaintext"
)

// optionsName stands for a file name in errors about Source.Options.
const optionsName = "LKH_OPTIONS"

// Source is where settings come from.
type Source struct {
	// Name is what errors call the file.
	Name string
	File io.Reader
	// Options are further settings, separated by ";" or line ends. They win over the file.
	Options string
	// Dialect holds unless a DIALECT setting says otherwise. Zero means Dialect3.
	Dialect Dialect
}

// Read parses a parameter file. Its errors are of type *InputError.
func Read(src Source) (Params, error) {
	// Building the table takes longer than reading a file, so it is done once.
	var p Params
	table := p.keywords()
	reset(table)
	if src.Dialect != 0 {
		p.Dialect = src.Dialect
	}
	// The options go first as well, since their DIALECT words the file's errors.
	defaults := p
	if err := p.applyOptions(table, src.Options); err != nil {
		return Params{}, err
	}
	defaults.Dialect = p.Dialect
	p = defaults
	if err := p.apply(table, src.Name, src.File); err != nil {
		return Params{}, err
	}
	if err := p.applyOptions(table, src.Options); err != nil {
		return Params{}, err
	}
	if err := p.checkWhole(src.Name); err != nil {
		return Params{}, err
	}
	return p, nil
}

func (p *Params) applyOptions(table []keyword, options string) error {
	if options == "" {
		return nil
	}
	return p.apply(table, optionsName, strings.NewReader(strings.ReplaceAll(options, ";", "\n")))
}

// apply reads settings until the input or the word EOF ends them.
func (p *Params) apply(table []keyword, name string, r io.Reader) error {
	if p.given == nil {
		p.given = map[string]origin{}
	}
	text := plaintext.NewReader(r)
	lines := bufio.NewScanner(text)
	lines.Buffer(nil, plaintext.MaxLineBytes)
	lines.Split(splitLines)
	at, titles := origin{file: name}, 0
	for givenBefore := len(p.given); lines.Scan(); {
		at.line++
		at.text = strings.TrimSuffix(lines.Text(), plaintext.EndMark)
		first := plaintext.WithBlanks(tokenize(at.text).keyword)
		if strings.Trim(first, plaintext.Delimiters+" ") == "EOF" {
			break
		}
		f := p.setLoosely(table, at)
		mayBeTitle := name != optionsName && len(p.given) == givenBefore && titles < plaintext.MostTitleLines
		switch {
		case f == "":
		case mayBeTitle && strings.HasPrefix(string(f), unknownKeyword) && plaintext.IsTitle(at.text):
			titles++
			p.tidied = true
			p.notes = append(p.notes, plaintext.TitleNote(name, at.line))
		default:
			return at.fault(string(f))
		}
	}
	err := lines.Err()
	if errors.Is(err, bufio.ErrTooLong) {
		err = plaintext.LongLine()
	} else if err == nil {
		err = text.Verify()
	}
	if err != nil {
		return &InputError{File: name, Line: at.line + 1, Message: "Cannot read PARAMETER_FILE: " + err.Error()}
	}
	return nil
}

const unknownKeyword = "Unknown keyword: "

func tokenize(line string) *tokens {
	t := &tokens{rest: line}
	t.keyword = upper(t.next())
	return t
}

// set applies one line.
func (p *Params) set(table []keyword, t *tokens, at origin) fault {
	var f fault
	switch i := slices.IndexFunc(table, func(k keyword) bool { return k.name == t.keyword }); {
	case t.keyword == "" || t.keyword == "COMMENT":
		return ""
	case t.keyword == "SPECIAL":
		for _, line := range specialPreset() {
			f += p.set(table, tokenize(line), at)
		}
	case i < 0:
		return fault(unknownKeyword + t.keyword)
	default:
		written := *t
		f = table[i].value.parse(t)
		if f == "" {
			p.noteCut(&table[i], written)
		}
	}
	if f != "" {
		return f
	}
	if junk := t.next(); junk != "" {
		return fault("Junk at end of line: " + junk)
	}
	p.given[t.keyword] = at
	if t.keyword == "VEHICLES" {
		p.given["SALESMEN"] = at
	}
	return ""
}

// specialPreset is what the bare word SPECIAL stands for.
func specialPreset() []string {
	return []string{"GAIN23 = NO", "KICK_TYPE = 4", "MAX_SWAPS = 0", "MOVE_TYPE = 5 SPECIAL", "POPULATION_SIZE = 10"}
}

// splitLines ends a line at LF, CRLF or a lone CR.
func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	i := bytes.IndexAny(data, "\r\n")
	switch {
	case i < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case i < 0, !atEOF && string(data[i:]) == "\r":
		return 0, nil, nil
	case bytes.HasPrefix(data[i:], []byte("\r\n")):
		return i + 2, data[:i], nil
	}
	return i + 1, data[:i], nil
}

// checkWhole finds the faults that no single line shows.
func (p *Params) checkWhole(name string) error {
	hasSize, hasTour := p.Subproblem.Size > 0, p.SubproblemTourFile != ""
	var message string
	switch {
	case p.ProblemFile == "":
		message = "Problem file name is missing"
	case hasTour && !hasSize:
		message = "SUBPROBLEM_SIZE specification is missing"
	case hasSize && !hasTour:
		message = "SUBPROBLEM_TOUR_FILE specification is missing"
	case hasSize && p.Salesmen > 1:
		message = "SUBPROBLEM specification not possible for SALESMEN > 1"
	case p.BanditCandidates != Auto && p.BanditCandidates < p.BanditArms:
		return p.Fault("BANDIT_CANDIDATES", "BANDIT_CANDIDATES: >= BANDIT_ARMS expected")
	default:
		return nil
	}
	return &InputError{File: name, Message: message}
}

package par

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bandlkh/bandlkh/internal/plaintext"
)

// This file reads what LKH refuses but a person plainly meant. Whatever LKH accepts keeps LKH's meaning.

// Notes tell of settings that may not mean what their author intended.
func (p *Params) Notes() []string { return p.notes }

// setLoosely applies a line as LKH reads it or, failing that, tidied.
func (p *Params) setLoosely(table []keyword, at origin) fault {
	before := *p
	f := p.set(table, tokenize(at.text), at)
	if f == "" {
		return ""
	}
	*p = before
	if p.set(table, tokenize(tidy(table, at.text)), at) == "" {
		p.tidied = true
		return ""
	}
	*p = before
	return f
}

// tidy takes a spreadsheet's delimiters, no-break spaces and a stray -1 out of a line.
func tidy(table []keyword, line string) string {
	const between = " \t=,;"
	line = strings.Trim(plaintext.WithBlanks(line), between)
	if strings.Count(line, `"`) == 2 && strings.HasPrefix(line, `"`) {
		line = plaintext.Bare(line)
	}
	line = strings.TrimLeft(line, `"`)
	end := strings.IndexAny(line+" ", between+`"`)
	name := upper(line[:end])
	rest := strings.TrimPrefix(line[end:], `"`)
	commas := strings.HasPrefix(rest, ",") && !strings.Contains(rest, `"`)
	rest = strings.TrimLeft(rest, between)
	row := slices.IndexFunc(table, func(k keyword) bool { return k.name == name })
	isReal := row >= 0 && strings.HasPrefix(table[row].value.syntax, "real")
	const thousands = `[1-9]\d*,\d{3}\b`
	switch {
	case name == "-1" && rest == "":
		return ""
	case strings.HasSuffix(name, "_FILE") && strings.HasPrefix(rest, "#"):
		return name
	case strings.HasSuffix(name, "_FILE"):
		return name + " = " + rest
	case commas:
		rest = strings.ReplaceAll(rest, ",", " ")
	case isReal && !regexp.MustCompile(thousands).MatchString(rest):
		rest = strings.Replace(rest, ",", ".", 1)
	}
	return name + " " + strings.NewReplacer(";", " ", `"`, " ", ", ", " ").Replace(rest)
}

// noteCut adds a note if a comma, or an integer's exponent, ends a number sooner than people expect.
func (p *Params) noteCut(k *keyword, t tokens) {
	token, marks := t.next(), ","
	if strings.Contains(k.value.syntax, "integer") {
		marks = ",eE"
	} else if !strings.HasPrefix(k.value.syntax, "real") {
		return
	}
	if at := strings.IndexAny(token, marks); at > 0 && startsWithInt(token[at+1:]) {
		p.notes = append(p.notes, plaintext.CutNote(k.name, token, strings.Join(k.value.texts(), "")))
	}
}

// FindFiles takes quotes and the like off file names where LKH could not have used them, and
// notes where it could. Exists tells whether there is a file or folder of a name.
func (p *Params) FindFiles(exists func(name string) bool) {
	inputs := []*string{&p.ProblemFile, &p.InitialTourFile, &p.InputTourFile, &p.SubproblemTourFile}
	outputs := []*string{
		&p.TourFile, &p.OutputTourFile, &p.MTSPSolutionFile, &p.SintefSolutionFile, &p.TopSolutionFile, &p.PiFile,
	}
	for _, names := range [][]string{p.MergeTourFiles, p.EdgeFiles, p.CandidateFiles} {
		for i := range names {
			inputs = append(inputs, &names[i])
		}
	}
	if len(p.CandidateFiles) == 1 {
		inputs = inputs[:len(inputs)-1]
		outputs = append(outputs, &p.CandidateFiles[0])
	}
	for _, name := range inputs {
		if *name == "" {
			continue
		}
		if readings := plaintext.Readings(*name); len(readings) > 1 {
			if i := slices.IndexFunc(readings, exists); i > 0 {
				*name, p.tidied = readings[i], true
			}
		}
	}
	for _, name := range outputs {
		switch bare := plaintext.Bare(*name); {
		case bare == *name:
		case p.tidied || !exists(filepath.Dir(*name)):
			*name = bare
		default:
			p.notes = append(p.notes, "As in LKH, the marks round "+bare+" are part of the file's name.")
		}
	}
}

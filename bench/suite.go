package main

import (
	"bytes"
	"cmp"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/bandlkh/bandlkh/bench/generate"
)

//go:embed suites/*.json
var builtInSuites embed.FS

// suite is the content of a file in suites/.
type suite struct {
	Name     string   `json:"-"`
	About    string   `json:"about"`
	Note     string   `json:"note"`     // printed under the table
	Peer     string   `json:"peer"`     // the environment variable that names the peer's executable
	Keywords keywords `json:"keywords"` // parameter lines for every case
	Ours     keywords `json:"ours"`     // for us alone
	Cases    []group  `json:"cases"`
}

// group describes cases that share their settings.
type group struct {
	Files     []string `json:"files"`     // patterns within the data folder
	MaxCities int      `json:"maxCities"` // leaves out larger files, unless 0
	Every     int      `json:"every"`     // keeps only every so many of a pattern's matches, unless 0
	Unknown   bool     `json:"unknown"`   // says that the keywords void the best-known costs
	Table     string   `json:"table"`     // see dataSet.inTable
	Generate  []string `json:"generate"`  // names that generate.Parse reads
	Keywords  keywords `json:"keywords"`  // further parameter lines, which become part of the cases' names
}

// benchCase is one row of the table.
type benchCase struct {
	name      string
	cities    int
	file      string        // absolute; empty for a generated instance
	spec      generate.Spec // used if file is empty
	bestKnown int64         // 0 if there is none
	keywords  keywords
}

func suiteNames() []string {
	files, _ := fs.Glob(builtInSuites, "suites/*.json") // fails only on a malformed pattern
	for i, file := range files {
		files[i] = stem(file)
	}
	return files
}

func stem(file string) string { return strings.TrimSuffix(path.Base(file), path.Ext(file)) }

func loadSuite(name string) (suite, error) {
	s := suite{Name: stem(name)}
	text, err := builtInSuites.ReadFile("suites/" + name + ".json")
	if path.Ext(name) == ".json" {
		text, err = os.ReadFile(name)
	} else if err != nil {
		err = errors.New("the suites are " + strings.Join(suiteNames(), ", "))
	}
	if err == nil {
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.DisallowUnknownFields()
		err = decoder.Decode(&s)
	}
	if err != nil {
		return s, fmt.Errorf("suite %q: %w", name, err)
	}
	return s, nil
}

func (s suite) needsData() bool {
	return slices.ContainsFunc(s.Cases, func(g group) bool { return len(g.Files) > 0 })
}

// expand lists the suite's cases in its own order, with the matches of a pattern by size.
func (s suite) expand(data dataSet) ([]benchCase, error) {
	var all []benchCase
	for _, g := range s.Cases {
		cases, err := g.expand(data)
		if err != nil {
			return nil, fmt.Errorf("suite %q: %w", s.Name, err)
		}
		for _, c := range cases {
			if c.keywords = g.Keywords; len(c.keywords) > 0 {
				c.name += " (" + c.keywords.String() + ")"
			}
			all = append(all, c)
		}
	}
	return all, nil
}

func (g group) expand(data dataSet) ([]benchCase, error) {
	var cases []benchCase
	for _, pattern := range g.Files {
		matches, err := data.find(pattern)
		if err != nil {
			return nil, err
		}
		matches = slices.DeleteFunc(matches, func(c benchCase) bool { return g.MaxCities > 0 && c.cities > g.MaxCities })
		slices.SortStableFunc(matches, func(a, b benchCase) int { return cmp.Compare(a.cities, b.cities) })
		if g.Table != "" {
			if matches, err = data.inTable(g.Table, matches); err != nil {
				return nil, err
			}
		}
		for i, c := range matches {
			if g.Unknown {
				c.bestKnown = 0
			}
			if i%max(g.Every, 1) == 0 {
				cases = append(cases, c)
			}
		}
	}
	for _, name := range g.Generate {
		spec, err := generate.Parse(name)
		if err != nil {
			return nil, err
		}
		cases = append(cases, benchCase{name: name, cities: spec.Cities, spec: spec})
	}
	return cases, nil
}

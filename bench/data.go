package main

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// bestKnownFile has a header, then a path within the data folder, a tab and a cost on each line.
const bestKnownFile = "best-known.tsv"

// dataSet is a folder of public instances.
type dataSet struct {
	dir string
	// bestKnown goes by path, because NAME is not unique: linhp318 calls itself lin318.
	bestKnown map[string]int64
}

func openDataSet(dir string) (dataSet, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return dataSet{}, err
	}
	file := filepath.Join(dir, bestKnownFile)
	text, err := os.ReadFile(file)
	if err != nil {
		return dataSet{}, err
	}
	data := dataSet{dir, map[string]int64{}}
	for i, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		name, value, _ := strings.Cut(line, "\t")
		if data.bestKnown[name], err = strconv.ParseInt(strings.TrimSpace(value), 10, 64); err != nil {
			return dataSet{}, fmt.Errorf("%s:%d: want a path, a tab and an integer", file, i+2)
		}
	}
	return data, nil
}

// find returns a case for each file that matches the pattern.
func (d dataSet) find(pattern string) ([]benchCase, error) {
	names, err := fs.Glob(os.DirFS(d.dir), pattern)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", pattern, err)
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("no file matches %s in %s", pattern, d.dir)
	}
	cases := make([]benchCase, len(names))
	for i, name := range names {
		file := filepath.Join(d.dir, name)
		cities, err := readDimension(file)
		if err != nil {
			return nil, err
		}
		cases[i] = benchCase{name: stem(name), cities: cities, file: file, bestKnown: d.bestKnown[name]}
	}
	return cases, nil
}

// inTable keeps the cases that a published table names in its first column. Each
// takes as its reference the least value in the columns whose titles end in _best.
func (d dataSet) inTable(name string, cases []benchCase) (kept []benchCase, err error) {
	text, err := os.ReadFile(filepath.Join(d.dir, name))
	if err != nil {
		return nil, err
	}
	lines, best := strings.Split(strings.TrimSpace(string(text)), "\n"), map[string]int64{}
	titles := strings.Split(lines[0], "\t")
	for row, line := range lines[1:] {
		cells := strings.Split(line, "\t")
		for i, cell := range cells[:min(len(cells), len(titles))] {
			if !strings.HasSuffix(titles[i], "_best") {
				continue
			}
			value, err := strconv.ParseInt(cell, 10, 64)
			if err != nil {
				return nil, fmt.Errorf("%s:%d: %s is no integer", name, row+2, titles[i])
			}
			if old, seen := best[cells[0]]; !seen || value < old {
				best[cells[0]] = value
			}
		}
	}
	for _, c := range cases {
		if c.bestKnown = best[c.name]; c.bestKnown != 0 {
			kept = append(kept, c)
		}
	}
	return kept, nil
}

func readDimension(path string) (cities int, err error) {
	file, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	for lines := bufio.NewScanner(file); lines.Scan(); {
		if value, ok := strings.CutPrefix(lines.Text(), "DIMENSION"); ok {
			if cities, err := strconv.Atoi(strings.Trim(value, " \t:=")); err == nil {
				return cities, nil
			}
		}
	}
	return 0, fmt.Errorf("%s: no valid DIMENSION line", path)
}

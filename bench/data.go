package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/bandlkh/bandlkh/bench/internal/public"
)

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
	rows, err := public.ReadTable(filepath.Join(dir, public.BestKnownFile))
	data := dataSet{dir, map[string]int64{}}
	for i := 0; i < len(rows) && err == nil; i++ {
		data.bestKnown[rows[i].Instance], err = rows[i].Cost(rows[i].Reference)
	}
	return data, err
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
		cities, err := public.Dimension(file)
		if err != nil {
			return nil, err
		}
		cases[i] = benchCase{name: stem(name), cities: cities, file: file, bestKnown: d.bestKnown[name]}
	}
	return cases, nil
}

// inTable keeps the cases that one of the paper's tables names, with its best costs as their references.
func (d dataSet) inTable(name string, cases []benchCase) (kept []benchCase, err error) {
	rows, err := public.ReadTable(filepath.Join(d.dir, name))
	best := map[string]int64{}
	for i := 0; i < len(rows) && err == nil; i++ {
		best[rows[i].Instance], err = rows[i].Best()
	}
	for _, c := range cases {
		if c.bestKnown = best[c.name]; c.bestKnown != 0 {
			kept = append(kept, c)
		}
	}
	return kept, err
}

package public

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
)

// Instance is a public problem file.
type Instance struct {
	// Path lies within the data folder. It, and not NAME, identifies a file: linhp318 calls itself lin318.
	Path string
	// BestKnown is 0 if no value is known.
	BestKnown float64
	// Keywords are the parameter lines under which BestKnown holds.
	Keywords []string
	// Tuning says that the search may be tuned on it, so that it supports no published figure.
	Tuning bool
}

// Catalogue is a folder of public instances with their best-known values.
type Catalogue struct {
	// Dir is absolute.
	Dir    string
	listed map[string]Instance
}

// OpenCatalogue reads the folder's table of best-known values, and those of its subfolders.
// The error is fs.ErrNotExist if the folder has no table.
func OpenCatalogue(dir string) (*Catalogue, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	inner, err := fs.Glob(os.DirFS(dir), "*/"+BestKnownFile)
	if err != nil {
		return nil, err
	}
	c := &Catalogue{Dir: dir, listed: map[string]Instance{}}
	for _, table := range append([]string{BestKnownFile}, inner...) {
		if err := c.read(table); err != nil {
			return nil, err
		}
	}
	c.markEverySecond()
	return c, nil
}

func (c *Catalogue) read(table string) error {
	rows, err := ReadTable(filepath.Join(c.Dir, table))
	if err != nil {
		return err
	}
	// A convention reads like "set SALESMEN = 3, SCALE = 1000; longest route".
	parameterLine := regexp.MustCompile(`\b[A-Z_]{2,} = \w+`)
	for _, row := range rows {
		value, err := strconv.ParseFloat(row.Reference, 64)
		if err != nil {
			return fmt.Errorf("%s: the value %q is no number", row.Where, row.Reference)
		}
		name := path.Join(path.Dir(table), row.Instance)
		keywords := parameterLine.FindAllString(row.Cells["convention"], -1)
		c.listed[name] = Instance{Path: name, BestKnown: value, Keywords: keywords}
	}
	return nil
}

// markEverySecond gives the second, fourth, ... file of each set, in name order, to tuning.
// The rule is blind to results, so nobody chooses which instances a claim rests on.
func (c *Catalogue) markEverySecond() {
	seen := map[string]int{}
	for _, name := range slices.Sorted(maps.Keys(c.listed)) {
		set := setOf(name)
		seen[set]++
		instance := c.listed[name]
		instance.Tuning = seen[set]%2 == 0
		c.listed[name] = instance
	}
}

// setOf names a file's benchmark set. That is its folder, except where a folder holds two.
func setOf(name string) string {
	for _, pattern := range []string{"cvrp/X-*", "cvrptw/*_10_*"} {
		if matched, _ := path.Match(pattern, name); matched {
			return pattern
		}
	}
	return path.Dir(name)
}

// inTSPLIB tells whether a file is of the library that all tuning has drawn on.
func inTSPLIB(name string) bool {
	return slices.Contains([]string{"tsp", "atsp", "sop", "hcp"}, path.Dir(name))
}

// Find lists the files that match a pattern, in name order.
func (c *Catalogue) Find(pattern string) ([]Instance, error) {
	names, err := fs.Glob(os.DirFS(c.Dir), pattern)
	if err == nil && len(names) == 0 {
		err = errors.New("no file matches in " + c.Dir)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", pattern, err)
	}
	instances := make([]Instance, len(names))
	for i, name := range names {
		instances[i] = c.listed[name]
		instances[i].Path = name
		instances[i].Tuning = instances[i].Tuning || inTSPLIB(name)
	}
	return instances, nil
}

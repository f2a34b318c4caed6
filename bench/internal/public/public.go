// Package public reads what the benchmarks need to know of the public instances.
package public

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// BestKnownFile has a header, then a path within the folder, a tab and a cost on each line.
const BestKnownFile = "best-known.tsv"

// Folder is where the instances are, unless a flag says otherwise.
func Folder(getenv func(string) string) string { return cmp.Or(getenv("BENCH_DATA"), "../shared/data") }

// Row is a line of a table.
type Row struct {
	// Instance and Reference are its first two cells.
	Instance, Reference string
	// Cells go by the titles of their columns.
	Cells map[string]string
	// Where names the file and the line.
	Where string
}

// ReadTable reads tab-separated values under a line of titles.
func ReadTable(file string) (rows []Row, err error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	titles := strings.Split(strings.TrimSpace(lines[0]), "\t")
	for i, line := range lines[1:] {
		cells := append(strings.Split(strings.TrimSpace(line), "\t"), make([]string, len(titles))...)
		row := Row{cells[0], cells[1], map[string]string{}, fmt.Sprintf("%s:%d", file, i+2)}
		for column, title := range titles {
			row.Cells[title] = cells[column]
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// Cost reads one of the row's cells.
func (r Row) Cost(cell string) (int64, error) {
	cost, err := strconv.ParseInt(cell, 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%s: the cost %q is no integer", r.Where, cell)
	}
	return cost, nil
}

// Best is the lower of the best costs that a row of the paper's tables gives for its two solvers.
func (r Row) Best() (int64, error) {
	fixed, fixedErr := r.Cost(r.Cells["lkh_best"])
	bandit, banditErr := r.Cost(r.Cells["bandit_best"])
	return min(fixed, bandit), cmp.Or(fixedErr, banditErr)
}

// Dimension reads the number of nodes of a problem file.
func Dimension(path string) (cities int, err error) {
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

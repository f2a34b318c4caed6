package main

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

type instance struct {
	name, file string
	cities     int
	// reference is what gaps count from. If it isTarget, a run ends on reaching it.
	reference int64
	isTarget  bool
	// published holds the paper's row, by column.
	published map[string]string
}

func readTable(name string) (rows []map[string]string, err error) {
	text, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	reader := csv.NewReader(strings.NewReader(string(text)))
	reader.Comma = '\t'
	cells, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for i := 1; i < len(cells); i++ {
		row := map[string]string{"instance": cells[i][0], "reference": cells[i][min(1, len(cells[i])-1)]}
		for column, title := range cells[0] {
			row[title] = cells[i][column]
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// rows are those of the paper's table, or else of the best-known costs.
func (s *study) rows(data string) (chosen []map[string]string, err error) {
	if s.table != "" {
		rows, err := readTable(filepath.Join(data, "..", "reference", "paper", s.table))
		for i := 0; i < len(rows); i += s.every {
			chosen = append(chosen, rows[i])
		}
		return chosen, err
	}
	rows, err := readTable(filepath.Join(data, "best-known.tsv"))
	for _, row := range rows {
		name := strings.TrimSuffix(strings.TrimPrefix(row["instance"], s.folder+"/"), s.extension)
		if row["instance"] = name; slices.Contains(s.names, name) {
			chosen = append(chosen, row)
		}
	}
	return chosen, err
}

// findInstances lists them by size.
func (s *study) findInstances(data string) error {
	rows, err := s.rows(data)
	if err != nil {
		return err
	}
	for _, row := range rows {
		i := instance{name: row["instance"], published: row, isTarget: row["one_salesman_optimum"] == ""}
		if i.file, err = filepath.Abs(filepath.Join(data, s.folder, i.name+s.extension)); err != nil {
			return err
		}
		text, err := os.ReadFile(i.file)
		if err != nil {
			return err
		}
		if match := regexp.MustCompile(`DIMENSION\W*(\d+)`).FindSubmatch(text); match != nil {
			i.cities = int(number(string(match[1])))
		}
		if i.reference = int64(number(row["reference"])); !i.isTarget {
			i.reference = int64(min(number(row["lkh_best"]), number(row["bandit_best"])))
		}
		if i.cities == 0 || i.reference == 0 {
			return fmt.Errorf("%s lacks its DIMENSION or its best-known cost", i.file)
		}
		if i.cities <= s.mostCities {
			s.instances = append(s.instances, i)
		}
	}
	slices.SortStableFunc(s.instances, func(a, b instance) int { return cmp.Compare(a.cities, b.cities) })
	return nil
}

// number is 0 for a text that is none.
func number(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

// gap is in percent.
func (i instance) gap(cost float64) float64 { return 100 * (cost/float64(i.reference) - 1) }

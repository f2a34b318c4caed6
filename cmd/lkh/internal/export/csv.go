package export

import (
	"bytes"
	"encoding/csv"
	"strconv"
	"strings"
	"unicode"

	"github.com/bandlkh/bandlkh/lkh"
)

// stopsTable has a row for each stop, in travel order. The depot is stop 0 of each route.
func stopsTable(r lkh.Result) ([]byte, error) {
	rows := [][]string{titles(r)}
	add := func(route, stop, node int) {
		row := []string{strconv.Itoa(route + 1), strconv.Itoa(stop), strconv.Itoa(node + 1)}
		if r.Names != nil {
			row = append(row, asText(r.Names[node]))
		}
		rows = append(rows, append(row, coordinates(r, node)...))
	}
	for i, route := range r.Routes {
		if r.Depot >= 0 && len(route.Stops) > 0 {
			add(i, 0, r.Depot)
		}
		for k, node := range route.Stops {
			add(i, k+1, node)
		}
	}
	var table bytes.Buffer
	if err := csv.NewWriter(&table).WriteAll(rows); err != nil {
		return nil, err
	}
	if bytes.ContainsFunc(table.Bytes(), func(c rune) bool { return c > unicode.MaxASCII }) {
		return append([]byte("\ufeff"), table.Bytes()...), nil // Without the mark, Excel does not read UTF-8.
	}
	return table.Bytes(), nil
}

// asText puts an apostrophe before each sign that would begin a formula. A spreadsheet that expects
// semicolons or tabs starts a cell after those and after a line break, in spite of the quotes.
func asText(cell string) string {
	var text strings.Builder
	atStart := true
	for _, c := range cell {
		if atStart && strings.ContainsRune("=+-@＝＋－＠", c) {
			text.WriteByte('\'')
		}
		text.WriteRune(c)
		skipped := c == ' ' || c == '"' || !unicode.IsPrint(c)
		atStart = strings.ContainsRune(";\t\r\n", c) || atStart && skipped
	}
	return text.String()
}

func titles(r lkh.Result) []string {
	row := []string{"route", "stop", "node"}
	if r.Names != nil {
		row = append(row, "name")
	}
	switch {
	case r.Places != nil:
		return append(row, "lat", "lon")
	case r.Layout != nil:
		return append(row, "x", "y")
	}
	return row
}

func coordinates(r lkh.Result, node int) []string {
	switch {
	case r.Places != nil:
		return []string{decimal(r.Places[node].Latitude), decimal(r.Places[node].Longitude)}
	case r.Layout != nil:
		return []string{decimal(r.Layout[node].X), decimal(r.Layout[node].Y)}
	}
	return nil
}

func decimal(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

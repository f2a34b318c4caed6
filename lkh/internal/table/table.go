// Package table reads a CSV file of named points.
package table

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/bandlkh/bandlkh/internal/plaintext"
	"github.com/bandlkh/bandlkh/par"
)

// Table has an entry for each row. Names and Demands are nil without their column.
type Table struct {
	Names []string
	// Points are x and y or, if Geographic, latitude and longitude.
	Points     [][2]float64
	Geographic bool
	Demands    []int64
	Notes      []string
}

// Recognize reports whether the start of a file has a table's header, and none of LKH's.
func Recognize(head []byte) bool {
	text := tidy(string(head))
	_, _, _, found := findHeader(text)
	return found && !HasDimension(head)
}

// HasDimension reports whether some line is LKH's keyword for the number of nodes.
func HasDimension(head []byte) bool {
	return regexp.MustCompile(`(?i)(^|[\r\n])[\s"]*DIMENSION\W*\d+[\s",;]*[\r\n]`).Match(head)
}

// tidy gives plain line ends.
func tidy(text string) string {
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", plaintext.EndMark, "").Replace(text)
}

type reader struct {
	header
	Table
	file string
	line int
	// decimalCommas says that some number shows what a comma means. Until then, doubt holds the first that does not.
	decimalCommas bool
	doubt         error
	thousands     *regexp.Regexp
}

// Read reads text that plaintext has decoded. Its errors are of type *par.InputError.
func Read(file string, source io.Reader) (Table, error) {
	r := &reader{file: file, thousands: regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)}
	var content strings.Builder
	if _, err := io.Copy(&content, source); err != nil {
		return Table{}, r.fail("Cannot read the points: %v", err)
	}
	text := tidy(content.String())
	h, bytes, above, found := findHeader(text)
	if r.header, r.line, r.Geographic = h, above, h.geographic; !found {
		return Table{}, r.fail("The header is missing: it must name the columns x and y, or lat and lon")
	}
	if h.ambiguity != "" {
		return Table{}, r.fail("The header is ambiguous: %s", h.ambiguity)
	}
	for rows := newReader(text[bytes:], h.delimiter); ; {
		row, err := rows.Read()
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			r.line = above + fault.StartLine
			return Table{}, r.fail("Not a row of CSV: %v", fault.Err)
		}
		if err != nil {
			return r.Table, r.checkWhole()
		}
		line, _ := rows.FieldPos(0)
		r.line = above + line
		if err := r.add(row); err != nil {
			return Table{}, err
		}
	}
}

func (r *reader) fail(format string, args ...any) error {
	return &par.InputError{File: r.file, Line: r.line, Message: fmt.Sprintf(format, args...)}
}

func (r *reader) checkWhole() error {
	if r.Points == nil {
		return r.fail("There is no point below the header")
	}
	if r.decimalCommas {
		return nil
	}
	return r.doubt
}

func (r *reader) add(row []string) error {
	for i := range row {
		row[i] = strings.TrimSpace(r.decoded(row[i]))
	}
	for len(row) > 0 && row[len(row)-1] == "" {
		row = row[:len(row)-1]
	}
	switch {
	case len(row) == 0 || slices.Equal(row, []string{"-1"}):
		return nil
	case len(row) > len(r.titles):
		return r.fail("The row has %d fields, but the header has %d. Put quotes round a field that holds %q", len(row), len(r.titles), r.delimiter)
	}
	if slices.ContainsFunc(row, isTotal) {
		return r.fail("The row looks like a total, not a point. Remove or rename it")
	}
	row = append(row, make([]string, len(r.titles)-len(row))...)
	var point [2]float64
	for axis, column := range r.axes {
		value, err := r.number(row, column)
		if most := [2]float64{90, 360}[axis]; err == nil && r.geographic && math.Abs(value) > most {
			err = r.fail("%s: %g is beyond %g degrees", r.titles[column], value, most)
		}
		if point[axis] = value; err != nil {
			return err
		}
	}
	if r.Points = append(r.Points, point); r.name >= 0 {
		r.Names = append(r.Names, row[r.name])
	}
	if r.demand < 0 {
		return nil
	}
	return r.addDemand(row)
}

func isTotal(field string) bool {
	return len(field) < 16 && slices.Contains([]string{"total", "totals", "grandtotal", "sum"}, key(field))
}

// decoded goes field by field, so that one stray byte does not garble every name.
func (r *reader) decoded(field string) string {
	if utf8.ValidString(field) {
		return field
	}
	if r.Notes == nil {
		r.Notes = []string{fmt.Sprintf("Line %d of %s is not UTF-8. Such text is read as Windows-1252.", r.line, r.file)}
	}
	field, _ = charmap.Windows1252.NewDecoder().String(field) // Every byte has a meaning there.
	return field
}

func (r *reader) addDemand(row []string) error {
	if len(r.Demands) == 0 && row[r.demand] == "" { // the depot
		row[r.demand] = "0"
	}
	demand, err := r.number(row, r.demand)
	if err == nil && (demand != math.Trunc(demand) || demand < 0 || demand > 1<<53 || r.thousands.MatchString(row[r.demand])) {
		err = r.fail("%s: a whole number from 0 is expected, not %q", r.titles[r.demand], row[r.demand])
	}
	r.Demands = append(r.Demands, int64(demand))
	return err
}

func (r *reader) number(row []string, column int) (float64, error) {
	text := strings.Replace(row[column], "−", "-", 1)
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case err != nil || math.IsNaN(value) || math.IsInf(value, 0):
		return 0, r.fail("%s: a number is expected, not %q", r.titles[column], row[column])
	case !strings.Contains(text, ","):
	case r.geographic || !r.thousands.MatchString(text):
		r.decimalCommas = true
	case r.doubt == nil:
		r.doubt = r.fail("%s: the comma in %q could mark decimals or thousands. Write a decimal point, and no marks between thousands", r.titles[column], text)
	}
	return value, nil
}

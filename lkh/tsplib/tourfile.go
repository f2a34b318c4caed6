package tsplib

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

// costMark in a file name stands for the cost of the tour.
const costMark = "$"

// TourFile is a TOUR_FILE or OUTPUT_TOUR_FILE. It may be written any number of times.
type TourFile struct {
	pattern string
	dialect par.Dialect
	output  output
}

// NewTourFile checks that name can be written, without creating or changing the
// file. Call it for every tour file before writing any. Its error, like that of
// Write, is a *par.InputError.
func NewTourFile(name string, dialect par.Dialect) (*TourFile, error) {
	f := &TourFile{pattern: name, dialect: dialect}
	if mark := strings.Index(name, costMark); mark >= 0 && strings.Contains(name[mark:], "/") {
		return f, nil // The folder depends on the cost.
	}
	if err := f.output.check(f.Name(0)); err != nil {
		return nil, cannotWrite(name, err)
	}
	return f, nil
}

// Name is where a tour of this cost goes.
func (f *TourFile) Name(cost int64) string {
	return strings.ReplaceAll(f.pattern, costMark, strconv.FormatInt(cost, 10))
}

// Write saves a cyclic order of all nodes of p, in travel order if p is directed.
func (f *TourFile) Write(p *problem.Problem, order []int, cost int64, date time.Time) error {
	name := f.Name(cost)
	if err := f.output.write(name, formatTour(p, order, cost, f.dialect, date)); err != nil {
		return cannotWrite(name, err)
	}
	return nil
}

func cannotWrite(name string, cause error) error {
	return &par.InputError{Message: fmt.Sprintf("WriteTour: Cannot open %s\n%v", name, withoutPath(cause))}
}

func formatTour(p *problem.Problem, order []int, cost int64, dialect par.Dialect, date time.Time) []byte {
	program := "LKH-3"
	if dialect == par.Dialect2 {
		program = "LKH"
	}
	order = Canonical(p, order)
	order = order[len(order)-p.ListedNodes():] // A path starts after its joint.
	text := make([]byte, 0, 256+len(order)*(len(strconv.Itoa(len(order)))+1))
	text = fmt.Appendf(text, "NAME : %s.%d.tour\nCOMMENT : Length = %d\n", p.Name, cost, cost)
	text = fmt.Appendf(text, "COMMENT : Found by %s [Keld Helsgaun] %s\n", program, date.Format(time.ANSIC))
	text = fmt.Appendf(text, "TYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", len(order))
	for _, node := range order {
		text = append(strconv.AppendInt(text, int64(node)+1, 10), '\n')
	}
	return append(text, "-1\nEOF\n"...)
}

// Canonical returns a copy of order as tour files list it: from the depot and,
// unless p is directed, towards the depot's smaller neighbour.
func Canonical(p *problem.Problem, order []int) []int {
	start := max(slices.Index(order, p.Depot), 0)
	listed := slices.Concat(order[start:], order[:start])
	if n := len(listed); !p.Directed() && n > 2 && listed[1] > listed[n-1] {
		slices.Reverse(listed[1:])
	}
	return listed
}

package tsplib

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

// FormatTour is the content of a tour file. The order is cyclic, and in travel order if p is directed.
func FormatTour(p *problem.Problem, order []int, price problem.Price, dialect par.Dialect, date time.Time) []byte {
	program, measure := "LKH-3", "Length"
	if dialect == par.Dialect2 {
		program = "LKH"
	}
	if price.Penalty != 0 {
		measure = "Cost"
	}
	order = Canonical(p, order)
	order = order[len(order)-p.ListedNodes():] // A path starts after its joint.
	text := make([]byte, 0, 256+len(order)*(len(strconv.Itoa(len(order)))+1))
	text = fmt.Appendf(text, "NAME : %s.%v.tour\nCOMMENT : %s = %[2]v\n", p.Name, price, measure)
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

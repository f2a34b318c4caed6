package lkh

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/bandlkh/bandlkh/lkh/internal/table"
	"github.com/bandlkh/bandlkh/par"
)

// isTable tells a spreadsheet from a file in LKH's format, by its name and its start.
func (p Problem) isTable(name string, head []byte) bool {
	return strings.EqualFold(filepath.Ext(name), ".csv") && !table.HasDimension(head) || table.Recognize(head)
}

func (p Problem) loadTable(text io.Reader, params *par.Params) (*loaded, error) {
	t, err := table.Read(params.ProblemFile, text)
	if err != nil {
		return nil, err
	}
	if t.Geographic {
		p.source = globeSource(converted(t.Points, func(at [2]float64) Place { return Place{at[0], at[1]} }))
	} else {
		p.source = planeSource(converted(t.Points, func(at [2]float64) Point { return Point{at[0], at[1]} }))
	}
	if p.Demands == nil {
		p.Demands = t.Demands
	}
	l, err := p.build(params)
	if err != nil {
		return nil, err
	}
	l.names, l.Notes = t.Names, append(t.Notes, l.Notes...)
	return l, nil
}

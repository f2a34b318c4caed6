package search

import "github.com/bandlkh/bandlkh/lkh/problem"

const (
	// maxMatrixWidth is the most nodes whose arcs a subproblem tabulates. That takes 50 MB, or 100 if it is directed.
	maxMatrixWidth = 2500
	// smallMatrixWidth is the width up to which a matrix is quick enough to fill even after the run has stopped.
	smallMatrixWidth = 300
)

// matrix holds the costs of a subproblem's arcs. Pricing the insertions of a customer reads
// the arcs from it and into it, so both are kept as rows.
type matrix struct {
	// from and into are the matrix and its transpose or, unless tabulated, room for one row of each.
	from, into []int64
	tabulated  bool
}

// arc is the cost of going from node a to node b.
func (p *subproblem) arc(a, b int32) int64 {
	if p.tabulated {
		return p.from[a*p.width+b]
	}
	return p.computeArc(a, b)
}

func (p *subproblem) computeArc(a, b int32) int64 {
	if from, to := p.ends(a, b); to != none {
		return p.instance.arc(from, to)
	}
	return 0
}

// ends gives the instance's nodes at the ends of an arc. The second is none for an arc that nobody drives:
// that of an empty route, or the return of an open one.
func (p *subproblem) ends(a, b int32) (from, to int32) {
	switch {
	case a == b || a >= p.size && b >= p.size:
		return none, none
	case a >= p.size:
		return p.types[a-p.size].Start, p.labels[b]
	case b >= p.size:
		return p.labels[a], p.types[b-p.size].End // vrp.NoReturn equals none.
	}
	return p.labels[a], p.labels[b]
}

func (p *subproblem) tabulate() {
	p.tabulated = p.width <= maxMatrixWidth && p.fillMatrix()
	switch {
	case !p.tabulated:
		p.from = make([]int64, p.width)
		p.into = make([]int64, p.width)
	case p.special:
		p.tabulateKinds()
	}
}

// fillMatrix reports false if it gave up because the run has stopped.
func (p *subproblem) fillMatrix() bool {
	width := int(p.width)
	stopped := func() bool { return width > smallMatrixWidth && p.stop != nil && p.stop.Load() }
	if stopped() {
		return false
	}
	// The padding lets even the last row be read as an array of packedWidth.
	p.from = resizedMatrix(p.from, width*width+packedWidth)
	directed := p.directed
	if directed {
		p.into = resizedMatrix(p.into, len(p.from))
	} else {
		p.into = p.from
	}
	var customers problem.Weights
	if geometry, ok := p.instance.travel.(problem.Geometry); ok {
		customers = problem.Renumbered(geometry, p.labels)
	}
	for a := range p.width {
		if stopped() {
			return false
		}
		row := p.from[int(a)*width:][:width]
		var filled int32
		if customers != nil && a < p.size {
			customers.Row(int(a), row)
			row[a], filled = 0, p.size
		}
		for b := filled; b < p.width; b++ {
			row[b] = p.computeArc(a, b)
		}
	}
	if directed {
		transpose(p.into, p.from, width)
	}
	return true
}

func transpose(dst, src []int64, width int) {
	for a := range width {
		for b, cost := range src[a*width:][:width] {
			dst[b*width+a] = cost
		}
	}
}

// resizedMatrix is resized without touching new memory, which would take long and cannot be stopped.
func resizedMatrix(old []int64, size int) []int64 {
	if cap(old) < size {
		return make([]int64, size, size+size/4)
	}
	return old[:size]
}

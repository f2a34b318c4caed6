package event

import (
	"time"

	"github.com/bandlkh/bandlkh/lkh/problem"
)

// Penalties is the content of a PI_FILE: a value in units of 1/PRECISION for each working node.
type Penalties struct{ Pi []int64 }

// Lists is the content of a CANDIDATE_FILE. A node without a parent in the tree has -1.
type Lists struct {
	Parents []int
	Lists   [][]problem.Candidate
}

// The events below come only at TRACE_LEVEL 2 and above.

// Work is a part of preprocessing.
type Work uint8

// The parts of preprocessing.
const (
	// Preparing is the whole of it. It and Ascending have no Done.
	Preparing Work = iota
	Bounding
	Ascending
	Generating
	Ordering
	DelaunaySet
	QuadrantSet
	NearestSet
	PopmusicSet
)

// Began starts a part of preprocessing.
type Began struct{ Work Work }

// Done ends the part that began last.
type Done struct{ Work Work }

// AscentStage gives the state of the ascent: before a stage, after one that raised the bound, or at the end.
type AscentStage struct {
	Improved, Last bool
	// Step is the step length in units of 1/PRECISION, and Period the number of steps in the stage.
	Step, Period int
	Bound        float64
	// Norm sums the squares by which the 1-tree's degrees differ from 2.
	Norm int
}

// PopmusicTours gives the lengths of the tours whose edges become candidates.
type PopmusicTours struct {
	Lengths []int64
	Lists   Candidates
	Time    time.Duration
}

func (Penalties) isEvent()     {}
func (Lists) isEvent()         {}
func (Began) isEvent()         {}
func (Done) isEvent()          {}
func (AscentStage) isEvent()   {}
func (PopmusicTours) isEvent() {}

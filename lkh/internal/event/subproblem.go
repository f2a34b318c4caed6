package event

import "time"

// Partitioning opens a round of pieces. Rounds is 0 for a method that has only one.
type Partitioning struct {
	Method        string
	Round, Rounds int
	Cost          int64
}

// Curve gives the cost of the tour along the curve that a partition follows.
type Curve struct {
	Method string
	Cost   int64
	Time   time.Duration
}

// Borders opens the round of pieces that lie across the borders of the earlier ones.
type Borders struct{ Cost int64 }

// Compress says that a piece is tried again with fewer nodes.
type Compress struct{ Piece, Level int }

// PieceVerdict says whether a piece is solved, and if not, why.
type PieceVerdict uint8

// The verdicts.
const (
	PieceSolved PieceVerdict = iota
	PieceTooSmall
	PieceUnchanged
)

// Piece opens a subproblem, numbered from 1.
type Piece struct {
	Number, Count int
	// Dimension counts working nodes.
	Dimension int
	Verdict   PieceVerdict
	// Bound is the cost of the piece in the current tour.
	Bound int64
}

// InPiece is an event of a piece's search, whose best cost so far is Bound.
type InPiece struct {
	Event Event
	Bound int64
}

// PieceImproved gives the cost of the whole tour after a run on a piece has shortened it.
type PieceImproved struct {
	Piece int
	Cost  int64
	Time  time.Duration
}

// PieceEnded sums up the runs on a piece.
type PieceEnded struct {
	Runs []RunEnded
	// Before and After are the piece's costs.
	Before, After int64
	// Total counts from the start of the job.
	Total time.Duration
}

// WholeTour is a tour to save, which is better than the last one.
type WholeTour struct {
	Tour []int
	Cost int64
}

// Partitioned gives the result of the partition's rounds, or of the border round.
type Partitioned struct {
	Cost int64
	Time time.Duration
}

func (Partitioning) isEvent()  {}
func (Curve) isEvent()         {}
func (Borders) isEvent()       {}
func (Compress) isEvent()      {}
func (Piece) isEvent()         {}
func (InPiece) isEvent()       {}
func (PieceImproved) isEvent() {}
func (PieceEnded) isEvent()    {}
func (WholeTour) isEvent()     {}
func (Partitioned) isEvent()   {}

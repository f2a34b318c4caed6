package preprocess

import (
	"errors"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/popmusic"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

// The refusals of a job in which nothing supplies candidates.
var (
	// ErrNoAscentEdges is for the kinds of edges that are meant to exist before the ascent.
	ErrNoAscentEdges = errors.New("no candidate edges for the ascent")
	// ErrNoCandidates is for the other kinds, once the ascent has failed to find a tour.
	ErrNoCandidates = errors.New("no candidate edges for the search")
)

// Input is a problem, and what the job brings with it. Tours list the graph's nodes.
type Input struct {
	Problem *problem.Problem
	// Objective holds the problem's graph.
	Objective *run.Objective
	// EmptyRoutes says that a tour may go from one copy of the depot straight to another.
	EmptyRoutes bool
	// Start, unless nil, is the tour that the runs start from. An optimal tour replaces it, unless KeepStart is set.
	Start     []int32
	KeepStart bool
	// Tours are further tours whose edges become candidates.
	Tours  [][]int32
	Caches Caches
	// Places, unless nil, replaces the ascent and the generated candidates.
	Places *Places
	// GivenOnly skips the bound, and takes no other candidates than those of Start, Tours and Caches.
	GivenOnly bool
	// The ascent and the POPMUSIC tours hurry so as to end by their deadlines, unless those are zero.
	AscentDeadline, PopmusicDeadline time.Time
}

// Config says how the bound and the candidates are found.
type Config struct {
	// Ascend raises the bound by subgradient ascent, unless the penalties are cached.
	Ascend bool
	// Ascent gives its effort. Its Threads, Deadline and Observer are set here.
	Ascent bound.Options

	// Pool gives the edges of each node's pool. With a Count of 0 none are generated, and a node keeps all it is given.
	Pool Edges
	// Extra edges, if their Count is above 0, come on top of that. Otherwise Quadrants adds, to generated pools
	// between coordinates, each node's nearest neighbour in every quadrant. Alpha values can miss edges between
	// clusters.
	Extra     Edges
	Quadrants bool
	// KeepTies lets a pool of a matrix grow, up to twice its size, by edges that weigh the same as one of its own.
	KeepTies bool
	// MaxExcess is the share of the bound that a candidate's alpha may reach. It presumes a tight bound on the
	// objective, and applies only where there is one, unless AlwaysPrune is set.
	MaxExcess   float64
	AlwaysPrune bool

	// PureDelaunay leaves out the neighbours' neighbours in the triangulation.
	PureDelaunay bool
	// Popmusic shapes the POPMUSIC tours. Its Threads are set here.
	Popmusic popmusic.Options
	// PopmusicStart makes the shortest of them the start tour, if there is no other.
	PopmusicStart bool

	// SolveTiny solves a problem of a few cities exactly, if it has neither constraints nor fixed edges.
	SolveTiny bool
	// NeedsPi keeps the ascent of such a problem, which otherwise has its optimum for a bound.
	NeedsPi bool
	// Precision is how many units of the Caches make one unit of weight.
	Precision int
	Threads   int
	// Trace asks for the events inside the steps.
	Trace bool
}

// Edges asks for some edges at each node.
type Edges struct {
	Kind  Kind
	Count int
	// Symmetric lists each edge at both its ends.
	Symmetric bool
}

// Kind is a source of candidate edges.
type Kind uint8

// The kinds. Packages bound, candidate and popmusic explain them.
const (
	AlphaNearest Kind = iota
	NearestNeighbour
	Quadrant
	Delaunay
	Popmusic
)

// Result is read-only, and shared by all runs.
type Result struct {
	Candidates *candidate.Set
	// LowerBound is a length that no tour beats. It is the least int64 if none is known.
	LowerBound int64
	// StartTour is the tour that the runs start from, or nil. Optimal says that no tour is better.
	StartTour []int32
	Optimal   bool
	// Effort is that of the bound and of the alpha-nearest lists, in rough nanoseconds.
	Effort parallel.Effort

	units cacheUnits
	// tree spans the graph, if there is a bound to report.
	tree []bound.Edge
	// special is the special node of the 1-tree, and relaxed its bound as a length.
	special int32
	relaxed float64
	// distinct counts the places after all contractions.
	distinct int
}

package bound

import "github.com/bandlkh/bandlkh/lkh/internal/parallel"

// The work of the ascent is counted in rough nanoseconds. These are the costs of its parts, from profiles.
const (
	// For an edge in kruskal, and a node in newBetaTable.
	kruskalWork, betaWork = 40, 60
	// For a box and an edge that a search of the k-d tree looks at, and for an entry of a row.
	boxWork, weightWork, entryWork = 50, 15, 1
	// For an edge and a component in a round of Boruvka's algorithm.
	edgeWork, componentWork = 6, 10
	// For a node's step and a cluster's, for a node in the search for the special one, and for an edge in setEdges.
	nodeWork, clusterWork, leafWork, setEdgeWork = 5, 4, 6, 25
)

// serial is the effort of work that one thread does alone.
func serial(work int) parallel.Effort { return parallel.Effort{Work: int64(work), Span: int64(work)} }

package bound

import (
	"context"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// Neighbour is the far end of a free edge.
type Neighbour struct {
	To int32
	// Cost includes the pi values of both ends.
	Cost int64
	// Alpha is how much the bound rises if the 1-tree must hold the edge.
	Alpha int64
}

// worseThan ranks edges by alpha, and then by cost.
func (n Neighbour) worseThan(alpha, cost int64) bool {
	return alpha < n.Alpha || alpha == n.Alpha && cost < n.Cost
}

// Alphas gives the alpha-nearness of edges for one 1-tree.
type Alphas struct {
	*OneTree
	// SkipCopies keeps the copies of the depot out of the lists of Nearest.
	SkipCopies bool
	// Effort is that of preparing, and of all calls of Nearest.
	Effort parallel.Effort

	betas *betaTable
}

// Alphas prepares alpha queries, in O(n log n) time and space.
func (t *OneTree) Alphas() *Alphas {
	return &Alphas{OneTree: t, betas: newBetaTable(t.graph, t.Edges), Effort: serial(len(t.Edges) * betaWork)}
}

// Alpha is the alpha value of a free edge of the given cost. It is above half
// of tsp.Infinite if the edge would close a cycle of fixed edges.
func (m *Alphas) Alpha(a, b int32, cost int64) int64 {
	if special := m.Extra.A; a == special || b == special {
		return max(0, cost-m.Extra.Cost)
	}
	return cost - m.betas.beta(a, b)
}

// Nearest lists up to count alpha-nearest neighbours for every node, by alpha and
// then by cost. If the context ends, the remaining lists stay empty.
func (m *Alphas) Nearest(ctx context.Context, count, threads int) [][]Neighbour {
	g, special := m.graph, m.Extra.A
	query := newAlphaQuery(g, m.Pi, m.betas, count)
	query.skipCopies = m.SkipCopies
	// The special node's alphas follow another rule, so its edges are added afterwards.
	query.pi[special] = tsp.Infinite
	lists, effort := query.run(ctx, threads)
	m.Effort = m.Effort.Then(effort).Then(serial(len(lists) * weightWork))
	if count == 0 || ctx.Err() != nil {
		return lists
	}
	for a := range g.N {
		if !g.Free(special, a) {
			continue
		}
		cost := g.Cost(special, a, m.Pi)
		alpha := m.Alpha(special, a, cost)
		if !m.SkipCopies || !g.IsCopy(a) {
			lists[special] = withNeighbour(lists[special], count, Neighbour{a, cost, alpha})
		}
		if !m.SkipCopies || !g.IsCopy(special) {
			lists[a] = withNeighbour(lists[a], count, Neighbour{special, cost, alpha})
		}
	}
	return lists
}

// withNeighbour returns the best count of a sorted list and one more neighbour.
func withNeighbour(list []Neighbour, count int, n Neighbour) []Neighbour {
	if len(list) == count && !list[count-1].worseThan(n.Alpha, n.Cost) {
		return list
	}
	l := shortlist{list: slices.Grow(list, count-len(list))[:len(list):count]}
	l.insert(n)
	return l.list
}

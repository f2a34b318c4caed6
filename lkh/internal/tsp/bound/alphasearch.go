package bound

import (
	"context"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/geom"
	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/simd"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// alphaQuery asks for each node's free edges of least alpha in a spanning tree, which need not be minimal.
//
// The search is by branch and bound. Since alpha is cost less beta, a lower bound on the cost and an upper bound on
// beta rule out an edge, or a box of them, without finding its alpha. The nodes of a leaf of the k-d tree share one
// walk through it. Without a tree, each node scans its row.
type alphaQuery struct {
	graph *tsp.Graph
	betas *betaTable
	// pi is Infinite for the nodes that are to have no list and be in none.
	pi []int64
	// A list has up to count edges, whose alphas are below limit.
	count int
	limit int64
	// upward lists an edge only at its lower node, which halves the work.
	upward bool
	// only, unless nil, says which nodes get a list.
	only []bool
	// skipCopies keeps the copies of the depot out of the lists.
	skipCopies bool

	lists [][]Neighbour
	// boxMinPi is the least pi in each box, and boxFirst and boxLast bound the positions of its nodes in betas.
	boxMinPi          []int64
	boxFirst, boxLast []int32
	// rowPi is pi less each node's share of a bound on beta. With it a row holds lower bounds on alpha.
	rowPi []int64
}

func newAlphaQuery(g *tsp.Graph, pi []int64, betas *betaTable, count int) *alphaQuery {
	return &alphaQuery{graph: g, betas: betas, pi: g.MaskSaturated(pi), count: count, limit: unreachable}
}

// asks reports whether a node gets a list.
func (q *alphaQuery) asks(a int32) bool {
	return q.pi[a] != tsp.Infinite && (q.only == nil || q.only[a])
}

// Each task of a search takes this many leaves, or this many rows.
const leavesPerTask, rowsPerTask = 16, 128

// run returns the lists, sorted by alpha and then by cost. If the context ends, the remaining lists stay empty.
func (q *alphaQuery) run(ctx context.Context, threads int) ([][]Neighbour, parallel.Effort) {
	g := q.graph
	q.lists = make([][]Neighbour, g.N)
	if q.count == 0 {
		return q.lists, parallel.Effort{}
	}
	items, perTask := int(g.N), rowsPerTask
	byLeaves := g.Index != nil
	if byLeaves {
		items, perTask = len(g.Index.Leaves), leavesPerTask
		q.boxMinPi = geom.Fold(g.Index, nil, q.pi, geom.Min)
		q.boxFirst = geom.Fold(g.Index, nil, q.betas.position, geom.Min)
		q.boxLast = geom.Fold(g.Index, nil, q.betas.position, geom.Max)
	} else {
		q.rowPi = q.betas.lessShares(q.pi)
	}
	work := make([]int, (items+perTask-1)/perTask)
	searches := make([]*alphaSearch, max(1, min(threads, len(work))))
	parallel.Each(threads, len(work), func(worker, task int) {
		if searches[worker] == nil {
			searches[worker] = &alphaSearch{alphaQuery: q}
		}
		s := searches[worker]
		s.work = 0
		for i := task * perTask; i < min(items, (task+1)*perTask) && ctx.Err() == nil; i++ {
			if byLeaves {
				s.searchLeaf(g.Index.Leaves[i])
			} else {
				s.searchRow(int32(i))
			}
		}
		work[task] = s.work
	})
	var effort parallel.Effort
	for _, w := range work {
		effort = effort.Beside(serial(w))
	}
	return q.lists, effort
}

// shortlist holds the best neighbours of a node so far.
type shortlist struct {
	// list is sorted, and its capacity is the number of neighbours wanted.
	list []Neighbour
	// alpha and cost are what a neighbour must beat to enter the list: those of its last entry, once it is full.
	alpha, cost int64
}

func (l *shortlist) accepts(alpha, cost int64) bool {
	return alpha < l.alpha || alpha == l.alpha && cost < l.cost
}

// insert adds a neighbour that the list accepts.
func (l *shortlist) insert(n Neighbour) {
	list := l.list[:min(len(l.list)+1, cap(l.list))]
	i := len(list) - 1
	for ; i > 0 && list[i-1].worseThan(n.Alpha, n.Cost); i-- {
		list[i] = list[i-1]
	}
	list[i] = n
	l.list = list
	if len(list) == cap(list) {
		l.alpha, l.cost = list[len(list)-1].Alpha, list[len(list)-1].Cost
	}
}

// alphaSearch is one thread's part in a query.
type alphaSearch struct {
	*alphaQuery
	// best holds the lists of the nodes from origin on, which in a k-d tree are those of leaf.
	best         []shortlist
	origin, leaf int32
	// minCost bounds the cost to the box that was offered last, but for the origin's pi, and maxBeta bounds beta.
	minCost, maxBeta int64
	row              []int64
	// spare is room for lists under way, and store for finished ones.
	spare, store []Neighbour
	work         int
}

// begin starts the lists of the nodes from lo up to hi.
func (s *alphaSearch) begin(lo, hi int32) {
	if need := int(hi-lo) * s.count; len(s.spare) < need {
		s.spare = make([]Neighbour, need)
	}
	s.origin, s.best = lo, s.best[:0]
	for i := range int(hi - lo) {
		l := shortlist{list: s.spare[i*s.count : i*s.count : (i+1)*s.count], alpha: s.limit, cost: -tsp.Infinite}
		if !s.asks(lo + int32(i)) {
			l.alpha = -2 * tsp.Infinite
		}
		s.best = append(s.best, l)
	}
}

// finish hands in the lists.
func (s *alphaSearch) finish() {
	const listsPerBlock = 64
	for i, l := range s.best {
		size := len(l.list)
		if len(s.store) < size {
			s.store = make([]Neighbour, min(listsPerBlock, len(s.lists))*s.count)
		}
		copy(s.store, l.list)
		s.lists[int(s.origin)+i] = s.store[:size:size]
		s.store = s.store[size:]
	}
}

// offer puts b in a's list if it belongs there.
func (s *alphaSearch) offer(l *shortlist, a, b int32, cost int64) {
	alpha := cost - s.betas.beta(a, b)
	if l.accepts(alpha, cost) && (!s.skipCopies || !s.graph.IsCopy(b)) {
		l.insert(Neighbour{To: b, Cost: cost, Alpha: alpha})
	}
}

// searchRow starts each node at a different column, so that ties do not send every list to the same few nodes.
func (s *alphaSearch) searchRow(a int32) {
	g := s.graph
	lo, hi := g.AdjacentRange(a)
	if s.upward {
		lo = max(lo, a+1)
	}
	if lo >= hi || !s.asks(a) {
		return
	}
	if s.row == nil {
		s.row = make([]int64, g.N)
	}
	g.Row(a, s.rowPi, s.row)
	s.work += int(g.N) * entryWork
	s.begin(a, a+1)
	l, share := &s.best[0], s.pi[a]-s.rowPi[a]
	start := lo + a%(hi-lo)
	for _, part := range [2][2]int32{{start, hi}, {lo, start}} {
		for b, end := part[0], part[1]; b < end; b++ {
			if s.row[b] > l.alpha {
				b += int32(simd.FirstBelow(s.row[b:end], l.alpha+1))
			}
			if b < end {
				s.offer(l, a, b, s.row[b]+share+s.pi[b]-s.rowPi[b])
			}
		}
	}
	s.finish()
}

func (s *alphaSearch) searchLeaf(leaf int32) {
	box := &s.graph.Index.Boxes[leaf]
	if s.only != nil && !slices.Contains(s.only[box.Lo:box.Hi], true) {
		return
	}
	s.begin(box.Lo, box.Hi)
	// The walk visits the leaf itself first, with no bounds.
	s.leaf = leaf
	s.minCost, s.maxBeta = -unreachable, s.betas.max()
	s.graph.Index.WalkFromLeaf(leaf, s)
	s.finish()
}

// Skip implements geom.Visitor.
func (s *alphaSearch) Skip(box int32, minWeight int64) bool {
	if s.upward && s.graph.Index.Boxes[box].Lo < s.origin || s.boxMinPi[box] == tsp.Infinite {
		return true
	}
	s.work += boxWork
	s.minCost = minWeight*s.graph.Scale + s.boxMinPi[box]
	// The boxes share no node, so the range is not empty.
	s.maxBeta = s.betas.rangeMax(min(s.boxFirst[s.leaf], s.boxFirst[box]), max(s.boxLast[s.leaf], s.boxLast[box]))
	for i := range s.best {
		if cost := s.minCost + s.pi[int(s.origin)+i]; s.best[i].accepts(cost-s.maxBeta, cost) {
			return false
		}
	}
	return true
}

// Visit implements geom.Visitor.
func (s *alphaSearch) Visit(lo, hi int32) {
	g := s.graph
	for i := range s.best {
		l, a := &s.best[i], s.origin+int32(i)
		if cost := s.minCost + s.pi[a]; !l.accepts(cost-s.maxBeta, cost) || !s.asks(a) {
			continue
		}
		from := lo
		if s.upward {
			from = max(lo, a+1)
		}
		s.work += int(hi-from) * weightWork
		for b := from; b < hi; b++ {
			if b == a {
				continue
			}
			if cost := g.Cost(a, b, s.pi); cost-s.maxBeta <= l.alpha && cost < unreachable && !g.IsFixed(a, b) {
				s.offer(l, a, b, cost)
			}
		}
	}
}

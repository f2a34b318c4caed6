package popmusic

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/bandlkh/bandlkh/lkh/internal/parallel"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
)

// Options sets the effort.
type Options struct {
	// SampleSize is the number of clusters that a path is split into. Subpaths
	// have its square in cities, within minSubpath and maxSubpath.
	SampleSize int
	// Solutions is the number of tours.
	Solutions int
	// MaxNeighbours is how many nearest neighbours a node has in the 3-opt search.
	MaxNeighbours int
	// Trials counts the descents for each subpath, all but the first after a kick.
	// 0 means as many as the subpath has cities.
	Trials  int
	Threads int
	Seed    uint32
}

// Tours returns each node's free edges in any of the tours, lightest first, the
// shortest tour, and every tour's length. If ctx ends, only finished tours count,
// and all three are nil if there is none.
func Tours(ctx context.Context, g *tsp.Graph, options Options) (edges [][]int32, best []int32, lengths []int64) {
	contraction := contract(g)
	count := max(1, options.Solutions)
	builders := make([]*builder, max(1, min(options.Threads, count)))
	edges = make([][]int32, g.N)
	lengthOf := make([]int64, count)
	finished := make([]bool, count)
	bestIndex := 0
	stop, release := parallel.Flag(ctx)
	defer release()
	var merging sync.Mutex
	parallel.Each(len(builders), count, func(worker, i int) {
		if ctx.Err() != nil {
			return
		}
		if builders[worker] == nil {
			builders[worker] = newBuilder(g, options, stop)
		}
		rnd := rand.New(rand.NewPCG(uint64(options.Seed), tsp.Hash(int32(i))))
		tour := builders[worker].tour(ctx, contraction.supernodes, rnd)
		order := contraction.expand(tour)
		if ctx.Err() != nil {
			return
		}
		length := g.Length(order)

		// Nothing here depends on the order in which the tours come in.
		merging.Lock()
		defer merging.Unlock()
		lengthOf[i], finished[i] = length, true
		beatsBest := length < lengthOf[bestIndex] || length == lengthOf[bestIndex] && i < bestIndex
		if best == nil || beatsBest {
			best, bestIndex = order, i
		}
		addEdges(g, edges, order)
	})
	if best == nil {
		return nil, nil, nil
	}
	for i, length := range lengthOf {
		if finished[i] {
			lengths = append(lengths, length)
		}
	}
	candidate.SortByWeight(g, edges)
	return edges, best, lengths
}

// addEdges lists a tour's free edges at both their ends, unless they are there already.
func addEdges(g *tsp.Graph, edges [][]int32, order []int32) {
	a := order[len(order)-1]
	for _, b := range order {
		if !slices.Contains(edges[a], b) && g.Free(a, b) {
			edges[a], edges[b] = append(edges[a], b), append(edges[b], a)
		}
		a = b
	}
}

package popmusic

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// The bounds on the supernodes of a subpath. A shorter one leaves 3-opt little to
// choose from, and a longer one makes its table of weights too large.
const (
	minSubpath = 8
	maxSubpath = 1000
)

// builder makes one tour at a time. It belongs to one thread.
//
// Its methods reorder the inside of a path, and leave the first and last supernodes in place.
type builder struct {
	graph                   *tsp.Graph
	sampleSize, subpathSize int
	subpath                 subpath
	rnd                     *rand.Rand

	// path is the tour, with its first supernode repeated at the end.
	path    []supernode
	scratch []supernode
	cluster []int32
}

func newBuilder(g *tsp.Graph, options Options, stop *atomic.Bool) *builder {
	sampleSize := min(max(options.SampleSize, 2), maxSubpath)
	return &builder{
		graph:       g,
		sampleSize:  sampleSize,
		subpathSize: min(max(sampleSize*sampleSize, minSubpath), maxSubpath),
		subpath: subpath{
			graph: g, maxNeighbours: max(1, options.MaxNeighbours), trials: options.Trials, stop: stop,
			searches: map[int]*search{},
		},
	}
}

// tour orders the supernodes. The result is valid until the next call.
func (b *builder) tour(ctx context.Context, supernodes []supernode, rnd *rand.Rand) []supernode {
	n := len(supernodes)
	if n == 1 {
		return supernodes
	}
	if b.path == nil {
		b.path = make([]supernode, n+1)
		b.scratch = make([]supernode, n)
		b.cluster = make([]int32, n)
	}
	b.rnd = rnd
	b.openAt(supernodes, rnd.IntN(n))
	b.construct(ctx, b.path)
	// The second scan's subpaths straddle the joints of the first's.
	for range 2 {
		copy(b.scratch, b.path)
		b.openAt(b.scratch, min(b.subpathSize, n)/2)
		for lo := 0; lo < n && ctx.Err() == nil; lo += b.subpathSize {
			hi := min(lo+b.subpathSize, n)
			b.subpath.optimize(b.path[lo:hi+1], rnd)
		}
	}
	return b.path[:n]
}

// openAt makes a tour the path from one of its supernodes back to the same.
func (b *builder) openAt(tour []supernode, first int) {
	copied := copy(b.path, tour[first:])
	copy(b.path[copied:], tour[:first+1])
}

// construct orders a path by sampling, clustering and recursion.
func (b *builder) construct(ctx context.Context, path []supernode) {
	inner := path[1 : len(path)-1]
	switch {
	case ctx.Err() != nil:
		return
	case len(inner) <= b.subpathSize:
		// The scans will optimise it.
		b.nearestNeighbourPath(path)
		return
	}
	for i := range b.sampleSize {
		j := i + b.rnd.IntN(len(inner)-i)
		inner[i], inner[j] = inner[j], inner[i]
	}
	samplePath := slices.Concat(path[:b.sampleSize+1], path[len(path)-1:])
	b.nearestNeighbourPath(samplePath)
	b.subpath.optimize(samplePath, b.rnd)
	copy(inner, samplePath[1:b.sampleSize+1])

	// Each cluster's path leads from the end of the cluster before to the sample supernode of the one after.
	lo := 0
	for _, hi := range b.formClusters(inner) {
		b.construct(ctx, path[lo:hi+2])
		lo = hi
	}
}

// formClusters moves every supernode behind the nearest of the sample, which comes first in
// the list, and returns where each cluster ends. It is a counting sort.
func (b *builder) formClusters(list []supernode) []int {
	sample := list[:b.sampleSize]
	// next holds each cluster's size, then its next empty position, and so at last its end.
	next := make([]int, b.sampleSize)
	for i, s := range list {
		nearest := i
		if i >= b.sampleSize {
			nearest = b.nearestOfSample(s, sample, i%b.sampleSize)
		}
		b.cluster[i] = int32(nearest)
		next[nearest]++
	}
	total := 0
	for c, size := range next {
		next[c] = total
		total += size
	}
	for i, s := range list {
		b.scratch[next[b.cluster[i]]] = s
		next[b.cluster[i]]++
	}
	copy(list, b.scratch)
	return next
}

// nearestOfSample finds the supernode of the sample that is closest to s, there and back. Ties go to
// the first from the index start on, which spreads copies of a point over the clusters.
func (b *builder) nearestOfSample(s supernode, sample []supernode, start int) (nearest int) {
	least := int64(math.MaxInt64)
	c := start
	for range sample {
		other := sample[c]
		weight := b.graph.Weight(other.out, s.in)
		if s.in == s.out && other.in == other.out {
			weight *= 2
		} else {
			weight += b.graph.Weight(s.out, other.in)
		}
		if weight < least {
			nearest, least = c, weight
		}
		c++
		if c == len(sample) {
			c = 0
		}
	}
	return nearest
}

// nearestNeighbourPath orders a short path by going to the nearest unvisited supernode each time.
func (b *builder) nearestNeighbourPath(path []supernode) {
	for i := 1; i < len(path)-2; i++ {
		nearest, least := i, int64(math.MaxInt64)
		for j := i; j < len(path)-1; j++ {
			if weight := b.graph.Weight(path[i-1].out, path[j].in); weight < least {
				nearest, least = j, weight
			}
		}
		path[i], path[nearest] = path[nearest], path[i]
	}
}

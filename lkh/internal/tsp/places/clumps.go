package places

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

const (
	// samples is how many cities are asked whether they lie in a clump. Each costs a row of weights.
	samples = 32
	// A clump is at least tightness times as far from the next city as the path through it is long.
	tightness = 10
	// Clumps matter once they hold one spare city in clumpShare. With a single clump of 14 to 24 cities among 400 or
	// 1,000, contraction saves no time, and can cost a few units of length.
	clumpShare = 8
	// maxClump bounds the members of a clump, since arranging them takes quadratic time.
	maxClump = 1000
)

// clumps groups the cities that lie very close together, at least a crowd of them. It returns nil unless they matter.
func (f finder) clumps(ctx context.Context) (leaders []int32) {
	radius := f.clumpRadius(ctx)
	if radius == 0 {
		return nil
	}
	leaders = f.alone()
	taken := make([]bool, len(leaders))
	search := &ballSearch{finder: f, radius: radius}
	for a := 0; a < len(leaders) && ctx.Err() == nil; a++ {
		if taken[a] || !f.mayJoin(a) {
			continue
		}
		others := slices.DeleteFunc(search.around(a), func(b int) bool {
			return taken[b] || !f.mayJoin(b) || f.graph.Index == nil && !f.alike(a, b, radius)
		})
		if 1+len(others) < crowd {
			continue
		}
		for _, b := range append(others, a) {
			leaders[b], taken[b] = int32(a), true
		}
	}
	if spare(leaders) <= len(leaders)/clumpShare {
		return nil
	}
	return leaders
}

// clumpRadius is a weight within which a member of a typical clump has all the others, or 0 if no sample lies in one.
func (f finder) clumpRadius(ctx context.Context) int64 {
	var reaches []int64
	n := f.problem.Dimension
	// A clump is a crowd, so a small problem needs fewer samples.
	for i := 0; i < min(samples, n/2) && ctx.Err() == nil; i++ {
		if reach := f.clumpReach(int(tsp.Hash(int32(i)) % uint64(n))); reach > 0 {
			reaches = append(reaches, reach)
		}
	}
	if reaches == nil {
		return 0
	}
	slices.Sort(reaches)
	return 2 * reaches[len(reaches)/2] // A sample in the middle of its clump sees half the diameter.
}

// clumpReach is the weight from a city to the farthest member of its clump, or 0 if it is in none. It looks for a gap
// in the city's weights, which it sorts by their number of binary digits.
func (f finder) clumpReach(a int) (reach int64) {
	var bins [64]struct {
		count              int
		lightest, heaviest int64
	}
	for b := range f.problem.Dimension {
		if b == a {
			continue
		}
		w := max(0, f.problem.Weights.Weight(a, b))
		bin := &bins[bits.Len64(uint64(w))]
		if bin.count == 0 || w < bin.lightest {
			bin.lightest = w
		}
		bin.heaviest = max(bin.heaviest, w)
		bin.count++
	}
	members, heaviest := 1, int64(0)
	for i := 0; i < len(bins) && members <= maxClump; i++ {
		if bins[i].count == 0 {
			continue
		}
		// A path through m points in a disc is about the square root of m times as long as the disc is wide.
		path := float64(heaviest) * math.Sqrt(float64(members))
		if members >= crowd && tightness*path <= float64(bins[i].lightest) {
			reach = heaviest
		}
		members, heaviest = members+bins[i].count, bins[i].heaviest
	}
	return reach
}

// ballSearch finds the cities within a radius of one, and counts those in the shell from there to twice the radius.
type ballSearch struct {
	finder
	radius int64
	from   int32
	ball   []int
	shell  int
}

// around lists the other cities in a city's ball, until the next call. It lists none if the ball is only part of a
// dense region, whose shell holds as many cities or more.
func (s *ballSearch) around(city int) []int {
	const ballPerShell = 4
	g := s.graph
	s.from = g.Node(int32(city))
	s.ball, s.shell = s.ball[:0], 0
	if g.Index != nil {
		g.Index.Walk(s.from, s)
	} else {
		s.Visit(0, int32(s.problem.Dimension))
	}
	if s.overflows() || s.shell > len(s.ball)/ballPerShell {
		return nil
	}
	return s.ball
}

func (s *ballSearch) overflows() bool { return len(s.ball)+s.shell >= maxClump }

// Skip implements geom.Visitor.
func (s *ballSearch) Skip(_ int32, minWeight int64) bool {
	return minWeight > 2*s.radius || s.overflows()
}

// Visit implements geom.Visitor.
func (s *ballSearch) Visit(lo, hi int32) {
	from := int(s.graph.Label(s.from))
	for b := lo; b < hi; b++ {
		if b == s.from {
			continue
		}
		city := int(s.graph.Label(b))
		switch w := s.problem.Weights.Weight(from, city); {
		case w <= s.radius:
			s.ball = append(s.ball, city)
		case w <= 2*s.radius:
			s.shell++
		}
	}
}

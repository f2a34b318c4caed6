package problem

import "math"

// The three metrics of nearly all real instances each have a concrete type whose
// Weight is straight-line code that the compiler can inline.

// plane holds 16 bytes a node, so that four nodes share a cache line.
type plane struct {
	placed
	sites []site
	scale float64
}

type site struct{ x, y float64 }

func newPlane(p placed, scale float64) plane {
	sites := make([]site, len(p.points))
	for i, point := range p.points {
		sites[i] = site{point[0], point[1]}
	}
	return plane{placed: p, sites: sites, scale: scale}
}

// Renumbered returns the weights in which node i is order[i] of g. Neighbours with close numbers share cache lines.
func Renumbered(g Geometry, order []int32) Weights {
	reorder := func(p plane) plane {
		sites := make([]site, len(order))
		for i, node := range order {
			sites[i] = p.sites[node]
		}
		return plane{placed: placed{maxAbs: p.maxAbs}, sites: sites, scale: p.scale}
	}
	switch g := g.(type) {
	case *RoundedPlane:
		return &RoundedPlane{reorder(g.plane)}
	case *CeilingPlane:
		return &CeilingPlane{reorder(g.plane)}
	case *AttPlane:
		return &AttPlane{reorder(g.plane)}
	}
	return renumbered{g, order}
}

type renumbered struct {
	Weights
	order []int32
}

func (w renumbered) Weight(i, j int) int64 { return w.Weights.Weight(int(w.order[i]), int(w.order[j])) }

func (w renumbered) Row(i int, dst []int64) {
	for j := range w.order {
		dst[j] = w.Weight(i, j)
	}
}

func (a site) squared(b site) float64 {
	dx, dy := a.x-b.x, a.y-b.y
	return float64(dx*dx) + float64(dy*dy)
}

func roundedWeight(squared, scale float64) int64 {
	return int64(float64(scale*math.Sqrt(squared)) + 0.5)
}

func ceilingWeight(squared, scale float64) int64 { return int64(math.Ceil(scale * math.Sqrt(squared))) }

// RoundedPlane is EUC_2D and EXACT_2D: the distance, rounded to the nearest integer.
type RoundedPlane struct{ plane }

// Weight implements Weights.
func (p *RoundedPlane) Weight(i, j int) int64 {
	return roundedWeight(p.sites[i].squared(p.sites[j]), p.scale)
}

// Row implements Weights.
func (p *RoundedPlane) Row(i int, dst []int64) {
	from, scale, dst := p.sites[i], p.scale, dst[:len(p.sites)]
	for j, to := range p.sites {
		dst[j] = roundedWeight(from.squared(to), scale)
	}
}

// AtLeast implements Geometry.
func (p *RoundedPlane) AtLeast(near, _ Point) int64 {
	return roundedWeight(site{near[0], near[1]}.squared(site{}), p.scale)
}

// CeilingPlane is CEIL_2D: the distance, rounded up.
type CeilingPlane struct{ plane }

// Weight implements Weights.
func (p *CeilingPlane) Weight(i, j int) int64 {
	return ceilingWeight(p.sites[i].squared(p.sites[j]), p.scale)
}

// Row implements Weights.
func (p *CeilingPlane) Row(i int, dst []int64) {
	from, scale, dst := p.sites[i], p.scale, dst[:len(p.sites)]
	for j, to := range p.sites {
		dst[j] = ceilingWeight(from.squared(to), scale)
	}
}

// AtLeast implements Geometry.
func (p *CeilingPlane) AtLeast(near, _ Point) int64 {
	return ceilingWeight(site{near[0], near[1]}.squared(site{}), p.scale)
}

// attDivisor shrinks ATT's squared distances.
const attDivisor = 10

// AttPlane is ATT: the distance over the square root of 10, rounded up.
type AttPlane struct{ plane }

// Weight implements Weights.
func (p *AttPlane) Weight(i, j int) int64 {
	return ceilingWeight(p.sites[i].squared(p.sites[j])/attDivisor, p.scale)
}

// Row implements Weights.
func (p *AttPlane) Row(i int, dst []int64) {
	from, scale, dst := p.sites[i], p.scale, dst[:len(p.sites)]
	for j, to := range p.sites {
		dst[j] = ceilingWeight(from.squared(to)/attDivisor, scale)
	}
}

// AtLeast implements Geometry.
func (p *AttPlane) AtLeast(near, _ Point) int64 {
	return ceilingWeight(site{near[0], near[1]}.squared(site{})/attDivisor, p.scale)
}

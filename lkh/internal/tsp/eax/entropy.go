package eax

import "github.com/bandlkh/bandlkh/lkh/internal/parallel"

// edgeFrequencies counts the members that hold each edge.
type edgeFrequencies struct {
	// edges lists each node's edges to higher nodes. Good tours agree so well that a linear search will do.
	edges [][]countedEdge
	// entropy[c] is -c ln(c/size), the term of an edge that c members hold.
	// That is size times its share of H, which changes no ranking.
	entropy []float64
}

type countedEdge struct{ to, count int32 }

func countEdges(members []Individual, threads int) edgeFrequencies {
	// One allocation holds a few edges for every node. A list that outgrows its part moves out.
	const usualEdges = 6
	n := len(members[0].neighbours)
	f := edgeFrequencies{edges: make([][]countedEdge, n), entropy: entropyTable(len(members))}
	store := make([]countedEdge, usualEdges*n)
	parallel.Ranges(threads, int32(n), func(lo, hi int32) {
		for a := lo; a < hi; a++ {
			f.edges[a] = store[usualEdges*int(a):][:0:usualEdges]
		}
		for _, m := range members {
			for a := lo; a < hi; a++ {
				for _, b := range m.neighbours[a] {
					if b > a {
						f.add(a, b, 1)
					}
				}
			}
		}
	})
	return f
}

// entropyTable lists -c ln(c/size) for c from 0 to size.
//
// From c+1 down to c, ln(size/c) grows by ln((c+1)/c) = 2 artanh(x) = 2(x + x^3/3 + x^5/5 + ...), where x = 1/(2c+1).
// Summing that series gives the same bits on every processor, which math.Log does not.
func entropyTable(size int) []float64 {
	const maxPower = 39 // With x at most 1/3, later terms are below the precision of a float64.
	entropy := make([]float64, size+1)
	logarithm := 0.0
	for c := size - 1; c > 0; c-- {
		x := 1 / float64(2*c+1)
		term := x
		for power := 1.0; power <= maxPower; power += 2 {
			logarithm += 2 * term / power
			term = term * x * x
		}
		entropy[c] = float64(c) * logarithm
	}
	return entropy
}

// add changes the count of an edge by delta.
func (f *edgeFrequencies) add(a, b, delta int32) {
	a, b = min(a, b), max(a, b)
	edges := f.edges[a]
	for i := range edges {
		if edges[i].to != b {
			continue
		}
		edges[i].count += delta
		if edges[i].count == 0 {
			edges[i] = edges[len(edges)-1]
			f.edges[a] = edges[:len(edges)-1]
		}
		return
	}
	f.edges[a] = append(edges, countedEdge{b, delta})
}

// loss is the entropy lost if the count of an edge changed by delta.
func (f *edgeFrequencies) loss(a, b, delta int32) float64 {
	a, b = min(a, b), max(a, b)
	count := int32(0)
	for _, e := range f.edges[a] {
		if e.to == b {
			count = e.count
			break
		}
	}
	return f.entropy[count] - f.entropy[count+delta]
}

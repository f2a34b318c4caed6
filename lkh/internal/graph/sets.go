package graph

// Sets is a union-find structure over nodes.
type Sets []int32

// NewSets puts each of n nodes in a set of its own.
func NewSets(n int32) Sets {
	sets := make(Sets, n)
	for a := range n {
		sets[a] = a
	}
	return sets
}

// Find is the node that stands for a's set.
func (s Sets) Find(a int32) int32 {
	for s[a] != a {
		s[a] = s[s[a]]
		a = s[a]
	}
	return a
}

// Join unites the sets of a and b, and reports whether they were apart.
func (s Sets) Join(a, b int32) bool {
	a, b = s.Find(a), s.Find(b)
	s[max(a, b)] = min(a, b)
	return a != b
}

// FixedSets groups the nodes of each path of fixed edges.
func (g *Graph) FixedSets() Sets {
	sets := NewSets(g.N)
	for a, b := range g.EachFixed {
		sets.Join(a, b)
	}
	return sets
}

// EachFixed yields every fixed edge once.
func (g *Graph) EachFixed(yield func(a, b int32) bool) {
	for a := range g.N {
		for _, b := range g.Fixed[a] {
			if b > a && !yield(a, b) {
				return
			}
		}
	}
}

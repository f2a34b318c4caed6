package problem

// Restricted returns the weights among some nodes, in which node i is nodes[i] of w. Those of a Geometry are a
// Geometry, and as quick to compute as the whole one's.
func Restricted(w Weights, nodes []int32) Weights {
	switch w := w.(type) {
	case *Matrix[int32]:
		return w.restricted(nodes)
	case *Matrix[int64]:
		return w.restricted(nodes)
	case Geometry:
		return restrictedGeometry(w, nodes)
	}
	return renumbered{w, nodes}
}

func (m *Matrix[T]) restricted(nodes []int32) *Matrix[T] {
	entries := make([]T, 0, len(nodes)*len(nodes))
	for _, i := range nodes {
		row := m.Entries(int(i))
		for _, j := range nodes {
			entries = append(entries, row[j])
		}
	}
	return &Matrix[T]{n: len(nodes), entries: entries, maxAbs: m.maxAbs}
}

func restrictedGeometry(g Geometry, nodes []int32) Geometry {
	all, points := g.Points(), make([]Point, len(nodes))
	for i, node := range nodes {
		points[i] = all[node]
	}
	set := pointSet{points, g.MaxAbs()}
	switch g := g.(type) {
	case *roundedPlane:
		return &roundedPlane{newPlane(set, g.scale)}
	case *ceilingPlane:
		return &ceilingPlane{newPlane(set, g.scale)}
	case *attPlane:
		return &attPlane{newPlane(set, g.scale)}
	}
	return &subGeometry{renumbered{g, nodes}, g, points}
}

// subGeometry is some nodes of any geometry.
type subGeometry struct {
	renumbered
	whole  Geometry
	points []Point
}

func (g *subGeometry) Points() []Point { return g.points }

func (g *subGeometry) AtLeast(near, far Point) int64 { return g.whole.AtLeast(near, far) }

package problem

// Renumbered returns the weights in which node i is order[i] of g. Neighbours with close numbers share cache lines.
func Renumbered(g Geometry, order []int32) Weights {
	reorder := func(p plane) plane {
		sites := make([]site, len(order))
		for i, node := range order {
			sites[i] = p.sites[node]
		}
		return plane{pointSet: pointSet{maxAbs: p.maxAbs}, sites: sites, scale: p.scale}
	}
	switch g := g.(type) {
	case *roundedPlane:
		return &roundedPlane{reorder(g.plane)}
	case *ceilingPlane:
		return &ceilingPlane{reorder(g.plane)}
	case *attPlane:
		return &attPlane{reorder(g.plane)}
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
		if j != i {
			dst[j] = w.Weight(i, j)
		}
	}
}

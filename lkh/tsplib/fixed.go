package tsplib

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/problem"
)

// readFixedEdges reads pairs up to -1, a keyword or the end of the file.
func (r *reader) readFixedEdges() error {
	const name = "FIXED_EDGES_SECTION"
	p := &r.problem
	for from, ok := r.integer(); ok && from != -1; from, ok = r.integer() {
		i, err := r.node(name, from, p.Dimension)
		if err != nil {
			return err
		}
		to, ok := r.integer()
		if !ok {
			return r.fail("%s: Missing node after %d", name, from)
		}
		j, err := r.node(name, to, p.Dimension)
		if err != nil {
			return err
		}
		if i == j {
			return r.fail("%s: Illegal edge: %d to %d", name, from, to)
		}
		if !r.fixed.add(p, problem.Edge{From: i, To: j}) {
			return r.fail("%s: Illegal fix: %d to %d", name, from, to)
		}
	}
	return nil
}

// fixedPaths follows the paths that fixed edges form. It holds only their nodes.
type fixedPaths map[int]pathNode

type pathNode struct {
	edges    []problem.Edge
	otherEnd int // valid while the node ends a path
}

func (paths fixedPaths) at(node int) pathNode {
	if known, ok := paths[node]; ok {
		return known
	}
	return pathNode{otherEnd: node}
}

// add appends e to p.Fixed unless it is there already. It reports false if no
// tour could hold e beside the others.
func (paths fixedPaths) add(p *problem.Problem, e problem.Edge) bool {
	from, to := paths.at(e.From), paths.at(e.To)
	reversed := problem.Edge{From: e.To, To: e.From}
	if slices.Contains(from.edges, e) || !p.Directed() && slices.Contains(from.edges, reversed) {
		return true
	}
	switch {
	case len(from.edges) == 2 || len(to.edges) == 2:
		return false
	case p.Directed() && (len(from.edges) == 1 && from.edges[0].From == e.From || len(to.edges) == 1 && to.edges[0].To == e.To):
		return false
	case from.otherEnd == e.To && len(p.Fixed)+1 < p.Dimension:
		return false
	}
	paths[e.From], paths[e.To] = pathNode{edges: append(from.edges, e)}, pathNode{edges: append(to.edges, e)}
	paths[from.otherEnd] = pathNode{edges: paths[from.otherEnd].edges, otherEnd: to.otherEnd}
	paths[to.otherEnd] = pathNode{edges: paths[to.otherEnd].edges, otherEnd: from.otherEnd}
	p.Fixed = append(p.Fixed, e)
	return true
}

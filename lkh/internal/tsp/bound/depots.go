package bound

import (
	"cmp"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
)

// Where no route may be empty, each of k copies of the depot needs customers of its own, so the tour has edges from
// the depot to k customers or more. But all copies have the same nearest neighbours. A subgraph of those holds no
// tour, and its ascent would diverge.

// depotReach is how many customers, of about its own rank, a copy is joined to in each of two ranges.
const depotReach = 4

// A customer near the depot can have a subgradient as large as the fleet. So the first step is divided by the number
// of depots, up to maxDepotDivisor, and the last by depotLastDivisor. On six CVRPs that raised the bound by up to 0.8%.
const maxDepotDivisor, depotLastDivisor = 16, 10

// likeDepots lists the depot and its copies, if there are some and no fixed edge sets one apart.
func likeDepots(g *tsp.Graph) []int32 {
	depots := g.Depots()
	if len(depots) < 2 || g.FixedEdges > 0 { // A directed graph has fixed edges.
		return nil
	}
	return depots
}

// startAtDepots sets pi values that make the k nearest customers equally near to the depot.
// It returns edges that share the 2k nearest out among the copies. It does nothing if routes may be empty.
func startAtDepots(g *tsp.Graph, depots []int32, pi []int64) (edges []nodePair) {
	if depots == nil || 2*len(depots) > int(g.N) || g.Weight(depots[0], depots[1]) == 0 {
		return nil
	}
	distance := func(c int32) int64 { return g.Weight(depots[0], c) * g.Scale }
	customers := slices.DeleteFunc(identity(g.N), func(a int32) bool { return a == depots[0] || g.IsCopy(a) })
	slices.SortStableFunc(customers, func(a, b int32) int { return cmp.Compare(distance(a), distance(b)) })
	radius := distance(customers[len(depots)-1])
	for rank, depot := range depots {
		pi[depot] = -radius
		pi[customers[rank]] = radius - distance(customers[rank])
		for i := range depotReach {
			near := customers[(rank+i)%len(depots)]
			beyond := customers[(len(depots)+rank+i)%len(customers)]
			edges = append(edges, pairOf(depot, near), pairOf(depot, beyond))
		}
	}
	return edges
}

// isolateDepots makes the depots a cluster that takes no step of its own, for shareAmongDepots to move.
func (s *ascent) isolateDepots() {
	if s.depots == nil {
		return
	}
	c := s.clusters
	own := c.add(c.of[s.depots[0]], 0)
	for _, a := range s.depots {
		c.of[a] = own
	}
}

// shareAmongDepots moves all depots along their mean subgradient, and hides their own. The bound is concave and the
// same for any order of the depots, so equal pi values are best. Apart, whichever was cheapest would take all edges
// at each step.
func (s *ascent) shareAmongDepots(degree []int32) {
	if s.depots == nil {
		return
	}
	c := s.clusters
	own := c.of[s.depots[0]]
	c.direction[own] += float64(float64(c.sums[own]) / float64(len(s.depots)) * s.stepUnit)
	for _, a := range s.depots {
		degree[a] = 2
	}
}

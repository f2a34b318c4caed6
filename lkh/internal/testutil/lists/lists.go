// Package lists makes candidate lists for tests. It cannot be part of testutil:
// it imports packages whose own tests import that one.
package lists

import (
	"context"
	"math/rand/v2"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
)

// Random gives each node its count alpha-nearest neighbours, under random pi values.
func Random(g *tsp.Graph, rnd *rand.Rand, count int) *candidate.Set {
	pi := testutil.Penalties(rnd, g.N, g.Scale)
	ctx := context.Background()
	tree := bound.MinimumOneTree(ctx, g, pi, 1)
	return &candidate.Set{Graph: g, Pi: pi, Lists: tree.Alphas().Nearest(ctx, count, 1)}
}

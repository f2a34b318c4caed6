package eax

import (
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/bandlkh/bandlkh/lkh/internal/testutil"
	"github.com/bandlkh/bandlkh/lkh/internal/testutil/lists"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/candidate"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
	"github.com/bandlkh/bandlkh/lkh/problem"
)

func walks(set *candidate.Set, count int, rnd *rand.Rand) (tours []Individual) {
	order := make([]int32, set.Graph.N)
	for range count {
		start.NewWalker(set).RandomWalk(order, rnd)
		tours = append(tours, NewIndividual(order, set.Graph.Length(order)))
	}
	return tours
}

func checkIndividual(t *testing.T, p *problem.Problem, g *tsp.Graph, m *Individual) {
	t.Helper()
	testutil.CheckTour(t, p, g.Cities(m.order), m.length)
	if !slices.Equal(m.neighbours, NewIndividual(m.order, m.length).neighbours) {
		t.Fatal("the neighbours are not those of the order")
	}
}

func TestGenerationsKeepToursLengthsAndCountsRight(t *testing.T) {
	eliteAhead := 0
	for seed := range 100 {
		rnd := testutil.Rand(seed)
		p := testutil.Any(t, rnd, 10+rnd.IntN(150))
		if seed%25 == 0 { // large enough for many parts and long segments
			p = testutil.Points(t, rnd, 2000, 1e5, problem.Euc2D)
		}
		g := tsp.NewGraph(p, 100)
		set := lists.Random(g, rnd, 2+rnd.IntN(4))
		tours := walks(set, 9, rnd)
		elite := tours[0]
		population := NewPopulation(NewLists(set), tours[1:], &elite, 1+seed%3)
		for generation := 0; !population.Converged(); generation++ {
			before := elite.length
			population.Generation(rnd, new(atomic.Bool))
			if elite.length > min(before, population.Shortest()) {
				t.Fatalf("seed %d: from %d to %d, beside %d", seed, before, elite.length, population.Shortest())
			}
			checkIndividual(t, p, g, &elite)
			if generation == 2 && elite.length < population.Shortest() {
				eliteAhead++
			}
		}
		counts := map[[2]int32]int32{}
		for _, m := range population.members {
			checkIndividual(t, p, g, &m)
			for i, a := range m.order {
				counts[ascending([2]int32{a, m.order[(i+1)%len(m.order)]})]++
			}
		}
		counted := map[[2]int32]int32{}
		for a, edges := range population.frequencies.edges {
			for _, e := range edges {
				counted[[2]int32{int32(a), e.to}] = e.count
			}
		}
		if !maps.Equal(counted, counts) {
			t.Fatalf("seed %d: the frequencies are not those of the members", seed)
		}
	}
	if eliteAhead < 50 {
		t.Errorf("early on, the elite tour beat all members in only %d of 100 cases", eliteAhead)
	}
}

func TestAPopulationGoesOnAsIfTheEliteTourWereNotThere(t *testing.T) {
	rnd := testutil.Rand(1)
	set := lists.Random(tsp.NewGraph(testutil.Points(t, rnd, 200, 1e5, problem.Euc2D), 100), rnd, 5)
	var ends [2][]Individual
	for i, elite := range walks(set, 2, rnd) {
		same := testutil.Rand(2)
		population := NewPopulation(NewLists(set), walks(set, 10, same), &elite, 1)
		for !population.Converged() {
			population.Generation(same, new(atomic.Bool))
		}
		ends[i] = population.members
	}
	if !reflect.DeepEqual(ends[0], ends[1]) {
		t.Error("the members depend on the elite tour")
	}
}

func TestEntropyTableFollowsTheLogarithm(t *testing.T) {
	const size = 100
	for count, got := range entropyTable(size)[1:] {
		c := float64(count + 1)
		if want := -c * math.Log(c/size); math.Abs(got-want) > 1e-9 {
			t.Errorf("entropy of %v is %v, want %v", c, got, want)
		}
	}
}

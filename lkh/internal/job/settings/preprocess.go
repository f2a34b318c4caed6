package settings

import (
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/tsp/bound"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/popmusic"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/preprocess"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

func preprocessing(params *par.Params, p *problem.Problem) preprocess.Config {
	auto := params.Search == par.SearchAuto
	return preprocess.Config{
		Ascend: params.Subgradient,
		Ascent: ascent(params, p),

		Pool:        edges(params.CandidateSetType, poolSize(params), params.MaxCandidatesSymmetric),
		Extra:       edges(params.ExtraCandidateSetType, params.ExtraCandidates, params.ExtraCandidatesSymmetric),
		Quadrants:   addsQuadrants(params, p),
		KeepTies:    auto && !userSizedPools(params),
		MaxExcess:   params.ExcessLimit(),
		AlwaysPrune: params.Given("EXCESS"),

		PureDelaunay: params.DelaunayPure,
		Popmusic: popmusic.Options{
			SampleSize:    params.PopmusicSampleSize,
			Solutions:     params.PopmusicSolutions,
			MaxNeighbours: params.PopmusicMaxNeighbors,
			Trials:        params.PopmusicTrials,
			Seed:          params.Seed,
		},
		PopmusicStart: params.PopmusicInitialTour,

		// Whoever asks for a start tour wants to see it searched from.
		SolveTiny: auto && params.MaxTrials > 0 && params.InitialTourAlgorithm == par.TourWalk,
		Precision: params.Precision,
		Threads:   params.Threads,
		Trace:     params.TraceLevel >= detailedTrace,
	}
}

// ascent maps the keywords of LKH's ascent to the effort of ours, which has another schedule.
func ascent(params *par.Params, p *problem.Problem) bound.Options {
	const (
		// The ascent takes usualSteps for any INITIAL_PERIOD from shortestPeriod up to its default, and outside that
		// range more or fewer in proportion.
		usualSteps     = 200
		shortestPeriod = 100
		// A small problem takes leastSteps and one for two nodes. With fewer, 1% fell 0.05% short of LKH.
		// A directed one is slower to arrive.
		leastSteps, leastDirectedSteps = 80, 140
		// Copies of the depot call for short steps, and so for this many times as many.
		fleetFactor = 3
		// Each pricing on the complete graph adds ASCENT_CANDIDATES edges to a node, from minEdges up to usualEdges.
		// There are several pricings, so of a large number each adds only one in pricingShare.
		minEdges, usualEdges = 2, 7
		pricingShare         = 8
	)
	steps := min(usualSteps, leastSteps+p.WorkingNodes()/2)
	if p.Directed() {
		steps = min(usualSteps, leastDirectedSteps+p.WorkingNodes()/2)
	}
	if p.Copies > 0 {
		steps *= fleetFactor
	}
	period, defaultPeriod := params.InitialPeriod, max(p.WorkingNodes()/2, shortestPeriod)
	shortened := min(steps, steps*period/shortestPeriod)
	lengthened := steps * period / defaultPeriod

	wanted := params.AscentCandidates
	return bound.Options{
		Steps:      max(shortened, lengthened),
		StepFactor: float64(params.InitialStepSize),
		Neighbours: max(minEdges, min(wanted, usualEdges), (wanted+pricingShare-1)/pricingShare),
	}
}

func edges(kind par.CandidateSet, count int, symmetric bool) preprocess.Edges {
	kinds := map[par.CandidateSet]preprocess.Kind{
		par.CandidatesAlpha:    preprocess.AlphaNearest,
		par.CandidatesNearest:  preprocess.NearestNeighbour,
		par.CandidatesQuadrant: preprocess.Quadrant,
		par.CandidatesDelaunay: preprocess.Delaunay,
		par.CandidatesPopmusic: preprocess.Popmusic,
	}
	return preprocess.Edges{Kind: kinds[kind], Count: count, Symmetric: symmetric}
}

// poolSize is how many candidates a node gets. It is 0 exactly if MAX_CANDIDATES is.
func poolSize(params *par.Params) int {
	if hasBandit(params) && params.MaxCandidates > 0 {
		return params.BanditCandidates
	}
	return params.MaxCandidates
}

func userSizedPools(params *par.Params) bool {
	return slices.ContainsFunc([]string{"MAX_CANDIDATES", "BANDIT_ARMS", "BANDIT_CANDIDATES"}, params.Given)
}

// addsQuadrants reports whether the pools are those of the credit rule, and the user has no view on extra edges.
func addsQuadrants(params *par.Params, p *problem.Problem) bool {
	credit := hasBandit(params) && params.BanditRule == par.RuleCredit
	return credit && p.Type == problem.TSP && !params.Given("EXTRA_CANDIDATES")
}

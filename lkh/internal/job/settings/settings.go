// Package settings turns the keywords of a parameter file into the typed configurations of the engines, and an engine's
// refusal back into keywords. Whatever depends on a keyword's having been typed, on the dialect or on the problem's
// type is decided here, and reaches an engine as a field named for what the engine does.
package settings

import (
	"errors"

	"github.com/bandlkh/bandlkh/lkh/internal/solver"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/preprocess"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/start"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

// detailedTrace is the TRACE_LEVEL from which the output shows the inside of the preprocessing and of the trials.
const detailedTrace = 2

// Solver configures the search of a problem. The parameters must be resolved for it.
func Solver(params *par.Params, p *problem.Problem) solver.Config {
	classic := params.Search == par.SearchClassic
	config := solver.Config{
		Runs:      params.Runs,
		MaxTrials: params.MaxTrials,
		Threads:   params.Threads,
		Seed:      params.Seed,
		JobTime:   timeLimit(params.JobTime()),
		RunTime:   timeLimit(params.TimeLimit.Get()),
		// With a population LKH ends the whole job at OPTIMUM, and version 3 also below it.
		EndJobAtTarget:    params.PopulationSize >= 1,
		EndJobBelowTarget: params.PopulationSize >= 1 && params.Dialect == par.Dialect3,

		Classic: classic,
		// A full trial often finds a Hamiltonian cycle, and so ends the run.
		WantsTrials:    p.Type == problem.HCP || shapesTrials(params),
		PopulationSize: params.PopulationSize,
		Preprocess:     preprocessing(params, p),
		Start:          startTour(params),
		Trials:         trials(params, p),

		Trace:       params.TraceLevel >= detailedTrace,
		ReportTours: params.OutputTourFile != "",
	}
	if optimum, ok := params.Optimum.Get(); ok && params.StopAtOptimum {
		config.Target = &optimum
	}
	if classic && params.Recombination == par.RecombineIPT {
		config.Recombination = run.PartialTranscription
	}
	return config
}

// OnlyPrices reports whether a job makes no trials, from a start tour that needs no candidates.
func OnlyPrices(params *par.Params, hasInitialTour bool) bool {
	config := solver.Config{MaxTrials: params.MaxTrials, Start: startTour(params)}
	return config.OnlyPrices(hasInitialTour)
}

// Explain restates an engine's refusal in terms of the keywords that caused it. It passes on any other error.
func Explain(err error) error {
	switch {
	case errors.Is(err, preprocess.ErrNoAscentEdges):
		return &par.InputError{Message: "MAX_CANDIDATES = 0: No candidates"}
	case errors.Is(err, preprocess.ErrNoCandidates):
		return &par.InputError{Message: "MAX_CANDIDATES = 0: Node 1 has no candidates"}
	}
	return err
}

func timeLimit(seconds par.Seconds, set bool) solver.TimeLimit {
	return solver.TimeLimit{Seconds: float64(seconds), Set: set}
}

func startTour(params *par.Params) solver.StartConfig {
	config := solver.StartConfig{
		Fraction:            params.InitialTourFraction,
		RoutesIfConstrained: !params.Given("INITIAL_TOUR_ALGORITHM"),
	}
	switch params.InitialTourAlgorithm {
	case par.TourWalk:
		config.Algorithm = start.Walk
	case par.TourGreedy:
		config.Algorithm = start.Greedy
	case par.TourBoruvka:
		config.Algorithm = start.Boruvka
	case par.TourQuickBoruvka:
		config.Algorithm = start.QuickBoruvka
	case par.TourNearest:
		config.Algorithm = start.NearestNeighbour
	case par.TourMoore:
		config.Algorithm = start.MooreCurve
	case par.TourSierpinski:
		config.Algorithm = start.SierpinskiCurve
	case par.TourMTSP:
		config.Routes, config.Balanced = true, true
	case par.TourCTSP, par.TourCVRP, par.TourGCTSP, par.TourPCTSP, par.TourSOP, par.TourTSPDL:
		config.Routes = true
	}
	return config
}

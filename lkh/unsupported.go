package lkh

import "github.com/bandlkh/bandlkh/par"

// request is a keyword, and whether its value asks for a feature that is missing.
type request struct {
	keyword string
	missing bool
}

// requests lists every keyword that has a missing feature. Keywords that only
// tune one of these (POPMUSIC_TRIALS, MTSP_MAX_SIZE) do nothing without it, in
// LKH too, and so are not listed.
func requests(p *par.Params) []request {
	return []request{
		{"SPECIAL", p.Given("SPECIAL") && (p.MoveTypeSpecial || p.PopulationSize > 0)},
		{"ALPHA", p.Alpha != 0},
		{"BACKBONE_TRIALS", p.BackboneTrials > 0},
		{"BWTSP", p.BWTSP.Set},
		{"CANDIDATE_FILE", len(p.CandidateFiles) > 0},
		{"CANDIDATE_SET_TYPE", p.CandidateSetType != par.CandidatesAlpha},
		{"DISTANCE", p.Distance.Set},
		{"DRONES", p.Drones != 1},
		{"EDGE_FILE", len(p.EdgeFiles) > 0},
		{"ENDURANCE", p.Endurance != 0},
		{"EXTERNAL_SALESMEN", p.ExternalSalesmen > 0},
		{"EXTRA_CANDIDATES", p.ExtraCandidates > 0},
		{"INITIAL_TOUR_ALGORITHM", p.InitialTourAlgorithm != par.TourWalk},
		{"INITIAL_TOUR_FRACTION", p.InitialTourFraction < 1},
		{"INPUT_TOUR_FILE", p.InputTourFile != ""},
		{"K", p.K.Set},
		{"MAKESPAN", p.Makespan},
		{"MERGE_TOUR_FILE", len(p.MergeTourFiles) > 0},
		{"MOVE_TYPE", p.MoveTypeSpecial},
		{"MTSP_SOLUTION_FILE", p.MTSPSolutionFile != ""},
		{"PI_FILE", p.PiFile != ""},
		{"POPMUSIC_INITIAL_TOUR", p.PopmusicInitialTour},
		{"POPULATION_SIZE", p.PopulationSize > 0},
		{"PROBABILITY", p.Probability != 100},
		{"RECOMBINATION", p.Recombination != par.RecombineIPT},
		{"SALESMEN", p.Salesmen > 1},
		{"SINTEF_SOLUTION_FILE", p.SintefSolutionFile != ""},
		{"SUBPROBLEM_SIZE", p.Subproblem.Size > 0},
		{"SUBSEQUENT_MOVE_TYPE", p.SubsequentMoveTypeSpecial},
		{"TOP_SOLUTION_FILE", p.TopSolutionFile != ""},
		{"TRACE_LEVEL", p.TraceLevel > 1},
	}
}

// refuseMissing names the first setting that the solver could only ignore.
func refuseMissing(p *par.Params) error {
	for _, r := range requests(p) {
		if r.missing {
			return p.Fault(r.keyword, r.keyword+": this setting is not supported yet")
		}
	}
	return nil
}

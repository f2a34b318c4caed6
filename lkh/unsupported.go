package lkh

import (
	"slices"

	"github.com/bandlkh/bandlkh/par"
)

// request is a keyword, and whether its value asks for a feature that is missing.
type request struct {
	keyword string
	missing bool
}

// requests lists every keyword that has a missing feature: all belong to LKH 3's
// further problem types.
func requests(p *par.Params) []request {
	routingTours := []par.TourAlgorithm{par.TourCTSP, par.TourGCTSP, par.TourPCTSP, par.TourSOP, par.TourTSPDL}
	return []request{
		{"ALPHA", p.Alpha != 0},
		{"BWTSP", p.BWTSP.Set},
		{"DRONES", p.Drones != 1},
		{"ENDURANCE", p.Endurance != 0},
		{"INITIAL_TOUR_ALGORITHM", slices.Contains(routingTours, p.InitialTourAlgorithm)},
		{"K", p.K.Set},
		{"MAKESPAN", p.Makespan},
		{"PROBABILITY", p.Probability != 100},
		{"TOP_SOLUTION_FILE", p.TopSolutionFile != ""},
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

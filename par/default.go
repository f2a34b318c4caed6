package par

import "math"

// Default returns the settings of an empty parameter file.
func Default() Params {
	return Params{AscentCandidates: 50, CandidateSetType: CandidatesAlpha, Depot: 1, Drones: 1, Excess: Auto, ExtraCandidateSetType: CandidatesQuadrant,
		Gain23: true, GainCriterion: true, InitialPeriod: Auto, InitialStepSize: 1, InitialTourAlgorithm: TourWalk, InitialTourFraction: 1, Kicks: 1,
		MaxBreadth: math.MaxInt32, MaxCandidates: 5, MaxSwaps: Auto, MaxTrials: Auto, MoveType: 5, MTSPMaxSize: Auto, MTSPMinSize: 1, NonsequentialMoveType: Auto,
		PatchingA: 1, PopmusicMaxNeighbors: 5, PopmusicSampleSize: 10, PopmusicSolutions: 50, PopmusicTrials: 1, Precision: 100, Probability: 100,
		Recombination: RecombineIPT, RestrictedSearch: true, Runs: 10, Salesmen: 1, Scale: Auto, Seed: 1, StopAtOptimum: true, Subgradient: true,
		SubsequentPatching: true, TraceLevel: 1, Search: SearchAuto, Bandit: true, BanditArms: Auto, BanditCandidates: Auto, BanditEpsilon: 0.15,
		BanditLambda: 0.16, BanditSwitchTrials: Auto, BanditPolicies: []Policy{PolicyEpsilon, PolicyM, PolicyAlpha}, Threads: Auto, TourLayout: LayoutAuto, Dialect: Dialect3}
}

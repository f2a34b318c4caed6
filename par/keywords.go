package par

import "math"

// scope says which programs know a keyword.
type scope uint8

const (
	inBoth scope = iota
	inLKH3
	ours
)

// keyword is one row of the table.
type keyword struct {
	name  string
	scope scope
	value value
	// fallback describes the default in the manual, where the echo cannot show it.
	fallback string
	meaning  string
}

// keywords is the table of all keywords, bound to the fields of p and in the
// order of LKH's echo. Messages keep LKH's spelling.
func (p *Params) keywords() []keyword {
	oneSalesman := equals(&p.Salesmen, 1)
	return []keyword{
		{
			"ALPHA", inLKH3, decimal(&p.Alpha, 0, 2, anyReal()),
			"", "Weight of distance in a PTP; share of the score that a PC-TSP must collect.",
		},
		{
			"ASCENT_CANDIDATES", inBoth, integer(&p.AscentCandidates, 50, atLeast(2)),
			"", "Breadth of the graph on which the lower bound is raised: a node brings in an eighth of this, " +
				"and 7 if it allows, at each of three stages. At most N−1.",
		},
		{
			"BACKBONE_TRIALS", inBoth, integer(&p.BackboneTrials, 0, atLeast(0)),
			"", "Trials after which a run keeps to the edges that they used.",
		},
		{
			"BACKTRACKING", inBoth, yesNo(&p.Backtracking, false),
			"", "Try other first moves of a chain.",
		},
		{
			"BWTSP", inLKH3, p.blackWhite(),
			"", "B black nodes, with at most Q white nodes and length L from one to the next.",
		},
		{
			"CANDIDATE_FILE", inBoth, files(&p.CandidateFiles),
			"", "[Neighbour lists](files.md#penalties-and-candidates) that replace the generated ones. " +
				"Written if it does not exist.",
		},
		{
			"CANDIDATE_SET_TYPE", inBoth, p.candidateSetType(),
			"", "The [edges](candidates.md) from which neighbour lists are taken, " +
				"in the order of their alpha values. DELAUNAY without PURE adds neighbours of neighbours. " +
				"NEAREST-NEIGHBOR and QUADRANT skip the ascent.",
		},
		{
			"DISTANCE", inLKH3, optional(&p.Distance, decimal(&p.Distance.Value, 0, 1, nonNegative(">= 0"))),
			"", "Longest allowed route. The problem file's DISTANCE wins.",
		},
		{
			"DEPOT", inLKH3, integer(&p.Depot, 1, atLeast(1)).unsetIf(oneSalesman),
			"1", "The node that routes and tour files start from.",
		},
		{
			"EDGE_FILE", inBoth, files(&p.EdgeFiles),
			"", "[Candidate edges](files.md#penalties-and-candidates) in Concorde's format.",
		},
		{
			"DRONES", inLKH3, integer(&p.Drones, 1, atLeastSaying(0, ">= 0")),
			"", "Drones in a TSPMD.",
		},
		{
			"ENDURANCE", inLKH3, decimal(&p.Endurance, 0, 1, nonNegative("non-negative real")),
			"", "Range of a drone.",
		},
		{
			"EXCESS", inBoth, decimal(&p.Excess, Auto, significant, nonNegative("non-negeative real")).
				unsetIf(equals(&p.Excess, Auto)),
			"1/N; in dialect 3, SALESMEN/DIMENSION",
			"Largest alpha value of a candidate, as a share of the lower bound. " +
				"In dialect 3, 0 lifts the limit. No effect on supplied or extra candidates, or without a lower bound.",
		},
		{
			"EXTERNAL_SALESMEN", inLKH3, integer(&p.ExternalSalesmen, 0, atLeast(0)),
			"", "Salesmen who need not return.",
		},
		{
			"EXTRA_CANDIDATES", inBoth, neighbourCount(&p.ExtraCandidates, 0, &p.ExtraCandidatesSymmetric),
			"", "Further neighbours for each node. At most N−1.",
		},
		{
			"EXTRA_CANDIDATE_SET_TYPE", inBoth,
			word(&p.ExtraCandidateSetType, CandidatesQuadrant, always("NEAREST-NEIGHBOR, POPMUSIC or QUADRANT"),
				CandidatesNearest, CandidatesPopmusic, CandidatesQuadrant),
			"", "How the further neighbours are chosen. No effect without EXTRA_CANDIDATES.",
		},
		{
			"GAIN23", inBoth, yesNo(&p.Gain23, true),
			"", "Try non-sequential moves once no sequential one gains.",
		},
		{
			"GAIN_CRITERION", inBoth, yesNo(&p.GainCriterion, true),
			"", "Drop a partial move as soon as its gain is not positive.",
		},
		{
			"INITIAL_PERIOD", inBoth, derived(&p.InitialPeriod, atLeast(0)),
			"N/2, at least 100", "Scales the steps of the ascent: up to 200 at the default, fewer below 100.",
		},
		{
			"INITIAL_STEP_SIZE", inBoth, integer(&p.InitialStepSize, 1, atLeast(1)),
			"", "Factor on the first step of the ascent.",
		},
		{
			"INITIAL_TOUR_ALGORITHM", inBoth, p.initialTourAlgorithm(),
			"", "How a run's start tour is built.",
		},
		{
			"INITIAL_TOUR_FILE", inBoth, file(&p.InitialTourFile),
			"", "The tour that each run starts from.",
		},
		{
			"INITIAL_TOUR_FRACTION", inBoth, decimal(&p.InitialTourFraction, 1, 3, fraction(">= 0 or <= 1")),
			"", "How much of INITIAL_TOUR_FILE the start tour keeps.",
		},
		{
			"INPUT_TOUR_FILE", inBoth, file(&p.InputTourFile),
			"", "A good tour. Its edges become candidates, " +
				"and a move that has yet to gain does not end by removing one.",
		},
		{
			"K", inLKH3, p.visitCount(),
			"", "Nodes that a k-TSP visits.",
		},
		{
			"KICK_TYPE", inBoth, integer(&p.KickType, 0, zeroOrAtLeast(4, "integer >= 4")),
			"", "Edges that one kick exchanges; 0 walks along the best tour instead. At most N/2.",
		},
		{
			"KICKS", inBoth, integer(&p.Kicks, 1, atLeast(0)),
			"", "Kicks between two trials.",
		},
		{
			"MAX_BREADTH", inBoth, integer(&p.MaxBreadth, math.MaxInt32, atLeast(0)).
				unsetIf(equals(&p.MaxBreadth, math.MaxInt32)),
			"unlimited", "Choices tried at each level of a move.",
		},
		{
			"MAKESPAN", inLKH3, yesNo(&p.Makespan, false),
			"", "Minimise the finishing time of a TSPTW.",
		},
		{
			"MAX_CANDIDATES", inBoth, neighbourCount(&p.MaxCandidates, 5, &p.MaxCandidatesSymmetric),
			"", "Neighbours of each node; SYMMETRIC enters every edge at both ends. " +
				"0 uses only the edges of files, and is forced for an HCP or a sparse graph. At most N−1.",
		},
		{
			"MAX_SWAPS", inBoth, derived(&p.MaxSwaps, atLeast(0)),
			"N", "Tentative moves in one chain.",
		},
		{
			"MAX_TRIALS", inBoth, derived(&p.MaxTrials, atLeast(0)),
			"N", "Trials in a run; 0 reports the start tour.",
		},
		{
			"MERGE_TOUR_FILE", inBoth, files(&p.MergeTourFiles),
			"", "Tours whose edges become candidates. Edges that two or more all share are kept.",
		},
		{
			"MOVE_TYPE", inBoth, p.moveType(&p.MoveType, 5, atLeast(2), &p.MoveTypeSpecial),
			"", "Edges that the first move of a chain may exchange. " +
				"SPECIAL tries only two candidates at its last exchanges.",
		},
		{
			"MTSP_MIN_SIZE", inLKH3, integer(&p.MTSPMinSize, 1, anyInt()).unsetIf(oneSalesman),
			"1", "Fewest customers on a route; a negative value asks for balanced routes.",
		},
		{
			"MTSP_MAX_SIZE", inLKH3, derived(&p.MTSPMaxSize, atLeast(1)).unsetIf(oneSalesman),
			"N−1", "Most customers on a route.",
		},
		{
			"MTSP_OBJECTIVE", inLKH3, word(&p.MTSPObjective, ObjectiveUnset, always("MINMAX, MINMAX_SIZE, or MINSUM"),
				ObjectiveMinMax, ObjectiveMinMaxSize, ObjectiveMinSum).unsetIf(oneSalesman).
				omittedIf(func() bool { return !oneSalesman() && p.MTSPObjective == ObjectiveUnset }),
			"", "Minimise the longest route, the largest route or the total.",
		},
		{
			"MTSP_SOLUTION_FILE", inLKH3, file(&p.MTSPSolutionFile),
			"", "Where the routes are listed.",
		},
		{
			"NONSEQUENTIAL_MOVE_TYPE", inBoth, derived(&p.NonsequentialMoveType, atLeast(4)).
				commentedIf(func() bool { return p.PatchingA <= 1 }),
			"k + PATCHING_C + PATCHING_A − 1", "Most edges in a patched move. The default is also its cap.",
		},
		{
			"OPTIMUM", inBoth, optional(&p.Optimum, wide(&p.Optimum.Value, 0, "64-bit integer")),
			"", "The cost that gaps, successes and STOP_AT_OPTIMUM refer to.",
		},
		{
			"OUTPUT_TOUR_FILE", inBoth, file(&p.OutputTourFile),
			"", "The best tour, rewritten at each improvement. `$` becomes its cost.",
		},
		{
			"PATCHING_A", inBoth, patching(&p.PatchingA, 1, &p.PatchingAMode),
			"", "Alternating cycles that may join subtours. Above 1, at most PATCHING_C − 1.",
		},
		{
			"PATCHING_C", inBoth, patching(&p.PatchingC, 0, &p.PatchingCMode),
			"", "Subtours that a move may join. At most k.",
		},
		{
			"PI_FILE", inBoth, file(&p.PiFile),
			"", "Cache of node penalties: read if it exists, otherwise written. `0` means no penalties.",
		},
		{
			"POPMUSIC_INITIAL_TOUR", inBoth, yesNo(&p.PopmusicInitialTour, false),
			"", "Start each run from POPMUSIC's best tour. " +
				"No effect with INITIAL_TOUR_FILE, or unless POPMUSIC supplies candidates.",
		},
		{
			"POPMUSIC_MAX_NEIGHBORS", inBoth, integer(&p.PopmusicMaxNeighbors, 5, atLeast(1)),
			"", "Neighbours in POPMUSIC's local search. At most N−1.",
		},
		{
			"POPMUSIC_SAMPLE_SIZE", inBoth, integer(&p.PopmusicSampleSize, 10, atLeast(1)),
			"", "Size of POPMUSIC's samples. At most N.",
		},
		{
			"POPMUSIC_SOLUTIONS", inBoth, integer(&p.PopmusicSolutions, 50, upTo(mostSolutions, atLeast(1))),
			"", "POPMUSIC tours that supply candidates.",
		},
		{
			"POPMUSIC_TRIALS", inBoth, integer(&p.PopmusicTrials, 1, atLeast(0)),
			"", "Trials on each POPMUSIC subpath.",
		},
		{
			"POPULATION_SIZE", inBoth, integer(&p.PopulationSize, 0, anyInt()).
				commentedIf(equals(&p.PopulationSize, 0)),
			"", "Results of runs kept as parents of later runs.",
		},
		{
			"PRECISION", inBoth, integer(&p.Precision, 100, atLeast(0)).then(belowOneMeans(&p.Precision, 100)),
			"", "PI_FILE and CANDIDATE_FILE count in units of 1/PRECISION. 0 means 100.",
		},
		{
			"PROBABILITY", inLKH3, integer(&p.Probability, 100, percentage()).unsetIf(equals(&p.Probability, 100)),
			"100", "Chance, in percent, that a PTSP node needs its visit.",
		},
		{
			"PROBLEM_FILE", inBoth, file(&p.ProblemFile),
			"required", "The problem to solve.",
		},
		{
			"RECOMBINATION", inBoth, p.recombination(),
			"", "How two tours yield a better one. CLARIST means GPX2. " +
				"No effect under SEARCH = AUTO, which always uses GPX2, " +
				"or on constrained routes, which are exchanged whole.",
		},
		{
			"RESTRICTED_SEARCH", inBoth, yesNo(&p.RestrictedSearch, true),
			"", "Never begin a move by removing an edge of the best tour.",
		},
		{
			"RUNS", inBoth, integer(&p.Runs, 10, atLeast(1)),
			"", "How many runs to make.",
		},
		{
			"SALESMEN", inLKH3, integer(&p.Salesmen, 1, atLeast(1)),
			"", "How many [routes](routing.md#the-fleet) there are; 1 means not given.",
		},
		{
			"SCALE", inLKH3, derived(&p.Scale, anyInt()).then(belowOneMeans(&p.Scale, 1)),
			"1; 1000 for EXACT_2D and EXACT_3D",
			"Factor on distances before rounding; costs are reported scaled. The problem file's SCALE wins.",
		},
		{
			"SEED", inBoth, wide(&p.Seed, 1, "unsigned integer"),
			"", "Seed of the random numbers; 0 takes one from the clock.",
		},
		{
			"SINTEF_SOLUTION_FILE", inLKH3, file(&p.SintefSolutionFile),
			"", "Where the routes are listed in SINTEF's layout.",
		},
		{
			"STOP_AT_OPTIMUM", inBoth, yesNo(&p.StopAtOptimum, true),
			"", "End a run once its cost equals OPTIMUM.",
		},
		{
			"SUBGRADIENT", inBoth, yesNo(&p.Subgradient, true),
			"", "Raise the lower bound with node penalties.",
		},
		{
			"SUBPROBLEM_SIZE", inBoth, p.subproblemSize(),
			"", "Improve SUBPROBLEM_TOUR_FILE by subproblems of this size. At most N.",
		},
		{
			"SUBPROBLEM_TOUR_FILE", inBoth, file(&p.SubproblemTourFile),
			"", "The tour that is improved by subproblems.",
		},
		{
			"SUBSEQUENT_MOVE_TYPE", inBoth,
			p.moveType(&p.SubsequentMoveType, 0, zeroOrAtLeast(2, "0 or >= 2"), &p.SubsequentMoveTypeSpecial),
			"", "Edges that the later moves of a chain may exchange; 0 means MOVE_TYPE.",
		},
		{
			"SUBSEQUENT_PATCHING", inBoth, yesNo(&p.SubsequentPatching, true),
			"", "Let the later moves of a chain join subtours too.",
		},
		{
			"TIME_LIMIT", inBoth, optional(&p.TimeLimit, decimal(&p.TimeLimit.Value, 0, 1, nonNegative(">= 0"))),
			"", "Wall-clock seconds for each run.",
		},
		{
			"TOP_SOLUTION_FILE", inLKH3, file(&p.TopSolutionFile),
			"", "Where team-orienteering routes are listed.",
		},
		{
			"TOTAL_TIME_LIMIT", inBoth, optional(&p.TotalTimeLimit, decimal(&p.TotalTimeLimit.Value, 0, 1, anyReal())),
			"", "Wall-clock seconds for the whole job.",
		},
		{
			"TOUR_FILE", inBoth, file(&p.TourFile),
			"", "The best tour, rewritten after each run that improves it. `$` becomes its cost.",
		},
		{
			"TRACE_LEVEL", inBoth, integer(&p.TraceLevel, 1, anyInt()),
			"", "0 prints the statistics only; 1 adds the settings and the progress; " +
				"2 or more adds preprocessing and every trial.",
		},
		{
			"VEHICLES", inLKH3, integer(&p.Salesmen, 1, atLeast(1)),
			"", "Another name for SALESMEN.",
		},
		{
			"SEARCH", ours, word(&p.Search, SearchAuto, always("AUTO or CLASSIC"), SearchAuto, SearchClassic),
			"", "CLASSIC keeps to Lin-Kernighan trials; AUTO chooses the methods for the problem.",
		},
		{
			"FLEET", ours,
			word(&p.Fleet, FleetLKH, always("LKH, SMALLEST or CHEAPEST"), FleetLKH, FleetSmallest, FleetCheapest),
			"", "How the [number of vehicles](routing.md#the-fleet) is chosen. LKH keeps a given fleet, or else " +
				"grows one until it is feasible. SMALLEST and CHEAPEST take VEHICLES as a limit.",
		},
		{
			"BANDIT", ours, yesNo(&p.Bandit, true),
			"", "Let a multi-armed bandit pick each trial's candidates. NO keeps them fixed, as LKH does.",
		},
		{
			"BANDIT_ARMS", ours, derived(&p.BanditArms, atLeast(0)),
			"MAX_CANDIDATES", "Candidates picked for each node; 0 means all, so no bandit. At most BANDIT_CANDIDATES.",
		},
		{
			"BANDIT_CANDIDATES", ours, derived(&p.BanditCandidates, atLeast(1)),
			"BANDIT_ARMS + 2; for CREDIT, + 3", "Size of the pool that they are picked from. At most N−1.",
		},
		{
			"BANDIT_EPSILON", ours, decimal(&p.BanditEpsilon, 0.15, significant, fraction("real from 0 to 1")),
			"", "Chance that the EPSILON policy picks at random.",
		},
		{
			"BANDIT_LAMBDA", ours, decimal(&p.BanditLambda, 0.16, significant, fraction("real from 0 to 1")),
			"0.16; for CREDIT, 0.002", "Weight of the latest reward in an arm's value.",
		},
		{
			"BANDIT_RULE", ours, word(&p.BanditRule, RulePaper, always("PAPER or CREDIT"), RulePaper, RuleCredit),
			"", "The [way to learn](search.md#the-bandit). " +
				"CREDIT ignores BANDIT_EPSILON, BANDIT_POLICIES and BANDIT_SWITCH_TRIALS.",
		},
		{
			"BANDIT_SWITCH_TRIALS", ours, derived(&p.BanditSwitchTrials, atLeast(1)),
			"MAX_TRIALS/20, within 1 to 500", "Trials without a gain after which the next policy takes over.",
		},
		{
			"BANDIT_POLICIES", ours, p.banditPolicies(),
			"", "The policies, in the order in which they take turns.",
		},
		{
			"THREADS", ours, derived(&p.Threads, upTo(mostThreads, atLeast(1))),
			"GOMAXPROCS", "Most threads to use. The tour does not depend on it.",
		},
		{
			"TOUR_LAYOUT", ours,
			word(&p.TourLayout, LayoutAuto, always("AUTO, LINKED or TWO-LEVEL"),
				LayoutAuto, LayoutLinked, LayoutTwoLevel),
			"", "Data structure of the tour; AUTO goes by size and caches. The tour does not depend on it.",
		},
		{
			"DIALECT", ours, p.dialect(),
			"3; 2 if the program's name starts with `lkh2` or `LKH-2`",
			"Write output as LKH 2.0.10 or as LKH 3.0.14 does.",
		},
	}
}

// equals is the condition that a field holds a value when the echo is written.
func equals[T comparable](field *T, value T) func() bool {
	return func() bool { return *field == value }
}

// Default returns the settings of an empty parameter file.
func Default() Params {
	var p Params
	reset(p.keywords())
	return p
}

func reset(table []keyword) {
	for i := range table {
		table[i].value.reset()
	}
}

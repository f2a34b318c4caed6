package settings

import (
	"slices"

	"github.com/bandlkh/bandlkh/bandit"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/ilk"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/lk"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
	"github.com/bandlkh/bandlkh/tour"
)

func trials(params *par.Params, p *problem.Problem) ilk.Config {
	return ilk.Config{
		Moves:          moves(params),
		Layout:         layout(params.TourLayout, p.WorkingNodes()),
		Kicks:          params.Kicks,
		KickEdges:      params.KickType,
		Restricted:     params.RestrictedSearch,
		BackboneTrials: params.BackboneTrials,
		Rule:           banditRule(params),
		Bandit:         banditConfig(params),
	}
}

// shapesTrials reports whether the user has given a keyword that only classic trials can heed.
func shapesTrials(params *par.Params) bool {
	keywords := []string{
		"BACKBONE_TRIALS", "BACKTRACKING", "GAIN_CRITERION", "INPUT_TOUR_FILE", "KICKS", "KICK_TYPE", "MAX_BREADTH",
		"MAX_SWAPS", "MOVE_TYPE", "NONSEQUENTIAL_MOVE_TYPE", "PATCHING_A", "PATCHING_C", "RESTRICTED_SEARCH",
		"SUBSEQUENT_MOVE_TYPE", "SUBSEQUENT_PATCHING",
		"BANDIT_ARMS", "BANDIT_EPSILON", "BANDIT_LAMBDA", "BANDIT_POLICIES", "BANDIT_RULE", "BANDIT_SWITCH_TRIALS",
	}
	// Without trials, GAIN23 = NO and BANDIT = NO are heeded as well.
	turnedOn := params.Given("GAIN23") && params.Gain23 || params.Given("BANDIT") && params.Bandit
	return turnedOn || slices.ContainsFunc(keywords, params.Given)
}

func moves(params *par.Params) lk.Options {
	return lk.Options{
		MoveType:           params.MoveType,
		SubsequentMoveType: params.SubsequentMoveType,
		Special:            params.MoveTypeSpecial,
		SubsequentSpecial:  params.SubsequentMoveTypeSpecial,
		MaxSwaps:           params.MaxSwaps,
		MaxBreadth:         params.MaxBreadth,
		Backtracking:       params.Backtracking,
		GainCriterion:      params.GainCriterion,
		NonSequential:      params.Gain23,
		Patching: lk.Patching{
			Cycles:          params.PatchingC,
			CyclesMode:      patchingMode(params.PatchingCMode),
			Alternating:     params.PatchingA,
			AlternatingMode: patchingMode(params.PatchingAMode),
			MaxEdges:        params.NonsequentialMoveType,
			Subsequent:      params.SubsequentPatching,
		},
	}
}

func patchingMode(mode par.PatchingMode) lk.PatchingMode {
	switch mode {
	case par.PatchingRestricted:
		return lk.Restricted
	case par.PatchingExtended:
		return lk.Extended
	default:
		return lk.Gainful
	}
}

func layout(wanted par.Layout, nodes int) tour.Plan {
	plan := tour.Choose(nodes, tour.DetectCaches())
	switch wanted {
	case par.LayoutLinked:
		plan.Layout = tour.Linked
	case par.LayoutTwoLevel:
		plan.Layout = tour.TwoLevel
	case par.LayoutAuto:
	}
	return plan
}

// hasBandit reports whether trials use only some of each node's candidates.
func hasBandit(params *par.Params) bool { return params.Bandit && params.BanditArms > 0 }

func banditRule(params *par.Params) ilk.Rule {
	switch {
	case !hasBandit(params):
		return ilk.WholePools
	case params.BanditRule == par.RuleCredit:
		return ilk.CreditRule
	default:
		return ilk.PaperRule
	}
}

func banditConfig(params *par.Params) bandit.Config {
	config := bandit.Config{
		Pulls:        params.BanditArms,
		Pool:         params.BanditCandidates,
		Epsilon:      params.BanditEpsilon,
		Lambda:       params.BanditLambda,
		SwitchTrials: params.BanditSwitchTrials,
	}
	policies := map[par.Policy]bandit.Policy{
		par.PolicyEpsilon: bandit.Epsilon, par.PolicyM: bandit.M, par.PolicyAlpha: bandit.Alpha,
	}
	for _, policy := range params.BanditPolicies {
		config.Policies = append(config.Policies, policies[policy])
	}
	return config
}

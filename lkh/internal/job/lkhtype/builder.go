package lkhtype

import (
	"errors"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/internal/vrp"
	"github.com/bandlkh/bandlkh/lkh/internal/vrp/gianttour"
	"github.com/bandlkh/bandlkh/lkh/problem"
	"github.com/bandlkh/bandlkh/par"
)

// builder is a Model under construction. A type's rules function reads its data through it (data.go),
// changes weights (arcs.go), and collects penalty terms (terms.go).
type builder struct {
	Model
	// vehicle is what all vehicles have in common.
	vehicle vrp.VehicleType
	// forbiddenStops, unless nil, marks the nodes that each vehicle may not serve.
	forbiddenStops [][]bool
	// literal says that neither forbidden arcs nor empty routes are charged for.
	literal bool
	// err is set by a type that cannot be built from its input.
	err error
	// unread and rounded keep track of the data that no rule has read, and of those that lost digits.
	unread  map[string]string
	rounded []string
}

// Rules is all that the search and the report know of a type.
type Rules struct {
	vrp.Rules
	Display
	// Reading is the direction in which a tour is priced.
	Reading gianttour.Reading
}

func build(own *problem.Problem, c *problem.Constraints, params *par.Params, literal bool) (*Model, error) {
	kind, _ := Lookup(c.Kind)
	b := newBuilder(*own, c, params)
	b.literal = literal
	if kind.Shape != problem.ATSP && params.MTSPMinSize >= 1 {
		b.emptyCost = b.forbiddenWeight()
	}
	rules := kind.rules(b)
	if b.err != nil {
		return nil, b.err
	}
	b.Rules, b.Display, b.Reading = rules.Rules, rules.Display, rules.Reading
	b.reportData()
	b.completeLimits()
	b.applyEmptyRouteRule()
	b.Fleet = b.fleet()

	objective := params.MTSPObjective
	minMax := objective == par.ObjectiveMinMax || objective == par.ObjectiveMinMaxSize
	b.ByPenalty = b.PenaltyIsObjective || b.Penalized && minMax
	b.Block = b.Block || objective != par.ObjectiveUnset
	return &b.Model, b.AddCopies()
}

// newBuilder takes a copy of the problem, since a type may replace its weights.
func newBuilder(own problem.Problem, c *problem.Constraints, params *par.Params) *builder {
	instance := &vrp.Instance{Base: &own, Plain: own.Weights, Vehicles: params.Salesmen}
	instance.Limits = noLimits(own.Dimension)
	b := &builder{
		Model: Model{
			Model: &gianttour.Model{Instance: instance}, Constraints: c, params: params, fileWeights: own.Weights,
		},
		vehicle: vrp.PlainVehicle(own.Depot),
		unread:  givenData(c, params, own.Depot),
	}
	if own.Directed() {
		b.OpenRoutes = min(take(b, params.ExternalSalesmen, "EXTERNAL_SALESMEN"), b.Vehicles)
	}
	return b
}

func noLimits(nodes int) vrp.Limits {
	return vrp.Limits{MaxSize: nodes}
}

// mostFixedWidth is the width of a segment up to which it does not grow with the problem.
const mostFixedWidth = 8

// enterResource enters the segment form of the terms that no other limit stands for.
// Monotone says that a further stop never lowers its penalty, unless it also shortens the route.
func (b *builder) enterResource(form vrp.Resource, monotone bool) {
	// The search keeps three segments for each node, in each thread. This many words make that 100 MB.
	const mostWords = 1 << 22
	b.Limits.Method = vrp.ByTerms
	if form.Width() <= max(mostWords/b.Base.Dimension, mostFixedWidth) {
		b.Limits.Resource, b.Limits.NonMetric = form, !monotone
	}
}

// completeLimits drops the limits of a type that is priced by its terms alone, which would count them twice.
func (b *builder) completeLimits() {
	entered := b.Limits
	// The search does not follow a resource and a changing load at once.
	hasResource := entered.Resource != nil && entered.Pickups == nil
	if entered.Method == vrp.ByTerms && !hasResource {
		b.forbiddenStops = nil
		b.Limits = noLimits(b.Base.Dimension)
		b.vehicle = vrp.PlainVehicle(b.Base.Depot)
		b.Limits.Method = entered.Method
		b.Limits.Groups, b.Limits.Choices, b.Limits.Prizes = entered.Groups, entered.Choices, entered.Prizes
		b.Limits.PenaltyIsLength = entered.PenaltyIsLength
		b.Limits.MinSize = min(entered.MinSize, 1)
		b.Limits.NonMetric = true
	}
	if b.Limits.Travel == nil {
		b.Limits.Travel = b.Base.Weights
	}
}

// fleet groups the vehicles into types. Each is a type of its own if the rules tell them apart.
func (b *builder) fleet() (fleet vrp.Fleet) {
	for k := range b.Vehicles {
		v := b.vehicle
		if b.ReturnsFree(k) {
			v.End = vrp.NoReturn
		}
		if b.forbiddenStops != nil {
			for _, forbidden := range b.forbiddenStops[k] {
				v.Allowed = append(v.Allowed, !forbidden)
			}
		}
		if last := len(fleet) - 1; k > 0 && !b.VehicleDependent && fleet[last].End == v.End {
			fleet[last].Count++
		} else {
			fleet = append(fleet, v)
		}
	}
	return fleet
}

// applyEmptyRouteRule restates LKH's cost of an empty route as a constraint that can be searched and reported.
func (b *builder) applyEmptyRouteRule() {
	if !b.literal {
		b.EmptyCost = b.emptyCost
	}
	b.NoEmptyRoutes = b.Vehicles > 1 && (b.NoEmptyRoutes || b.emptyCost > 0)
	if !b.NoEmptyRoutes {
		return
	}
	b.Limits.MinSize = max(b.Limits.MinSize, 1)
	if !slices.ContainsFunc(b.Terms, func(term vrp.Term) bool { return term.Violation == wrongSize }) {
		isEmpty := func(r *vrp.Route) int64 { return excess(1 - int64(len(r.Stops))) }
		b.Checks = append(b.Checks, vrp.Term{Violation: wrongSize, Of: isEmpty})
	}
}

// rules collects terms and their limits.
func (b *builder) rules(terms ...[]vrp.Term) Rules {
	return Rules{
		Rules:   vrp.Rules{Terms: slices.Concat(terms...), Limits: b.Limits, NoEmptyRoutes: b.Limits.MinSize > 0},
		Display: Display{Penalized: true},
	}
}

// blockRules is rules for a type that ends with the "Best ... solution" lines.
func (b *builder) blockRules(terms ...[]vrp.Term) Rules {
	rules := b.rules(terms...)
	rules.Block = true
	return rules
}

// objectiveRules is blockRules for a type whose penalty is its objective.
func (b *builder) objectiveRules(terms ...[]vrp.Term) Rules {
	b.Limits.Method = vrp.ByTerms
	rules := b.blockRules(terms...)
	rules.PenaltyIsObjective = true
	return rules
}

// constraintWeight is a weight that puts a constraint before any usual objective.
const constraintWeight = 1e10

// weighted multiplies terms. Each is capped, so that those of all routes can be added up.
func (b *builder) weighted(terms []vrp.Term, weight int64) []vrp.Term {
	most := max(vrp.Unlimited/int64(b.Vehicles*len(terms)+1)/weight, 1)
	for i, term := range terms {
		terms[i].Of, terms[i].Cap = func(r *vrp.Route) int64 { return min(term.Of(r), most) * weight }, most*weight
	}
	return terms
}

// checkProduct refuses a problem in which a sum, over the stops, of sums of such products could overflow.
func (b *builder) checkProduct(x, y int64) {
	if n := float64(b.Base.Dimension); float64(x)*float64(y)*n*n > 4*vrp.Unlimited {
		b.err = errors.New("the numbers are too large: the penalty could pass 2^62")
	}
}

// checkRunning is checkProduct for sums that run along a route, of at most one of the values for each stop.
func (b *builder) checkRunning(values ...[]int64) {
	b.checkProduct(magnitude(slices.Concat(values...))/int64(b.Base.Dimension)+1, 1)
}

// magnitude is the sum of the values without their signs.
func magnitude(values []int64) (sum int64) {
	for _, v := range values {
		sum += max(v, -v)
	}
	return sum
}

func (b *builder) orZeros(values []int64) []int64 {
	if values == nil {
		return make([]int64, b.Base.Dimension)
	}
	return values
}

// setOf gives each node the number of the set that holds it, or -1.
func (b *builder) setOf(sets [][]int) []int {
	of := slices.Repeat([]int{-1}, b.Base.Dimension)
	for number, set := range sets {
		for _, node := range set {
			of[node] = number
		}
	}
	return of
}

// enterGroups enters sets of customers that are best moved together.
func (b *builder) enterGroups(sets [][]int) {
	b.Limits.Groups = make([][]int32, b.Base.Dimension)
	for _, set := range sets {
		var members []int32
		for _, node := range set {
			if node != b.Base.Depot {
				members = append(members, int32(node))
			}
		}
		for _, node := range members {
			b.Limits.Groups[node] = members
		}
	}
}

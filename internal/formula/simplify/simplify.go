// Package simplify rewrites a formula into an equivalent one that is cheaper to
// compile or to search: the cheapest state is the one never built.
//
// It works bottom up. A conjunction merges its bounds and uses them to decide
// atoms further down, and a disjunction is the negation of one. A quantifier is
// pushed inward, and its variables are eliminated where that is exact and the
// formula grows little.
package simplify

import (
	"math"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// Phase names the work of this package.
var Phase = limit.Phase{Name: "simplifying the formula"}

// Rules is a set of simplifications. The answers are the same with any of them off.
type Rules uint8

// The simplifications.
const (
	Bounds     Rules = 1 << iota // merge bounds, and decide atoms by them
	Equalities                   // solve equalities and congruences, and merge variables
	Shadows                      // eliminate a variable by pairing its bounds
	TestPoints                   // eliminate a variable by trying finitely many values
	Lifting                      // turn conditional terms into disjunctions
	Splitting                    // keep independent groups of variables apart
	Expansion                    // eliminate a universal quantifier before search, at the price of a larger formula
	AllRules   = Expansion<<1 - 1
)

// An Effort bounds the growth that eliminating one variable may cause.
type Effort struct {
	integerPoints, realPoints int  // how many copies of a formula may be made
	growth                    int  // how many atoms may be added
	isSparse                  bool // a large formula keeps its rows short, and its conditionals as columns
}

// The efforts. Search branches by itself, so it wants no growth. An automaton
// pays dearly for a real track, and less for an integer one. A universal
// quantifier is worth some growth before a search, as it otherwise takes a search of its
// own for each solution, and almost any where it has to go.
var (
	ForSearch    = Effort{integerPoints: 1, realPoints: 1, isSparse: true}
	ForAutomata  = Effort{integerPoints: 3, realPoints: 16, growth: 200}
	forExpansion = Effort{integerPoints: 16, realPoints: 16, growth: 1 << 10}
	forUniversal = Effort{integerPoints: 1 << 10, realPoints: 1 << 10, growth: 1 << 16}
)

// The budgets, in steps. What is done beyond them takes time in proportion to the formula.
const (
	searchSteps    = 1 << 19
	universalSteps = 1 << 18
)

// A Simplifier simplifies the formulas of one builder, and remembers its results.
type Simplifier struct {
	*formula.Builder
	rules    Rules
	effort   Effort
	done     rewritten
	deadline int64 // the count of steps at which the budget is spent
}

// rewritten has the result for each node that a pass has been through.
type rewritten map[*formula.Formula]*formula.Formula

// New returns a simplifier with no budget.
func New(b *formula.Builder, rules Rules, effort Effort) *Simplifier {
	return &Simplifier{Builder: b, rules: rules, effort: effort, done: rewritten{}, deadline: math.MaxInt64}
}

// Budget gives the simplifier, from now on, the steps that are worth spending before a search.
func (s *Simplifier) Budget() { s.deadline = s.Meter.Spent() + searchSteps }

func (s *Simplifier) isSpent() bool { return s.Meter.Spent() > s.deadline }

// Formula simplifies f, which must have no defined variable: see [Simplifier.Lower].
func (s *Simplifier) Formula(f *formula.Formula) *formula.Formula {
	if len(f.Args) == 0 {
		return f
	}
	if z, ok := s.done[f]; ok {
		return z
	}
	var z *formula.Formula
	switch f.Kind {
	case formula.And:
		z = s.conjunction(f.Args)
	case formula.Or:
		z = s.Not(s.Formula(s.Not(f)))
	default:
		z = s.NotIf(f.Negated, s.exists(s.open(f.Vars, f.Args[0], true)))
	}
	s.done[f] = z
	return s.settled(z)
}

// settled records that f, and so its negation, needs no more work.
func (s *Simplifier) settled(f *formula.Formula) *formula.Formula {
	if len(f.Args) > 0 {
		s.done[f], s.done[s.Not(f)] = f, s.Not(f)
	}
	return f
}

// Unfolded returns f with the facets or the points of each Generated node in its place.
func (s *Simplifier) Unfolded(f *formula.Formula) *formula.Formula { return s.Expand(f, s.Unfold) }

// Expand returns f with what expand gives in place of each Generated node.
func (s *Simplifier) Expand(f *formula.Formula, expand func(*formula.Formula) *formula.Formula) *formula.Formula {
	if !s.HasGenerators() {
		return f
	}
	return s.Rewrite(f, func(g *formula.Formula) *formula.Formula {
		if g.Kind == formula.Generated {
			return expand(g)
		}
		return nil
	})
}

// Rewrite copies f, with what replace gives in place of each outermost node for
// which that is not nil.
func (s *Simplifier) Rewrite(f *formula.Formula, replace func(*formula.Formula) *formula.Formula) *formula.Formula {
	done := rewritten{}
	var visit func(*formula.Formula) *formula.Formula
	visit = func(g *formula.Formula) *formula.Formula {
		z, ok := done[g]
		if !ok {
			s.Meter.Spend(limit.NodeCost)
			z = replace(g)
			if z == nil {
				z = s.withArgs(g, visit)
			}
			done[g] = z
		}
		return z
	}
	return visit(f)
}

// withArgs returns f with change applied to each of its arguments.
func (s *Simplifier) withArgs(f *formula.Formula, change func(*formula.Formula) *formula.Formula) *formula.Formula {
	args, same := make([]*formula.Formula, len(f.Args)), true
	for i, arg := range f.Args {
		args[i] = change(arg)
		same = same && args[i] == arg
	}
	switch {
	case same:
		return f
	case f.Kind == formula.Exists:
		return s.NotIf(f.Negated, s.Exists(f.Vars, args[0]))
	}
	return s.Join(f.Kind, args)
}

// Package symbolic works on formulas of linear arithmetic with the help of search: it eliminates their quantifiers,
// drops what they do not need, and counts and lists their solutions. No automaton is built, so large numbers cost
// little.
package symbolic

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/smt/project"
	"github.com/autohull/autohull/internal/task/limit"
)

var eliminating = limit.Phase{Name: "eliminating quantifiers", Unit: "cases"}

// Eliminate returns an equivalent of f without quantifiers, innermost first. f must have only linear
// atoms. What has no quantifier stays as it is, and the result may have floors.
func Eliminate(s *simplify.Simplifier, f *formula.Formula) *formula.Formula {
	s.Meter.Enter(&eliminating)
	isHidden := false // in a condition
	f.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) {
		isHidden = isHidden || v.Def != nil && v.Def.If != nil && !v.Def.If.IsEvaluable()
	})
	if isHidden {
		f = s.Lower(f)
	}
	e := &eliminator{s, map[*formula.Formula]*formula.Formula{}}
	return e.formula(f)
}

type eliminator struct {
	*simplify.Simplifier
	done map[*formula.Formula]*formula.Formula
}

func (e *eliminator) formula(f *formula.Formula) *formula.Formula {
	return e.Rewrite(f, func(g *formula.Formula) *formula.Formula {
		if g.Kind != formula.Exists {
			return nil
		}
		positive := e.NotIf(g.Negated, g)
		if e.done[positive] == nil {
			vars, body := g.Vars, g.Args[0]
			for ; body.Kind == formula.Exists && !body.Negated; body = body.Args[0] {
				vars = slices.Concat(vars, body.Vars)
			}
			e.done[positive] = Prune(e.Simplifier, e.exists(vars, e.formula(body)))
		}
		return e.NotIf(g.Negated, e.done[positive])
	})
}

// exists eliminates some variables from a formula without quantifiers. It takes disjuncts one by one, and groups of
// conjuncts that share none of them, so that the cases of each add up and do not multiply.
func (e *eliminator) exists(vars []*formula.Var, f *formula.Formula) *formula.Formula {
	if f.Kind == formula.Or {
		cases := make([]*formula.Formula, len(f.Args))
		for i, arg := range f.Args {
			cases[i] = e.exists(vars, arg)
		}
		return e.Or(cases...)
	}
	conjuncts := f.Operands(formula.And)
	bound := make([][]*formula.Var, len(conjuncts))
	for i, g := range conjuncts {
		g.WalkAll(func(*formula.Formula) { e.Meter.Spend(limit.NodeCost) }, func(v *formula.Var) {
			if slices.Contains(vars, v) {
				bound[i] = append(bound[i], v)
			}
		})
	}
	var results []*formula.Formula
	for _, group := range simplify.Groups(len(conjuncts), func(i int) []*formula.Var { return bound[i] }) {
		var members []*formula.Formula
		for _, i := range group {
			members = append(members, conjuncts[i])
		}
		switch g := e.And(members...); {
		case bound[group[0]] == nil:
			results = append(results, g)
		case g.Kind == formula.Or:
			results = append(results, e.exists(vars, g))
		default:
			results = append(results, e.projected(vars, g))
		}
	}
	return e.And(results...)
}

// projected covers f by projections. Each implies ∃vars. f, so their disjunction is equivalent.
func (e *eliminator) projected(vars []*formula.Var, f *formula.Formula) *formula.Formula {
	projection := func(_ *formula.Formula, model project.Model) *formula.Formula {
		return project.Project(e.Builder, vars, f, model)
	}
	var cases []*formula.Formula
	for piece := range cover(e.Simplifier, simplify.Problem{Formula: f}, projection) {
		cases = append(cases, piece)
		e.Meter.Count(len(cases))
	}
	return e.Or(cases...)
}

// Opened returns a formula without quantifiers, which has new variables in place of the outer existential ones.
func Opened(s *simplify.Simplifier, f *formula.Formula) (made []*formula.Var, matrix *formula.Formula) {
	var open func(f *formula.Formula) *formula.Formula
	open = func(f *formula.Formula) *formula.Formula {
		return s.Rewrite(f, func(g *formula.Formula) *formula.Formula {
			switch {
			case g.Kind != formula.Exists:
				return nil
			case g.Negated:
				return g
			}
			values := map[*formula.Var]formula.Term{}
			for _, v := range g.Vars {
				made = append(made, s.NewVar(v.Real))
				values[v] = made[len(made)-1].Term()
			}
			return open(s.NewReplacer(values).Formula(g.Args[0]))
		})
	}
	matrix = Eliminate(s, open(f))
	return made, matrix
}

package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// solved returns a convex system of integers with only inequalities on its unknowns, and no floors of them, and some
// terms on what is left. For each value of the parameters, the solutions correspond one to one. The terms may get
// fractions of parameters, which the system makes whole.
func (p Problem) solved(s system, terms []formula.Term) (system, []formula.Term) {
	literals, floors := symbolic.WithoutFloors(p.Builder, s.literals, s.vars.has)
	z := system{vars: s.vars.with(floors...)}
	var equations []formula.Term
	for _, f := range literals {
		switch {
		case !z.vars.touches(f) || f.Kind == formula.Compare && f.Rel != formula.Equal:
			z.literals = append(z.literals, f)
		case f.Kind == formula.Compare:
			equations = append(equations, f.Difference())
		default:
			quotient := p.NewVar(false)
			z.vars = z.vars.with(quotient)
			equations = append(equations, f.Difference().Sub(quotient.Term().Scale(f.Modulus.Rat())))
		}
	}
	if equations == nil {
		return z, terms
	}
	// The equations come first in this list, and then the value of each unknown.
	old, all := z.vars, slices.Concat(equations, formula.Terms(z.vars))
	var conditions []*formula.Formula
	for range equations {
		var v *formula.Var
		if all, v = p.concentrated(z.vars, all, 0); v == nil {
			conditions, all = append(conditions, p.Sign(all[0], formula.Equal)), all[1:]
			continue
		}
		value := all[0].Solve(v)
		conditions = append(conditions, p.Whole(value))
		z.vars, all = z.vars.without(v), assigned(all[1:], v, value)
	}
	values := map[*formula.Var]formula.Term{}
	for i, v := range old {
		values[v] = all[i]
	}
	r := p.NewReplacer(values)
	z.literals = p.And(append(lists.Map(z.literals, r.Formula), conditions...)...).Operands(formula.And)
	return z, lists.Map(terms, r.Term)
}

// concentrated changes some integer variables, unimodularly and by Euclid's algorithm, so that the i-th term has only
// one of them. It returns that too, or nil if the term has none.
func (p Problem) concentrated(vars scope, terms []formula.Term, i int) ([]formula.Term, *formula.Var) {
	for {
		p.Meter.Spend(limit.AtomCost * len(terms))
		own := vars.part(terms[i]).Monomials
		if len(own) == 0 {
			return terms, nil
		}
		least := slices.MinFunc(own, func(x, y formula.Monomial) int { return x.Coef.Abs().Cmp(y.Coef.Abs()) })
		if len(own) == 1 {
			return terms, least.Var
		}
		value := least.Var.Term()
		for _, m := range own {
			if ratio := m.Coef.Quo(least.Coef); m.Var != least.Var {
				value = value.Sub(m.Var.Term().Scale(ratio.Num().RoundDiv(ratio.Den()).Rat()))
			}
		}
		terms = assigned(terms, least.Var, value)
	}
}

// slacks returns a term for each inequality of a solved system that has unknowns, which is whole and must not be
// negative. Its unknowns have coprime coefficients. The other literals come apart.
func (p Problem) slacks(s system) (slacks []formula.Term, conditions []*formula.Formula) {
	for _, f := range s.literals {
		if !s.vars.touches(f) {
			conditions = append(conditions, f)
			continue
		}
		t := slackOf(f)
		t = t.Scale(exact.NewRat(1).Quo(s.vars.part(t).Content()))
		if f.Rel.Holds(0) {
			slacks = append(slacks, quasi.Floor(p.Builder, t))
		} else {
			slacks = append(slacks, quasi.Ceiling(p.Builder, t).Plus(exact.NewRat(-1)))
		}
	}
	return slacks, conditions
}

// slackOf returns the term that an inequality makes positive, or not negative.
func slackOf(f *formula.Formula) formula.Term {
	if f.Rel.Holds(-1) {
		return f.Difference().Neg()
	}
	return f.Difference()
}

// naturals returns "t ≥ 0" for each of some terms.
func (p Problem) naturals(terms []formula.Term) []*formula.Formula {
	return lists.Map(terms, func(t formula.Term) *formula.Formula { return p.atLeast(t, formula.Term{}) })
}

// normal returns the coefficients of some variables in a term, which must be whole.
func normal(vars scope, t formula.Term) exact.Vec {
	return lists.Map(vars, func(v *formula.Var) exact.Int { return t.Coef(v).Num() })
}

// recession returns the cone of the directions in which no slack falls.
func (p Problem) recession(vars scope, slacks []formula.Term) *tableau.Relaxation {
	rows := lists.Map(slacks, func(t formula.Term) exact.Vec { return normal(vars, t).Neg().With(exact.Int{}) })
	return tableau.NewRelaxation(p.Meter, len(vars), nil, rows)
}

// isBounded reports whether that cone is only 0. A ray raises the sum of the slacks, unless it is in a line.
func (p Problem) isBounded(vars scope, slacks []formula.Term) bool {
	rows := lists.Map(slacks, func(t formula.Term) exact.Vec { return normal(vars, t).With(exact.Int{}) })
	return len(polyhedron.Echelon(rows)) == len(vars) &&
		(len(vars) == 0 || polyhedron.IsPoint(p.recession(vars, slacks).Furthest(normal(vars, formula.Sum(slacks...)))))
}

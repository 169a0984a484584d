// Package parametric counts the solutions of a formula of linear arithmetic, and finds the least of them, as functions
// of some of its variables.
//
// The others are the unknowns. A formula is cut into convex systems of them. Each system gives its answer as terms of
// the parameters under a condition on those, and these are put together and shortened.
package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Problem is a formula with only linear atoms and quantifiers, and the roles of its free variables.
type Problem struct {
	*simplify.Simplifier
	Formula              *formula.Formula
	Parameters, Unknowns []*formula.Var
}

// A scope is some variables, in order, that are to be solved for. Any other, and any floor of others, is a parameter.
type scope []*formula.Var

func (s scope) with(more ...*formula.Var) scope { return formula.Distinct(slices.Concat(s, more)) }

func (s scope) without(v *formula.Var) scope {
	return lists.Filter(s, func(u *formula.Var) bool { return u != v })
}

// has reports whether a variable is in s, or is defined by some that are.
func (s scope) has(v *formula.Var) bool {
	if v.Def == nil {
		return formula.Contains(s, v)
	}
	return s.isIn(v.Def.Then) || s.isIn(v.Def.Else) || v.Def.If != nil && s.touches(v.Def.If)
}

func (s scope) isIn(t formula.Term) bool {
	return slices.ContainsFunc(t.Monomials, func(m formula.Monomial) bool { return s.has(m.Var) })
}

func (s scope) touches(f *formula.Formula) bool { return slices.ContainsFunc(f.Free(), s.has) }

func (s scope) hasReal() bool {
	return slices.ContainsFunc(s, func(v *formula.Var) bool { return v.Real })
}

// part returns the monomials of a term that are in s.
func (s scope) part(t formula.Term) formula.Term {
	return formula.Term{Monomials: lists.Filter(t.Monomials, func(m formula.Monomial) bool { return s.has(m.Var) })}
}

// assigned returns terms with a value in place of a variable, which none has inside a floor.
func assigned(terms []formula.Term, v *formula.Var, value formula.Term) []formula.Term {
	change := value.Sub(v.Term())
	return lists.Map(terms, func(t formula.Term) formula.Term { return t.Add(change.Scale(t.Coef(v))) })
}

// within runs some work on the builder under another meter.
func (p Problem) within(work func()) func(*limit.Meter) {
	return func(m *limit.Meter) {
		outer := p.Meter
		defer func() { p.Meter = outer }()
		p.Meter = m
		work()
	}
}

// eliminated returns "a formula holds for some values of these variables", without quantifiers.
func (p Problem) eliminated(vars scope, f *formula.Formula) *formula.Formula {
	return symbolic.Eliminate(p.Simplifier, p.Exists(vars, f))
}

package simplify

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// denseFreedom is the most variables that may be left for equations to be solved whatever that
// does to the other atoms. With more, a sparse program is worth more than a smaller one.
const denseFreedom = 64

// An assignment gives terms for some variables.
type assignment = map[*formula.Var]formula.Term

// solve finds conjuncts that give some of the sorted vars as functions of other variables, with no
// condition: equations, or else one congruence with a new variable for its quotient.
// An integer is only ever given by integers.
func (s *Simplifier) solve(vars []*formula.Var, body *formula.Formula) (assignment, []*formula.Var) {
	if s.rules&Equalities == 0 {
		return nil, nil
	}
	conjuncts := body.Parts(formula.And)
	equations := lists.Filter(conjuncts, func(f *formula.Formula) bool {
		return isEquation(f) && (f.Form.AsVar() == nil || !isKeptApart(f.Form.AsVar(), f.Bound, conjuncts))
	})
	e := s.newSystem(vars)
	if len(equations) > 0 && s.effort.isSparse && len(body.Free())-len(equations) > denseFreedom {
		e.occurrences = s.occurrences(body)
	}
	for _, f := range equations {
		e.add(f.Difference())
	}
	if len(e.values) > 0 {
		return e.values, nil
	}
	for _, f := range conjuncts {
		if f.Kind != formula.Congruent || f.Negated || s.isSpent() {
			continue
		}
		if v := e.pivot(f.Form.Term); v != nil {
			quotient := s.NewVar(false)
			multiple := quotient.Term().Scale(f.Modulus.Rat())
			return assignment{v: f.Difference().Sub(multiple).Solve(v)}, []*formula.Var{quotient}
		}
	}
	return nil, nil
}

func isEquation(f *formula.Formula) bool { return f.Kind == formula.Compare && f.Rel == formula.Equal }

// occurrences counts the atoms of f that have each variable.
func (s *Simplifier) occurrences(f *formula.Formula) map[*formula.Var]int {
	counts := map[*formula.Var]int{}
	f.Walk(func(g *formula.Formula) bool {
		s.Meter.Spend(limit.NodeCost)
		for _, m := range g.Monomials() {
			counts[m.Var]++
		}
		return true
	})
	return counts
}

// A system is equations in solved form: no value has a variable that has a value.
type system struct {
	*Simplifier
	unknowns    []*formula.Var // sorted
	values      assignment
	users       map[*formula.Var][]*formula.Var // those whose values may have each variable
	occurrences map[*formula.Var]int            // if the formula is to stay sparse
}

func (s *Simplifier) newSystem(unknowns []*formula.Var) *system {
	return &system{Simplifier: s, unknowns: unknowns, values: assignment{}, users: map[*formula.Var][]*formula.Var{}}
}

// add solves t = 0 for one more variable, if it can.
func (e *system) add(t formula.Term) {
	t = e.replaced(t, e.values)
	if t.IsConstant() {
		return
	}
	v := e.pivot(t.Scale(one.Quo(t.Content())))
	if v == nil {
		return
	}
	value := t.Solve(v)
	users := append(slices.Clip(e.users[v]), v)
	e.values[v] = v.Term()
	for _, user := range users {
		e.values[user] = e.replaced(e.values[user], assignment{v: value})
	}
	for _, m := range value.Monomials {
		e.users[m.Var] = formula.Distinct(append(e.users[m.Var], users...))
		if e.occurrences != nil {
			e.occurrences[m.Var] += e.occurrences[v]
		}
	}
}

// pivot returns the unknown for which to solve t = 0, or nil: the last that will do, or to
// keep the formula sparse the rarest, and then only if the formula does not grow.
func (e *system) pivot(t formula.Term) (best *formula.Var) {
	e.Meter.Spend(limit.NodeCost * len(t.Monomials))
	isWhole := formula.Term{Monomials: t.Monomials}.IsInteger()
	for _, m := range slices.Backward(t.Monomials) {
		isSolvable := formula.Contains(e.unknowns, m.Var) && (m.Var.Real || isWhole && m.Coef.Abs().Cmp(one) == 0)
		if isSolvable && (best == nil || e.occurrences[m.Var] < e.occurrences[best]) {
			best = m.Var
		}
	}
	length, count := len(t.Monomials), e.occurrences[best]
	if best == nil || !best.Real && !t.Const.IsInt() || (length-2)*(count-1) > length {
		return nil
	}
	return best
}

func (s *Simplifier) replaced(t formula.Term, values assignment) formula.Term {
	return t.Replace(func(v *formula.Var) formula.Term {
		value, isKnown := values[v]
		if !isKnown {
			value = v.Term()
		}
		s.Meter.Spend(limit.TermCost * (1 + len(value.Monomials)))
		return value
	})
}

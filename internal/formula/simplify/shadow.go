package simplify

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A bound says that a variable lies on one side of a term.
type bound struct {
	term   formula.Term
	strict bool
}

// shadow eliminates v from inequalities by Fourier and Motzkin's method: there is
// a value exactly if there is one between each lower and each upper bound. It
// also eliminates v from a lone congruence. It returns nil for anything else, or
// if the shadow of an integer is not exact.
func (s *Simplifier) shadow(v *formula.Var, conjuncts []*formula.Formula) *elimination {
	if s.rules&Shadows == 0 {
		return nil
	}
	if f := conjuncts[0]; len(conjuncts) == 1 && f.Kind == formula.Congruent {
		return &elimination{growth: -1, result: func() *formula.Formula { return s.solvable(v, f) }}
	}
	var lower, upper []bound
	for _, f := range conjuncts {
		if f.Kind != formula.Compare || f.Rel == formula.Equal || f.Rel == formula.NotEqual {
			return nil
		}
		rel := relationOf(v, f)
		if b := (bound{term: f.Difference().Solve(v), strict: !rel.Holds(0)}); rel.Holds(1) {
			lower = append(lower, b)
		} else {
			upper = append(upper, b)
		}
	}
	s.Meter.Spend(limit.TermCost * len(lower) * len(upper))
	for _, l := range lower {
		for _, u := range upper {
			if !v.Real && !l.isWhole() && !u.isWhole() && !alwaysHoldsInteger(l, u) {
				return nil
			}
		}
	}
	return &elimination{growth: len(lower)*len(upper) - len(conjuncts), result: func() *formula.Formula {
		var pairs []*formula.Formula
		for _, l := range lower {
			for _, u := range upper {
				rel := formula.LessEq
				if l.strict || u.strict {
					rel = formula.Less
				}
				if v.Real || l.isWhole() || u.isWhole() {
					pairs = append(pairs, s.Compare(l.term, rel, u.term))
				}
			}
		}
		return s.And(pairs...)
	}}
}

// isWhole reports whether an integer variable can take the bound itself.
func (b bound) isWhole() bool { return !b.strict && b.term.IsInteger() }

// alwaysHoldsInteger reports whether two bounds are a constant apart that leaves
// room for an integer, as those of a floor are. Multiples of 1/n are at most
// 1 - 1/n from the next integer.
func alwaysHoldsInteger(l, u bound) bool {
	gap := u.term.Sub(l.term)
	if !gap.IsConstant() {
		return false
	}
	if l.term.HasReal() {
		order := gap.Const.Cmp(one)
		return order > 0 || order == 0 && (!l.strict || !u.strict)
	}
	n := exact.LCM(l.term.Content().Den(), l.term.Const.Den())
	return gap.Const.Add(exact.NewInt(1).Over(n)).Cmp(one) >= 0
}

// solvable returns ∃v. f for a congruence f. The values of a·v modulo m are the
// multiples of gcd(a, m), and a is never a multiple of m.
func (s *Simplifier) solvable(v *formula.Var, f *formula.Formula) *formula.Formula {
	if v.Real || f.Negated {
		return s.True
	}
	a := f.Form.Coef(v)
	return s.Multiple(f.Difference().Sub(v.Term().Scale(a)), exact.GCD(a.Num(), f.Modulus))
}

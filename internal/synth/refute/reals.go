package refute

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
)

// IntegerPoints returns those of a set whose track i carries vars[i], on integer variables.
func IntegerPoints(s *simplify.Simplifier, vars []*formula.Var, members *dfa.DFA) ([]*formula.Var, *dfa.DFA) {
	if !slices.ContainsFunc(vars, func(v *formula.Var) bool { return v.Real }) {
		return vars, members
	}
	whole := newVars(s.Builder, len(vars))
	f := s.Formula(s.Member(compile.GraphOf(s.Meter, members, vars), formula.Terms(whole)))
	return whole, compile.DFA(s.Meter, members.Base(), f, whole)
}

// Accumulation returns a point and an axis, along which membership changes infinitely often in every interval around
// the point, or nil if there is none. A set that has a formula meets each bounded segment in finitely many intervals.
//
// That is so exactly if on one side of the point, every interval that ends there has members and others.
func Accumulation(s *simplify.Simplifier, vars []*formula.Var, members *dfa.DFA) (point []exact.Rat, axis int) {
	g := compile.GraphOf(s.Meter, members, vars)
	for axis, v := range vars {
		if !v.Real {
			continue
		}
		for _, side := range []formula.Relation{formula.Greater, formula.Less} {
			// isNear says that on that side there are members, or else vectors that are none, arbitrarily close.
			isNear := func(isMember bool) *formula.Formula {
				end, inner := s.NewVar(true), s.NewVar(true)
				moved := formula.Terms(vars)
				moved[axis] = inner.Term()
				isBetween := s.And(s.Compare(end.Term(), side, inner.Term()), s.Compare(inner.Term(), side, v.Term()))
				hasOne := s.Exists([]*formula.Var{inner}, s.And(isBetween, s.NotIf(!isMember, s.Member(g, moved))))
				return s.Forall([]*formula.Var{end}, s.Implies(s.Compare(end.Term(), side, v.Term()), hasOne))
			}
			if point := solution(s, members.Base(), s.And(isNear(true), isNear(false)), vars...); point != nil {
				return point, axis
			}
		}
	}
	return nil, 0
}

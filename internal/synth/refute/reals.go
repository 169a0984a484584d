package refute

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// graphOf returns the automaton of a set whose track i carries vars[i], in the form that formulas hold.
func graphOf(m *limit.Meter, vars []*formula.Var, members *dfa.DFA) *automaton.Graph {
	tracks := make([]dfa.Track, len(vars))
	for i, v := range vars {
		tracks[i] = dfa.Track{ID: i, Real: v.Real}
	}
	return members.Graph(m, tracks)
}

// IntegerPoints returns those of a set whose track i carries vars[i], on integer variables.
func IntegerPoints(s *simplify.Simplifier, vars []*formula.Var, members *dfa.DFA) ([]*formula.Var, *dfa.DFA) {
	if !slices.ContainsFunc(vars, func(v *formula.Var) bool { return v.Real }) {
		return vars, members
	}
	whole := make([]*formula.Var, len(vars))
	for i := range whole {
		whole[i] = s.NewVar(false)
	}
	f := s.Formula(s.Member(graphOf(s.Meter, vars, members), formula.Terms(whole)))
	return whole, compile.Restrict(s.Meter, dfa.Constant(members.Base(), true), whole, f.Parts(formula.And)...)
}

// Accumulation returns a point and an axis, along which membership changes infinitely often in every interval around
// the point, or nil if there is none. A set that has a formula meets each bounded segment in finitely many intervals.
//
// That is so exactly if on one side of the point, every interval that ends there has both a member and a vector that is none.
func Accumulation(s *simplify.Simplifier, vars []*formula.Var, members *dfa.DFA) (point []exact.Rat, axis int) {
	g := graphOf(s.Meter, vars, members)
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
			f := s.Formula(s.And(isNear(true), isNear(false)))
			if points := compile.Minimal(s.Meter, members.Base(), f, vars); !points.IsEmpty() {
				return points.Member(s.Meter), axis
			}
		}
	}
	return nil, 0
}

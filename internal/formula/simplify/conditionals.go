package simplify

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// manyConditionals is the number from which a formula for search has columns for them, and splits no atom by them.
const manyConditionals = 4

type varSet map[*formula.Var]bool

// A census tells what the lowering of a formula has to deal with.
type census struct {
	conditionals int
	isBound      varSet
	isCompared   varSet // it is the whole form of an atom
	// flags has the only atom that a variable is in, or its negation, or nil if there are several.
	flags      map[*formula.Var]*formula.Formula
	conditions varSet // the variable of an atom that chooses between terms a constant apart
}

func (s *Simplifier) census(f *formula.Formula) census {
	c := census{isBound: varSet{}, isCompared: varSet{}, conditions: varSet{}, flags: map[*formula.Var]*formula.Formula{}}
	note := func(v *formula.Var, atom *formula.Formula) {
		if other, isMet := c.flags[v]; isMet && other != atom && (other == nil || s.Not(other) != atom) {
			atom = nil
		}
		c.flags[v] = atom
	}
	f.WalkAll(func(g *formula.Formula) {
		s.Meter.Spend(limit.NodeCost)
		for _, m := range g.Monomials() {
			note(m.Var, g)
		}
		if g.IsLinear() {
			c.isCompared[g.Form.AsVar()] = true
		}
		for _, v := range g.Vars {
			if g.Kind == formula.Exists {
				c.isBound[v] = true
			} else {
				note(v, nil)
			}
		}
	}, func(v *formula.Var) {
		if v.Def == nil {
			return
		}
		for _, m := range slices.Concat(v.Def.Then.Monomials, v.Def.Else.Monomials) {
			note(m.Var, nil)
		}
		if v.Def.If == nil {
			return
		}
		c.conditionals++
		if v.Def.If.Kind == formula.Compare && v.Def.Then.Sub(v.Def.Else).IsConstant() {
			c.conditions[v.Def.If.Form.AsVar()] = true
		}
	})
	return c
}

// isSwitch reports whether v is a bound Boolean that chooses between terms a constant apart. The values
// -1 and 0 then do for all of its own, so it can serve as a column itself.
func (l *lowering) isSwitch(v *formula.Var) bool {
	atom := l.flags[v]
	isCandidate := l.asColumns && l.conditions[v] && l.isBound[v] && atom != nil && !v.Real
	return isCandidate && (atom == l.Flag(v) || atom == l.Not(l.Flag(v)))
}

// switches returns the bounds of the switches among some variables.
func (l *lowering) switches(vars []*formula.Var) *formula.Formula {
	var bounds []*formula.Formula
	for _, v := range vars {
		if l.isSwitch(v) {
			bounds = append(bounds, l.Sign(v.Term(), formula.LessEq), l.Bound(v.Term(), formula.GreaterEq, one.Neg()))
		}
	}
	return l.And(bounds...)
}

// indicator returns a term of plain variables that is 1 where a condition holds, and 0 elsewhere.
func (l *lowering) indicator(condition *formula.Formula) formula.Term {
	if condition.Kind == formula.Compare {
		if v := condition.Form.AsVar(); v != nil && l.isSwitch(v) {
			if condition == l.Flag(v) {
				return v.Term().Neg()
			}
			return v.Term().Plus(one)
		}
	}
	if z, isKnown := l.indicators[l.Not(condition)]; isKnown {
		return z.Neg().Plus(one)
	}
	z, isKnown := l.indicators[condition]
	if !isKnown {
		v := l.NewVar(false)
		z = v.Term()
		holds, isOne := l.formula(condition), l.Sign(z, formula.Greater)
		l.indicators[condition] = z
		atLeast, atMost := l.Sign(z, formula.GreaterEq), l.Bound(z, formula.LessEq, one)
		l.definitions[v] = l.And(atLeast, atMost, l.Implies(holds, isOne), l.Implies(isOne, holds))
	}
	return z
}

// longestShared is the longest branch that a conditional is written as an offset from.
const longestShared = 256

// conditional returns a term of plain variables for a conditional one. Where its branches share much, it is
// the second plus a multiple of a new variable, so that what they have in common stays linear:
// ite(c, x, x - 256) is x - 256 + 256·[c].
func (l *lowering) conditional(v *formula.Var) formula.Term {
	x, y := l.lowered(v.Def.Then), l.lowered(v.Def.Else)
	gap := x.Sub(y)
	switch {
	case len(y.Monomials) > longestShared:
	case gap.IsConstant():
		return y.Add(l.indicator(v.Def.If).Scale(gap.Const))
	case len(gap.Monomials) < max(len(x.Monomials), len(y.Monomials)):
		unit := gap.Content()
		if !gap.Const.Quo(unit).IsInt() {
			unit = one
		}
		return y.Add(l.choice(v.Def.If, gap.Scale(one.Quo(unit)), formula.Term{}).Term().Scale(unit))
	}
	z := l.choice(v.Def.If, x, y)
	l.definitions[z] = l.And(l.definitions[z], l.within(z, v))
	if rel := v.Def.Extremum(); rel != 0 {
		l.definitions[z] = l.And(l.definitions[z], l.Compare(z.Term(), rel, x), l.Compare(z.Term(), rel, y))
	}
	return z.Term()
}

// choice returns a new variable that is x where a condition holds, and y elsewhere.
func (l *lowering) choice(condition *formula.Formula, x, y formula.Term) *formula.Var {
	holds, v := l.formula(condition), l.NewVar(!x.IsInteger() || !y.IsInteger())
	is := func(t formula.Term) *formula.Formula { return l.Compare(v.Term(), formula.Equal, t) }
	l.definitions[v] = l.And(l.Implies(holds, is(x)), l.Or(holds, is(y)))
	return v
}

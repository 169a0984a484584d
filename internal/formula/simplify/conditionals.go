package simplify

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// manyConditionals is the number from which a formula for search gives its conditional terms columns, and does not split atoms by them.
const manyConditionals = 4

// A census tells what the lowering of a formula has to deal with.
type census struct {
	conditionals int
	isBound      map[*formula.Var]bool
	isCompared   map[*formula.Var]bool // it is the whole form of an atom
	// flags has the only atom that a variable is in, or its negation, or nil if there are several.
	flags      map[*formula.Var]*formula.Formula
	conditions map[*formula.Var]bool // the variable of an atom that chooses between terms a constant apart
}

func (s *Simplifier) census(f *formula.Formula) census {
	c := census{isCompared: map[*formula.Var]bool{}, isBound: map[*formula.Var]bool{}, flags: map[*formula.Var]*formula.Formula{}, conditions: map[*formula.Var]bool{}}
	note := func(v *formula.Var, atom *formula.Formula) {
		if other, isMet := c.flags[v]; isMet && other != atom && (other == nil || s.Not(other) != atom) {
			atom = nil
		}
		c.flags[v] = atom
	}
	f.WalkAll(func(g *formula.Formula) {
		s.Meter.Spend(limit.NodeCost)
		for i := 0; g.IsLinear() && i < len(g.Form.Monomials); i++ {
			note(g.Form.Monomials[i].Var, g)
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
		if v.Def.If != nil {
			c.conditionals++
		}
		if isStep(v.Def) && v.Def.If.Kind == formula.Compare {
			c.conditions[v.Def.If.Form.AsVar()] = true
		}
	})
	return c
}

// isStep reports whether the branches of a conditional are a constant apart.
func isStep(def *formula.Definition) bool {
	return def.If != nil && def.Then.Sub(def.Else).IsConstant()
}

// isSwitch reports whether v is a bound Boolean that chooses between terms a constant apart. The values
// -1 and 0 then do for all of its own, so it can serve as a column itself.
func (l *lowering) isSwitch(v *formula.Var) bool {
	atom := l.flags[v]
	return l.asColumns && l.conditions[v] && l.isBound[v] && atom != nil && !v.Real && (atom == l.Flag(v) || atom == l.Not(l.Flag(v)))
}

// switches returns the bounds of the switches among some variables.
func (l *lowering) switches(vars []*formula.Var) *formula.Formula {
	var bounds []*formula.Formula
	for _, v := range vars {
		if l.isSwitch(v) {
			bounds = append(bounds, l.Sign(v.Term(), formula.LessEq), l.Sign(v.Term().Plus(one), formula.GreaterEq))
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
		l.definitions[v] = l.And(l.Sign(z, formula.GreaterEq), l.Sign(z.Plus(one.Neg()), formula.LessEq), l.Implies(holds, isOne), l.Implies(isOne, holds))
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
	twin := l.choice(v.Def.If, x, y)
	l.definitions[twin] = l.And(l.definitions[twin], l.within(twin, v))
	if rel := v.Def.Extremum(); rel != 0 {
		l.definitions[twin] = l.And(l.definitions[twin], l.Compare(twin.Term(), rel, x), l.Compare(twin.Term(), rel, y))
	}
	return twin.Term()
}

// choice returns a new variable that is x where a condition holds, and y elsewhere.
func (l *lowering) choice(condition *formula.Formula, x, y formula.Term) *formula.Var {
	holds, v := l.formula(condition), l.NewVar(!x.IsInteger() || !y.IsInteger())
	l.definitions[v] = l.And(l.Implies(holds, l.Compare(v.Term(), formula.Equal, x)), l.Or(holds, l.Compare(v.Term(), formula.Equal, y)))
	return v
}

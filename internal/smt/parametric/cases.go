package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// A system is a conjunction of literals on some unknowns, and of any formulas without them. No term has a conditional.
type system struct {
	vars     scope
	literals []*formula.Formula
}

func (s system) with(more ...*formula.Formula) system {
	return system{s.vars, slices.Concat(s.literals, more)}
}

// A splitter cuts formulas into systems.
type splitter struct {
	Problem
	isDisjoint bool // no two systems meet. Otherwise their literals on unknowns are convex
	// open, if there are quantifiers, gives an existential one as a formula in which the others determine its unknowns.
	open  func(*formula.Formula) (scope, *formula.Formula)
	visit func(system)
}

// split visits systems whose union is a system with some more conjuncts. It leaves out those that are plainly empty.
func (c splitter) split(s system, pending ...*formula.Formula) {
	s, choices, isPossible := c.absorb(s.with(), slices.Clone(pending))
	if !isPossible || c.isEmpty(s.literals...) {
		return
	}
	for i, choice := range choices {
		if c.isEmpty(s.with(c.Not(choice).Operands(formula.And)...).literals...) {
			continue
		}
		cases := lists.Filter(choice.Operands(formula.Or), func(f *formula.Formula) bool {
			return !c.isEmpty(s.with(f.Operands(formula.And)...).literals...)
		})
		if c.isDisjoint {
			cases = symbolic.Disjoint(c.Builder, cases)
		}
		for _, f := range cases {
			c.split(s, append(slices.Clone(choices[i+1:]), f)...)
		}
		return
	}
	c.visit(s)
}

// absorb adds to a system all of some conjuncts that needs no choice, and returns the disjunctions that are left.
func (c splitter) absorb(s system, pending []*formula.Formula) (_ system, choices []*formula.Formula, isPossible bool) {
	for ; len(pending) > 0; pending = pending[1:] {
		c.Meter.Spend(limit.NodeCost + len(s.literals)/4)
		switch f := c.plain(pending[0]); {
		case f.IsTrue() || slices.Contains(s.literals, f):
		case f.IsFalse() || slices.Contains(s.literals, c.Not(f)):
			return s, nil, false
		case f.Kind == formula.And:
			pending = append(pending, f.Args...)
		case !s.vars.touches(f):
			s.literals = append(s.literals, c.plainly(c.unconditional(f)))
		case f.Kind == formula.Or:
			choices = append(choices, f)
		case f.Kind == formula.Exists && !f.Negated:
			vars, body := c.open(f)
			s.vars, pending = s.vars.with(vars...), append(pending, body)
		case conditional(f) != nil:
			pending = append(pending, c.lifted(f))
		case symbolic.IsExclusion(f) && !c.isDisjoint:
			if f = c.convex(f); f.IsLinear() {
				s.literals = append(s.literals, f)
			} else {
				pending = append(pending, f)
			}
		default:
			s.literals = append(s.literals, f)
		}
	}
	return s, choices, true
}

// lifted returns an atom as a choice between the branches of its first conditional.
func (p Problem) lifted(atom *formula.Formula) *formula.Formula {
	v := conditional(atom)
	branch := func(t formula.Term) *formula.Formula {
		return p.NewReplacer(map[*formula.Var]formula.Term{v: t}).Formula(atom)
	}
	return p.If(v.Def.If, branch(v.Def.Then), branch(v.Def.Else))
}

// unconditional returns a formula without quantifiers with all its conditionals lifted.
func (p Problem) unconditional(f *formula.Formula) *formula.Formula {
	return p.Rewrite(f, func(g *formula.Formula) *formula.Formula {
		if conditional(g) == nil {
			return nil
		}
		return p.unconditional(p.lifted(g))
	})
}

// convex returns an exclusion as convex atoms.
func (p Problem) convex(f *formula.Formula) *formula.Formula {
	if f.Kind == formula.Compare {
		return p.Or(p.Bounded(f.Form, formula.Less, f.Bound), p.Bounded(f.Form, formula.Greater, f.Bound))
	}
	return p.Sign(p.Mod(f.Difference(), f.Modulus.Rat()), formula.Greater)
}

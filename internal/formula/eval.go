package formula

import (
	"slices"

	"github.com/autohull/autohull/internal/exact"
)

// At returns the value of x, given those of the variables that have no definition.
func (x Term) At(value func(*Var) exact.Rat) exact.Rat {
	z := x.Const
	for _, m := range x.Monomials {
		z = z.Add(m.Coef.Mul(m.Var.at(value)))
	}
	return z
}

func (v *Var) at(value func(*Var) exact.Rat) exact.Rat {
	switch {
	case v.Def == nil:
		return value(v)
	case v.Def.If == nil:
		return v.Def.Then.At(value).Floor().Rat()
	case v.Def.If.Holds(value):
		return v.Def.Then.At(value)
	}
	return v.Def.Else.At(value)
}

// Holds evaluates a Boolean combination of linear atoms, as a tree.
func (f *Formula) Holds(value func(*Var) exact.Rat) bool {
	switch f.Kind {
	case Truth:
		return f.IsTrue()
	case Compare:
		return f.Rel.Holds(f.Form.At(value).Cmp(f.Bound))
	case Congruent:
		return f.Difference().At(value).Quo(f.Modulus.Rat()).IsInt() != f.Negated
	case And:
		return !slices.ContainsFunc(f.Args, func(g *Formula) bool { return !g.Holds(value) })
	case Or:
		return slices.ContainsFunc(f.Args, func(g *Formula) bool { return g.Holds(value) })
	}
	panic("formula: Holds met a quantifier or a predicate of the base")
}

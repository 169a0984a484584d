package step

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A Value is a term, or else the truth of a Boolean.
type Value struct {
	Term  formula.Term
	Truth *formula.Formula
}

// At returns the number that a value is at a point, with 1 for true.
func (v Value) At(point *formula.Evaluation) exact.Rat {
	switch {
	case v.Truth == nil:
		return point.At(v.Term)
	case point.Holds(v.Truth):
		return exact.NewRat(1)
	}
	return exact.Rat{}
}

// A Copier puts values in place of variables, in formulas without quantifiers. A Boolean is a flag, as
// [formula.Builder.Flag] makes them, and is in no other atom.
type Copier struct {
	*formula.Builder
	// value gives that of a variable with no definition. It is asked once for each.
	value    func(*formula.Var) Value
	values   map[*formula.Var]Value
	formulas map[*formula.Formula]*formula.Formula
	whenTrue exact.Rat // what the source has for a Boolean that holds. For one that does not it has 0
}

// NewCopier returns one with the value of each variable.
func NewCopier(b *formula.Builder, value func(*formula.Var) Value) *Copier {
	return &Copier{b, value, map[*formula.Var]Value{}, map[*formula.Formula]*formula.Formula{}, exact.NewRat(-1)}
}

// Var returns the copy of a variable.
func (c *Copier) Var(v *formula.Var) Value {
	z, isKnown := c.values[v]
	switch {
	case isKnown:
		return z
	case v.Def == nil:
		z = c.value(v)
	case v.Def.If == nil:
		z.Term = c.Floor(c.term(v.Def.Then))
	default:
		z.Term = choice(c.Builder, c.Formula(v.Def.If), c.term(v.Def.Then), c.term(v.Def.Else))
	}
	c.values[v] = z
	return z
}

// choice returns "x if a condition holds, else y". What they share stands outside, where it takes no row of a simplex.
func choice(b *formula.Builder, condition *formula.Formula, x, y formula.Term) formula.Term {
	if gap := x.Sub(y); gap.IsConstant() {
		return y.Add(b.Ite(condition, formula.Constant(exact.NewRat(1)), formula.Term{}).Scale(gap.Const))
	}
	return b.Ite(condition, x, y)
}

func (c *Copier) term(t formula.Term) formula.Term {
	return t.Replace(func(v *formula.Var) formula.Term {
		z := c.Var(v)
		if z.Truth != nil {
			return choice(c.Builder, z.Truth, formula.Constant(c.whenTrue), formula.Term{})
		}
		return z.Term
	})
}

// Value returns the copy of one.
func (c *Copier) Value(v Value) Value {
	if v.Truth != nil {
		return Value{Truth: c.Formula(v.Truth)}
	}
	return Value{Term: c.term(v.Term)}
}

// Formula returns the copy of one.
func (c *Copier) Formula(f *formula.Formula) *formula.Formula {
	z := c.formulas[f]
	switch {
	case z != nil:
		return z
	case f.IsLinear():
		z = c.atom(f)
	case f.Kind == formula.Truth:
		z = c.Bool(f.IsTrue())
	default:
		z = c.Join(f.Kind, lists.Map(f.Args, c.Formula))
	}
	c.formulas[f] = z
	return z
}

// atom copies one. If that has only a Boolean or a choice between two numbers, it is a formula of their condition.
func (c *Copier) atom(f *formula.Formula) *formula.Formula {
	either := func(condition *formula.Formula, x, y exact.Rat, f *formula.Formula) *formula.Formula {
		return c.If(condition, c.Bool(f.HoldsAt(x)), c.Bool(f.HoldsAt(y)))
	}
	if v := f.Form.AsVar(); v != nil && c.Var(v).Truth != nil {
		return either(c.Var(v).Truth, c.whenTrue, exact.Rat{}, f)
	}
	z := c.Restate(f, c.term(f.Difference()))
	if z.IsLinear() && z.Form.AsVar() != nil {
		if def := z.Form.AsVar().Def; def != nil && def.If != nil && def.Then.IsConstant() && def.Else.IsConstant() {
			return either(def.If, def.Then.Const, def.Else.Const, z)
		}
	}
	return z
}

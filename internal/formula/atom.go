package formula

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func (b *Builder) form(monomials []Monomial) *Form {
	b.Meter.Spend(limit.AtomCost * len(monomials))
	t := Term{Monomials: monomials}
	b.key = t.appendKey(b.key[:0])
	form, ok := b.forms[string(b.key)]
	if !ok {
		form = &Form{t, len(b.forms)}
		b.forms[string(b.key)] = form
	}
	return form
}

// Compare returns x rel y.
func (b *Builder) Compare(x Term, rel Relation, y Term) *Formula { return b.Sign(x.Sub(y), rel) }

// Precedes returns x rel y for two lists of one length, which the first pair that differs decides.
func (b *Builder) Precedes(x []Term, rel Relation, y []Term) *Formula {
	z := b.Bool(rel.Holds(0))
	for i := len(x) - 1; i >= 0; i-- {
		if i == len(x)-1 {
			z = b.Compare(x[i], rel, y[i])
			continue
		}
		decides := b.Compare(x[i], rel&^Equal, y[i])
		z = b.Or(decides, b.And(b.Compare(x[i], Equal, y[i]), z))
	}
	return z
}

// Bound returns t rel c.
func (b *Builder) Bound(t Term, rel Relation, c exact.Rat) *Formula {
	return b.Sign(t.Plus(c.Neg()), rel)
}

// Restate returns the linear atom f with t in place of its Difference.
func (b *Builder) Restate(f *Formula, t Term) *Formula {
	if f.Kind == Compare {
		return b.Sign(t, f.Rel)
	}
	return b.NotIf(f.Negated, b.Multiple(t, f.Modulus))
}

// Sign returns t rel 0.
func (b *Builder) Sign(t Term, rel Relation) *Formula {
	if t.IsConstant() {
		return b.Bool(rel.Holds(t.Const.Sign()))
	}
	divisor := t.Content()
	if t.Monomials[0].Coef.Sign() < 0 {
		divisor, rel = divisor.Neg(), rel.Flip()
	}
	t = t.Scale(exact.NewRat(1).Quo(divisor))
	return b.Bounded(b.form(t.Monomials), rel, t.Const.Neg())
}

// Bounded returns form rel bound, for the form of a comparison.
func (b *Builder) Bounded(form *Form, rel Relation, bound exact.Rat) *Formula {
	if !form.HasReal() {
		switch rel {
		case LessEq:
			bound = bound.Floor().Rat()
		case GreaterEq:
			bound = bound.Ceil().Rat()
		case Less:
			rel, bound = LessEq, bound.Ceil().Sub(exact.NewInt(1)).Rat()
		case Greater:
			rel, bound = GreaterEq, bound.Floor().Add(exact.NewInt(1)).Rat()
		default:
			if !bound.IsInt() {
				return b.Bool(rel == NotEqual)
			}
		}
	}
	return b.node(Formula{Kind: Compare, Form: form, Rel: rel, Bound: bound})
}

// Flag returns an atom that makes an integer variable serve as a Boolean: v < 0.
// Its automaton reads the sign alone, so a formula of flags becomes a decision diagram.
func (b *Builder) Flag(v *Var) *Formula { return b.Sign(v.Term(), Less) }

// Multiple returns "t/modulus is whole", for a modulus that is not 0.
func (b *Builder) Multiple(t Term, modulus exact.Int) *Formula {
	return b.Whole(t.Scale(exact.NewInt(1).Over(modulus)))
}

// Whole returns "t is an integer".
func (b *Builder) Whole(t Term) *Formula {
	half := exact.NewInt(1).Over(exact.NewInt(2))
	reduced := func(t Term) Term { // integer variables get coefficients in (-1/2, 1/2]
		monomials := slices.Clone(t.Monomials)
		for i, m := range monomials {
			if !m.Var.Real {
				monomials[i].Coef = m.Coef.Sub(m.Coef.Sub(half).Ceil().Rat())
			}
		}
		return Linear(monomials, t.Const)
	}
	t = reduced(t)
	if t.IsConstant() {
		return b.Bool(t.Const.IsInt())
	}
	modulus := t.denominator()
	if !t.HasReal() {
		if !t.Const.Mul(modulus.Rat()).IsInt() {
			return b.False
		}
		if len(t.Monomials) == 1 {
			t = reduced(t.Scale(t.Monomials[0].Coef.Num().Inverse(modulus).Rat()))
		}
	}
	if t.Monomials[0].Coef.Sign() < 0 {
		t = reduced(t.Neg())
	}
	residue := t.Const.Ceil().Rat().Sub(t.Const).Mul(modulus.Rat())
	form := b.form(t.Scale(modulus.Rat()).Monomials)
	return b.node(Formula{Kind: Congruent, Form: form, Bound: residue, Modulus: modulus})
}

// Power returns "u is an integer power of the base".
func (b *Builder) Power(u Term) *Formula { return b.apply(Formula{Kind: Power}, []Term{u}) }

// Digit returns "u is a power of the base r, and ⌊x/u⌋ mod r = k".
func (b *Builder) Digit(x, u Term, k exact.Int) *Formula {
	return b.apply(Formula{Kind: Digit, Bound: k.Rat()}, []Term{x, u})
}

// Member returns "g accepts the vector args", which has one term for each track.
func (b *Builder) Member(g *automaton.Graph, args []Term) *Formula {
	if g.IsEmpty() || g.Dim == 0 {
		return b.Bool(!g.IsEmpty())
	}
	return b.apply(Formula{Kind: Member, Graph: g}, args)
}

// apply returns a predicate of terms. The node takes distinct plain variables.
// Unless it is Generated they are all real or all integer, and for a Member real
// exactly if its graph has fractions. Any other argument is named by a quantifier.
func (b *Builder) apply(predicate Formula, args []Term) *Formula {
	var named []*Var
	var parts []*Formula
	used := map[*Var]bool{}
	isReal := slices.ContainsFunc(args, func(t Term) bool { return !t.IsInteger() })
	if predicate.Kind == Member {
		isReal = !predicate.Graph.Integral
	}
	isReal = isReal && predicate.Kind != Numeral
	for _, t := range args {
		if predicate.Kind == Generated {
			isReal = !t.IsInteger()
		}
		v := t.AsVar()
		if v == nil || v.Def != nil || v.Real != isReal || used[v] {
			v = b.NewVar(isReal)
			named, parts = append(named, v), append(parts, b.Compare(v.Term(), Equal, t))
		}
		used[v] = true
		predicate.Vars = append(predicate.Vars, v)
	}
	return b.Exists(named, b.And(append(parts, b.node(predicate))...))
}

// Floor returns ⌊t⌋.
func (b *Builder) Floor(t Term) Term {
	switch {
	case t.IsConstant():
		return Constant(t.Const.Floor().Rat())
	case Term{Monomials: t.Monomials}.IsInteger():
		return Term{t.Monomials, t.Const.Floor().Rat()}
	}
	return b.define(Definition{Then: t}, false)
}

// PlainFloor is Floor in the form that people write: what is whole stands outside, and the first coefficient
// inside is positive. So ⌊(7a - n + 6)/7⌋ is a - ⌊n/7⌋.
func (b *Builder) PlainFloor(t Term) Term {
	outside := Term{slices.DeleteFunc(slices.Clone(t.Monomials), Monomial.isFractional), t.Const.Floor().Rat()}
	inside := t.Sub(outside)
	if inside.IsConstant() || inside.HasReal() {
		return outside.Add(b.Floor(inside))
	}
	unit := exact.NewInt(1).Over(inside.denominator())
	inside.Const = inside.Const.Quo(unit).Floor().Rat().Mul(unit)
	if inside.Monomials[0].Coef.Sign() < 0 {
		return outside.Sub(b.Floor(inside.Neg().Plus(exact.NewRat(1).Sub(unit))))
	}
	return outside.Add(b.Floor(inside))
}

// Mod returns t - m·⌊t/m⌋, for an m that is not 0.
func (b *Builder) Mod(t Term, m exact.Rat) Term {
	return t.Sub(b.Floor(t.Scale(exact.NewRat(1).Quo(m))).Scale(m))
}

// Ite returns "x if condition, else y".
func (b *Builder) Ite(condition *Formula, x, y Term) Term {
	difference := x.Sub(y)
	switch {
	case condition.IsTrue() || difference.IsConstant() && difference.Const.IsZero():
		return x
	case condition.IsFalse():
		return y
	}
	// A choice between fractions of integers is a fraction of a choice between integers.
	isFraction := !x.HasReal() && !y.HasReal() && (!x.IsInteger() || !y.IsInteger())
	if isFraction && (!x.IsConstant() || !y.IsConstant()) {
		d := exact.LCM(exact.LCM(x.denominator(), x.Const.Den()), exact.LCM(y.denominator(), y.Const.Den())).Rat()
		return b.Ite(condition, x.Scale(d), y.Scale(d)).Scale(exact.NewRat(1).Quo(d))
	}
	return b.define(Definition{If: condition, Then: x, Else: y}, !x.IsInteger() || !y.IsInteger())
}

// HasDefinitions reports whether the builder has made a defined variable.
func (b *Builder) HasDefinitions() bool { return len(b.defined) > 0 }

func (b *Builder) define(def Definition, isReal bool) Term {
	b.Meter.Spend(limit.AtomCost * (len(def.Then.Monomials) + len(def.Else.Monomials)))
	key := def.Else.appendKey(def.Then.appendKey(b.key[:0]))
	if def.If != nil {
		key = exact.NewInt(def.If.ID).AppendKey(key)
	}
	b.key = key
	v, ok := b.defined[string(key)]
	if !ok {
		v = b.NewVar(isReal)
		v.Def = &def
		b.defined[string(key)] = v
	}
	return v.Term()
}

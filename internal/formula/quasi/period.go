package quasi

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// Floor returns ⌊t⌋ in a form that most equal floors share: each coefficient of an integer inside is at most ½ in size.
func Floor(b *formula.Builder, t formula.Term) formula.Term {
	var whole formula.Term
	for _, m := range t.Monomials {
		if n := m.Coef.Sub(half).Ceil(); !m.Var.Real && !n.IsZero() {
			whole.Monomials = append(whole.Monomials, formula.Monomial{Var: m.Var, Coef: n.Rat()})
		}
	}
	t = t.Sub(whole)
	// For a whole k, ⌊(⌊u⌋ + k)/d⌋ = ⌊(u + k)/d⌋, and -⌊u⌋ is a floor too if u is a fraction of integers.
	for _, m := range t.Monomials {
		rest := t.Sub(m.Var.Term().Scale(m.Coef))
		if m.Var.Def == nil || m.Var.Def.If != nil || !m.Coef.Num().Abs().IsOne() ||
			!rest.Scale(m.Coef.Den().Rat()).IsInteger() {
			continue
		}
		switch u := m.Var.Def.Then; {
		case m.Coef.Sign() > 0:
			return whole.Add(Floor(b, rest.Add(u.Scale(m.Coef))))
		case !u.HasReal():
			below := exact.NewInt(1).Over(exact.LCM(u.Content().Den(), u.Const.Den())).Sub(exact.NewRat(1))
			return whole.Add(Floor(b, rest.Add(u.Plus(below).Scale(m.Coef))))
		}
	}
	return whole.Add(b.PlainFloor(t))
}

// Ceiling returns ⌈t⌉ in the same form.
func Ceiling(b *formula.Builder, t formula.Term) formula.Term { return Floor(b, t.Neg()).Neg() }

var half = exact.NewInt(1).Over(exact.NewInt(2))

// A Cycle says that the fractional parts of some terms depend only on the remainder of one form.
type Cycle struct {
	Period int
	form   formula.Term // with whole coefficients
	unit   formula.Term // its coefficients are a point at which the form is 1, modulo the period
}

// CycleOf returns that of some terms of integers, or nil if they have none of at most that period.
//
// Modulo whole terms they generate a finite group, whose exponent is their common denominator. If it is cyclic, then
// adding a suitable multiple of each in turn gives a term of that order, and all are multiples of this.
func CycleOf(terms []formula.Term, longest int) *Cycle {
	var generator formula.Term
	for _, t := range terms {
		t.Const = exact.Rat{}
		order := exact.LCM(generator.Content().Den(), t.Content().Den())
		if t.HasReal() || order.Cmp(exact.NewInt(longest)) > 0 {
			return nil
		}
		for turns := 0; generator.Content().Den().Cmp(order) != 0; turns++ {
			if turns > longest {
				return nil
			}
			generator = generator.Add(t)
		}
	}
	order := generator.Content().Den()
	period, _ := order.Int64()
	c := &Cycle{Period: int(period), form: generator.Scale(order.Rat())}
	c.findUnit(order)
	for _, t := range terms {
		t.Const = exact.Rat{}
		if !t.Sub(c.form.Scale(Value(t, c.unit.Coef))).IsInteger() {
			return nil
		}
	}
	return c
}

// findUnit sets the unit. Where it can, it gives the form a coefficient 1 for that, which reads best.
func (c *Cycle) findUnit(order exact.Int) {
	for _, m := range c.form.Monomials {
		if a := m.Coef.Num().Mod(order); !a.IsZero() && exact.GCD(a, order).IsOne() {
			c.form, c.unit = c.form.Scale(a.Inverse(order).Rat()), m.Var.Term()
			return
		}
	}
	divisor := order // of the period and the coefficients so far
	var value exact.Int
	for _, m := range c.form.Monomials {
		divisor = exact.GCD(divisor, m.Coef.Num())
		for exact.GCD(value, order).Cmp(divisor) != 0 {
			value, c.unit = value.Add(m.Coef.Num()), c.unit.Add(m.Var.Term())
		}
	}
	if c.Period > 1 {
		c.unit = c.unit.Scale(value.Mod(order).Inverse(order).Rat())
	}
}

// Point returns one at which the form has a remainder, by the values of the variables of the terms.
func (c *Cycle) Point(remainder int) func(*formula.Var) exact.Rat {
	return c.unit.Scale(exact.NewRat(remainder)).Coef
}

// Staircase returns a term that has a value for each remainder.
//
// For the form ℓ and the least period m of the values, ⌊(ℓ + m - k)/m⌋ steps up where ℓ ≡ k. These floors add up to ℓ,
// so the most frequent step needs none.
func (c *Cycle) Staircase(b *formula.Builder, values []exact.Rat) formula.Term {
	period := 1
	for c.Period%period != 0 || !slices.EqualFunc(values[period:], values[:c.Period-period], isSame) {
		period++
	}
	steps, counts := make([]exact.Rat, period), map[string]int{}
	var usual exact.Rat
	for k := range steps {
		steps[k] = values[(k+1)%period].Sub(values[k])
		key := steps[k].String()
		if counts[key]++; counts[key] > counts[usual.String()] {
			usual = steps[k]
		}
	}
	terms := []formula.Term{c.form.Scale(usual).Plus(values[0])}
	for k, step := range steps {
		if rise := step.Sub(usual); !rise.IsZero() {
			quotient := c.form.Plus(exact.NewRat(period - 1 - k)).Scale(exact.NewInt(1).Over(exact.NewInt(period)))
			terms = append(terms, Floor(b, quotient).Scale(rise))
		}
	}
	return formula.Sum(terms...)
}

func isSame(x, y exact.Rat) bool { return x.Cmp(y) == 0 }

// Value returns that of a term, given those of all its variables, floors among them.
func Value(t formula.Term, point func(*formula.Var) exact.Rat) exact.Rat {
	return t.Replace(func(v *formula.Var) formula.Term { return formula.Constant(point(v)) }).Const
}

package network

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// half is that of the number of words.
var half = exact.NewRat(int64(1) << 31)

// wrapped returns a whole term as a signed integer of 32 bits.
func wrapped(b *formula.Builder, t formula.Term) formula.Term {
	return b.Mod(t.Plus(half), half.Add(half)).Plus(half.Neg())
}

// wrap is wrapped in convex cases. A term on counters becomes a new variable, and a tally is left until it is shown.
func (v *valuation) wrap(t formula.Term) formula.Term {
	if t.IsConstant() {
		return formula.Constant(wrapped(v.Builder, t).Const)
	} else if slices.Contains(v.tallies, t.Monomials[0].Var) {
		return t
	}
	most, word, all := t.Const.Abs(), v.NewVar(true).Term(), half.Add(half)
	for _, m := range t.Monomials {
		most = most.Add(m.Coef.Abs().Mul(half))
	}
	ways := []*formula.Formula{v.Compare(word, formula.Equal, t)}
	for lost := all; lost.Cmp(most.Add(half)) <= 0; lost = lost.Add(all) {
		ways = append(ways, v.Compare(word, formula.Equal, t.Plus(lost)), v.Compare(word, formula.Equal, t.Plus(lost.Neg())))
	}
	v.givens = append(v.givens, v.Or(ways...), v.between(half.Neg(), word, half.Sub(exact.NewRat(1))))
	return word
}

func (v *valuation) between(least exact.Rat, t formula.Term, most exact.Rat) *formula.Formula {
	return v.And(v.Bound(t, formula.GreaterEq, least), v.Bound(t, formula.LessEq, most))
}

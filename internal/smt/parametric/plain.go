package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/symbolic"
)

// plain returns an atom with as few floors as leave it one atom: for a whole k, ⌊u⌋ ≥ k is u ≥ k. That reads better,
// and a relaxation sees more in it. A remainder that can have only one value becomes a congruence.
func (p Problem) plain(f *formula.Formula) *formula.Formula {
	if f.Kind != formula.Compare || f.Rel == f.Rel.Flip() {
		return symbolic.AsCongruence(p.Builder, f)
	}
	t := slackOf(f)
	for _, m := range slices.Backward(t.Monomials) {
		if m.Var.Def == nil || m.Var.Def.If != nil || t.HasReal() {
			continue
		}
		u, k := m.Var.Def.Then, t.Solve(m.Var)
		switch gap := u.Sub(k); {
		case k.IsInteger() && m.Coef.Sign() > 0:
			return p.plain(p.Sign(gap, formula.GreaterEq))
		case k.IsInteger():
			return p.plain(p.Bound(gap, formula.Less, exact.NewRat(1)))
		case gap.IsConstant() && !u.HasReal():
			return p.ofFraction(f, u, gap.Const, m.Coef.Sign() > 0)
		}
	}
	return f
}

// ofFraction returns an atom which says that the fractional part of a term of integers is at most a bound, or else at
// least that, as a constant or a congruence if it is one.
func (p Problem) ofFraction(f *formula.Formula, u formula.Term, bound exact.Rat, isAtMost bool) *formula.Formula {
	denominator := exact.LCM(u.Content().Den(), u.Const.Den())
	last := denominator.Sub(exact.NewInt(1))
	edge, room := exact.Rat{}, bound.Mul(denominator.Rat()).Floor() // the remainders that it leaves, less one
	if !isAtMost {
		edge, room = last.Over(denominator), last.Sub(bound.Mul(denominator.Rat()).Ceil())
	}
	switch {
	case room.Sign() < 0 || room.Cmp(last) >= 0:
		return p.Bool(room.Sign() >= 0)
	case room.IsZero():
		return p.Whole(u.Plus(edge.Neg()))
	}
	return f
}

// plainly returns a formula without quantifiers with each atom plain.
func (p Problem) plainly(f *formula.Formula) *formula.Formula {
	return p.Rewrite(f, func(g *formula.Formula) *formula.Formula {
		if !g.IsLinear() {
			return nil
		}
		return p.plain(g)
	})
}

// atLeast returns x ≥ y, plainly.
func (p Problem) atLeast(x, y formula.Term) *formula.Formula {
	return p.plain(p.Compare(x, formula.GreaterEq, y))
}

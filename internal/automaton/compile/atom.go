package compile

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// longBound is the length in bits from which an atom is built only inside the
// bounds of its variables. Its states grow with that length, and those of a
// product of such atoms with a power of it, though a box leaves few of them.
const longBound = 16

// atom returns the minimal automaton of a linear atom.
func (c *compiler) atom(m *limit.Meter, f *formula.Formula) *dfa.DFA {
	var box []*formula.Formula
	if len(f.Form.Monomials) > 1 && f.Bound.Num().BitLen() >= longBound {
		for _, term := range f.Form.Monomials {
			if bounds := c.bounds[term.Var]; len(bounds) > 1 {
				box = append(box, bounds...)
			}
		}
	}
	if box == nil {
		return dfa.Minimize(m, c.lazy(m, f))
	}
	return dfa.And(m, c.join(m, formula.And, box), c.lazy(m, f))
}

// lazy returns an automaton of a linear atom that may be lazy.
func (c *compiler) lazy(m *limit.Meter, f *formula.Formula) *dfa.DFA {
	terms := slices.Clone(f.Form.Monomials)
	slices.SortFunc(terms, func(x, y formula.Monomial) int { return c.track(x.Var).ID - c.track(y.Var).ID })
	var tracks []dfa.Track
	var a exact.Vec
	for _, term := range terms {
		tracks, a = append(tracks, c.track(term.Var)), append(a, term.Coef.Num().Mul(f.Bound.Den()))
	}
	switch {
	case f.Kind == formula.Compare:
		return dfa.Comparison(m, c.base, tracks, a, f.Bound.Num(), f.Rel.Holds)
	case !f.Form.HasReal():
		return dfa.Congruence(m, c.base, tracks, a, f.Bound.Num(), f.Modulus, !f.Negated)
	}
	quotient := dfa.Track{ID: math.MaxInt32}
	a = append(a, f.Modulus.Mul(f.Bound.Den()).Neg())
	equation := dfa.Comparison(m, c.base, append(tracks, quotient), a, f.Bound.Num(), formula.Equal.Holds)
	z := dfa.Project(m, dfa.Minimize(m, equation), quotient.ID)
	if f.Negated {
		return dfa.Not(z)
	}
	return z
}

// size estimates the states of a linear atom.
func size(f *formula.Formula) float64 {
	width := f.Modulus.Float()
	if f.Kind == formula.Compare {
		for _, term := range f.Form.Monomials {
			width += math.Abs(term.Coef.Float())
		}
		width *= float64(1+f.Bound.Num().BitLen()) * f.Bound.Den().Float()
	}
	return width * float64(len(f.Form.Monomials))
}

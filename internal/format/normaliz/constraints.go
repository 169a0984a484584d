package normaliz

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// A constraint says that an expression rel 0, or else that it is a multiple of modulus.
type constraint struct {
	expression
	rel     formula.Relation
	modulus exact.Rat
}

// senses has the kinds of constraints. A row (a, b) says a·x + b + shift rel 0.
var senses = []struct {
	kind  kind
	rel   formula.Relation
	shift int
}{
	{inequalities, formula.GreaterEq, 0}, {inhomInequalities, formula.GreaterEq, 0},
	{strictInequalities, formula.GreaterEq, -1},
	{excludedFaces, formula.GreaterEq, 0}, {inhomExcludedFaces, formula.GreaterEq, 0},
	{equations, formula.Equal, 0}, {inhomEquations, formula.Equal, 0},
	{congruences, formula.Equal, 0}, {inhomCongruences, formula.Equal, 0},
	{dehomogenization, formula.Equal, -1},
	{signs, formula.GreaterEq, 0}, {strictSigns, formula.GreaterEq, -1},
}

// constraints returns all that the rows of the file say of the closed set.
func (p *problem) constraints() []constraint {
	all := slices.Clone(p.spelledOut)
	for _, sense := range senses {
		for _, x := range p.matrices[sense.kind].rows {
			c := p.constraint(sense.kind, x)
			c.rel, c.constant = sense.rel, c.constant.Add(exact.NewRat(sense.shift))
			if sense.kind != signs && sense.kind != strictSigns {
				all = append(all, c)
				continue
			}
			for i := range x.entries {
				c.entries = x.entries[i : i+1]
				all = append(all, c)
			}
		}
	}
	return all
}

// constraint splits a row into its coefficients, its constant and its modulus.
func (p *problem) constraint(k kind, x row) (c constraint) {
	c.entries = x.entries
	for len(c.entries) > 0 && c.entries[len(c.entries)-1].column >= p.dim {
		c.entries = c.entries[:len(c.entries)-1]
	}
	if k == congruences {
		c.modulus = x.at(p.dim)
	} else {
		c.constant, c.modulus = x.at(p.dim), x.at(p.dim+1)
	}
	return c
}

// inOrthant reports whether x ≥ 0 is asked for, or is the default. As in Normaliz, an
// empty matrix of inequalities prevents the default, but signs that are all 0 do not.
func (p *problem) inOrthant() bool {
	hasEntries := func(x row) bool { return len(x.entries) > 0 }
	isInequality := func(c constraint) bool {
		return c.rel != formula.Equal || p.convertEquations && c.modulus.IsZero()
	}
	hasCone := p.has(generatorKinds...) || p.has(inequalityKinds...) || p.has(monoid, excludedFaces, inhomExcludedFaces) ||
		p.convertEquations && p.has(equations, inhomEquations) ||
		slices.ContainsFunc(p.matrices[signs].rows, hasEntries) ||
		slices.ContainsFunc(p.matrices[strictSigns].rows, hasEntries) ||
		slices.ContainsFunc(p.spelledOut, isInequality)
	return p.nonnegative || !p.noOrthant && !hasCone
}

// constrained returns "the point satisfies every inequality and equation".
func (t *translation) constrained() *formula.Formula {
	var parts []*formula.Formula
	if t.inOrthant() {
		parts = append(parts, t.x.Nonnegative(t.b))
	}
	for _, c := range t.constraints() {
		if c.modulus.IsZero() {
			parts = append(parts, t.b.Sign(t.term(c.expression), c.rel))
		}
	}
	return t.b.And(parts...)
}

// offExcludedFaces returns "the point lies on no excluded face".
func (t *translation) offExcludedFaces() *formula.Formula {
	var parts []*formula.Formula
	for _, k := range []kind{excludedFaces, inhomExcludedFaces} {
		for _, x := range t.matrices[k].rows {
			parts = append(parts, t.b.Sign(t.term(t.constraint(k, x).expression), formula.Greater))
		}
	}
	return t.b.And(parts...)
}

// term returns the value of x at the point.
func (t *translation) term(x expression) formula.Term {
	monomials, constant := make([]formula.Monomial, 0, len(x.entries)), x.constant
	for _, e := range x.entries {
		if e.column < len(t.x) {
			monomials = append(monomials, formula.Monomial{Var: t.x[e.column], Coef: e.value})
		} else {
			constant = constant.Add(e.value)
		}
	}
	return formula.Linear(monomials, constant)
}

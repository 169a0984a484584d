package normaliz

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A constraint says that a term on the columns rel 0, or else that it is a multiple of modulus.
type constraint struct {
	formula.Term
	rel     formula.Relation
	modulus exact.Rat
}

// constraints returns all that the rows of the file say of the closed set.
func (p *problem) constraints() []constraint {
	all := slices.Clone(p.spelledOut)
	for k := range cone { // the kinds of constraints come before it
		for _, x := range p.matrices[k].rows {
			c := p.constraint(k, x)
			if k != signs && k != strictSigns {
				all = append(all, c)
				continue
			}
			for monomial := range slices.Chunk(c.Monomials, 1) {
				c.Monomials = monomial
				all = append(all, c)
			}
		}
	}
	return all
}

// constraint splits a row into its coefficients, its constant and its modulus.
func (p *problem) constraint(k kind, x row) (c constraint) {
	c.Term, c.rel = p.linearPart(x), formula.GreaterEq
	if layouts[k].equation {
		c.rel = formula.Equal
	}
	if k == congruences {
		c.modulus = x.at(p.dim)
	} else {
		c.Const, c.modulus = x.at(p.dim).Add(exact.NewRat(layouts[k].shift)), x.at(p.dim+1)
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
	for _, c := range t.all {
		if c.modulus.IsZero() {
			parts = append(parts, t.b.Sign(t.term(c.Term), c.rel))
		}
	}
	return t.b.And(parts...)
}

// offExcludedFaces returns "the point lies on no excluded face".
func (t *translation) offExcludedFaces() *formula.Formula {
	rows := slices.Concat(t.matrices[excludedFaces].rows, t.matrices[inhomExcludedFaces].rows)
	isOff := func(x row) *formula.Formula {
		return t.b.Sign(t.term(t.linearPart(x)).Plus(x.at(t.dim)), formula.Greater)
	}
	return t.b.And(lists.Map(rows, isOff)...)
}

// linearPart returns the entries of a row that are coefficients, as a term on the columns.
func (p *problem) linearPart(x row) (t formula.Term) {
	t.Monomials = make([]formula.Monomial, 0, len(x.entries))
	for _, e := range x.entries {
		if e.column < p.dim {
			t.Monomials = append(t.Monomials, formula.Monomial{Var: p.columns[e.column], Coef: e.value})
		}
	}
	return t
}

// term returns the value at the point of a term on the columns.
func (t *translation) term(x formula.Term) formula.Term {
	return x.Replace(func(column *formula.Var) formula.Term { return t.point[column.ID] })
}

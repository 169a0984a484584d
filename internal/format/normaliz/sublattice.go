package normaliz

import (
	"slices"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// hasLattice reports whether the file gives a lattice by generators. An offset alone is a single point.
func (p *problem) hasLattice() bool {
	return p.has(latticeRows, rationalLattice, saturation, coneAndLattice, offset, rationalOffset)
}

// fromOffset returns the point minus the offset.
func (t *translation) fromOffset() []formula.Term {
	origin, ok := t.only(offset)
	if !ok {
		origin, _ = t.only(rationalOffset)
	}
	return t.from(origin.dense(t.b.Meter, t.dim))
}

// inLatticeSpan returns "the point minus the offset lies in the span of the lattice".
func (t *translation) inLatticeSpan() *formula.Formula {
	// A cone lies in its own span, and equations beside it would hide that it is just its generators.
	if implied := t.has(coneAndLattice) && !t.has(vertices, offset, rationalOffset); implied || !t.hasLattice() {
		return t.b.True
	}
	rows, _ := t.latticeGenerators()
	return t.inSpan(lattice.Basis(t.b.Meter, rows), t.fromOffset())
}

// inLattice returns "the point, which lies in that span, is in the lattice and meets the congruences".
func (t *translation) inLattice() *formula.Formula {
	if t.relaxed {
		return t.b.True
	}
	return t.b.And(lists.Map(t.wholeTerms(), t.b.Whole)...)
}

// wholeTerms returns the terms that the congruences and the lattice require to be whole.
func (t *translation) wholeTerms() (whole []formula.Term) {
	for _, c := range t.all {
		if !c.modulus.IsZero() {
			whole = append(whole, t.term(c.Term).Scale(exact.NewRat(1).Quo(c.modulus)))
		}
	}
	if t.has(saturation) {
		return append(whole, t.fromOffset()...)
	}
	if t.hasLattice() {
		rows, denominator := t.latticeGenerators()
		for _, c := range lattice.Coefficients(t.b.Meter, lattice.Basis(t.b.Meter, rows), t.fromOffset()) {
			whole = append(whole, c.Scale(denominator.Rat()))
		}
	}
	return whole
}

// latticeGenerators returns whole rows that generate the lattice once they are
// divided by a common denominator.
func (t *translation) latticeGenerators() (rows []exact.Vec, denominator exact.Int) {
	m := t.b.Meter
	denominator = exact.NewInt(1)
	for _, x := range t.matrices[rationalLattice].rows {
		for _, e := range x.entries {
			m.Spend(denominator.BitLen())
			denominator = exact.LCM(denominator, e.value.Den())
		}
	}
	for _, x := range t.matrices[rationalLattice].rows {
		scaled := exact.Homogeneous(x.dense(m, t.dim))
		rows = append(rows, scaled.Linear().Scale(denominator.Div(scaled.Last())))
	}
	if t.has(coneAndLattice) {
		rows = slices.Concat(t.vectors(m, coneAndLattice), t.vectors(m, subspace))
	}
	return slices.Concat(rows, t.vectors(m, latticeRows), t.vectors(m, saturation)), denominator
}

// inSpan returns the equations that put a vector in the space that rows span.
func (t *translation) inSpan(rows []exact.Vec, vector []formula.Term) *formula.Formula {
	span := polyhedron.Frame{Vertices: []exact.Vec{exact.Unit(t.dim+1, t.dim)}}
	span.Lines = lists.Map(rows, func(x exact.Vec) exact.Vec { return x.With(exact.Int{}) })
	return t.b.Within(&polyhedron.FromGenerators(t.b.Meter, t.dim, span.Generators()).System, vector)
}

package normaliz

import (
	"slices"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// generated returns "the point lies in the polyhedron of the generators", if there are any.
func (t *translation) generated() *formula.Formula {
	if !t.has(generatorKinds...) {
		return t.b.True
	}
	if t.has(polytope) {
		return t.x.Generated(t.b, t.raised(polytope))
	}
	rays := t.rays()
	generators := slices.Concat(t.vectors(t.b.Meter, vertices), t.vectors(t.b.Meter, polyhedronRows))
	if slice, ok := t.dehomogenized(rays); ok && generators == nil {
		return t.x.Generated(t.b, slice)
	}
	for _, ray := range rays {
		generators = append(generators, ray.With(exact.Int{}))
	}
	if !t.has(polyhedronRows) { // the one kind whose rays do not start at the origin by default
		generators = t.x.WithApex(generators)
	}
	return t.x.Generated(t.b, generators)
}

// raised returns the rows of a kind that leaves out a last coordinate of 1.
func (t *translation) raised(k kind) []exact.Vec {
	return lists.Map(t.matrices[k].rows, func(x row) exact.Vec { return exact.Homogeneous(x.dense(t.b.Meter, t.dim-1)) })
}

// rays returns the generators of the cone, with both halves of each line.
func (t *translation) rays() []exact.Vec {
	m := t.b.Meter
	rays := slices.Concat(t.vectors(m, cone), t.vectors(m, coneAndLattice), t.raised(reesAlgebra))
	for _, line := range t.vectors(m, subspace) {
		rays = append(rays, line, line.Neg())
	}
	if t.has(reesAlgebra) {
		for i := range t.dim - 1 {
			m.Spend(entrySteps * t.dim)
			rays = append(rays, exact.Unit(t.dim, i))
		}
	}
	return rays
}

// dehomogenized returns the generators of the slice δ(x) = 1 of a cone. They are the
// rows (r, δ(r)), provided that there is a δ and that it is negative on no ray r.
func (t *translation) dehomogenized(rays []exact.Vec) (slice []exact.Vec, ok bool) {
	x, ok := t.only(dehomogenization)
	if !ok {
		return nil, false
	}
	delta := x.dense(t.b.Meter, t.dim)
	for _, ray := range rays {
		height := ray.At(delta)
		if height.Sign() < 0 {
			return nil, false
		}
		slice = append(slice, ray.Scale(height.Den()).With(height.Num()))
	}
	return slice, true
}

// offOpenFacets returns "the point lies on no open facet". The facet opposite to a ray
// is where that ray has the coefficient 0.
func (t *translation) offOpenFacets() *formula.Formula {
	marks, ok := t.only(openFacets)
	if !ok {
		return t.b.True
	}
	apex := make([]exact.Rat, t.dim)
	if points := t.vectors(t.b.Meter, vertices); points != nil {
		apex = points[0].Coordinates()
	}
	var parts []*formula.Formula
	for i, c := range lattice.Coefficients(t.b.Meter, t.vectors(t.b.Meter, cone), t.from(apex)) {
		if !marks.at(i).IsZero() {
			parts = append(parts, t.b.Sign(c, formula.Greater))
		}
	}
	return t.b.And(parts...)
}

// from returns the point minus origin.
func (t *translation) from(origin []exact.Rat) []formula.Term {
	difference := make([]formula.Term, t.dim)
	for i, coordinate := range t.point {
		difference[i] = coordinate.Plus(origin[i].Neg())
	}
	return difference
}

// inMonoid returns "the point is a sum of rows of the monoid", if there is one.
func (t *translation) inMonoid() *formula.Formula {
	if !t.has(monoid) {
		return t.b.True
	}
	rows := t.matrices[monoid].rows
	times := lattice.Space(t.b, len(rows), t.relaxed)
	sums := make([][]formula.Monomial, t.dim)
	for i, x := range rows {
		for _, e := range x.entries {
			sums[e.column] = append(sums[e.column], formula.Monomial{Var: times[i], Coef: e.value})
		}
	}
	parts := []*formula.Formula{times.Nonnegative(t.b)}
	for j, sum := range sums {
		parts = append(parts, t.b.Compare(t.point[j], formula.Equal, formula.Linear(sum, exact.Rat{})))
	}
	return t.b.Exists(times, t.b.And(parts...))
}

// Package lattice holds what the formats of cdd, Normaliz, PORTA and LattE share:
// all describe the integer points of a polyhedron by matrices with nameless columns.
package lattice

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// Input returns that of a set. hasFractions says that a number which describes its polyhedron is not whole.
func Input(set *formula.Set, hasFractions bool) *source.Input {
	in := &source.Input{Set: set}
	if !slices.Contains(set.Sorts, automaton.Integer) {
		return in
	}
	in.HullTitle = "integer hull (--real gives the polyhedron itself)"
	if slices.Contains(set.Sorts, automaton.Real) {
		in.HullTitle = "mixed-" + in.HullTitle
	}
	if hasFractions { // its user may expect the vertices that the file's own tool would print
		in.Hint = "the file has fractions, but its set is only the integer points; " +
			"for the polyhedron itself, use --real"
	}
	return in
}

// HasFraction reports whether a number of the rows is not whole.
func HasFraction(rows ...[]exact.Rat) bool {
	isFraction := func(x exact.Rat) bool { return !x.IsInt() }
	return slices.ContainsFunc(rows, func(row []exact.Rat) bool { return slices.ContainsFunc(row, isFraction) })
}

// Dimension returns the number of variables of a matrix with w columns, one of them for the constant.
func Dimension(s *source.Scanner, w source.Word) int {
	columns := s.Natural(w, "the number of columns")
	if columns == 0 {
		s.Failf(w, "a matrix needs a column for the constant, and one for each variable")
	}
	s.Variables(w, columns-1)
	return columns - 1
}

// Coordinates are the variables of a space.
type Coordinates []*formula.Var

// Space returns the coordinates of R^dim or of Z^dim.
func Space(b *formula.Builder, dim int, isReal bool) Coordinates { return Columns(b, "", dim, isReal) }

// Term returns a·x + constant.
func (x Coordinates) Term(a []exact.Rat, constant exact.Rat) formula.Term {
	var monomials []formula.Monomial
	for i, v := range x {
		if !a[i].IsZero() {
			monomials = append(monomials, formula.Monomial{Var: v, Coef: a[i]})
		}
	}
	return formula.Linear(monomials, constant)
}

// Nonnegative returns x ≥ 0.
func (x Coordinates) Nonnegative(b *formula.Builder) *formula.Formula {
	isNonnegative := func(v *formula.Var) *formula.Formula { return b.Sign(v.Term(), formula.GreaterEq) }
	return b.And(lists.Map(x, isNonnegative)...)
}

// Constrained returns "b + a·x ≥ 0 for each row (b, a), with equality for the linear ones".
func (x Coordinates) Constrained(b *formula.Builder, rows [][]exact.Rat, linear []bool) *formula.Formula {
	parts := make([]*formula.Formula, len(rows))
	for i, row := range rows {
		rel := formula.GreaterEq
		if linear[i] {
			rel = formula.Equal
		}
		parts[i] = b.Sign(x.Term(row[1:], row[0]), rel)
	}
	return b.And(parts...)
}

// Generated returns "x lies in the convex hull of these points and rays".
func (x Coordinates) Generated(b *formula.Builder, generators []exact.Vec) *formula.Formula {
	return b.Spanned(generators, formula.Terms(x))
}

// WithApex returns the generators, and the origin too if none of them is a point.
func (x Coordinates) WithApex(generators []exact.Vec) []exact.Vec {
	if slices.ContainsFunc(generators, polyhedron.IsPoint) {
		return generators
	}
	return append(generators, exact.Unit(len(x)+1, len(x)))
}

// IsFractional reports whether a generator is a point that is not an integer one.
func IsFractional(generator exact.Vec) bool {
	return polyhedron.IsPoint(generator) && !generator.Primitive().Last().IsOne()
}

// Set returns the points that satisfy f.
func (x Coordinates) Set(f *formula.Formula) *formula.Set {
	return formula.NewSet(automaton.DefaultNames(len(x)), x, f)
}

// Lead is [Coordinates.Set] with the marked coordinates first. No marks at all stand for all coordinates.
func (x Coordinates) Lead(f *formula.Formula, marks []bool) *formula.Set {
	names, vars := x.pick(marks, true)
	otherNames, others := x.pick(marks, false)
	return formula.NewSet(append(names, otherNames...), append(vars, others...), f)
}

// Project is [Coordinates.Lead] without the other coordinates.
func (x Coordinates) Project(b *formula.Builder, f *formula.Formula, marks []bool) *formula.Set {
	names, vars := x.pick(marks, true)
	_, others := x.pick(marks, false)
	return formula.NewSet(names, vars, b.Exists(others, f))
}

func (x Coordinates) pick(marks []bool, wanted bool) (names []string, vars []*formula.Var) {
	for i, name := range automaton.DefaultNames(len(x)) {
		if isMarked := marks == nil || marks[i]; isMarked == wanted {
			names, vars = append(names, name), append(vars, x[i])
		}
	}
	return names, vars
}

// Doubt returns the doubt about the points that satisfy disputed.
func (x Coordinates) Doubt(disputed *formula.Formula, refusal *source.Error) source.Doubt {
	return source.Doubt{Disputed: x.Set(disputed), Refusal: refusal}
}

// Inequalities returns the rows (a, b) with a·x + b ≥ 0 that describe p, given
// its equalities. The formats need a row to say nothing, or the impossible:
// 1 ≥ 0 stands for no inequality, and -1 ≥ 0 for the empty set.
func Inequalities(p *polyhedron.System) []exact.Vec {
	switch one := exact.Unit(p.Dim+1, p.Dim); {
	case p.IsEmpty():
		return []exact.Vec{one.Neg()}
	case len(p.Inequalities) == 0:
		return []exact.Vec{one}
	}
	return lists.Map(p.Inequalities, exact.Vec.Neg)
}

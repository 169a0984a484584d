// Package lattice holds what the formats of cdd, Normaliz and PORTA share: all
// describe the integer points of a polyhedron by matrices with nameless columns.
package lattice

import (
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/polyhedron"
)

// A File is a set, with what else its text says.
type File struct {
	Set       *formula.Set
	Objective *formula.Term // or nil
	Maximize  bool
	Fractions bool // a number that describes the polyhedron is not whole
	Warnings  []*source.Error
}

// Coordinates are the variables of a space.
type Coordinates []*formula.Var

// Space returns the coordinates of R^dim or of Z^dim.
func Space(b *formula.Builder, dim int, isReal bool) Coordinates {
	x := make(Coordinates, dim)
	for i := range x {
		x[i] = b.NewVar(isReal)
	}
	return x
}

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
	parts := make([]*formula.Formula, len(x))
	for i, v := range x {
		parts[i] = b.Sign(v.Term(), formula.GreaterEq)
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
	return formula.NewSet(Names(len(x)), x, f)
}

// Names returns the names of the columns: x1, x2 and so on.
func Names(dim int) []string {
	names := make([]string, dim)
	for i := range names {
		names[i] = "x" + strconv.Itoa(i+1)
	}
	return names
}

// Legend returns a line of comment for each column, with its name and sort. A
// name is quoted as one word with no star, so it can neither end the comment
// nor pass for a keyword.
func Legend(names []string, sorts []automaton.Sort) []string {
	escape := strings.NewReplacer(" ", `\x20`, "*", `\x2a`)
	lines := make([]string, len(names))
	for i, name := range names {
		lines[i] = "x" + strconv.Itoa(i+1) + " is " + escape.Replace(strconv.Quote(name))
		if sorts[i] == automaton.Real {
			lines[i] += " (real)"
		}
	}
	return lines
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
	rows := make([]exact.Vec, len(p.Inequalities))
	for i, row := range p.Inequalities {
		rows[i] = row.Neg()
	}
	return rows
}

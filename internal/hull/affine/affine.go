// Package affine computes the affine hull of a set, and the smallest lattice that
// holds its integer coordinates, in time polynomial in the size of its automaton
// (Leroux, "The affine hull of a binary automaton is computable in polynomial
// time", 2004).
package affine

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/lattice"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Congruence says Coefficients·x ≡ Remainder (mod Modulus). The coefficients and
// the remainder are in [0, Modulus).
type Congruence struct {
	Coefficients       exact.Vec
	Remainder, Modulus exact.Int
}

// A Hull is an affine hull with its congruences, in a form that depends on the set alone.
type Hull struct {
	Empty       bool
	Equalities  []exact.Vec // as in a polyhedron
	Congruences []Congruence
}

// Atoms returns the equalities and the congruences of a hull that is not empty, on
// a term for each coordinate.
func (h *Hull) Atoms(b *formula.Builder, terms []formula.Term) (atoms []*formula.Formula) {
	for _, row := range h.Equalities {
		atoms = append(atoms, b.Sign(formula.Row(row, terms), formula.Equal))
	}
	for _, c := range h.Congruences {
		atoms = append(atoms, b.Multiple(formula.Row(c.Coefficients.With(c.Remainder.Neg()), terms), c.Modulus))
	}
	return atoms
}

// A Span collects members of a set, and differences between members.
type Span struct {
	whole   []bool // the coordinates that are integers on the whole set
	origin  []exact.Rat
	space   []exact.Vec     // of the differences, as rays in echelon form
	lattice lattice.Lattice // of their whole coordinates
}

// NewSpan returns the span of the empty set.
func NewSpan(whole []bool) *Span { return &Span{whole: whole} }

// AddMember adds a member, and reports whether the lattice of the whole coordinates has grown.
func (s *Span) AddMember(x []exact.Rat) (isNew bool) {
	if s.origin == nil {
		s.origin = append([]exact.Rat{}, x...)
		return true
	}
	return s.add(Difference(x, s.origin))
}

// AddDifference adds the difference of two members.
func (s *Span) AddDifference(d []exact.Rat) { s.add(d) }

func (s *Span) add(d []exact.Rat) (isNew bool) {
	s.space = polyhedron.Extend(s.space, exact.Integral(d).With(exact.Int{}))
	return s.lattice.Add(s.wholePart(d))
}

func (s *Span) wholePart(x []exact.Rat) exact.Vec {
	z := make(exact.Vec, len(x))
	for i, v := range x {
		if s.whole[i] {
			z[i] = v.Num()
		}
	}
	return z
}

// Hull returns the affine hull and the congruences of what was added.
func (s *Span) Hull(m *limit.Meter) *Hull {
	if s.origin == nil {
		return &Hull{Empty: true}
	}
	flat := polyhedron.Frame{Vertices: []exact.Vec{exact.Homogeneous(s.origin)}, Lines: s.space}
	z := &Hull{Equalities: polyhedron.FromGenerators(m, len(s.whole), flat.Generators()).Equalities}
	forms, moduli := s.lattice.Congruences(m, len(s.whole))
	for k, form := range forms {
		modulus := moduli[k]
		isUnit := func(a exact.Int) bool { return exact.GCD(a, modulus).IsOne() }
		if i := slices.IndexFunc(form, isUnit); i >= 0 { // that coefficient becomes 1
			form = form.Scale(form[i].Inverse(modulus))
		}
		for i, a := range form {
			form[i] = a.Mod(modulus)
		}
		z.Congruences = append(z.Congruences, Congruence{form, form.Dot(s.wholePart(s.origin)).Mod(modulus), modulus})
	}
	slices.SortFunc(z.Congruences, func(x, y Congruence) int { return y.Coefficients.Cmp(x.Coefficients) })
	return z
}

// Difference returns x - y.
func Difference(x, y []exact.Rat) []exact.Rat {
	z := make([]exact.Rat, len(x))
	for i := range z {
		z[i] = x[i].Sub(y[i])
	}
	return z
}

// Package polyhedron computes with closed rational polyhedra, by the double
// description method.
//
// Everything is a homogeneous row of Dim+1 integers. A constraint (a, -b) says
// a·x ≤ b, or a·x = b. A generator (w·x, w) with w > 0 is the point x, and
// (d, 0) is the direction d. So a generator satisfies a constraint exactly when
// their scalar product is at most 0.
package polyhedron

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A System is the constraints of a [Polyhedron], in the same canonical form.
type System struct {
	Dim          int
	Equalities   []exact.Vec
	Inequalities []exact.Vec
	empty        bool
}

// A Polyhedron holds both of its descriptions, and is never changed.
//
// Canonical form: both descriptions are minimal and every row is primitive.
// Equalities and Lines are in the form that [Echelon] gives, and the other
// rows are reduced by them and sorted. So equal polyhedra have equal fields.
// The empty polyhedron has no rows at all.
type Polyhedron struct {
	System
	Frame
}

// A Frame is the generators of a [Polyhedron], in the same canonical form.
type Frame struct {
	Vertices []exact.Vec // one point of each minimal face
	Rays     []exact.Vec
	Lines    []exact.Vec
}

// Empty returns the polyhedron with no point.
func Empty(dim int) *Polyhedron { return &Polyhedron{System: System{Dim: dim, empty: true}} }

// FromGenerators returns the closed convex hull of points and rays. A line is
// given as two opposite rays. Without a point the result is empty.
func FromGenerators(m *limit.Meter, dim int, generators []exact.Vec) *Polyhedron {
	if p := polygon(m, dim, generators); p != nil {
		return p
	}
	c := NewCone(m, dim+1)
	for _, g := range inOrder(dim, generators) {
		c.Add(g)
	}
	return c.Hull()
}

// Hull returns the polyhedron whose generators are the rows added to c.
func (c *Cone) Hull() *Polyhedron {
	lines, generators := c.essential()
	return canonical(c.length-1, vectors(c.lines), vectors(c.rays), lines, generators)
}

// FromConstraints returns the set of points that satisfy all the rows.
func FromConstraints(m *limit.Meter, dim int, equalities, inequalities []exact.Vec) *Polyhedron {
	c := NewCone(m, dim+1)
	for _, row := range equalities {
		c.restrict(row)
	}
	c.Add(exact.Unit(dim+1, dim).Neg())
	for _, row := range constraintsInOrder(inequalities) {
		c.Add(row)
	}
	flat, facets := c.essential()
	return canonical(dim, append(flat, equalities...), facets, vectors(c.lines), vectors(c.rays))
}

func vectors(list []element) []exact.Vec {
	z := make([]exact.Vec, len(list))
	for i, e := range list {
		z[i] = e.vec.Vec()
	}
	return z
}

// canonical builds a polyhedron from the minimal descriptions of its cone.
func canonical(dim int, equalities, facets, lines, generators []exact.Vec) *Polyhedron {
	if !slices.ContainsFunc(generators, IsPoint) {
		return Empty(dim)
	}
	return &Polyhedron{*NewSystem(dim, equalities, facets), *NewFrame(lines, generators)}
}

// NewSystem returns the canonical form of a system that has a solution, no
// redundant inequality, and none that holds only as an equality.
func NewSystem(dim int, equalities, facets []exact.Vec) *System {
	s := &System{Dim: dim, Equalities: Echelon(equalities)}
	for _, row := range facets {
		// The cone's facet at infinity says 0 ≤ 1 on the affine hull.
		row = Reduce(row, s.Equalities)
		if !row.Linear().IsZero() {
			s.Inequalities = append(s.Inequalities, row)
		}
	}
	slices.SortFunc(s.Inequalities, exact.Vec.Cmp)
	return s
}

// NewFrame returns the canonical form of the lines of a polyhedron, and its other minimal generators.
func NewFrame(lines, generators []exact.Vec) *Frame {
	p := &Frame{Lines: Echelon(lines)}
	for _, g := range generators {
		g = Reduce(g, p.Lines)
		if IsPoint(g) {
			p.Vertices = append(p.Vertices, g)
		} else {
			p.Rays = append(p.Rays, g)
		}
	}
	slices.SortFunc(p.Rays, exact.Vec.Cmp)
	slices.SortFunc(p.Vertices, compareGenerators)
	return p
}

// IsPoint reports whether a generator is a point, and not a direction.
func IsPoint(generator exact.Vec) bool { return !generator.Last().IsZero() }

// AtMost returns the constraint c·x ≤ bound.
func AtMost(c exact.Vec, bound exact.Rat) exact.Vec {
	return c.Scale(bound.Den()).With(bound.Num().Neg())
}

// Dimension returns that of the polyhedron, which is -1 if it is empty.
func (s *System) Dimension() int {
	if s.empty {
		return -1
	}
	return s.Dim - len(s.Equalities)
}

// IsEmpty reports whether s has no point.
func (s *System) IsEmpty() bool { return s.empty }

// Generators returns the vertices, the rays, and both halves of each line.
func (p *Frame) Generators() []exact.Vec {
	return append(slices.Concat(p.Vertices, p.Rays), bothWays(p.Lines)...)
}

// Constraints returns both halves of each equality, and then the inequalities.
func (s *System) Constraints() []exact.Vec {
	return append(bothWays(s.Equalities), s.Inequalities...)
}

func bothWays(rows []exact.Vec) []exact.Vec {
	var z []exact.Vec
	for _, row := range rows {
		z = append(z, row, row.Neg())
	}
	return z
}

// Contains reports whether a point lies in s, or a ray in its recession cone.
func (s *System) Contains(generator exact.Vec) bool {
	return !s.IsEmpty() &&
		!slices.ContainsFunc(s.Equalities, func(row exact.Vec) bool { return !row.Dot(generator).IsZero() }) &&
		!slices.ContainsFunc(s.Inequalities, func(row exact.Vec) bool { return row.Dot(generator).Sign() > 0 })
}

// Equal reports whether p and q have the same two descriptions.
func (p *Polyhedron) Equal(q *Polyhedron) bool {
	same := func(x, y []exact.Vec) bool { return slices.CompareFunc(x, y, exact.Vec.Cmp) == 0 }
	return p.Dim == q.Dim && same(p.Equalities, q.Equalities) && same(p.Inequalities, q.Inequalities) &&
		same(p.Vertices, q.Vertices) && same(p.Rays, q.Rays) && same(p.Lines, q.Lines)
}

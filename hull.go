package autohull

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/request"
)

// A Constraint says Coefficients·x ≤ Bound, or Coefficients·x = Bound where it is
// listed as an equality. Its numbers have no common divisor.
type Constraint struct {
	Coefficients []*big.Int
	Bound        *big.Int
}

// A Polyhedron is a closed convex hull, both by constraints and by generators. Both
// descriptions are minimal, and equal hulls have equal fields.
type Polyhedron struct {
	Variables    []string
	Empty        bool // then it has no constraints and no generators
	Equalities   []Constraint
	Inequalities []Constraint
	Vertices     []Point // with lines, one point of each minimal face
	Rays         [][]*big.Int
	Lines        [][]*big.Int
}

// Hull returns the closed convex hull of s. In a number system that need not be a rational
// polyhedron, and then the error is an [*IrrationalHullError].
func (s *Set) Hull(ctx context.Context) (*Polyhedron, error) {
	h, err := ask(ctx, s, request.Hull{IsProved: request.Certifies(ctx)}.Answer)
	switch {
	case err != nil:
		return nil, err
	case h.Irrational != nil:
		return nil, newIrrationalHull(h.Irrational, h.Places())
	}
	return newPolyhedron(s.Variables(), h.Polyhedron), nil
}

func newPolyhedron(variables []string, p *polyhedron.Polyhedron) *Polyhedron {
	direction := func(row exact.Vec) []*big.Int { return integers(row.Linear()) }
	return &Polyhedron{
		Variables: slices.Clone(variables), Empty: p.IsEmpty(),
		Equalities: lists.Map(p.Equalities, constraint), Inequalities: lists.Map(p.Inequalities, constraint),
		Vertices: lists.Map(p.Vertices, func(row exact.Vec) Point { return point(row.Coordinates()) }),
		Rays:     lists.Map(p.Rays, direction), Lines: lists.Map(p.Lines, direction),
	}
}

// String returns the polyhedron as the hull command prints it. The layout is for
// people, and may change.
func (p *Polyhedron) String() string {
	if p == nil || !p.isWellFormed() {
		return "<invalid polyhedron>"
	}
	return strings.TrimSuffix(format.HullText(p.Variables, p.internal()), "\n")
}

func (p *Polyhedron) internal() *polyhedron.Polyhedron {
	dim := len(p.Variables)
	if p.Empty || len(p.Vertices) == 0 {
		return polyhedron.Empty(dim)
	}
	direction := func(d []*big.Int) exact.Vec { return exact.Vec(lists.Map(d, exact.FromBig)).With(exact.Int{}) }
	return &polyhedron.Polyhedron{
		System: polyhedron.System{
			Dim: dim, Equalities: lists.Map(p.Equalities, Constraint.row),
			Inequalities: lists.Map(p.Inequalities, Constraint.row),
		},
		Frame: polyhedron.Frame{
			Vertices: lists.Map(p.Vertices, Point.row),
			Rays:     lists.Map(p.Rays, direction), Lines: lists.Map(p.Lines, direction),
		},
	}
}

// isWellFormed reports whether each row has a number for each variable.
func (p *Polyhedron) isWellFormed() bool {
	dim := len(p.Variables)
	isBadRow := func(row []*big.Int) bool { return !isFull(row, dim) }
	isBadPoint := func(v Point) bool { return !isFull(v, dim) }
	isBadConstraint := func(c Constraint) bool { return !c.isWellFormed(dim) }
	return !slices.ContainsFunc(slices.Concat(p.Equalities, p.Inequalities), isBadConstraint) &&
		!slices.ContainsFunc(slices.Concat(p.Rays, p.Lines), isBadRow) && !slices.ContainsFunc(p.Vertices, isBadPoint)
}

func (c Constraint) isWellFormed(dim int) bool { return c.Bound != nil && isFull(c.Coefficients, dim) }

// isFull reports whether a row has so many numbers, and none is nil.
func isFull[S ~[]*N, N any](row S, dim int) bool {
	return len(row) == dim && !slices.Contains(row, nil)
}

func constraint(row exact.Vec) Constraint {
	return Constraint{integers(row.Linear()), row.Last().Neg().Big()}
}

func (c Constraint) row() exact.Vec {
	return exact.Vec(lists.Map(c.Coefficients, exact.FromBig)).With(exact.FromBig(c.Bound).Neg())
}

func integers(x exact.Vec) []*big.Int { return lists.Map(x, exact.Int.Big) }

package autohull

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/solve"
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
	return s.polyhedron(ask(ctx, s, func(solver *solve.Solver, x *formula.Set) (*polyhedron.Polyhedron, error) {
		hull, err := solver.Hull(x)
		if irrational, ok := errors.AsType[*solve.IrrationalHull](err); ok {
			return nil, newIrrationalHull(irrational, solver.DecimalPlaces())
		}
		return hull, err
	}))
}

// Certify returns the hull of s, and writes to w a certificate that [Set.Verify]
// and the verify command check. It always compiles s to an automaton.
func (s *Set) Certify(ctx context.Context, w io.Writer) (*Polyhedron, error) {
	return s.polyhedron(ask(ctx, s, func(solver *solve.Solver, x *formula.Set) (*polyhedron.Polyhedron, error) {
		return request.Certify(w, solver, x)
	}))
}

// Verify checks that a certificate proves the hull that it claims for s, with code
// that shares nothing with the engines. If not, the error matches [ErrNotProved].
func (s *Set) Verify(ctx context.Context, r io.Reader) error {
	flaw, err := ask(ctx, s, func(solver *solve.Solver, x *formula.Set) (flaw, err error) {
		return request.Verify(r, "certificate", solver, x)
	})
	if err != nil {
		return err
	}
	if flaw != nil {
		return fmt.Errorf("%w: %w", ErrNotProved, flaw)
	}
	return nil
}

func (s *Set) polyhedron(p *polyhedron.Polyhedron, err error) (*Polyhedron, error) {
	if err != nil {
		return nil, err
	}
	return newPolyhedron(s.Variables(), p), nil
}

func newPolyhedron(variables []string, p *polyhedron.Polyhedron) *Polyhedron {
	direction := func(row exact.Vec) []*big.Int { return integers(row.Linear()) }
	return &Polyhedron{
		Variables: slices.Clone(variables), Empty: p.IsEmpty(),
		Equalities: each(p.Equalities, constraint), Inequalities: each(p.Inequalities, constraint),
		Vertices: each(p.Vertices, func(row exact.Vec) Point { return point(row.Coordinates()) }),
		Rays:     each(p.Rays, direction), Lines: each(p.Lines, direction),
	}
}

// String returns the polyhedron as the hull command prints it. The layout is for
// people, and may change.
func (p *Polyhedron) String() string {
	if p == nil || !p.isWellFormed() {
		return "<invalid polyhedron>"
	}
	direction := func(d []*big.Int) exact.Vec { return exact.Vec(each(d, exact.FromBig)).With(exact.Int{}) }
	z := polyhedron.Empty(len(p.Variables))
	if len(p.Vertices) > 0 {
		z = &polyhedron.Polyhedron{
			System:   polyhedron.System{Equalities: each(p.Equalities, Constraint.row), Inequalities: each(p.Inequalities, Constraint.row)},
			Vertices: each(p.Vertices, func(v Point) exact.Vec { return exact.Homogeneous(each(v, exact.FromBigRat)) }),
			Rays:     each(p.Rays, direction), Lines: each(p.Lines, direction),
		}
	}
	return strings.TrimSuffix(format.HullText(p.Variables, z), "\n")
}

// isWellFormed reports whether each row has a number for each variable.
func (p *Polyhedron) isWellFormed() bool {
	dim := len(p.Variables)
	isBadRow := func(row []*big.Int) bool { return len(row) != dim || slices.Contains(row, nil) }
	isBadPoint := func(v Point) bool { return len(v) != dim || slices.Contains(v, nil) }
	isBadConstraint := func(c Constraint) bool { return c.Bound == nil || isBadRow(c.Coefficients) }
	return !slices.ContainsFunc(slices.Concat(p.Equalities, p.Inequalities), isBadConstraint) &&
		!slices.ContainsFunc(slices.Concat(p.Rays, p.Lines), isBadRow) && !slices.ContainsFunc(p.Vertices, isBadPoint)
}

func constraint(row exact.Vec) Constraint {
	return Constraint{integers(row.Linear()), row.Last().Neg().Big()}
}

func (c Constraint) row() exact.Vec {
	return exact.Vec(each(c.Coefficients, exact.FromBig)).With(exact.FromBig(c.Bound).Neg())
}

func integers(x exact.Vec) []*big.Int { return each(x, exact.Int.Big) }

func each[S ~[]X, X, Y any](list S, convert func(X) Y) []Y {
	z := slices.Grow([]Y(nil), len(list))
	for _, x := range list {
		z = append(z, convert(x))
	}
	return z
}

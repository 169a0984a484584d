package plot

import (
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// Sets in number systems have no digits to descend, and their hulls need not be polyhedra.

const (
	firstMembers = 20      // that the window shows by default, where the hull has no vertices to show
	mostListed   = 100_000 // members in a window, beyond which the solver is asked about cells

	envelopeNote = "The hull is no rational polyhedron. It lies within these %s, and comes arbitrarily close to each."
)

// firstFew returns the hull of the first members of a set.
func firstFew(m *limit.Meter, set *solve.Set) (*polyhedron.Polyhedron, error) {
	var points []exact.Vec
	err := set.List(m, func(member exact.Vec) bool {
		points = append(points, member.With(exact.NewInt(1)))
		return len(points) < firstMembers
	})
	if err != nil {
		return nil, err
	}
	return polyhedron.FromGenerators(m, len(set.Vars), points), nil
}

// rounded returns a polyhedron that is, inside a window, around an envelope by far less than a pixel.
func rounded(m *limit.Meter, h *solve.IrrationalHull, view box) *polyhedron.Polyhedron {
	radius, shortest := view.radius(), view.longest()
	for _, r := range view {
		shortest = smaller(shortest, r.length())
	}
	// Rounding each coefficient to this unit moves a term by less than slack units in the window.
	const precision = 1 << 20
	unit := radius.Ceil().Mul(radius.Quo(shortest).Ceil()).Mul(exact.NewInt(precision))
	slack := radius.Mul(exact.NewRat(len(view))).Ceil()
	row := func(coefficients []algebraic.Number, bound algebraic.Number, sign int) exact.Vec {
		scale := unit.Mul(exact.NewInt(sign))
		z := exact.Vec(lists.Map(coefficients, func(c algebraic.Number) exact.Int { return c.Scale(scale).Floor() }))
		return z.With(bound.Scale(scale).Ceil().Add(slack).Neg())
	}
	var rows []exact.Vec
	for _, side := range h.Sides {
		if side.Lower != nil {
			rows = append(rows, row(side.Coefficients, side.Lower.Value.Low, -1))
		}
		if side.Upper != nil {
			rows = append(rows, row(side.Coefficients, side.Upper.Value.High, 1))
		}
	}
	return polyhedron.FromConstraints(m, len(view), nil, rows)
}

// listMembers returns the cells that the members in a window lie in, or nil if they are too many.
func listMembers(m *limit.Meter, set *solve.Set, view box) (*grid, error) {
	part, err := set.Where(m, view.condition)
	if err != nil {
		return nil, err
	}
	count, err := part.Count(m)
	if err != nil || count.Cmp(exact.NewInt(mostListed)) > 0 {
		return nil, err
	}
	g := newGrid(view, wholeAxes(set), len(set.Vars), 2, resolutionOf(view).descended)
	return g, part.List(m, func(member exact.Vec) bool {
		g.markPoint(view, lists.Map(member, exact.Int.Rat))
		return true
	})
}

package convex

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// finest is the greatest denominator of a bound that has been moved, so that numbers stay short.
const finest = 1000

// Moved returns a row with the same linear part that holds on a span, and its relation to 0. The row is the tightest
// with such a bound, or nil if there is none.
func (x *Span) Moved(m *limit.Meter, row exact.Vec) (exact.Vec, formula.Relation) {
	m.Spend(productCost(x.Length) * (len(x.Lines) + len(x.Rays)))
	normal := row.Linear().Primitive()
	if slices.ContainsFunc(x.Lines, func(line exact.Vec) bool { return !normal.Dot(line).IsZero() }) {
		return nil, 0
	}
	var top, weight exact.Int
	for _, g := range x.Rays {
		switch height := normal.Dot(g); {
		case !polyhedron.IsPoint(g) && height.Sign() > 0:
			return nil, 0
		case polyhedron.IsPoint(g) && (weight.IsZero() || height.Mul(weight).Cmp(top.Mul(g.Last())) > 0):
			top, weight = height, g.Last()
		}
	}
	bound := top.Over(weight)
	if grid := exact.NewInt(finest); bound.Den().Cmp(grid) > 0 {
		bound = bound.Mul(grid.Rat()).Ceil().Over(grid)
	}
	if row = polyhedron.AtMost(normal, bound); x.gaps != nil && x.lacks(faceOf(row, x.Rays)) {
		return row, formula.Less
	}
	return row, formula.LessEq
}

// Sides returns the rows as inequalities, with two for each equality.
func (r Rows) Sides() []exact.Vec {
	return slices.Concat(r.Equal, lists.Map(r.Equal, exact.Vec.Neg), r.Closed, r.Strict)
}

package convex

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// Direction returns that from the origin to a point, or the linear part of a row.
func Direction(point exact.Vec) exact.Vec { return point.Linear().With(exact.Int{}) }

// Shifted returns x with a point added to each of its own.
func (x *Span) Shifted(point exact.Vec) *Span {
	shift := func(g exact.Vec) exact.Vec {
		return exact.Combine(point.Last(), g, g.Last(), Direction(point)).Primitive()
	}
	return &Span{x.Length, x.Lines, lists.Map(x.Rays, shift), x.gaps}
}

// Overlaps reports whether the shifts of s by the multiples of a point leave no gap between them.
func (s *Set) Overlaps(m *limit.Meter, point exact.Vec) bool {
	both := s.Span().Shifted(point).Set(m).Cut(m, s.Rows())
	return both != nil && both.Span().Swept([]exact.Vec{Direction(point)}, nil).Set(m).Includes(m, s.Span())
}

// Shifts returns the vectors that shift all of x into s, and are 0 in all columns but some, or nil for none.
func (s *Set) Shifts(m *limit.Meter, x *Span, columns []int) *Set {
	rows := s.Rows().Map(func(row exact.Vec) exact.Vec { return append(lists.Pick(row, columns), row...) })
	shifts := rows.Behind(m, len(columns), x)
	for i := 0; shifts != nil && i < s.Dim(); i++ {
		if !slices.Contains(columns, i) {
			shifts = shifts.Inserted(i, 1).Cut(m, Rows{Equal: []exact.Vec{exact.Unit(shifts.Length+1, i)}})
		}
	}
	return shifts
}

// Behind returns the vectors of n columns behind which each point of x satisfies the rows, or nil for none.
func (r Rows) Behind(m *limit.Meter, n int, x *Span) *Set {
	var asked Rows
	for row, rel := range r.All {
		m.Spend(limit.RationalCost + productCost(x.Length)*(len(x.Lines)+2*len(x.Rays)))
		most, isAttained, isBounded := x.Most(row[n:], rel == formula.Equal)
		if !isBounded {
			return nil
		} else if rel == formula.Less && !isAttained {
			rel = formula.LessEq
		}
		if !row[:n].IsZero() {
			asked.Require(row[:n].Scale(most.Den()).With(most.Num()), rel)
		} else if !rel.Holds(most.Sign()) {
			return nil
		}
	}
	return Whole(n).Cut(m, asked)
}

// Most returns the supremum of a row on x. One that must be level counts as unbounded if it has a second value.
func (x *Span) Most(row exact.Vec, mustBeLevel bool) (most exact.Rat, isAttained, isBounded bool) {
	values := lists.Map(lists.Filter(x.Rays, polyhedron.IsPoint), func(p exact.Vec) exact.Rat {
		return row.Dot(p).Over(p.Last())
	})
	most = slices.MaxFunc(values, exact.Rat.Cmp)
	below := row.Scale(most.Den())
	below[len(row)-1] = below.Last().Sub(most.Num())
	top := faceOf(below, x.Rays)
	isBounded = !slices.ContainsFunc(x.Lines, func(line exact.Vec) bool { return !row.Dot(line).IsZero() }) &&
		!slices.ContainsFunc(x.Rays, func(g exact.Vec) bool { return below.Dot(g).Sign() > 0 }) &&
		(!mustBeLevel || top.size() == len(x.Rays))
	return most, !x.lacks(top), isBounded
}

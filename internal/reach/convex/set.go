package convex

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Set is a convex polyhedron that has a point, so nil is the empty one. It is its closure less some faces, and is
// never changed.
type Set struct {
	polyhedron.Pair
	open []exact.Vec // a row for each face that is left out: it is 0 there, and less on the rest of the closure
	gaps []face      // those faces
}

// productCost is that of a scalar product of rows of a length.
func productCost(length int) int { return 1 + length/4 }

// Whole returns the space of a dimension.
func Whole(dim int) *Set {
	p := polyhedron.Space(dim + 1)
	p.Lines, p.Rays = p.Lines[:dim:dim], p.Lines[dim:]
	p.Facets = []exact.Vec{p.Rays[0].Neg()}
	return &Set{Pair: p}
}

// Dim returns the number of columns.
func (s *Set) Dim() int { return s.Length - 1 }

// Rows returns those that define s.
func (s *Set) Rows() Rows { return Rows{s.Flat, s.Facets, s.open} }

// signs returns those that a row takes on the closure, and on its directions.
func (s *Set) signs(row exact.Vec) (z formula.Relation) {
	for _, line := range s.Lines {
		if !row.Dot(line).IsZero() {
			return formula.NotEqual | formula.Equal
		}
	}
	for _, ray := range s.Rays {
		if sign := row.Dot(ray).Sign(); sign != 0 || polyhedron.IsPoint(ray) {
			z |= formula.RelationOf(sign)
		}
	}
	return z
}

// Cut returns the part of s that satisfies some rows. Most rows miss a set or leave it whole, and cost one pass.
func (s *Set) Cut(m *limit.Meter, rows Rows) *Set {
	var cutting Rows
	open := slices.Clip(s.open)
	for row, rel := range rows.All {
		m.Spend(productCost(s.Length) * (len(s.Lines) + len(s.Rays)))
		signs := s.signs(row)
		switch {
		case signs&rel == 0 && signs != formula.NotEqual:
			return nil
		case signs&^(rel|formula.Equal) != 0:
			cutting.Require(row, rel|formula.Equal)
		}
		if rel == formula.Less && signs != formula.Less {
			open = append(open, row)
		}
	}
	switch {
	case cutting.Equal != nil || cutting.Closed != nil:
		m.Spend(limit.NodeCost * (s.Length + len(s.Rays)))
		return without(m, s.Pair.Cut(m, cutting.Equal, cutting.Closed), open)
	case len(open) > len(s.open):
		return without(m, s.Pair, open)
	}
	return s
}

// without returns a closed polyhedron less the faces of some rows that hold on it.
func without(m *limit.Meter, closure polyhedron.Pair, open []exact.Vec) *Set {
	if !slices.ContainsFunc(closure.Rays, polyhedron.IsPoint) {
		return nil
	}
	s := &Set{Pair: closure}
	m.Spend(len(open) * productCost(s.Length) * len(s.Rays))
	faces := lists.Map(open, func(row exact.Vec) face { return faceOf(row, s.Rays) })
	for i, f := range faces {
		if f.size() == len(s.Rays) {
			return nil
		}
		isImplied := !f.hasPoint(s.Rays)
		for j, g := range faces {
			isImplied = isImplied || j != i && f.within(g) && (j < i || !g.within(f))
		}
		if !isImplied {
			s.open, s.gaps = append(s.open, open[i]), append(s.gaps, f)
		}
	}
	return s
}

// Without returns what is left of s outside some rows, if it satisfies all but one inequality. Otherwise it returns s.
func (s *Set) Without(m *limit.Meter, rows Rows) *Set {
	var outside Rows
	broken := 0
	for row, rel := range rows.All {
		var one Rows
		if one.Require(row, rel); !one.Holds(m, s.Span()) {
			if broken++; broken > 1 || rel == formula.Equal {
				return s
			}
			outside.Require(row, rel.Not())
		}
	}
	if broken == 0 {
		return nil
	}
	return s.Cut(m, outside)
}

// Inserted returns s with n more columns, which are free, before the one at a place.
func (s *Set) Inserted(at, n int) *Set {
	if n == 0 {
		return s
	}
	widen := func(rows []exact.Vec) []exact.Vec { return lists.Map(rows, inserter(at, n)) }
	z := &Set{polyhedron.Pair{
		Length: s.Length + n, Flat: widen(s.Flat), Facets: widen(s.Facets), Lines: widen(s.Lines), Rays: widen(s.Rays),
	}, widen(s.open), s.gaps}
	for i := range n {
		z.Lines = append(z.Lines, exact.Unit(z.Length, at+i))
	}
	return z
}

// Holds reports whether all of a span satisfies some rows.
func (r Rows) Holds(m *limit.Meter, x *Span) bool {
	products := 0
	defer func() { m.Spend(1 + products*productCost(x.Length)) }()
	for row, rel := range r.All {
		for _, line := range x.Lines {
			if products++; !row.Dot(line).IsZero() {
				return false
			}
		}
		for _, ray := range x.Rays {
			if products++; !(rel | formula.Equal).Holds(row.Dot(ray).Sign()) {
				return false
			}
		}
		if rel == formula.Less && !x.lacks(faceOf(row, x.Rays)) {
			return false
		}
	}
	return true
}

// Includes reports whether s has all of a span.
func (s *Set) Includes(m *limit.Meter, x *Span) bool { return s.Rows().Holds(m, x) }

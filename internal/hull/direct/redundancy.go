package direct

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// Irredundant returns the canonical constraints of a polyhedron, by linear programs
// and with no vertex. This is Clarkson's method (1994).
//
// Each row is maximized over the facets known so far. If they imply it, it is redundant.
// If not, the segment from an inner point to the optimum leaves the polyhedron through
// a facet that is not yet known. So no program has more rows than the result.
func Irredundant(m *limit.Meter, dim int, equalities, inequalities []exact.Vec) *polyhedron.System {
	inner := innerPoint(m, dim, equalities, inequalities)
	if inner == nil {
		return &polyhedron.Empty(dim).System
	}
	isFlat := func(row exact.Vec) bool { return row.Dot(inner).IsZero() }
	flat := slices.DeleteFunc(slices.Clone(inequalities), func(row exact.Vec) bool { return !isFlat(row) })
	s := polyhedron.NewSystem(dim, append(flat, equalities...), slices.DeleteFunc(slices.Clone(inequalities), isFlat))

	var facets []exact.Vec
	known := tableau.NewRelaxation(m, dim, s.Equalities, nil)
	for open := s.Inequalities; len(open) > 0; {
		outer := known.Furthest(open[0].Linear())
		if open[0].Dot(outer).Sign() <= 0 {
			open = open[1:]
			continue
		}
		i := firstCrossed(m, open, inner, outer)
		facets = append(facets, open[i])
		known.Require(open[i])
		open = slices.Delete(open, i, i+1)
	}
	return polyhedron.NewSystem(dim, s.Equalities, facets)
}

// Extreme returns the minimal ones of some generators, with no facet. They are the facets of the polar cone.
func Extreme(m *limit.Meter, dim int, generators []exact.Vec) *polyhedron.Frame {
	if !slices.ContainsFunc(generators, polyhedron.IsPoint) {
		return new(polyhedron.Frame)
	}
	rows := lists.Map(generators, func(g exact.Vec) exact.Vec { return g.With(exact.Int{}) })
	polar := Irredundant(m, dim+1, nil, rows)
	lines := lists.Map(polar.Equalities, exact.Vec.Linear)
	return polyhedron.NewFrame(lines, lists.Map(polar.Inequalities, exact.Vec.Linear))
}

// innerPoint returns a point that lies on no row unless the whole polyhedron does, or nil if it is empty.
func innerPoint(m *limit.Meter, dim int, equalities, inequalities []exact.Vec) exact.Vec {
	program := tableau.NewRelaxation(m, dim, equalities, inequalities)
	if program.IsEmpty() {
		return nil
	}
	point, one := program.Furthest(make(exact.Vec, dim)), exact.NewInt(1)
	for _, row := range inequalities {
		m.Spend(limit.ScanCost(dim))
		if row.Dot(point).IsZero() {
			point = exact.Combine(one, point, one, program.Furthest(row.Linear().Neg()))
		}
	}
	return point
}

// firstCrossed returns a facet among the rows that the way from inner to outer crosses first.
//
// Scaled to the value -1 at inner, the rows are the points of the polar, and the facets its
// vertices. Those crossed first are furthest towards outer, and the lexicographically
// greatest point of a face is a vertex.
func firstCrossed(m *limit.Meter, rows []exact.Vec, inner, outer exact.Vec) int {
	m.Spend(len(rows) * len(inner))
	first := -1
	var depth, height exact.Int // of that row
	for i, row := range rows {
		d, h := row.Dot(inner).Neg(), row.Dot(outer)
		order := 1
		if first >= 0 {
			order = h.Mul(depth).Cmp(height.Mul(d))
		}
		if order == 0 {
			order = row.Scale(depth).Cmp(rows[first].Scale(d))
		}
		if order > 0 {
			first, depth, height = i, d, h
		}
	}
	return first
}

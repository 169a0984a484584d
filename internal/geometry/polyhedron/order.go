package polyhedron

import (
	"cmp"
	"math"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// The order of insertion decides how large the cones on the way become, and has no
// bearing on the result.

// inOrder returns generators in a good order, with the directions first.
//
// In lexicographic order, the hull of the points so far is close to the whole
// hull cut by some hyperplanes, and has about as many facets. But every point is then a
// vertex for a while. So where there are far more points than a cube has vertices, and
// most are likely to be inner ones, the outermost come first.
func inOrder(dim int, generators []exact.Vec) []exact.Vec {
	z := slices.Clone(generators)
	slices.SortFunc(z, compareGenerators)
	z = slices.CompactFunc(z, func(x, y exact.Vec) bool { return x.Cmp(y) == 0 })
	if first := slices.IndexFunc(z, IsPoint); first >= 0 && (len(z)-first)>>dim >= 4 {
		outermostFirst(dim, z[first:])
	}
	return z
}

// compareGenerators puts directions before points, and each kind in lexicographic order.
func compareGenerators(x, y exact.Vec) int {
	v, w := x.Last(), y.Last()
	switch {
	case v.Cmp(w) == 0:
		return x.Cmp(y)
	case v.IsZero() || w.IsZero():
		return v.Sign() - w.Sign()
	}
	for i := range x.Linear() {
		if order := x[i].Mul(w).Cmp(y[i].Mul(v)); order != 0 {
			return order
		}
	}
	return 0
}

// outermostFirst sorts points by their distance from the middle of their box, as a share of its sides.
func outermostFirst(dim int, points []exact.Vec) {
	type ranked struct {
		point    exact.Vec
		distance float64
	}
	list, coordinates := make([]ranked, len(points)), make([]float64, len(points))
	for i := range dim {
		for k, p := range points {
			coordinates[k] = p[i].Float() / p.Last().Float()
		}
		low, high := slices.Min(coordinates), slices.Max(coordinates)
		for k, v := range coordinates {
			if offset := (2*v - low - high) / (high - low); !math.IsNaN(offset) {
				list[k].distance += offset * offset
			}
		}
	}
	for k, p := range points {
		list[k].point = p
	}
	slices.SortStableFunc(list, func(x, y ranked) int { return cmp.Compare(y.distance, x.distance) })
	for k, r := range list {
		points[k] = r.point
	}
}

// constraintsInOrder returns inequalities in lexicographic order of their last variables,
// so that the variables come in one at a time, each with all its rows.
func constraintsInOrder(rows []exact.Vec) []exact.Vec {
	z := slices.Clone(rows)
	slices.SortStableFunc(z, func(x, y exact.Vec) int { return cmp.Or(Pivot(x)-Pivot(y), x.Cmp(y)) })
	return z
}

// FromPointsBackwards is FromGenerators for points in another order: by their last coordinates, but by those that are
// all 0 or 1 only after the others. Where quantities follow from earlier ones, as stocks do, that can keep the hulls on
// the way far smaller.
func FromPointsBackwards(m *limit.Meter, dim int, points []exact.Vec) *Polyhedron {
	var columns [2][]int
	for i := dim - 1; i >= 0; i-- {
		if slices.ContainsFunc(points, func(p exact.Vec) bool { return !p[i].IsZero() && p[i].Cmp(p.Last()) != 0 }) {
			columns[0] = append(columns[0], i)
		} else {
			columns[1] = append(columns[1], i)
		}
	}
	order := slices.Concat(columns[0], columns[1], []int{dim})
	keys := lists.Map(points, func(p exact.Vec) exact.Vec { return lists.Pick(p, order) })
	places := lists.Indices(len(points))
	slices.SortFunc(places, func(i, j int) int { return compareGenerators(keys[i], keys[j]) })
	c := NewCone(m, dim+1)
	for _, i := range places {
		c.Add(points[i])
	}
	return c.Hull()
}

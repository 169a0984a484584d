package polyhedron

import (
	"cmp"
	"math"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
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

package barvinok

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/lattice"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A cone is the x with normals·x ≤ 0, for independent normals, counted with a sign. It is split as the cone that the
// normals generate. The faces of lower dimension there are cones with a line here, whose series vanish.
type cone struct {
	normals []exact.Vec
	index   exact.Int   // the size of their determinant
	inverse []exact.Vec // of their matrix, times the index: row k has the coordinates of the k-th unit vector
	sign    int
}

func unitCone(dim int) cone {
	c := cone{index: exact.NewInt(1), sign: 1}
	for i := range dim {
		c.normals, c.inverse = append(c.normals, exact.Unit(dim, i)), append(c.inverse, exact.Unit(dim, i))
	}
	return c
}

// with returns the cone that has another normal in place of the i-th, given its coordinates times the index.
func (c cone) with(i int, normal, coordinates exact.Vec) cone {
	sign := coordinates[i].Sign()
	z := cone{normals: slices.Clone(c.normals), index: coordinates[i].Abs(), sign: c.sign * sign}
	z.normals[i] = normal
	for _, row := range c.inverse {
		next := make(exact.Vec, len(row))
		for j := range row {
			next[j] = exact.CrossDiv(coordinates[i], row[j], coordinates[j], row[i], c.index)
		}
		next[i] = row[i]
		z.inverse = append(z.inverse, next.Scale(exact.NewInt(sign)))
	}
	return z
}

// split returns cones of at most half the index whose signed sum is c. Each has one normal replaced by a short
// integer vector, and its index is that vector's coordinate there.
func (c cone) split(m *limit.Meter) (cones []cone) {
	coordinates := c.shortVector(m)
	if !slices.ContainsFunc(coordinates, func(x exact.Int) bool { return x.Sign() > 0 }) {
		coordinates = coordinates.Neg()
	}
	normal := exact.Combination(len(coordinates), coordinates, c.normals)
	for i := range normal {
		normal[i] = normal[i].Div(c.index)
	}
	for i, x := range coordinates {
		if !x.IsZero() {
			cones = append(cones, c.with(i, normal, coordinates))
		}
	}
	return cones
}

// shortVector returns the coordinates, times the index, of an integer vector whose coordinates are small
// and not all whole. The rows of the inverse are a basis of all such, and it takes the best of a reduced one.
func (c cone) shortVector(m *limit.Meter) (best exact.Vec) {
	basis := slices.Clone(c.inverse)
	lattice.Reduce(m, basis)
	var least exact.Int
	for _, row := range basis {
		var size exact.Int
		row = slices.Clone(row)
		for i, x := range row {
			row[i] = x.Sub(x.RoundDiv(c.index).Mul(c.index))
			size = size.Add(row[i].Abs())
		}
		if !size.IsZero() && (best == nil || size.Cmp(least) < 0) {
			best, least = row, size
		}
	}
	return best
}

package polyhedron

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Map is an affine map, as the matrix that acts on generators. Its last row is
// (0, …, 0, w), where w > 0 is the common denominator of the others.
type Map []exact.Vec

// NewMap returns the map from so many variables whose coordinates have these
// coefficients, one coordinate after another, each followed by its constant.
func NewMap(from int, entries []exact.Rat) Map {
	matrix := exact.Homogeneous(slices.Concat(entries, make([]exact.Rat, from)))
	return slices.Collect(slices.Chunk(matrix, from+1))
}

// Columns returns f as a function of the variables from start up to end, with the
// others at 0, and with or without its constants.
func (f Map) Columns(start, end int, constants bool) Map {
	z := make(Map, len(f))
	for i, row := range f {
		z[i] = row[start:end].With(exact.Int{})
		if constants || i == len(f)-1 {
			z[i][end-start] = row.Last()
		}
	}
	return z
}

// ApplyAll returns the images of generators.
func (f Map) ApplyAll(m *limit.Meter, generators []exact.Vec) []exact.Vec {
	rows := make([]*exact.Functional, len(f))
	for i, row := range f {
		rows[i] = exact.NewFunctional(row)
	}
	images := make([]exact.Vec, len(generators))
	for k, g := range generators {
		m.Spend(len(f) + len(g))
		packed, image := exact.Pack(g), make(exact.Vec, len(f))
		for i, row := range rows {
			image[i] = row.At(&packed)
		}
		images[k] = image.Primitive()
	}
	return images
}

// Apply returns the image of a generator, or nil for nil.
func (f Map) Apply(generator exact.Vec) exact.Vec {
	if generator == nil {
		return nil
	}
	z := make(exact.Vec, len(f))
	for i, row := range f {
		z[i] = row.Dot(generator)
	}
	return z.Primitive()
}

func (f Map) denominator() exact.Int { return f[len(f)-1].Last() }

// Question returns the primitive d and the bound such that c·f(x) > cutoff exactly
// if d·x > bound. The bound is nil if cutoff is.
func (f Map) Question(c exact.Vec, cutoff *exact.Rat) (d exact.Vec, bound *exact.Rat) {
	row := exact.Combination(len(f[0]), c, f)
	if cutoff != nil {
		bound = new(cutoff.Mul(f.denominator().Rat()).Sub(row.Last().Rat()))
		if unit := row.Linear().GCD(); !unit.IsZero() {
			*bound = bound.Quo(unit.Rat())
		}
	}
	return row.Linear().Primitive(), bound
}

// Height returns c·x at a point given as a generator.
func Height(c, point exact.Vec) exact.Rat { return c.Dot(point).Over(point.Last()) }

// Shift returns f(x + d) - f(x).
func (f Map) Shift(d []exact.Rat) []exact.Rat {
	z := make([]exact.Rat, len(f)-1)
	for i := range z {
		z[i] = f[i].At(d).Quo(f.denominator().Rat())
	}
	return z
}

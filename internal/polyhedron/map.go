package polyhedron

import (
	"github.com/autohull/autohull/internal/exact"
)

// A Map is an affine map, as the matrix that acts on generators. Its last row is
// (0, …, 0, w), where w > 0 is the common denominator of the others.
type Map []exact.Vec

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

// Question returns the primitive d and the bound such that c·f(x) > floor exactly
// if d·x > bound. The bound is nil if floor is.
func (f Map) Question(c exact.Vec, floor *exact.Rat) (d exact.Vec, bound *exact.Rat) {
	row := make(exact.Vec, len(f[0]))
	for i, weight := range c {
		if weight.IsZero() {
			continue
		}
		for j, entry := range f[i] {
			row[j] = row[j].Add(weight.Mul(entry))
		}
	}
	if floor != nil {
		bound = new(floor.Mul(f.denominator().Rat()).Sub(row.Last().Rat()))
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

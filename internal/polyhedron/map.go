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

// Denominator returns w.
func (f Map) Denominator() exact.Int { return f[len(f)-1].Last() }

// Pull returns the homogeneous row of the function x ↦ w · c·f(x).
func (f Map) Pull(c exact.Vec) exact.Vec {
	z := make(exact.Vec, len(f[0]))
	for i, weight := range c {
		if weight.IsZero() {
			continue
		}
		for j, entry := range f[i] {
			z[j] = z[j].Add(weight.Mul(entry))
		}
	}
	return z
}

// Height returns c·x at a point given as a generator.
func Height(c, point exact.Vec) exact.Rat { return c.Dot(point).Over(point.Last()) }

// Shift returns f(x + d) - f(x).
func (f Map) Shift(d []exact.Rat) []exact.Rat {
	z := make([]exact.Rat, len(f)-1)
	for i := range z {
		z[i] = f[i].At(d).Quo(f.Denominator().Rat())
	}
	return z
}

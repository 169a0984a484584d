package polyhedron

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// The faces of a product are the products of faces, and a map that is one to one keeps
// them apart. So neither needs a conversion.

// IsInjective reports whether f maps distinct points to distinct points.
func (f Map) IsInjective() bool { return len(Echelon(f)) == len(f[0]) }

// ProductSystem returns the image under an injective map of the product of some systems.
func ProductSystem(m *limit.Meter, f Map, factors []*System) *System {
	if slices.ContainsFunc(factors, (*System).IsEmpty) {
		return &Empty(len(f) - 1).System
	}
	inverse, equalities := f.invert(m)
	var facets []exact.Vec
	offset := 0
	for _, s := range factors {
		own := append(slices.Clip(inverse[offset:offset+s.Dim]), inverse[len(inverse)-1])
		m.Spend(limit.ScanCost((len(s.Equalities) + len(s.Inequalities)) * len(own) * len(f)))
		for _, row := range s.Equalities {
			equalities = append(equalities, exact.Combination(len(f), row, own))
		}
		for _, row := range s.Inequalities {
			facets = append(facets, exact.Combination(len(f), row, own))
		}
		offset += s.Dim
	}
	return NewSystem(len(f)-1, equalities, facets)
}

// Product returns the image under an injective map of the product of some polyhedra.
func Product(m *limit.Meter, f Map, factors []*Polyhedron) *Polyhedron {
	s := ProductSystem(m, f, lists.Map(factors, func(p *Polyhedron) *System { return &p.System }))
	return &Polyhedron{*s, *ProductFrame(m, f, lists.Map(factors, func(p *Polyhedron) *Frame { return &p.Frame }))}
}

// ProductFrame is Product for the generators alone.
func ProductFrame(m *limit.Meter, f Map, factors []*Frame) *Frame {
	var lines, generators [][]exact.Vec
	offset := 0
	for _, p := range factors {
		if len(p.Vertices) == 0 {
			return p
		}
		end := offset + len(p.Vertices[0].Linear())
		own := f.Columns(offset, end, len(generators) == 0)
		lines = append(lines, own.ApplyAll(m, p.Lines))
		generators = append(generators, own.ApplyAll(m, slices.Concat(p.Vertices, p.Rays)))
		offset = end
	}
	return NewFrame(slices.Concat(lines...), Sums(m, generators))
}

// Sums returns generators of the Minkowski sum of some sets, given those of each: all
// their directions, and each sum of one point from every set.
func Sums(m *limit.Meter, sets [][]exact.Vec) []exact.Vec {
	var directions []exact.Vec
	points := []exact.Vec{nil}
	for _, generators := range sets {
		var longer []exact.Vec
		for _, g := range generators {
			if !IsPoint(g) {
				directions = append(directions, g)
				continue
			}
			for _, p := range points {
				m.Spend(len(g))
				longer = append(longer, Add(p, g))
			}
		}
		points = longer
	}
	return append(directions, points...)
}

// Add returns the sum of two points, or the one that is a direction. x may be nil.
func Add(x, y exact.Vec) exact.Vec {
	if x == nil {
		return y
	}
	return exact.Combine(y.Last(), x, x.Last(), y.Linear().With(exact.Int{})).Primitive()
}

// invert returns a map that undoes the injective f, and the equalities of the range of f.
// Both come from eliminating y in the equations x = f(y).
func (f Map) invert(m *limit.Meter) (inverse Map, equalities []exact.Vec) {
	n, k := len(f)-1, len(f[0])-1
	m.Spend(n * (n + k))
	equations := make([]exact.Vec, n)
	for i := range equations {
		equations[i] = slices.Concat(exact.Unit(n, i).Scale(f.denominator().Neg()), f[i])
	}
	var entries []exact.Rat
	for _, row := range Echelon(equations) {
		inX := row[:n].With(row.Last())
		pivot := Pivot(row)
		if pivot < n {
			equalities = append(equalities, inX)
			continue
		}
		for _, entry := range inX {
			entries = append(entries, entry.Neg().Over(row[pivot]))
		}
	}
	return NewMap(n, entries), equalities
}

package convex

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Span is a set by generators alone, which need not be minimal. Images, sweeps and hulls are cheap on it, and it can
// be compared with a [Set] as it is. It is never changed.
type Span struct {
	Length      int
	Lines, Rays []exact.Vec
	gaps        []face // a face of the closure is left out if all the generators on it are in one of these
}

// Span returns that of s.
func (s *Set) Span() *Span {
	return &Span{s.Length, s.Lines, s.Rays, s.gaps}
}

// lacks reports whether x has no point on a face of its closure.
func (x *Span) lacks(f face) bool {
	return !f.hasPoint(x.Rays) || slices.ContainsFunc(x.gaps, f.within)
}

// Image returns that under a map.
func (x *Span) Image(m *limit.Meter, f polyhedron.Map) *Span {
	m.Spend(limit.NodeCost * (len(f) + len(x.Rays)))
	images := f.ApplyAll(m, slices.Concat(x.Rays, x.Lines))
	lines := slices.DeleteFunc(images[len(x.Rays):], exact.Vec.IsZero)
	return &Span{len(f), lines, images[:len(x.Rays):len(x.Rays)], x.gaps}
}

// Onto returns the projection on some columns.
func (x *Span) Onto(columns []int) *Span {
	columns = append(slices.Clip(columns), x.Length-1)
	pick := func(g exact.Vec) exact.Vec { return exact.Vec(lists.Pick(g, columns)).Primitive() }
	return &Span{len(columns), lists.Map(x.Lines, pick), lists.Map(x.Rays, pick), x.gaps}
}

// Swept returns what lies from a point of x along some more lines and rays.
func (x *Span) Swept(lines, rays []exact.Vec) *Span {
	z := &Span{x.Length, append(slices.Clip(x.Lines), lines...), append(slices.Clip(x.Rays), rays...), nil}
	for _, gap := range x.gaps {
		z.gaps = append(z.gaps, gap.beside(len(x.Rays), faceWhere(rays, func(exact.Vec) bool { return true })))
	}
	return z
}

// Joined returns the least polyhedron that holds both.
func (x *Span) Joined(y *Span) *Span {
	z := &Span{x.Length, slices.Concat(x.Lines, y.Lines), slices.Concat(x.Rays, y.Rays), nil}
	if x.gaps == nil && y.gaps == nil {
		return z
	}
	empty := func(x *Span) []face {
		return append(slices.Clip(x.gaps), faceWhere(x.Rays, func(g exact.Vec) bool { return !polyhedron.IsPoint(g) }))
	}
	for _, f := range empty(x) {
		for _, g := range empty(y) {
			z.gaps = append(z.gaps, f.beside(len(x.Rays), g))
		}
	}
	return z
}

// Set returns x with its rows.
func (x *Span) Set(m *limit.Meter) *Set {
	m.Spend(limit.AtomCost * (x.Length + len(x.Rays)) * x.dearness())
	closure := polyhedron.Spanned(m, x.Length, x.Lines, x.Rays)
	if x.gaps == nil {
		return &Set{Pair: closure}
	}
	s := gapSearch{Span: x, meter: m, facets: closure.Facets}
	s.faces = lists.Map(s.facets, func(row exact.Vec) face { return faceOf(row, x.Rays) })
	zero := make(exact.Vec, x.Length)
	for _, gap := range x.gaps {
		s.descend(gap, faceOf(zero, x.Rays), zero, make([]bool, len(s.facets)))
	}
	return without(m, closure, s.open)
}

// A gapSearch finds the largest faces of the closure of a span that are left out. Each is where some facets meet.
type gapSearch struct {
	*Span
	meter  *limit.Meter
	facets []exact.Vec
	faces  []face // of those
	open   []exact.Vec
	found  []face // of those
}

// descend looks inside the face of a row for those within a gap. It uses no facet that has been tried.
func (s *gapSearch) descend(gap, f face, row exact.Vec, isTried []bool) {
	s.meter.Spend(limit.NodeCost + len(s.facets))
	if !f.meet(gap).hasPoint(s.Rays) || slices.ContainsFunc(s.found, f.within) {
		return
	}
	stray := f.firstBeyond(gap)
	if stray < 0 {
		s.open, s.found = append(s.open, row.Primitive()), append(s.found, f)
		return
	}
	isTried = slices.Clone(isTried)
	for i, facet := range s.faces {
		if !isTried[i] && !facet.has(stray) {
			isTried[i] = true
			s.descend(gap, f.meet(facet), row.Minus(exact.NewInt(-1), s.facets[i]), isTried)
		}
	}
}

// dearness returns about how many times dearer the numbers of x make the work on it than short ones would.
func (x *Span) dearness() int {
	longest := 0
	for _, ray := range x.Rays {
		longest = max(longest, ray.Last().BitLen())
	}
	return 1 + longest/4
}

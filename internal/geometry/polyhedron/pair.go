package polyhedron

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Pair is both descriptions of a cone. They are minimal, but in no canonical form, so that a long series of small
// changes pays for none. It is never changed.
type Pair struct {
	Length       int
	Flat, Facets []exact.Vec // its equalities and inequalities
	Lines, Rays  []exact.Vec
}

// Space returns the cone of all vectors of a length.
func Space(length int) Pair {
	unit := func(i int) exact.Vec { return exact.Unit(length, i) }
	return Pair{Length: length, Lines: lists.Map(lists.Indices(length), unit)}
}

// Spanned returns the cone of some lines and rays.
func Spanned(m *limit.Meter, length int, lines, rays []exact.Vec) Pair {
	return NewCone(m, length).cut(nil, lines, rays).Dual()
}

// Dual returns the cone of the rows that hold on p.
func (p Pair) Dual() Pair { return Pair{p.Length, p.Lines, p.Rays, p.Flat, p.Facets} }

// Cut returns the part of p on which some more equalities and inequalities hold.
func (p Pair) Cut(m *limit.Meter, equalities, inequalities []exact.Vec) Pair {
	c := &Cone{meter: m, length: p.Length, span: p.Length - len(p.Flat), rows: slices.Clone(p.Facets)}
	for _, line := range p.Lines {
		c.lines = append(c.lines, c.numbered(element{vec: exact.Pack(line)}))
	}
	c.rays = make([]element, 0, 2*len(p.Rays))
	tight := make([]int32, 0, len(p.Rays)*min(len(p.Facets), p.Length))
	for _, ray := range p.Rays {
		m.Spend(len(p.Facets) * limit.ScanCost(p.Length))
		first := len(tight)
		for i, row := range p.Facets {
			if row.Dot(ray).IsZero() {
				tight = append(tight, int32(i))
			}
		}
		c.rays = append(c.rays, c.numbered(element{vec: exact.Pack(ray), tight: slices.Clip(tight[first:])}))
	}
	c.index(len(c.rows), 0)
	return c.cut(p.Flat, equalities, inequalities)
}

// cut adds rows to a cone that has some equalities, and returns its pair.
func (c *Cone) cut(flat, equalities, inequalities []exact.Vec) Pair {
	flat = slices.Clone(flat)
	for _, row := range equalities {
		f := exact.NewFunctional(row)
		if i := c.crossing(f); i >= 0 {
			c.slide(f, i)
			c.span--
			c.index(len(c.rows), 0)
			flat = append(flat, row)
		} else {
			c.Add(row)
			c.Add(row.Neg())
		}
	}
	for _, row := range inequalities {
		c.Add(row)
	}
	more, facets := c.essential()
	if more != nil {
		flat = Echelon(append(flat, more...))
	}
	return Pair{c.length, flat, facets, vectors(c.lines), vectors(c.rays)}
}

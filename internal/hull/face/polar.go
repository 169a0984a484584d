package face

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A polar is the rows that hold at some generators which span the hull, scaled to -1 at an inner point. That is a
// polytope, whose vertices are the facets of those generators.
type polar struct {
	*Hull
	rows  *tableau.Relaxation
	known []exact.Vec
}

func homogeneous(g exact.Vec) exact.Vec { return g.With(exact.Int{}) }

// newPolar starts from such generators, given the hull's equalities in echelon form.
func (h *Hull) newPolar(flats, known []exact.Vec) *polar {
	inner := exact.Combination(h.dim+1, slices.Repeat(exact.NewVec(1), len(known)), known)
	equalities := []exact.Vec{inner.With(exact.NewInt(1))}
	for _, flat := range flats { // which leaves one row for each facet
		equalities = append(equalities, exact.Unit(h.dim+2, polyhedron.Pivot(flat)))
	}
	rows := tableau.NewRelaxation(h.meter, h.dim+1, equalities, lists.Map(known, homogeneous))
	return &polar{h, rows, slices.Clip(known)}
}

// shoot returns the facet through which the way from the inner point to another leaves the hull, or nil. The row that
// is greatest at that point is one, unless the oracle has a generator beyond it.
func (p *polar) shoot(point exact.Vec) exact.Vec {
	for !p.rows.IsEmpty() {
		row := p.rows.Furthest(point).Linear().Primitive()
		if row.Dot(point).Sign() <= 0 {
			break
		}
		g := p.beyond(row)
		if g == nil {
			return row
		}
		p.known = append(p.known, g)
		p.rows.Require(homogeneous(g))
	}
	return nil
}

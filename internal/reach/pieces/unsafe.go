package pieces

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/flow"
)

// meets reports whether a jump that holds in bad states does so in a piece, and records that.
func (e *Explorer) meets(p *Piece, j flow.Jump) bool {
	bad := p.Inserted(p.Dim(), j.Inputs).Cut(e.meter, j.Guard.Inserted(0, p.Counts))
	if bad == nil || p.Counts > 0 && e.covers(e.meter, nil, bad.Span(), p.Counts) {
		return false
	}
	if e.Violation == nil || j.IsError {
		e.Violation, e.HasError = p.Path().With(j, nil), j.IsError
	}
	if e.Parameters != nil {
		values := (&Piece{Set: bad, Counts: p.Counts}).Onto(e.meter, e.Parameters)
		if !isPlainlyIn(e.meter, e.Unsafe, values.Span(), values.Counts) {
			e.Unsafe = added(e.meter, e.Unsafe, values)
			e.narrow(values)
			e.flats[strings.Join(lists.Map(polyhedron.Echelon(values.Flat), exact.Vec.Key), "")] = true
		}
	}
	return true
}

// narrow adds to the horizon that the best column is no worse than in some unsafe values.
func (e *Explorer) narrow(values *Piece) {
	if e.Best == nil || values.Counts > 0 {
		return
	}
	column := exact.Unit(e.Graph.Root().Dim, e.Parameters[e.Best.Real])
	heights := lists.Map(lists.Filter(values.Rays, polyhedron.IsPoint), func(point exact.Vec) exact.Rat {
		return point[e.Best.Real].Over(point.Last())
	})
	if e.Best.Maximize {
		e.horizon.Require(polyhedron.AtMost(column, slices.MaxFunc(heights, exact.Rat.Cmp)), formula.GreaterEq)
	} else {
		e.horizon.Require(polyhedron.AtMost(column, slices.MinFunc(heights, exact.Rat.Cmp)), formula.LessEq)
	}
}

// isSettled reports whether the parameters of some states are all known to be unsafe.
func (e *Explorer) isSettled(x *convex.Span, counts int) bool {
	if e.Unsafe == nil || e.Best != nil {
		return false
	}
	return isPlainlyIn(e.meter, e.Unsafe, x.Onto(lists.Map(e.Parameters, func(i int) int { return counts + i })), 0)
}

// unsettled returns a piece without the values of its parameters that are known to be unsafe, where one row cuts
// those off.
func (e *Explorer) unsettled(p *Piece) *Piece {
	if e.Unsafe == nil || e.Best != nil {
		return p
	}
	z, onto := *p, convex.Selection(p.Dim(), lists.Map(e.Parameters, func(i int) int { return p.Counts + i }))
	const latest = 8 // as each costs a pass over the piece
	isPlain := func(u *Piece) bool { return u.Counts == 0 }
	for _, unsafe := range lists.Filter(e.Unsafe[max(len(e.Unsafe)-latest, 0):], isPlain) {
		if z.Set = z.Without(e.meter, unsafe.Rows().Before(onto)); z.Set == nil {
			break
		}
	}
	return &z
}

// Flats returns the number of different affine hulls that pieces of the unsafe values have had.
func (e *Explorer) Flats() int { return len(e.flats) }

package pisot

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Envelope encloses a hull that is no rational polyhedron. It has the very cone of directions of the
// hull, and for each side of that cone the best bound. The hull itself may have infinitely many vertices.
type Envelope struct {
	Sides      []Side
	Directions [][]number // that span the cone: both halves of each line, and then the rays
}

// A Side is a linear term with its infimum and its supremum, or nil for one that is not a side of the cone.
type Side struct {
	Coefficients []number // the first that is not 0 is positive
	Lower, Upper *Bound
}

// Hull returns the closed convex hull of a set in one system, if it is a rational polyhedron, or else its envelope.
//
// The cone of directions is spanned by those of the simple lassos, so it is a polyhedron over the
// field. The set lies in a translate of it. So if it is rational, the hull has finitely many vertices,
// by Dickson's lemma.
func (o *Oracle) Hull(places int) (*polyhedron.Polyhedron, *Envelope) {
	dim := len(o.Systems)
	equalities, facets := o.sides().canonical()
	directions := newCone(o.meter, dim)
	for _, row := range halves(equalities, facets) {
		directions.add(row)
	}
	e := &Envelope{Directions: halves(directions.canonical())}
	if algebraic.IsRational(slices.Concat(e.Directions...)) {
		const round, roundsFrom = 2, 10_000 // questions at once, from so many edges on
		loop := query.Loop{Oracle: query.Rounds(rationalOracle{o, e.Directions}, min(1+len(o.edges)/roundsFrom, round))}
		return loop.Hull(o.meter, dim), nil
	}
	bound := func(c []number) *Bound { return new(o.Linear(append(slices.Clip(c), number{}), Mode{Places: places})) }
	lower := func(c []number) *Bound {
		b := bound(negated(c))
		b.Value = b.Value.Neg()
		return b
	}
	for _, c := range equalities {
		e.Sides = append(e.Sides, Side{c, lower(c), bound(c)})
	}
	for _, c := range facets {
		if c[pivot(c)].Sign() > 0 {
			e.Sides = append(e.Sides, Side{c, nil, bound(c)})
		} else {
			e.Sides = append(e.Sides, Side{negated(c), lower(negated(c)), nil})
		}
	}
	return nil, e
}

// halves returns both halves of each line, and then the rays.
func halves(lines, rays [][]number) (all [][]number) {
	for _, line := range lines {
		all = append(all, line, negated(line))
	}
	return append(all, rays...)
}

// sides returns the cone of the terms that are bounded above. It is the query loop, on directions alone.
func (o *Oracle) sides() *cone {
	c := newCone(o.meter, len(o.Systems))
	for {
		all := slices.Concat(c.lines, c.rays)
		isOpen := func(x *element) bool { return x.confirmed == 0 || x.confirmed == 1 && slices.Contains(c.lines, x) }
		i := slices.IndexFunc(all, isOpen)
		if i < 0 {
			return c
		}
		term := all[i].vec
		if all[i].confirmed == 1 {
			term = negated(term)
		}
		if l := o.pose(append(slices.Clip(term), number{})).play(); l != nil {
			c.add(o.direction(l, o.Systems[0]))
		} else {
			all[i].confirmed++
		}
	}
}

// A rationalOracle is that of a set whose directions are rational. It is safe for concurrent use.
type rationalOracle struct {
	*Oracle
	directions [][]number
}

// Furthest implements query.Oracle.
func (o rationalOracle) Furthest(m *limit.Meter, c exact.Vec, _ *exact.Rat) exact.Vec {
	term := algebraic.Numbers(c.With(exact.Int{}))
	for _, d := range o.directions {
		if algebraic.Dot(term, d).Sign() > 0 {
			return algebraic.Coordinates(d, 0).With(exact.Int{})
		}
	}
	own := *o.Oracle
	own.meter, own.rulers = m, map[*numeration.System]*numeration.Ruler{}
	if b := own.Linear(term, Mode{}); b.Status == Attained {
		return b.Witness.With(exact.NewInt(1))
	}
	return nil
}

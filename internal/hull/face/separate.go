package face

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Separation is a row that holds and that a point breaks, or else that point as a part of the hull.
type Separation struct {
	Row       exact.Vec // a facet, if the point meets the hull's equalities
	Whole     Span
	Vertices  []exact.Vec
	Weights   []exact.Rat // of those, in the point
	Direction []exact.Rat // what rays add to their mean
}

// Separate returns the separation of a homogeneous point.
func (h *Hull) Separate(point exact.Vec) *Separation {
	z := &Separation{Whole: h.Whole()}
	flats := polyhedron.Echelon(lists.Map(z.Whole.Flats, func(f Flat) exact.Vec { return f.Row }))
	for _, row := range flats {
		if sign := row.Dot(point).Sign(); sign != 0 {
			z.Row = row.Scale(exact.NewInt(sign))
			return z
		}
	}
	p := h.newPolar(flats, z.Whole.Generators)
	if z.Row = p.shoot(point); z.Row != nil {
		return z
	}
	if z.combine(h.meter, point, p.known); slices.ContainsFunc(z.Vertices, h.mayBeInner) {
		corners := New(h.meter, h.dim, h.vertexBeyond)
		p = corners.newPolar(flats, corners.Whole().Generators)
		p.shoot(point)
		z.combine(h.meter, point, p.known)
	}
	return z
}

// combine writes a point as a combination of few of some generators, in whose cone it is.
func (z *Separation) combine(m *limit.Meter, point exact.Vec, generators []exact.Vec) {
	lp := simplex.New[struct{}](m)
	forms := make([][]simplex.Term, len(point))
	for _, g := range generators {
		v := lp.NewVar()
		lp.Assert(v, simplex.Lower, &simplex.Value{}, struct{}{})
		for i, entry := range g {
			if !entry.IsZero() {
				forms[i] = append(forms[i], simplex.Term{Var: v, Coef: entry})
			}
		}
	}
	for i, form := range forms {
		v, value := lp.Define(form), &simplex.Value{Real: point[i].Over(point.Last())}
		lp.Assert(v, simplex.Lower, value, struct{}{})
		lp.Assert(v, simplex.Upper, value, struct{}{})
	}
	if !lp.Check() {
		panic("face: a point that no row separates is no combination")
	}
	z.Vertices, z.Weights, z.Direction = nil, nil, make([]exact.Rat, len(point)-1)
	for j, g := range generators {
		switch weight := lp.Value(simplex.Var(j)).Real; {
		case weight.IsZero():
		case polyhedron.IsPoint(g):
			z.Vertices, z.Weights = append(z.Vertices, g), append(z.Weights, weight.Mul(g.Last().Rat()))
		default:
			for i, entry := range g.Linear() {
				z.Direction[i] = z.Direction[i].Add(weight.Mul(entry.Rat()))
			}
		}
	}
}

// through returns the row that is 0 at a point, and grows along c.
func through(c, point exact.Vec) exact.Vec { return polyhedron.AtMost(c, polyhedron.Height(c, point)) }

// mayBeInner reports whether a point is no corner of the box around the hull, as each vector of 0 and 1 is.
func (h *Hull) mayBeInner(point exact.Vec) bool {
	return slices.ContainsFunc(lists.Indices(h.dim), func(i int) bool {
		row := through(exact.Unit(h.dim, i), point)
		return !h.holds[row.Neg().Key()] && !h.Holds(row) && !h.Holds(row.Neg())
	})
}

// vertexBeyond is an oracle whose points lie on least faces: it goes furthest along the row, and then along one
// coordinate after another. A face on which none of those is bounded leaves its point as it is.
func (h *Hull) vertexBeyond(_ *limit.Meter, row exact.Vec) exact.Vec {
	g, face := h.beyond(row), make(exact.Vec, h.dim+1)
	// narrow makes the face that part of itself where c is greatest, unless it has a ray along which c grows.
	narrow := func(c exact.Vec) (ray exact.Vec) {
		for {
			d := through(c, g)
			further, k := h.on(face, d)
			switch {
			case further == nil:
				face = d.Minus(k.Add(exact.NewInt(1)).Neg(), face)
				return nil
			case !polyhedron.IsPoint(further):
				return further
			}
			g = further
		}
	}
	if g == nil || !polyhedron.IsPoint(g) {
		return g
	}
	if ray := narrow(row.Linear()); ray != nil {
		return ray
	}
	for open, before := lists.Indices(h.dim), 0; len(open) != before; {
		before = len(open)
		open = slices.DeleteFunc(open, func(i int) bool {
			return narrow(exact.Unit(h.dim, i).Neg()) == nil || narrow(exact.Unit(h.dim, i)) == nil
		})
	}
	return g
}

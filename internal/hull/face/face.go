// Package face answers questions about one face of a closed convex hull, without the whole hull. It is the query loop
// cut short, and asks its oracle only for a generator beyond a row.
//
// All is homogeneous: a hull is the cone of its points and rays, and a face is where a row that holds is 0.
package face

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Oracle returns a generator of the hull that violates a row, out of finitely many, or nil if there is none.
type Oracle func(m *limit.Meter, row exact.Vec) exact.Vec

// A Hull is what has been found out about one. It serves one goroutine.
type Hull struct {
	meter  *limit.Meter
	dim    int
	oracle Oracle
	found  []exact.Vec
	holds  map[string]bool // by the key of a row
}

var phase = limit.Phase{Name: "exploring a face of the hull", Unit: "generators"}

// New returns the hull of an oracle's set.
func New(m *limit.Meter, dim int, oracle Oracle) *Hull {
	return &Hull{meter: m, dim: dim, oracle: oracle, holds: map[string]bool{}}
}

// beyond is the oracle, with a memory of the rows that hold.
func (h *Hull) beyond(row exact.Vec) exact.Vec {
	if row = row.Primitive(); h.holds[row.Key()] || row.Linear().IsZero() && row.Last().Sign() <= 0 {
		return nil
	}
	h.meter.Enter(&phase)
	h.meter.Count(len(h.found))
	g := h.oracle(h.meter, row)
	if h.holds[row.Key()] = g == nil; g != nil {
		h.found = append(h.found, g)
	}
	return g
}

// Holds reports whether every member meets a row.
func (h *Hull) Holds(row exact.Vec) bool { return h.beyond(row) == nil }

// on returns a generator of a face at which d is positive. If there is none, it returns a K for which d + K·face holds.
//
// A generator off the face shows that K must be greater, and is never beyond again.
func (h *Hull) on(face, d exact.Vec) (g exact.Vec, k exact.Int) {
	for seen := 0; ; {
		h.meter.Spend(2 * len(d) * (len(h.found) - seen))
		for _, g := range h.found[seen:] {
			switch height, depth := d.Dot(g), face.Dot(g); {
			case height.Sign() <= 0:
			case depth.IsZero():
				return g, k
			case height.Div(depth).Neg().Cmp(k) > 0:
				k = height.Div(depth).Neg()
			}
		}
		if seen = len(h.found); h.beyond(d.Minus(k.Neg(), face)) == nil {
			return nil, k
		}
	}
}

// A Flat is a row that is 0 on a face, as both it and its negation hold after so many times the face's row is added.
type Flat struct {
	Row  exact.Vec
	Tilt exact.Int
}

// A Span is that of a face, by independent generators and by independent flats.
type Span struct {
	Generators []exact.Vec
	Flats      []Flat
}

// Dimension returns that of the face, which is -1 if it has no point.
func (s Span) Dimension() int { return len(s.Generators) - 1 }

// Span returns that of the face of a row which holds. Of one with no point, it has just the flat that says so.
func (h *Hull) Span(face exact.Vec) (s Span) {
	open := lists.Map(lists.Indices(h.dim+1), func(i int) exact.Vec { return exact.Unit(h.dim+1, h.dim-i) })
	for len(open) > 0 {
		d := open[0]
		open = open[1:]
		g, up := h.on(face, d)
		down := up
		if g == nil {
			g, down = h.on(face, d.Neg())
		}
		if g != nil {
			s.Generators = append(s.Generators, g)
			for i, other := range open {
				open[i] = exact.Combine(d.Dot(g), other, other.Dot(g).Neg(), d).Primitive()
			}
			continue
		}
		if s.Flats = append(s.Flats, Flat{d, slices.MaxFunc(exact.Vec{up, down}, exact.Int.Cmp)}); s.Generators == nil {
			break
		}
	}
	return s
}

// Whole returns the span of the hull.
func (h *Hull) Whole() Span { return h.Span(make(exact.Vec, h.dim+1)) }

// Of returns the hull of some points, as its oracle.
func Of(m *limit.Meter, points []exact.Vec) *Hull {
	packed := lists.Map(points, exact.Pack)
	return New(m, len(points[0])-1, func(m *limit.Meter, row exact.Vec) (best exact.Vec) {
		f := exact.NewFunctional(row)
		m.Spend(len(points) * (1 + f.Terms()/8))
		var most exact.Int
		for i := range packed {
			if height := f.At(&packed[i]); height.Cmp(most) > 0 {
				best, most = points[i], height
			}
		}
		return best
	})
}

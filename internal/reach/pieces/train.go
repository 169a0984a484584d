package pieces

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/task/limit"
)

// A train is a polyhedron, and its shifts by any number of steps of each of some periods. It is never changed.
type train struct {
	*convex.Set
	periods []period
	counted *convex.Set // with a column in front for the steps of each, once that is needed
}

// A period is the points of whose hull a step may add any.
type period []exact.Vec

// piece returns the states of t.
func (t *train) piece(m *limit.Meter) *Piece {
	n := len(t.periods)
	if t.counted == nil && n == 0 {
		t.counted = t.Set
	} else if t.counted == nil {
		var atFirst convex.Rows
		var steps []exact.Vec
		for i, points := range t.periods {
			atFirst.Equal = append(atFirst.Equal, exact.Unit(n+t.Length, i))
			for _, v := range points {
				steps = append(steps, slices.Concat(exact.Unit(n, i).Scale(v.Last()), convex.Direction(v)))
			}
		}
		t.counted = t.Inserted(0, n).Cut(m, atFirst).Span().Swept(nil, steps).Set(m)
	}
	return &Piece{Set: t.counted, Counts: n}
}

// bounds returns the box of the states of t.
func (t *train) bounds(m *limit.Meter) convex.Box {
	return t.Span().Swept(nil, lists.Map(slices.Concat(t.periods...), convex.Direction)).Box(m, t.Dim())
}

// includes reports whether t plainly has all of another train: some numbers of its steps give all of that polyhedron,
// and others all of each of those periods.
func (t *train) includes(m *limit.Meter, c *cover, other *train) bool {
	return t.reaches(m, c, t.piece(m).Rows(), other.Span()) &&
		!slices.ContainsFunc(other.periods, func(p period) bool { return !t.absorbs(m, c, p) })
}

// absorbs reports whether t is plainly closed under the steps of a period.
func (t *train) absorbs(m *limit.Meter, c *cover, p period) bool {
	counted := t.piece(m)
	directions := convex.Rows{Equal: counted.Flat, Closed: counted.Facets}.Map(convex.Direction)
	return t.reaches(m, c, directions, &convex.Span{Length: t.Length, Rays: p})
}

// reaches reports whether all of a span satisfies some rows, behind the same whole counts.
func (t *train) reaches(m *limit.Meter, c *cover, rows convex.Rows, x *convex.Span) bool {
	if t.periods == nil {
		return rows.Holds(m, x)
	}
	counts := rows.Behind(m, len(t.periods), x)
	if counts == nil {
		return false
	}
	isWhole := func(g exact.Vec) bool { return g.Last().IsOne() && counts.Rows().Hold(g) }
	return slices.ContainsFunc(counts.Rays, isWhole) ||
		len(counts.Rays) > 1 && !c.covers(m, nil, counts.Span(), counts.Dim())
}

// newTrain returns that of a polyhedron and some periods. A step that leaves no gap becomes a ray, and a period that
// adds nothing is dropped.
func newTrain(m *limit.Meter, c *cover, s *convex.Set, periods []period) *train {
	for _, v := range slices.Concat(periods...) {
		if ray := convex.Direction(v); !s.Includes(m, s.Span().Shifted(v)) && s.Overlaps(m, v) {
			return newTrain(m, c, s.Span().Swept(nil, []exact.Vec{ray.Primitive()}).Set(m), periods)
		}
	}
	for i, p := range periods {
		others := slices.Concat(periods[:i], periods[i+1:])
		if (&train{Set: s, periods: others}).absorbs(m, c, p) {
			return newTrain(m, c, s, others)
		}
	}
	return &train{Set: s, periods: periods}
}

// onlyIn returns a period with 0 in all columns but some.
func (p period) onlyIn(isKept []bool) period {
	return lists.Map(p, func(point exact.Vec) exact.Vec {
		z := slices.Clone(point)
		for i := range isKept {
			if !isKept[i] {
				z[i] = exact.Int{}
			}
		}
		return z.Primitive()
	})
}

func (p period) equals(q period) bool {
	return slices.EqualFunc(p, q, func(u, v exact.Vec) bool { return u.Cmp(v) == 0 })
}

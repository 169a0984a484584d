package pieces

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/task/limit"
)

// Hulls returns the closed hull of the reachable states of each place, by its number, where those have no end.
// The hull of some states, and of the limits that cycles take them to, is that once no jump leads out of it.
// It returns nil if the exploration ends first.
func Hulls(m *limit.Meter, g flow.Graph) [][]*Piece {
	e := &Explorer{Graph: g}
	e.begin(m)
	for most := 4; e.advance(most); most *= 2 {
		hulls := lists.Map(e.Reached, func(pieces []*Piece) []*Piece { return hullOf(m, pieces) })
		if isClosed(m, g, hulls) {
			return hulls
		}
	}
	return nil
}

// hullOf returns the closed hull of some pieces and their limits, as one piece or none.
func hullOf(m *limit.Meter, pieces []*Piece) []*Piece {
	if len(pieces) == 0 {
		return nil
	}
	all := &convex.Span{Length: pieces[0].Length}
	for _, p := range pieces {
		all.Lines, all.Rays = append(all.Lines, p.Lines...), append(all.Rays, p.Rays...)
	}
	for _, p := range pieces[max(len(pieces)-mostCycles, 0):] {
		all.Rays = append(all.Rays, p.limits(m)...)
	}
	return []*Piece{{Set: all.Set(m), Place: pieces[0].Place}}
}

// limits returns points that the cycle which has led to p comes ever closer to, on a line through two vertices.
//
// Its relation is convex. So if it leads from x to y, and its closure from a point beyond y to itself, then it leads on
// from y towards that point by the same ratio, without end.
func (p *Piece) limits(m *limit.Meter) (points []exact.Vec) {
	body, start := p.jump.Legs(), p.before
	for ; start.before != nil && start.Place != p.Place; start = start.before {
		body = append(start.jump.Legs(), body...)
	}
	if start.before == nil {
		return nil
	}
	pairs := flow.Pairs(m, body, nil)
	both := func(x, y exact.Vec) exact.Vec {
		return slices.Concat(x.Linear().Scale(y.Last()), y.Scale(x.Last()))
	}
	for _, x := range lists.Filter(start.Rays, polyhedron.IsPoint) {
		for _, y := range lists.Filter(p.Rays, polyhedron.IsPoint) {
			m.Spend(limit.RationalCost * p.Length * (1 + len(pairs.Facets)))
			if !start.Rows().Hold(x) || !pairs.Rows().Hold(both(x, y)) {
				continue
			}
			step := exact.Combine(x.Last(), y, y.Last().Neg(), x)
			onward := convex.Span{Length: pairs.Length, Rays: []exact.Vec{both(y, y), slices.Concat(step.Linear(), step)}}
			if fixed := onward.Set(m).Cut(m, convex.Rows{Equal: pairs.Flat, Closed: pairs.Facets}); fixed != nil {
				points = append(points, fixed.Span().Onto(lists.Indices(p.Dim())).Rays...)
			}
		}
	}
	return points
}

// isClosed reports whether no jump or delay leads out of some pieces, one at most for each place.
func isClosed(m *limit.Meter, g flow.Graph, hulls [][]*Piece) bool {
	for _, from := range append(slices.Concat(hulls...), &Piece{Set: convex.Whole(g.Root().Dim), Place: g.Root()}) {
		for j := range g.Jumps(from.Place) {
			if j.To == nil && !j.IsError {
				continue
			}
			var within convex.Rows
			if j.To != nil {
				within = j.To.Invariant
			}
			entry := j.Post(m, from.Set, within)
			if entry != nil && (j.To == nil || At(hulls, j.To) == nil ||
				!At(hulls, j.To)[0].Includes(m, swept(m, entry, j.To, 0, within).Span())) {
				return false
			}
		}
	}
	return true
}

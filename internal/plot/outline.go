package plot

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A shape is what a window shows of a hull.
type shape struct {
	polygon  [][]exact.Rat // the corners of what is in the window, in order around it
	edges    [][2][]exact.Rat
	arrows   []arrow
	vertices [][]exact.Rat
}

// An arrow shows where the hull leaves the window for good.
type arrow struct {
	tip, direction []exact.Rat
	onEdge         bool
}

// outline cuts a hull to a window. Each unbounded edge gets an arrow, and so does
// each ray or half of a line that no edge follows.
func outline(m *limit.Meter, hull *polyhedron.Polyhedron, view box) (s shape) {
	if hull.IsEmpty() {
		return s
	}
	corners := polyhedron.FromConstraints(m, 2, hull.Equalities, slices.Concat(hull.Inequalities, view.constraints())).Vertices
	if len(corners) == 0 {
		return s
	}
	s.polygon = inOrder(corners)
	sides, rays := slices.Concat(hull.Equalities, hull.Inequalities), directions(hull)
	for _, side := range sides {
		m.Spend(limit.ItemCost * len(corners))
		ends := slices.DeleteFunc(slices.Clone(corners), func(c exact.Vec) bool { return !side.Dot(c).IsZero() })
		if len(ends) != 2 {
			continue
		}
		s.edges = append(s.edges, [2][]exact.Rat{ends[0].Coordinates(), ends[1].Coordinates()})
		for _, d := range rays {
			if side.Dot(d).IsZero() {
				s.arrows = append(s.arrows, following(ends, d))
			}
		}
	}
	for _, d := range rays {
		if !slices.ContainsFunc(sides, func(side exact.Vec) bool { return side.Dot(d).IsZero() }) {
			s.arrows = append(s.arrows, leaving(view, s.polygon, d.Coordinates()))
		}
	}
	if len(hull.Lines) == 0 { // with a line, no point is a vertex
		s.vertices = slices.DeleteFunc(inOrder(hull.Vertices), func(v []exact.Rat) bool { return !view.contains(v) })
	}
	return s
}

// inOrder returns the corners of a convex polygon counterclockwise.
func inOrder(corners []exact.Vec) (points [][]exact.Rat) {
	points = coordinates(corners)
	sortAround(points, func(p []exact.Rat) (x, y exact.Rat) { return p[0], p[1] })
	return points
}

// sortAround sorts the corners of a convex polygon counterclockwise: from the
// leftmost, by the slopes at which it sees the others.
func sortAround[T any](corners []T, at func(T) (x, y exact.Rat)) {
	slices.SortFunc(corners, func(p, q T) int {
		px, py := at(p)
		qx, qy := at(q)
		return cmp.Or(px.Cmp(qx), py.Cmp(qy))
	})
	x, y := at(corners[0])
	slices.SortFunc(corners[1:], func(p, q T) int {
		px, py := at(p)
		qx, qy := at(q)
		return py.Sub(y).Mul(qx.Sub(x)).Cmp(qy.Sub(y).Mul(px.Sub(x)))
	})
}

// following returns the arrow at that end of an edge to which a direction leads.
func following(ends []exact.Vec, d exact.Vec) arrow {
	tip := slices.MaxFunc(ends, func(x, y exact.Vec) int {
		return polyhedron.Height(d.Linear(), x).Cmp(polyhedron.Height(d.Linear(), y))
	})
	return arrow{tip.Coordinates(), d.Coordinates(), true}
}

// leaving returns the arrow where a direction leaves the window, from the mean of
// some corners.
func leaving(view box, corners [][]exact.Rat, d []exact.Rat) arrow {
	mean := make([]exact.Rat, len(view))
	var times []exact.Rat
	for i, r := range view {
		for _, p := range corners {
			mean[i] = mean[i].Add(p[i].Quo(exact.NewRat(len(corners))))
		}
		if !d[i].IsZero() {
			times = append(times, larger(r.Low.Sub(mean[i]).Quo(d[i]), r.High.Sub(mean[i]).Quo(d[i])))
		}
	}
	t := slices.MinFunc(times, exact.Rat.Cmp)
	return arrow{moved(mean, t, d), d, false}
}

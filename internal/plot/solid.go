package plot

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A solid is what a window holds of a hull: a polytope of any dimension.
// It is the same from every viewpoint.
type solid struct {
	isFlat   bool // it has no volume, so it hides nothing, and has one face at most
	corners  [][]exact.Rat
	faces    []face
	edges    []edge
	arrows   []arrow
	vertices [][]exact.Rat // the corners that are vertices of the hull
}

// A face is a polygon on the surface of a solid.
type face struct {
	plane exact.Vec // a constraint of the solid, or nil if the window is flat itself
	ring  []int     // corners, in order around it
	isCut bool      // the window made it, and the hull goes on beyond
}

// An edge joins two corners of a solid.
type edge struct {
	ends  [2]int
	faces []int
	isCut bool // it is no part of an edge of the hull
}

// An arrow shows where the hull leaves the window for good.
type arrow struct {
	tip, direction []exact.Rat
	onEdge         bool
}

// clip cuts a hull to a window. Each unbounded edge gets an arrow, and so does
// each ray or half of a line that no edge follows.
func clip(m *limit.Meter, hull *polyhedron.Polyhedron, view box) (s solid) {
	if hull.IsEmpty() {
		return s
	}
	rows := slices.Concat(hull.Inequalities, view.constraints())
	inside := polyhedron.FromConstraints(m, hull.Dim, hull.Equalities, rows)
	if inside.IsEmpty() {
		return s
	}
	s.corners = coordinates(inside.Vertices)
	s.addFaces(m, inside)
	s.addEdges()
	sides := slices.Concat(hull.Equalities, hull.Inequalities)
	along := s.markCuts(m, sides, inside)
	for _, d := range directions(hull) {
		// In the plane a side that d runs along is an edge, whose arrow it is even out of sight.
		isShown := hull.Dim < space && len(tight(m, sides, d)) > 0
		for i, e := range s.edges {
			if !e.isCut && len(tight(m, along[i], d)) == len(along[i]) {
				s.arrows = append(s.arrows, s.following(e, d))
				isShown = true
			}
		}
		if !isShown {
			s.arrows = append(s.arrows, leaving(view, s.parallel(d), d.Coordinates()))
		}
	}
	if len(hull.Lines) > 0 { // with a line, no point is a vertex
		return s
	}
	s.vertices = coordinates(hull.Vertices)
	if hull.Dim < space {
		sortAround(s.vertices, func(v []exact.Rat) (x, y exact.Rat) { return v[0], v[1] })
	}
	s.vertices = slices.DeleteFunc(s.vertices, func(v []exact.Rat) bool { return !view.contains(v) })
	return s
}

// addFaces finds the polygons of a polytope. Each is ordered in the plane of two
// coordinates, on which it projects one to one as its row has the third.
func (s *solid) addFaces(m *limit.Meter, p *polyhedron.Polyhedron) {
	dim := p.Dim - len(p.Equalities)
	s.isFlat = dim < space
	var planes []exact.Vec
	switch {
	case dim == space:
		planes = p.Inequalities
	case dim == 2 && p.Dim == space:
		planes = p.Equalities
	case dim == 2:
		planes = []exact.Vec{nil}
	}
	for _, plane := range planes {
		m.Spend(limit.ItemCost * len(p.Vertices))
		f := face{plane: plane}
		for i, v := range p.Vertices {
			if plane.Dot(v).IsZero() {
				f.ring = append(f.ring, i)
			}
		}
		j, k := 0, 1
		if plane != nil {
			j, k = across(polyhedron.Pivot(plane))
		}
		sortAround(f.ring, func(i int) (x, y exact.Rat) { return s.corners[i][j], s.corners[i][k] })
		s.faces = append(s.faces, f)
	}
}

// across returns the two axes of space that follow axis i.
func across(i int) (j, k int) { return (i + 1) % space, (i + 2) % space }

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

// addEdges finds the sides of the faces, or the one edge of a segment.
func (s *solid) addEdges() {
	if len(s.corners) == 2 {
		s.edges = []edge{{ends: [2]int{0, 1}}}
	}
	index := map[[2]int]int{}
	for n, f := range s.faces {
		for k, from := range f.ring {
			to := f.ring[(k+1)%len(f.ring)]
			ends := [2]int{min(from, to), max(from, to)}
			i, ok := index[ends]
			if !ok {
				i = len(s.edges)
				index[ends] = i
				s.edges = append(s.edges, edge{ends: ends})
			}
			s.edges[i].faces = append(s.edges[i].faces, n)
		}
	}
}

// markCuts tells the window's faces and edges from the hull's. It returns the sides
// of the hull that are tight on each edge.
//
// The hull's description is minimal. So in space a subset of the solid lies in a face of the
// hull if one side is tight on it, and in an edge if two are: two facets, or a facet
// and the plane of a flat hull, meet in no more than an edge. The plane takes one side less.
func (s *solid) markCuts(m *limit.Meter, sides []exact.Vec, p *polyhedron.Polyhedron) (along [][]exact.Vec) {
	through := lists.Map(p.Vertices, func(v exact.Vec) []exact.Vec { return tight(m, sides, v) })
	common := func(corners []int) []exact.Vec {
		rows := through[corners[0]]
		for _, i := range corners[1:] {
			rows = tight(m, rows, p.Vertices[i])
		}
		return rows
	}
	for i, f := range s.faces {
		s.faces[i].isCut = len(common(f.ring)) < p.Dim-2
	}
	for i, e := range s.edges {
		along = append(along, common(e.ends[:]))
		s.edges[i].isCut = len(along[i]) < p.Dim-1
	}
	return along
}

// tight returns the rows whose product with a generator is 0.
func tight(m *limit.Meter, rows []exact.Vec, generator exact.Vec) []exact.Vec {
	m.Spend(limit.ItemCost * len(rows))
	return lists.Filter(rows, func(row exact.Vec) bool { return row.Dot(generator).IsZero() })
}

// following returns the arrow at that end of an edge to which a direction leads.
func (s *solid) following(e edge, d exact.Vec) arrow {
	ends := lists.Pick(s.corners, e.ends[:])
	tip := slices.MaxFunc(ends, func(p, q []exact.Rat) int { return d.At(p).Cmp(d.At(q)) })
	return arrow{tip: tip, direction: d.Coordinates(), onEdge: true}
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
	return arrow{tip: moved(mean, slices.MinFunc(times, exact.Rat.Cmp), d), direction: d}
}

// parallel returns the corners of a face of the hull that a direction runs along,
// or all corners if there is none.
func (s *solid) parallel(d exact.Vec) [][]exact.Rat {
	for _, f := range s.faces {
		if !f.isCut && f.plane.Dot(d).IsZero() {
			return lists.Pick(s.corners, f.ring)
		}
	}
	return s.corners
}

// front reports which faces a camera sees, be it edge on. As the solid is convex,
// a point of it is in sight exactly if it lies on one of these.
func (s *solid) front(c *camera) []bool {
	return lists.Map(s.faces, func(f face) bool { return s.isFlat || c.facing(f.plane) >= 0 })
}

// hidesEdge reports whether an edge lies behind the solid, given its front.
func (s *solid) hidesEdge(front []bool, e edge) bool {
	return !s.isFlat && !front[e.faces[0]] && !front[e.faces[1]]
}

// hidesPoint reports whether a point of the solid lies inside or behind it, given its front.
func (s *solid) hidesPoint(front []bool, point []exact.Rat) bool {
	generator := exact.Homogeneous(point)
	for i, f := range s.faces {
		if front[i] && f.plane.Dot(generator).IsZero() {
			return false
		}
	}
	return !s.isFlat
}

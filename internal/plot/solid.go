package plot

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A solid is what a window of space holds of a hull: a polytope of any dimension.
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
	plane exact.Vec // a constraint of the solid
	ring  []int     // corners, in order around it
	isCut bool      // the window made it, and the hull goes on beyond
}

// An edge joins two corners of a solid.
type edge struct {
	ends  [2]int
	faces []int
	isCut bool // it is no part of an edge of the hull
}

// clip cuts a hull to a window.
func clip(m *limit.Meter, hull *polyhedron.Polyhedron, view box) (s solid) {
	if hull.IsEmpty() {
		return s
	}
	part := polyhedron.FromConstraints(m, space, hull.Equalities, slices.Concat(hull.Inequalities, view.constraints()))
	if part.IsEmpty() {
		return s
	}
	s.corners, s.isFlat = coordinates(part.Vertices), len(part.Equalities) > 0
	s.addFaces(m, part)
	s.addEdges()
	along := s.markCuts(m, hull, part)
	for _, d := range directions(hull) {
		before := len(s.arrows)
		for i, e := range s.edges {
			if !e.isCut && len(tight(m, along[i], d)) == len(along[i]) {
				s.arrows = append(s.arrows, following([]exact.Vec{part.Vertices[e.ends[0]], part.Vertices[e.ends[1]]}, d))
			}
		}
		if len(s.arrows) == before {
			s.arrows = append(s.arrows, leaving(view, s.parallel(d), d.Coordinates()))
		}
	}
	if len(hull.Lines) == 0 { // with a line, no point is a vertex
		s.vertices = slices.DeleteFunc(coordinates(hull.Vertices), func(v []exact.Rat) bool { return !view.contains(v) })
	}
	return s
}

// addFaces finds the polygons of a polytope. Each is ordered in the plane of two
// coordinates, on which it projects one to one as its row has the third.
func (s *solid) addFaces(m *limit.Meter, part *polyhedron.Polyhedron) {
	var planes []exact.Vec
	switch len(part.Equalities) {
	case 0:
		planes = part.Inequalities
	case 1:
		planes = part.Equalities
	}
	for _, plane := range planes {
		m.Spend(limit.ItemCost * len(part.Vertices))
		f, third := face{plane: plane}, polyhedron.Pivot(plane)
		for i, v := range part.Vertices {
			if plane.Dot(v).IsZero() {
				f.ring = append(f.ring, i)
			}
		}
		sortAround(f.ring, func(i int) (x, y exact.Rat) { return s.corners[i][(third+1)%space], s.corners[i][(third+2)%space] })
		s.faces = append(s.faces, f)
	}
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
				index[ends], s.edges = i, append(s.edges, edge{ends: ends})
			}
			s.edges[i].faces = append(s.edges[i].faces, n)
		}
	}
}

// markCuts tells the window's faces and edges from the hull's. It returns the rows
// of the hull that are tight on each edge.
//
// The hull's description is minimal. So a part of the solid lies in a face of the
// hull if one row is tight on it, and in an edge if two are: two facets, or a facet
// and the plane of a flat hull, meet in no more than an edge.
func (s *solid) markCuts(m *limit.Meter, hull, part *polyhedron.Polyhedron) (along [][]exact.Vec) {
	sides := slices.Concat(hull.Equalities, hull.Inequalities)
	through := make([][]exact.Vec, len(part.Vertices))
	for i, v := range part.Vertices {
		through[i] = tight(m, sides, v)
	}
	common := func(corners []int) []exact.Vec {
		rows := through[corners[0]]
		for _, i := range corners[1:] {
			rows = tight(m, rows, part.Vertices[i])
		}
		return rows
	}
	for i, f := range s.faces {
		s.faces[i].isCut = len(common(f.ring)) == 0
	}
	for i, e := range s.edges {
		along = append(along, common(e.ends[:]))
		s.edges[i].isCut = len(along[i]) < 2
	}
	return along
}

// tight returns the rows whose product with a generator is 0.
func tight(m *limit.Meter, rows []exact.Vec, generator exact.Vec) (some []exact.Vec) {
	m.Spend(limit.ItemCost * len(rows))
	for _, row := range rows {
		if row.Dot(generator).IsZero() {
			some = append(some, row)
		}
	}
	return some
}

// parallel returns the corners of a face of the hull that a direction runs along,
// or all corners if there is none.
func (s *solid) parallel(d exact.Vec) (corners [][]exact.Rat) {
	n := slices.IndexFunc(s.faces, func(f face) bool { return !f.isCut && f.plane.Dot(d).IsZero() })
	if n < 0 {
		return s.corners
	}
	for _, i := range s.faces[n].ring {
		corners = append(corners, s.corners[i])
	}
	return corners
}

// front reports which faces a camera sees, be it edge on. As the solid is convex,
// a point of it is in sight exactly if it lies on one of these.
func (s *solid) front(c *camera) []bool {
	front := make([]bool, len(s.faces))
	for i, f := range s.faces {
		front[i] = s.isFlat || c.facing(f.plane) >= 0
	}
	return front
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

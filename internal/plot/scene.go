package plot

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
)

// mostBold is the number of vertices beyond which edges and rings get finer, lest they cover the faces.
const mostBold = 24

// A scene is the picture of a set in three variables.
//
// Only what lies in the cage turns with the viewpoint. The page, the scale, the
// wording of each label and the notes are chosen without it.
type scene struct {
	subject
	from    Viewpoint
	whole   [space]bool
	hull    solid
	members cloud
}

// compose lays out the whole picture.
func (s *scene) compose(p *sheet, names []string) {
	c := newCamera(s.view, s.from)
	frame := newCage(c, names, s.whole)
	room := frame.room()
	p.page = grown(room, border)
	l := &labeller{sheet: p, bounds: room, walls: p.addWalls(frame), rings: leaderRings}
	p.addRulers(frame, l)

	var corners []vg.Point
	for _, corner := range s.hull.corners {
		corners = append(corners, c.place(corner))
	}
	front := s.hull.front(c)
	s.addFaces(p, c, corners, front)
	if s.members.cells != nil {
		p.addCubes(c, s.members.cells, bounding(space, s.hull.corners))
	}
	hidden, seen := s.dots(c, front)
	p.fill(hiddenDotColor, hidden)
	l.edges = s.addEdges(p, corners, front)
	l.taken = append(l.taken, s.addArrows(p, c)...)
	l.taken = append(l.taken, s.addVertices(p, c, front)...)
	p.fill(dotColor, seen)

	l.surround(silhouette(corners))
	k := s.addLabels(l, c)
	p.addTable(k.lines, room.Min.X, room.Size().X)
	p.addNotes(slices.Concat(k.notes(), frame.notes(), s.notes(names)), room.Min.X, room.Size().X)
}

// weight returns the factor by which the lines and marks of a hull with many vertices shrink.
func (s *scene) weight() vg.Length {
	return vg.Length(min(math.Cbrt(mostBold/float64(len(s.hull.vertices)+1)), 1))
}

// addFaces shades the front of the hull. Where the window cuts it, it is pale.
func (s *scene) addFaces(p *sheet, c *camera, corners []vg.Point, front []bool) {
	shades := faceShades
	if s.members.isFull {
		shades = fullShades
	}
	for n, f := range s.hull.faces {
		if !front[n] || c.facing(f.plane) == 0 {
			continue
		}
		var ring []vg.Point
		for _, i := range f.ring {
			ring = append(ring, corners[i])
		}
		shade := shades.at(c.light(c.normal(f.plane)))
		if f.isCut {
			shade = mix(shade, cutColor, cutPallor)
		}
		p.fill(shade, polygon(ring...))
	}
}

// addEdges draws the edges of the hull, and thinly those of the cuts. It returns the former.
func (s *scene) addEdges(p *sheet, corners []vg.Point, front []bool) []segment {
	var seen, hidden, seenCuts, hiddenCuts []segment
	for _, e := range s.hull.edges {
		line, isHidden := segment{corners[e.ends[0]], corners[e.ends[1]]}, s.hull.hidesEdge(front, e)
		switch {
		case e.isCut && isHidden:
			hiddenCuts = append(hiddenCuts, line)
		case e.isCut:
			seenCuts = append(seenCuts, line)
		case isHidden:
			hidden = append(hidden, line)
		default:
			seen = append(seen, line)
		}
	}
	p.dash(cutEdgeColor, 0.5, pathOf(hiddenCuts))
	p.stroke(cutEdgeColor, 0.6, pathOf(seenCuts))
	p.dash(hiddenColor, s.weight(), pathOf(hidden))
	p.stroke(hullColor, 1.5*s.weight(), pathOf(seen))
	return append(seen, hidden...)
}

// addArrows draws the arrows, and returns the room that they take. One that points
// almost along the line of sight has no direction on the page, and is left out.
func (s *scene) addArrows(p *sheet, c *camera) (taken []vg.Rectangle) {
	const leastHeading = 0.02
	var shafts, heads vg.Path
	for _, a := range s.hull.arrows {
		end, heading := c.place(a.tip), c.heading(a.direction)
		if length(heading) < leastHeading {
			continue
		}
		shaft, head := a.paths(end, heading.Scale(1/length(heading)))
		shafts, heads = append(shafts, shaft...), append(heads, head...)
		taken = append(taken, square(end, arrowSize))
	}
	p.stroke(hullColor, 1.5, shafts)
	p.fill(hullColor, heads)
	return taken
}

// addVertices draws a ring around each vertex, and returns the room that they take.
func (s *scene) addVertices(p *sheet, c *camera, front []bool) (taken []vg.Rectangle) {
	radius := vertexSize * s.weight()
	var seen, hidden vg.Path
	for _, v := range s.hull.vertices {
		at := c.place(v)
		if s.hull.hidesPoint(front, v) {
			hidden = append(hidden, disc(at, radius)...)
		} else {
			seen = append(seen, disc(at, radius)...)
		}
		taken = append(taken, square(at, radius))
	}
	p.stroke(hiddenColor, s.weight(), hidden)
	p.stroke(hullColor, 1.5*s.weight(), seen)
	return taken
}

// dots returns the members that the hull hides, and those on its front. The more
// there are, the smaller they are.
func (s *scene) dots(c *camera, front []bool) (hidden, seen vg.Path) {
	const largest, smallest, hiddenShare = 2.5, 1.4, 0.7
	crowding := min(2*vg.Length(len(s.members.points))/mostPoints, 1)
	radius := (largest - (largest-smallest)*crowding) * s.weight()
	for _, point := range s.members.points {
		if s.hull.hidesPoint(front, point) {
			hidden = append(hidden, disc(c.place(point), hiddenShare*radius)...)
		} else {
			seen = append(seen, disc(c.place(point), radius)...)
		}
	}
	return hidden, seen
}

// addLabels labels the vertices: all with their coordinates, or all with letters.
// It returns the key to the letters.
func (s *scene) addLabels(l *labeller, c *camera) key {
	all := spots(s.hull.vertices, space, c.locate)
	isPlain := len(all) <= mostNames && !slices.ContainsFunc(all, func(s spot) bool { return !s.isShort() })
	for _, spot := range all {
		l.vertices = append(l.vertices, c.project(spot.at))
	}
	k := key{left: len(s.hull.vertices)}
	for _, spot := range sample(all) {
		if isPlain {
			l.label(c.project(spot.at), spot.names[0])
			k.left--
			continue
		}
		l.label(c.project(spot.at), k.letter())
		k.add(spot)
	}
	return k
}

// notes says what the marks stand for.
func (s *scene) notes(names []string) (notes []string) {
	switch {
	case s.isEmpty:
		notes = append(notes, emptyNote)
	case s.members.isFull:
		notes = append(notes, fullNote(names, s.whole))
	case s.members.cells != nil:
		notes = append(notes, cellNote)
	case len(s.members.points) == 0:
		notes = append(notes, noMemberNote)
	}
	if slices.ContainsFunc(s.hull.faces, func(f face) bool { return f.isCut }) {
		notes = append(notes, "The window cuts the hull at the pale faces.")
	}
	if s.isEnvelope {
		notes = append(notes, fmt.Sprintf(envelopeNote, "planes"))
	}
	return notes
}

func fullNote(names []string, whole [space]bool) string {
	var integers []string
	for i, name := range names {
		if whole[i] {
			integers = append(integers, name)
		}
	}
	switch len(integers) {
	case 0:
		return "Every point inside the hull is a member."
	case space:
		return "Every integer point of the hull is a member."
	}
	return "Every point inside the hull with integer " + strings.Join(integers, " and ") + " is a member."
}

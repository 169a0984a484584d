package plot

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

const (
	tickLength vg.Length = 4
	tickGap              = tickLength + 3 // from an axis to its labels
	arrowSize  vg.Length = 11
	vertexSize vg.Length = 4
	largestDot           = 2.5 // the radius of a member

	// mostBold is the number of vertices in space beyond which edges and rings get finer, lest they cover the faces.
	mostBold = 24
)

// A scene is a picture while it is laid out.
type scene struct {
	*Picture
	labeller
	dim     int
	titles  []string // the names, as they can be shown
	cage    *cage
	corners []vg.Point // of the hull
	front   []bool     // by face of the hull
	weight  vg.Length  // the factor by which its lines and marks shrink
}

// layOut returns the picture for a medium that shows the characters that pass a test.
func (p *Picture) layOut(shown func(rune) bool) *sheet {
	s := &scene{Picture: p, dim: len(p.names), weight: 1}
	s.titles = lists.Map(p.names, func(name string) string { return title(name, shown) })
	s.sheet = &sheet{face: font.Face{Font: font.Font{Variant: "Mono", Size: textSize}, Face: p.font}}
	s.cage = newCage(newCamera(p.view, s.dim, p.from).zoomed(1-p.shrinkage), s.titles, p.whole)
	s.front = p.hull.front(s.cage.camera)
	s.corners = lists.Map(p.hull.corners, s.cage.place)
	switch {
	case p.graph != nil:
		s.composeGraph()
	case s.dim == space:
		s.composeSpace()
	default:
		s.composePlane()
	}
	return s.sheet
}

// composeSpace lays out the picture of three variables.
//
// Only what lies in the cage turns with the viewpoint. The page, the scale, the
// wording of each label and the notes are chosen without it.
func (s *scene) composeSpace() {
	const smallestDot, hiddenShare = 1.4, 0.7
	room := s.cage.room()
	s.page = grown(room, border)
	s.bounds = room
	s.rings = leaderRings
	s.weight = vg.Length(min(math.Cbrt(mostBold/float64(len(s.hull.vertices)+1)), 1))
	s.walls = s.addWalls(s.cage)
	s.addRulers(s.cage)

	s.addFaces()
	if s.members.cells != nil {
		s.addCubes(s.cage.camera, s.members.cells, bounding(space, s.hull.corners))
	}
	crowding := min(2*vg.Length(len(s.members.points))/mostPoints, 1)
	radius := (largestDot - (largestDot-smallestDot)*crowding) * s.weight
	hidden, seen := s.discs(s.members.points, hiddenShare*radius, radius)
	s.fill(hiddenDotColor, hidden)
	hiddenCuts, seenCuts := s.lines(true)
	s.dash(cutEdgeColor, 0.5, pathOf(hiddenCuts))
	s.stroke(cutEdgeColor, 0.6, pathOf(seenCuts))
	s.edges = s.addHull()
	s.fill(dotColor, seen)

	s.surround(silhouette(s.corners))
	key, rest := s.addLabels()
	s.addTable(key, room.Min.X, room.Size().X)
	s.addNotes(slices.Concat(rest, s.cage.notes(), s.notes("planes")), room.Min.X, room.Size().X)
}

// addFaces shades the front of the hull. Where the window cuts it, it is pale.
func (s *scene) addFaces() {
	shades := faceShades
	if s.members.isFull {
		shades = fullShades
	}
	for n, f := range s.hull.faces {
		if !s.front[n] || s.cage.facing(f.plane) == 0 {
			continue
		}
		shade := shades.at(s.cage.light(s.cage.normal(f.plane)))
		if f.isCut {
			shade = mix(shade, cutColor, cutPallor)
		}
		s.fill(shade, polygon(lists.Pick(s.corners, f.ring)...))
	}
}

// addHull draws the edges of the hull, its arrows, and a ring around each vertex. It returns the edges.
func (s *scene) addHull() []segment {
	hidden, seen := s.lines(false)
	s.dash(hiddenColor, s.weight, pathOf(hidden))
	s.stroke(hullColor, 1.5*s.weight, pathOf(seen))
	s.addArrows()
	radius := vertexSize * s.weight
	hiddenRings, seenRings := s.discs(s.hull.vertices, radius, radius)
	s.stroke(hiddenColor, s.weight, hiddenRings)
	s.stroke(hullColor, 1.5*s.weight, seenRings)
	for _, v := range s.hull.vertices {
		s.taken = append(s.taken, square(s.cage.place(v), radius))
	}
	return append(seen, hidden...)
}

// lines returns the edges of the cuts, or else those of the hull.
func (s *scene) lines(isCut bool) (hidden, seen []segment) {
	for _, e := range s.hull.edges {
		switch line := segment(lists.Pick(s.corners, e.ends[:])); {
		case e.isCut != isCut:
		case s.hull.hidesEdge(s.front, e):
			hidden = append(hidden, line)
		default:
			seen = append(seen, line)
		}
	}
	return hidden, seen
}

// discs returns one around each point that the hull hides, and around each that it does not.
func (s *scene) discs(points [][]exact.Rat, hiddenRadius, radius vg.Length) (hidden, seen vg.Path) {
	for _, point := range points {
		if s.hull.hidesPoint(s.front, point) {
			hidden = append(hidden, disc(s.cage.place(point), hiddenRadius)...)
		} else {
			seen = append(seen, disc(s.cage.place(point), radius)...)
		}
	}
	return hidden, seen
}

// addArrows draws the arrows. One on an edge needs no shaft. One that points
// almost along the line of sight has no direction on the page, and is left out.
func (s *scene) addArrows() {
	const leastHeading = 0.02
	var shafts, heads vg.Path
	for _, a := range s.hull.arrows {
		end, heading := s.cage.place(a.tip), s.cage.heading(a.direction)
		if length(heading) < leastHeading {
			continue
		}
		along := heading.Scale(1 / length(heading)).Scale(arrowSize)
		if !a.onEdge {
			shafts = append(shafts, polygon(end, end.Sub(along.Scale(2.5)))...)
		}
		tip, barb := end.Add(along.Scale(0.3)), perpendicular(along).Scale(0.4)
		heads = append(heads, polygon(tip, tip.Sub(along).Add(barb), tip.Sub(along).Sub(barb))...)
		s.taken = append(s.taken, square(end, arrowSize))
	}
	s.stroke(hullColor, 1.5, shafts)
	s.fill(hullColor, heads)
}

// notes says what the marks stand for, given what the sides of a hull are called.
func (s *scene) notes(sides string) (notes []string) {
	switch {
	case s.isEmpty:
		notes = append(notes, "The set is empty.")
	case s.members.isFull:
		notes = append(notes, s.fullNote())
	case len(s.members.points) > 0:
	case s.members.cells != nil && s.members.cells.count() > 0:
		notes = append(notes, "Each blue cell holds a member.")
	default:
		notes = append(notes, "The window holds no member.")
	}
	if slices.ContainsFunc(s.hull.faces, func(f face) bool { return f.isCut }) {
		notes = append(notes, "The window cuts the hull at the pale faces.")
	}
	if s.isEnvelope {
		notes = append(notes, fmt.Sprintf(envelopeNote, sides))
	}
	return notes
}

func (s *scene) fullNote() string {
	var integers []string
	for i, name := range s.titles {
		if s.whole[i] {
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

package plot

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// mostDots is the number of members in the plane beyond which they are drawn as cells.
const mostDots = 4000

// composePlane lays out the picture of one or two variables. Labels lie in the frame, or out to its right.
func (s *scene) composePlane() {
	frame := vg.Rectangle{Min: s.cage.project(s.cage.far), Max: s.cage.project(s.cage.near)}
	s.page = grown(frame, border)
	s.bounds = frame
	s.bounds.Max.X = vg.Length(math.Inf(1))
	s.walls = []segment{{{X: frame.Max.X, Y: frame.Min.Y}, frame.Max}}
	s.isAbove = s.dim == 1

	outline := s.corners
	for _, f := range s.hull.faces {
		outline = lists.Pick(s.corners, f.ring)
		s.fill(insideColor, polygon(outline...))
	}
	s.addAxes(frame)
	// Small marks lie on top of the hull, and large areas under it.
	var onTop vg.Path
	switch g := s.members.cells; {
	case s.members.points != nil:
		_, onTop = s.discs(s.members.points, 0, s.dotSize())
	case s.dim == 1 || g.count() < len(g.marked)/100:
		onTop = s.rectangles(1.25)
	default:
		s.fill(cellColor, s.rectangles(0))
	}
	s.addHull()
	s.fill(dotColor, onTop)

	s.surround(outline)
	key, rest := s.addLabels()
	notes := slices.Concat(s.cage.notes(), s.notes("lines"), key, rest)
	s.addNotes(notes, frame.Min.X, max(frame.Max.X, s.page.Max.X-border)-frame.Min.X)
}

// addAxes draws the frame with its ticks and titles.
func (s *scene) addAxes(frame vg.Rectangle) {
	c, lines := s.cage, frame.Path()
	for i, r := range c.rulers {
		out := vg.Point{Y: -1}
		title := beside(r.title, vg.Point{Y: frame.Min.Y - tickGap - lineHeight}, 0, -1)
		if i == 1 {
			out = vg.Point{X: -1}
			title = beside(r.title, vg.Point{X: frame.Min.X - tickGap - textSize/2, Y: frame.Max.Y + tickGap}, 1, 1)
		}
		for n, v := range r.values {
			at := c.project(c.far.with(i, c.along(i, v)))
			lines = append(lines, polygon(at, at.Add(out.Scale(tickLength)))...)
			s.write(beside(r.labels[n], at.Add(out.Scale(tickGap)), out.X, out.Y))
		}
		s.write(title)
	}
	s.stroke(frameColor, 0.75, lines)
}

// dotSize returns the radius at which neighbouring integers of the plane stay apart, if they can.
func (s *scene) dotSize() vg.Length {
	spacing := float64(longSide)
	for i, a := range s.members.cells.axes[:2] {
		if a.isDiscrete() {
			spacing = min(spacing, 2*s.cage.half[i]/float64(a.size))
		}
	}
	return vg.Length(min(max(spacing/4, 1), largestDot))
}

// rectangles returns the marked cells, which in the plane are enlarged by
// at least a margin. Integers that the eye can tell apart are thin bars.
func (s *scene) rectangles(margin vg.Length) (path vg.Path) {
	const mostBars, barHeight = 64, 14
	g := s.members.cells
	var join [2]bool
	var bulge [2]vg.Length
	for i, a := range g.axes[:2] {
		join[i] = !a.isDiscrete() || a.size > mostBars
		if !join[i] {
			bulge[i] = s.dotSize()
			continue
		}
		if a.whole {
			bulge[i] = vg.Length(ratio(1, 2).Quo(s.cage.units[i]).Float())
		}
		if s.dim == 2 {
			bulge[i] = max(bulge[i], margin)
		}
	}
	if s.dim == 1 {
		bulge[1] = barHeight / 2
	}
	by := vg.Point{X: bulge[0], Y: bulge[1]}
	place := func(x, y exact.Rat) vg.Point {
		return s.cage.place([]exact.Rat{s.view[0].nearest(x), s.view[1].nearest(y)})
	}
	for _, b := range g.blocks(join) {
		area := g.box(b)
		low, high := place(area[0].Low, area[1].Low), place(area[0].High, area[1].High)
		path = append(path, vg.Rectangle{Min: low.Sub(by), Max: high.Add(by)}.Path()...)
	}
	return path
}

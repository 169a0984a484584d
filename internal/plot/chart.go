package plot

import (
	"fmt"
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/autohull/autohull/internal/number/exact"
)

const (
	longSide   vg.Length = 400 // of the frame
	shortSide  vg.Length = 240
	stripSide  vg.Length = 72 // the height of the frame for one variable
	tickLength vg.Length = 4
	tickGap              = tickLength + 3 // from an axis to its labels
	arrowSize  vg.Length = 11
	vertexSize vg.Length = 4

	mostDots = 4000

	cellNote     = "Each blue cell holds a member."
	emptyNote    = "The set is empty."
	noMemberNote = "The window holds no member."
)

// A frame is a window on the page, with its lower left corner at the origin.
type frame struct {
	view box
	size vg.Point
	dim  int
}

// newFrame gives both axes one scale, unless that makes the frame too narrow.
func newFrame(view box, dim int) frame {
	if dim == 1 {
		return frame{view, vg.Point{X: longSide, Y: stripSide}, dim}
	}
	longest := Range{High: view.longest()}
	side := func(r Range) vg.Length { return max(longSide*vg.Length(longest.fraction(r.length())), shortSide) }
	return frame{view, vg.Point{X: side(view[0]), Y: side(view[1])}, dim}
}

// place returns where a point lies on the page, or the nearest place in the frame.
func (f frame) place(point ...exact.Rat) vg.Point {
	along := func(i int) vg.Length { return vg.Length(min(max(f.view[i].fraction(point[i]), 0), 1)) }
	return vg.Point{X: f.size.X * along(0), Y: f.size.Y * along(1)}
}

// heading returns the vector of length 1 that shows a direction on the page.
func (f frame) heading(d []exact.Rat) vg.Point {
	x, y := d[0].Quo(f.view[0].length()), d[1].Quo(f.view[1].length())
	longest := Range{High: larger(x.Abs(), y.Abs())}
	v := vg.Point{X: f.size.X * vg.Length(longest.fraction(x)), Y: f.size.Y * vg.Length(longest.fraction(y))}
	return v.Scale(1 / length(v))
}

// A chart is the picture of a set in one or two variables.
type chart struct {
	subject
	hull    shape
	members *grid
}

// compose lays out the whole picture.
func (c *chart) compose(p *sheet, names []string) {
	f, hull, members := newFrame(c.view, len(names)), c.hull, c.members
	p.page = grown(vg.Rectangle{Max: f.size}, border)
	var corners []vg.Point
	for _, corner := range hull.polygon {
		corners = append(corners, f.place(corner...))
	}
	if len(corners) > 2 {
		p.fill(insideColor, polygon(corners...))
	}
	notes := p.addAxes(f, names, members.axes)
	marks := members.count()
	// Small marks lie on top of the hull, and large areas under it.
	isSparse := f.dim == 1 || marks < len(members.marked)/100
	var onTop vg.Path
	switch {
	case c.isEmpty:
		notes = append(notes, emptyNote)
	case marks == 0:
		notes = append(notes, noMemberNote)
	case members.isDiscrete() && marks <= mostDots:
		onTop = dots(f, members)
	case isSparse:
		onTop, notes = cells(f, members, 1.25), append(notes, cellNote)
	default:
		p.fill(cellColor, cells(f, members, 0))
		notes = append(notes, cellNote)
	}
	if c.isEnvelope {
		notes = append(notes, fmt.Sprintf(envelopeNote, "lines"))
	}
	taken := p.addHull(f, hull)
	p.fill(dotColor, onTop)
	notes = append(notes, p.addLabels(f, hull.vertices, corners, taken)...)
	p.addNotes(notes, 0, max(f.size.X, p.page.Max.X-border))
}

// addLabels labels the vertices, in the frame or out to its right, and clear of the room
// that is taken. Where coordinates do not fit, the label is a letter. It returns the key.
func (p *sheet) addLabels(f frame, vertices [][]exact.Rat, hull []vg.Point, taken []vg.Rectangle) []string {
	l := labeller{
		sheet:   p,
		bounds:  vg.Rectangle{Max: vg.Point{X: vg.Length(math.Inf(1)), Y: f.size.Y}},
		walls:   []segment{{{X: f.size.X}, f.size}},
		taken:   taken,
		isAbove: f.dim == 1,
	}
	l.surround(hull)
	all := spots(vertices, f.dim, func(v []exact.Rat) vector {
		at := f.place(v...)
		return vector{at.X.Points(), at.Y.Points()}
	})
	k := key{left: len(vertices)}
	for _, s := range sample(all) {
		at := vg.Point{X: vg.Length(s.at[0]), Y: vg.Length(s.at[1])}
		switch {
		case len(all) <= mostNames && s.isShort() && l.label(at, s.names[0]):
			k.left--
		case l.label(at, k.letter()):
			k.add(s)
		}
	}
	return append(k.lines, k.notes()...)
}

// addAxes draws the frame with its ticks and titles, and returns notes on them.
func (p *sheet) addAxes(f frame, names []string, axes [space]axis) (notes []string) {
	const tickSpacing = 50
	lines := vg.Rectangle{Max: f.size}.Path()
	for i, name := range names {
		side, out := f.size.X, vg.Point{Y: -1}
		if i == 1 {
			side, out = f.size.Y, vg.Point{X: -1}
		}
		r := newRuler(name, f.view[i], axes[i].whole, max(int(side/tickSpacing), 5))
		for n, v := range r.values {
			point := []exact.Rat{f.view[0].Low, f.view[1].Low}
			point[i] = v
			at := f.place(point...)
			lines = append(lines, polygon(at, at.Add(out.Scale(tickLength)))...)
			p.write(beside(r.labels[n], at.Add(out.Scale(tickGap)), out.X, out.Y))
		}
		if i == 0 {
			p.write(beside(r.title, vg.Point{X: side / 2, Y: -tickGap - lineHeight}, 0, -1))
		} else {
			p.write(beside(r.title, vg.Point{X: -tickGap - textSize/2, Y: side + tickGap}, 1, 1))
		}
		if r.note != "" {
			notes = append(notes, r.note)
		}
	}
	p.stroke(frameColor, 0.75, lines)
	return notes
}

// dotSize returns the radius at which neighbouring integers stay apart, if they can.
func dotSize(f frame, g *grid) vg.Length {
	spacing := longSide
	for i, side := range []vg.Length{f.size.X, f.size.Y} {
		if g.axes[i].isDiscrete() {
			spacing = min(spacing, side/vg.Length(g.axes[i].size))
		}
	}
	return min(max(spacing/4, 1), 2.5)
}

func dots(f frame, g *grid) (path vg.Path) {
	radius := dotSize(f, g)
	for _, point := range g.points() {
		path = append(path, disc(f.place(point...), radius)...)
	}
	return path
}

// cells returns the marked cells as rectangles, which in the plane are enlarged by
// at least a margin. Integers that the eye can tell apart are thin bars.
func cells(f frame, g *grid, margin vg.Length) (path vg.Path) {
	const mostBars = 64
	var join [2]bool
	var bulge [2]vg.Length
	for i, side := range []vg.Length{f.size.X, f.size.Y} {
		a := g.axes[i]
		join[i] = !a.isDiscrete() || a.size > mostBars
		if !join[i] {
			bulge[i] = dotSize(f, g)
			continue
		}
		if a.whole {
			bulge[i] = side * vg.Length(exact.NewRat(1).Quo(f.view[i].length()).Float()) / 2
		}
		if f.dim == 2 {
			bulge[i] = max(bulge[i], margin)
		}
	}
	if f.dim == 1 {
		bulge[1] = 7
	}
	by := vg.Point{X: bulge[0], Y: bulge[1]}
	for _, b := range g.blocks(join) {
		area := g.box(b)
		low, high := f.place(area[0].Low, area[1].Low), f.place(area[0].High, area[1].High)
		path = append(path, vg.Rectangle{Min: low.Sub(by), Max: high.Add(by)}.Path()...)
	}
	return path
}

// paths returns the parts of an arrow at a place, with a heading of length 1. One on an edge needs no shaft.
func (a arrow) paths(end, heading vg.Point) (shaft, head vg.Path) {
	along := heading.Scale(arrowSize)
	tip, across := end.Add(along.Scale(0.3)), perpendicular(along).Scale(0.4)
	if !a.onEdge {
		shaft = polygon(end, end.Sub(along.Scale(2.5)))
	}
	return shaft, polygon(tip, tip.Sub(along).Add(across), tip.Sub(along).Sub(across))
}

// addHull draws edges, arrows and vertices, and returns the room that the last two take.
func (p *sheet) addHull(f frame, hull shape) (taken []vg.Rectangle) {
	var lines, heads, rings vg.Path
	for _, e := range hull.edges {
		lines = append(lines, polygon(f.place(e[0]...), f.place(e[1]...))...)
	}
	for _, a := range hull.arrows {
		end := f.place(a.tip...)
		shaft, head := a.paths(end, f.heading(a.direction))
		lines, heads = append(lines, shaft...), append(heads, head...)
		taken = append(taken, square(end, arrowSize))
	}
	for _, v := range hull.vertices {
		rings = append(rings, disc(f.place(v...), vertexSize)...)
		taken = append(taken, square(f.place(v...), vertexSize))
	}
	p.stroke(hullColor, 1.5, append(lines, rings...))
	p.fill(hullColor, heads)
	return taken
}

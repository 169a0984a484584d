package plot

import (
	"fmt"

	"gonum.org/v1/plot/vg"

	"github.com/autohull/autohull/internal/exact"
)

const (
	longSide   vg.Length = 400 // of the frame
	shortSide  vg.Length = 240
	stripSide  vg.Length = 72 // the height of the frame for one variable
	tickLength vg.Length = 4
	arrowSize  vg.Length = 11
	vertexSize vg.Length = 4

	mostDots = 4000
	cellNote = "Each blue cell holds a member."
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

// compose lays out the whole picture.
func (p *sheet) compose(names []string, view box, members *grid, hull shape) {
	f := newFrame(view, len(names))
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
	case hull.empty:
		notes = append(notes, "The set is empty.")
	case marks == 0:
		notes = append(notes, "The window holds no member.")
	case members.isDiscrete() && marks <= mostDots:
		onTop = dots(f, members)
	case isSparse:
		onTop, notes = cells(f, members, 1.25), append(notes, cellNote)
	default:
		p.fill(cellColor, cells(f, members, 0))
		notes = append(notes, cellNote)
	}
	if hull.isEnvelope {
		notes = append(notes, fmt.Sprintf(envelopeNote, "lines"))
	}
	taken := p.addHull(f, hull)
	p.fill(dotColor, onTop)
	notes = append(notes, p.addLabels(f, hull.vertices, corners, taken)...)
	if len(notes) > 0 {
		p.page.Min.Y -= lineHeight / 2
	}
	for _, note := range notes {
		p.writeBelow(note, max(f.size.X, p.page.Max.X-border))
	}
}

// addAxes draws the frame with its ticks and titles, and returns notes on them.
func (p *sheet) addAxes(f frame, names []string, axes [space]axis) (notes []string) {
	const tickSpacing, gap = 50, tickLength + 3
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
			p.write(beside(r.labels[n], at.Add(out.Scale(gap)), out.X, out.Y))
		}
		if i == 0 {
			p.write(beside(r.title, vg.Point{X: side / 2, Y: -gap - lineHeight}, 0, -1))
		} else {
			p.write(beside(r.title, vg.Point{X: -gap - textSize/2, Y: side + gap}, 1, 1))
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
	for _, b := range g.blocks([2]bool{}) {
		path = append(path, disc(f.place(g.box(b).corners()[0]...), radius)...)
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

// addHull draws edges, arrows and vertices, and returns the room that the last two take.
func (p *sheet) addHull(f frame, hull shape) (taken []vg.Rectangle) {
	var lines, heads, rings vg.Path
	for _, e := range hull.edges {
		lines = append(lines, polygon(f.place(e[0]...), f.place(e[1]...))...)
	}
	for _, a := range hull.arrows {
		end, along := f.place(a.tip...), f.heading(a.direction).Scale(arrowSize)
		tip, across := end.Add(along.Scale(0.3)), vg.Point{X: -along.Y, Y: along.X}.Scale(0.4)
		if !a.onEdge {
			lines = append(lines, polygon(end, end.Sub(along.Scale(2.5)))...)
		}
		heads = append(heads, polygon(tip, tip.Sub(along).Add(across), tip.Sub(along).Sub(across))...)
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

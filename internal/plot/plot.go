// Package plot draws a set in up to three variables, with its hull.
//
// A grid cuts the window into cells, and those that the set meets are found by
// descending its automaton or, where that is large, by asking the solver. So the
// work follows the size of the picture, and not the number of members. All is
// exact until a point is placed on the page, as a fraction of the window.
//
// A set in one variable is drawn as the plane's line y = 0, and the plane is seen from above.
// Space is projected along parallel lines, whose direction is rational, so what the hull
// hides is decided exactly too.
package plot

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

var drawing = limit.Phase{Name: "drawing", Advice: "try a smaller --window"}

// A Picture is what there is to draw. It is laid out when it is written, since the
// formats differ in the characters that they can show.
type Picture struct {
	names      []string
	whole      [space]bool
	view       box
	from       Viewpoint
	hull       solid
	isEmpty    bool
	isEnvelope bool   // what is drawn as the hull only encloses it
	members    cloud  // in the plane it always has cells, and points too if those are few
	graph      *graph // if the points are those of a function
	font       *opentype.Font
	shrinkage  float64 // the share by which the cage is smaller than usual; texts keep their size
}

// New returns the picture of a set in up to three variables. The window has one
// range for each variable, or is nil to show every vertex of the hull. The
// viewpoint matters only in three.
func New(m *limit.Meter, set *solve.Set, window []Range, from Viewpoint) (*Picture, error) {
	if err := check(set.Names, window); err != nil {
		return nil, err
	}
	ttf, err := opentype.Parse(liberationmonoregular.TTF)
	if err != nil {
		return nil, fmt.Errorf("reading the font: %w", err)
	}
	hull, err := set.Hull(m)
	envelope, isIrrational := errors.AsType[*solve.IrrationalHull](err)
	if isIrrational {
		hull, err = firstFew(m, set)
	}
	if err != nil {
		return nil, err
	}
	hull = inPlane(m, hull)
	p := &Picture{names: set.Names, whole: wholeAxes(set), from: from, isEnvelope: isIrrational, font: ttf}
	p.view = around(hull, p.whole)
	copy(p.view[:len(set.Vars)], window)
	if isIrrational {
		hull = rounded(m, envelope, p.view)
	}
	if err := p.find(m, set, hull); err != nil {
		return nil, err
	}
	return p, nil
}

// find sets what the window holds of a hull, and of its set.
func (p *Picture) find(m *limit.Meter, set *solve.Set, hull *polyhedron.Polyhedron) (err error) {
	m.Enter(&drawing)
	p.isEmpty = hull.IsEmpty()
	p.hull = clip(m, hull, p.view)
	if p.isEnvelope {
		p.hull.vertices = nil
	}
	switch {
	case hull.Dim < space:
		p.members.cells, err = findMembers(m, set, hull, p.view)
		if g := p.members.cells; err == nil && g.isDiscrete() && g.count() <= mostDots {
			p.members.points = g.points()
		}
	case len(p.hull.corners) > 0:
		p.members, err = findCloud(m, set, hull, p.view, bounding(space, p.hull.corners))
	}
	return err
}

// check reports why variables with these names cannot be drawn in a window.
func check(names []string, window []Range) error {
	const shows = "a picture shows one to three variables, but the set has"
	switch n := len(names); {
	case n == 0:
		return errors.New(shows + " none")
	case n > space:
		return fmt.Errorf("%s %d; choose them with --onto, as in --onto %s", shows, n, strings.Join(names[:space], ","))
	case window != nil && len(window) != n:
		return fmt.Errorf("--window needs one range for each variable (%s), but has %d",
			strings.Join(names, ", "), len(window))
	}
	return nil
}

// inPlane returns a hull in one or two variables as one in two, and any other as it is.
func inPlane(m *limit.Meter, hull *polyhedron.Polyhedron) *polyhedron.Polyhedron {
	if hull.Dim > 1 {
		return hull
	}
	generators := lists.Map(hull.Generators(), func(g exact.Vec) exact.Vec { return exact.Vec{g[0], {}, g[1]} })
	return polyhedron.FromGenerators(m, 2, generators)
}

// Write writes the picture in the format "svg" or "png".
func (p *Picture) Write(w io.Writer, format string) error {
	if format == "png" {
		return p.WritePNG(w)
	}
	return p.WriteSVG(w)
}

// title returns a name that fits beside an axis, with escapes for what cannot be shown.
func title(name string, shown func(rune) bool) string {
	const longest = 32
	if runes := []rune(name); len(runes) > longest {
		name = string(runes[:longest-1]) + "…"
	}
	return ident.Unless(name, shown)
}

// hasGlyph reports whether the font can draw c.
func (p *Picture) hasGlyph(c rune) bool {
	glyph, err := p.font.GlyphIndex(nil, c)
	return err == nil && glyph != 0 && unicode.IsGraphic(c)
}

// WriteSVG writes the picture as SVG, in which text stays text.
func (p *Picture) WriteSVG(w io.Writer) error {
	s := p.layOut(unicode.IsGraphic)
	c := vgsvg.New(s.page.Size().X, s.page.Size().Y)
	s.paint(c)
	var svg bytes.Buffer
	if _, err := c.WriteTo(&svg); err != nil {
		return err
	}
	// Few viewers have the font. Others of fixed pitch are no wider, so labels stay apart.
	const family = `style="font-family:Liberation Mono`
	text := bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Menlo,Consolas,monospace"))
	if len(p.names) == space {
		text = bytes.Replace(text, []byte("<svg "), fmt.Appendf(nil, `<svg data-view="%s" `, p.from), 1)
	}
	_, err := w.Write(text)
	return err
}

// WritePNG writes the picture as PNG, at two pixels to a point.
func (p *Picture) WritePNG(w io.Writer) error {
	s := p.layOut(p.hasGlyph)
	c := vgimg.NewWith(vgimg.UseWH(s.page.Size().X, s.page.Size().Y), vgimg.UseDPI(144))
	s.paint(c)
	_, err := vgimg.PngCanvas{Canvas: c}.WriteTo(w)
	return err
}

package plot

import (
	"errors"
	"fmt"
	"slices"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/vg"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// mostSamples is the number of points at which a function is drawn. A real parameter always has so many.
const mostSamples = 600

// NewGraph returns the picture of a count or a bound as a function of one parameter. The window has the range of that,
// and may have one of the values too, or is nil to show the borders of the pieces.
func NewGraph(m *limit.Meter, f *quasi.Function, window []Range) (*Picture, error) {
	switch {
	case len(f.Vars) != 1 || f.Kind.IsMember():
		return nil, errors.New("a picture shows a count or a bound as a function of one variable; " +
			"name one with --by, and fix the others with --where")
	case len(window) > 2:
		return nil, errors.New("--window needs the range of the variable, and may have one of the values")
	case window == nil:
		window = []Range{aroundBorders(f)}
	}
	ttf, err := opentype.Parse(liberationmonoregular.TTF)
	if err != nil {
		return nil, fmt.Errorf("reading the font: %w", err)
	}
	m.Enter(&drawing)
	titles := map[quasi.Kind]string{quasi.Count: "count", quasi.Maximum: "maximum", quasi.Minimum: "minimum"}
	p := &Picture{names: []string{f.Names[0], titles[f.Kind]}, font: ttf, graph: new(graph)}
	p.whole[0], p.whole[1] = !f.Vars[0].Real, true
	var points [][]exact.Rat
	for _, x := range p.graph.samples(window[0], p.whole[0]) {
		switch y := f.At(m, []exact.Rat{x}); {
		case y.Values != nil:
			points, p.whole[1] = append(points, []exact.Rat{x, y.Values[0]}), p.whole[1] && y.Values[0].IsInt()
		case y.Status != quasi.Empty:
			p.graph.gap = y.Status
		}
	}
	p.view = box{window[0], bounding(2, points)[1]}
	margin := larger(p.view[1].length().Quo(exact.NewRat(20)), ratio(1, 2))
	p.view[1] = Range{p.view[1].Low.Sub(margin), p.view[1].High.Add(margin)}
	copy(p.view, window)
	p.members.points = lists.Filter(points, p.view.contains)
	return p, nil
}

// A graph has what must be said of the picture of a function.
type graph struct {
	isSampled bool         // some values of the parameter are left out
	gap       quasi.Status // why some have no dot, or ""
}

// samples returns the values at which to draw.
func (g *graph) samples(r Range, isWhole bool) (z []exact.Rat) {
	x, step := r.Low, r.length().Quo(exact.NewRat(mostSamples))
	if isWhole {
		x, step = x.Ceil().Rat(), step.Ceil().Rat()
	}
	for g.isSampled = !isWhole || step.Cmp(exact.NewRat(1)) > 0; x.Cmp(r.High) <= 0; x = x.Add(step) {
		z = append(z, x)
	}
	return z
}

func (g *graph) notes() (notes []string) {
	if g.isSampled {
		notes = append(notes, fmt.Sprintf("drawn at about %d evenly spaced values", mostSamples))
	}
	if g.gap != "" {
		notes = append(notes, "no dot where it is "+string(g.gap))
	}
	return notes
}

// aroundBorders returns a range that has 0 and each border of a piece, and goes on beyond the last.
func aroundBorders(f *quasi.Function) (r Range) {
	const shortest = 32
	for _, piece := range f.Pieces {
		piece.Where.Walk(func(g *formula.Formula) bool {
			if g.Kind == formula.Compare && g.Form.AsVar() == f.Vars[0] {
				r = Range{smaller(r.Low, g.Bound), larger(r.High, g.Bound)}
			}
			return true
		})
	}
	margin := r.length().Quo(exact.NewRat(4)).Ceil().Rat()
	return Range{r.Low.Sub(larger(margin, exact.NewRat(2))), larger(r.High.Add(margin), r.Low.Add(exact.NewRat(shortest)))}
}

// composeGraph lays out the picture of a function.
func (s *scene) composeGraph() {
	frame := vg.Rectangle{Min: s.cage.project(s.cage.far), Max: s.cage.project(s.cage.near)}
	s.page, s.bounds = grown(frame, border), frame
	s.addAxes(frame)
	spacing := 2 * s.cage.half[0] / float64(len(s.members.points)+1)
	var dots vg.Path
	for _, point := range s.members.points {
		dots = append(dots, disc(s.cage.place(point), vg.Length(min(max(spacing/4, 1), largestDot)))...)
	}
	s.fill(dotColor, dots)
	s.addNotes(slices.Concat(s.cage.notes(), s.graph.notes()), frame.Min.X, frame.Max.X-frame.Min.X)
}

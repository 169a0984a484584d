package plot

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"gonum.org/v1/plot/vg"
)

// randomSet returns a few points with coordinates of any length, and at times a ray.
func randomSet(r *rand.Rand, dim int) string {
	scale := []string{"1", "1", "1", "1000", "10^12"}[r.IntN(5)]
	point := func() string {
		var numbers []string
		for range dim {
			numbers = append(numbers, fmt.Sprintf("%d * %s", r.IntN(13)-6, scale))
		}
		return "[" + strings.Join(numbers, ", ") + "]"
	}
	var parts []string
	for range 1 + r.IntN(4*dim) {
		parts = append(parts, point())
	}
	if r.IntN(3) == 0 {
		parts = append(parts, []string{"[k] : k >= 0", "[k, 2k] : k <= 0", "[k, 0, -k] : k >= 0"}[dim-1])
	}
	return "{ " + strings.Join(parts, "; ") + " }"
}

// randomViewpoint favours those from which axes and faces are seen end on.
func randomViewpoint(r *rand.Rand) Viewpoint {
	angle := func() float64 { return float64(45*r.IntN(8)) + []float64{0, 1, 45}[r.IntN(3)]*r.NormFloat64() }
	return Viewpoint{angle(), angle()}
}

// framePoints returns points of the frame and its ticks, less than a point apart.
func framePoints(p *sheet) (points []vg.Point) {
	for _, f := range p.figures {
		if f.color != frameColor {
			continue
		}
		var start, from vg.Point
		for _, step := range f.path {
			to := step.Pos
			switch step.Type {
			case vg.MoveComp:
				start, from = to, to
			case vg.CloseComp:
				to = start
			}
			n := int(length(to.Sub(from))) + 1
			for i := range n + 1 {
				points = append(points, from.Add(to.Sub(from).Scale(vg.Length(i)/vg.Length(n))))
			}
			from = to
		}
	}
	return points
}

func checkTexts(t *testing.T, name string, p *sheet) {
	t.Helper()
	frame := framePoints(p)
	for i, x := range p.texts {
		if slices.ContainsFunc(frame, func(at vg.Point) bool { return overlap(x.room, square(at, 0.5)) }) {
			t.Errorf("%s: %q touches the frame", name, x.line)
		}
		if slices.ContainsFunc(p.texts[:i], func(y text) bool { return overlap(x.room, y.room) }) {
			t.Errorf("%s: %q collides with another text", name, x.line)
		}
	}
}

func hasText(p *sheet, line string) bool {
	return slices.ContainsFunc(p.texts, func(x text) bool { return x.line == line })
}

func TestTextsKeepOffTheFrameInThePlane(t *testing.T) {
	checkTexts(t, "sierpinski", picture(sierpinski).layOut(unicode.IsGraphic))
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 150 {
		dim := 1 + min(round%4, 1)
		input, window := randomSet(r, dim), ""
		if round%3 == 0 { // vertices on the frame
			window = []string{"-6:6", "-6:6,-6:6"}[dim-1]
		}
		s, set := read(input, 2)
		checkTexts(t, input+window, must(New(s.Meter, s.Prepare(set), must(ParseWindow(window)), Viewpoint{})).layOut(unicode.IsGraphic))
	}
}

func TestANarrowPageKeepsItsTextsApart(t *testing.T) {
	const ems = 34
	r := rand.New(rand.NewPCG(5, 6))
	for range 20 {
		input := randomSet(r, space)
		narrow := picture(input).Within(ems)
		for range 5 {
			page := narrow.From(randomViewpoint(r)).layOut(unicode.IsGraphic)
			checkTexts(t, input, page)
			if got := page.page.Size().X; got > ems*textSize && narrow.shrinkage < mostShrinkageInSpace {
				t.Errorf("%s: the page is %v wide", input, got)
			}
		}
	}
	p := picture(paperSet)
	if got := p.Within(ems).widthInEms(); got > ems || svg(t, p.Within(1000)) != svg(t, p) {
		t.Errorf("a flat page is %v ems wide, or a page that fits has changed", got)
	}
}

func TestTurningKeepsThePageAndEveryLabel(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for round := range 40 {
		input := randomSet(r, space)
		s, set := read(input, 2)
		long := []string{strings.Repeat("a", 30), strings.Repeat("b", 20), strings.Repeat("c", 9)}
		names := [][]string{{"x", "y", "z"}, long}[round%2]
		p := must(New(s.Meter, must(s.Prepare(set).Rename(names)), nil, must(ParseViewpoint(""))))
		first := p.layOut(unicode.IsGraphic)
		for range 10 {
			p.from = randomViewpoint(r)
			name, turned := fmt.Sprint(input, " from ", p.from), p.layOut(unicode.IsGraphic)
			checkTexts(t, name, turned)
			if turned.page != first.page {
				t.Errorf("%s: the page is %v, and was %v", name, turned.page, first.page)
			}
			c := newCage(newCamera(p.view, space, p.from), names, p.whole)
			for i, ruler := range c.rulers {
				if _, ok := c.outward(i); ok && !hasText(turned, ruler.title) {
					t.Errorf("%s: no title %q", name, ruler.title)
				}
			}
			for i, spot := range spots(p.hull.vertices, space, c.locate) {
				if !hasText(turned, spot.names[0]) && !hasText(turned, string(rune('A'+i))) {
					t.Errorf("%s: no label for %s", name, spot.names[0])
				}
			}
		}
	}
}

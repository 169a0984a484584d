package plot

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/autohull/autohull/internal/number/lists"
)

const paperSet = "{ [x, y] : 3x > y and y >= 0 }"

func picture(text string) *Picture {
	s, set := read(text, 2)
	return must(New(s.Meter, s.Prepare(set), nil, must(ParseViewpoint(""))))
}

func svg(t *testing.T, p *Picture) string {
	t.Helper()
	var out strings.Builder
	if err := p.WriteSVG(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTextsAreExactAndApart(t *testing.T) {
	var parabola []string
	for x := -60; x <= 60; x++ {
		parabola = append(parabola, fmt.Sprintf("[%d, %d]", x, x*x))
	}
	for input, want := range map[string]string{
		paperSet:                                        "(1, 2)",
		"{ [x, y] : false }":                            "The set is empty.",
		"{ [x, y] }":                                    "-5",
		"{ [real x] : 1/3 < x < 7/2 }":                  "7/2",
		"{ [real x, real y] : 3x = 1 = -7y }":           "(1/3, -1/7)",
		"{ [x] : 10^30 <= x <= 10^30 + 5 }":             "B: 1000000000000000000000000000005",
		"{ [x, y] : x = 10^400 and 0 <= y < 3}":         "x - 1e400",
		"{ [x, y] : x, y >= 0 and 89x + 97y <= 10^18 }": "(0, 10309278350515463)",
		"{ " + strings.Join(parabola, "; ") + " }":      "Vertices without a label",
	} {
		texts := picture(input).layOut(unicode.IsGraphic).texts
		if !slices.ContainsFunc(texts, func(x text) bool { return strings.Contains(x.line, want) }) {
			t.Errorf("%s: no text has %q in %v", input, want, texts)
		}
		for i, x := range texts {
			for _, y := range texts[:i] {
				if overlap(x.room, y.room) {
					t.Errorf("%s: %q collides with %q", input, x.line, y.line)
				}
			}
		}
	}
}

func TestWindowBetweenIntegers(t *testing.T) {
	s, set := read("{ [n, real t] }", 2)
	p := must(New(s.Meter, s.Prepare(set), must(ParseWindow("1/3:2/3,0:1")), Viewpoint{}))
	if got := svg(t, p); !strings.Contains(got, "holds no member") {
		t.Errorf("the picture shows members:\n%s", got)
	}
}

func TestClipInThePlane(t *testing.T) {
	for _, c := range []struct{ input, outline, arrows, vertices string }{
		{paperSet, "[[1 0] [4 0] [4 4] [5/3 4] [1 2]]", "[{[4 0] [1 0] true} {[5/3 4] [1 3] true}]", "[[1 0] [1 2]]"},
		{"{ [x, y] : x = y }", "[[-4 -4] [4 4]]", "[{[4 4] [1 1] true} {[-4 -4] [-1 -1] true}]", "[]"},
		{"{ [x] : x <= 2 }", "[[-4 0] [2 0]]", "[{[-4 0] [-1 0] true}]", "[[2 0]]"},
		{"{ [x, y] : x >= 9 and y >= 0 }", "[]", "[]", "[]"},
		{"{ [x, y] : x >= 0 and y >= -9 }", "[[0 -4] [4 -4] [4 4] [0 4]]", "[{[0 4] [0 1] true}]", "[]"},
		{
			"{ [x, y] : y >= 2 }", "[[-4 2] [4 2] [4 4] [-4 4]]",
			"[{[0 4] [0 1] false} {[4 2] [1 0] true} {[-4 2] [-1 0] true}]", "[]",
		},
	} {
		s, set := read(c.input, 2)
		o := clip(s.Meter, inPlane(s.Meter, must(s.Hull(set))), box(must(ParseWindow("-4:4,-4:4"))))
		outline := o.corners
		for _, f := range o.faces {
			outline = lists.Pick(o.corners, f.ring)
		}
		var arrows []string
		for _, a := range o.arrows {
			arrows = append(arrows, fmt.Sprintf("{%v %v %v}", a.tip, a.direction, a.onEdge))
		}
		if got, want := fmt.Sprint(outline, arrows, o.vertices), c.outline+" "+c.arrows+" "+c.vertices; got != want {
			t.Errorf("%s:\n got %s\nwant %s", c.input, got, want)
		}
	}
}

func TestRuler(t *testing.T) {
	for window, want := range map[string]string{
		"-1/4:1/4":                  "x [-0.2 -0.1 0 0.1 0.2]",
		"0:1e18":                    "x / 1e17 [0 2 4 6 8 10]",
		"0:5e-20":                   "x / 1e-20 [0 1 2 3 4 5]",
		"-1000000002:-999999998":    "x + 1e9 [-2 -1 0 1 2]",
		"1.0000000001:1.0000000005": "(x - 1) / 1e-10 [1 2 3 4 5]",
	} {
		r := newRuler("x", must(ParseWindow(window))[0], false, 5)
		if got := fmt.Sprint(r.title, " ", r.labels); got != want {
			t.Errorf("%s: got %s, want %s", window, got, want)
		}
	}
}

func TestBadWindow(t *testing.T) {
	for window, want := range map[string]string{
		"0:1,5": "expected a range", "2:2": "smaller number", "a:1": "number", "0:1:2": "number",
	} {
		if _, err := ParseWindow(window); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", window, err, want)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	s, set := read(paperSet, 2)
	set = must(s.Prepare(set).Rename([]string{`</text><b a="&">`, "$\\frac{$\x01"})).Set
	var page struct {
		Texts []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal([]byte(svg(t, must(New(s.Meter, s.Prepare(set), nil, Viewpoint{})))), &page); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{set.Names[0], `$\frac{$\x01`} {
		if !slices.Contains(page.Texts, want) {
			t.Errorf("no text %q in %q", want, page.Texts)
		}
	}
}

func TestPNGEscapesWhatItsFontLacks(t *testing.T) {
	s, set := read(paperSet, 2)
	draw := func(names ...string) *Picture {
		return must(New(s.Meter, must(s.Prepare(set).Rename(names)), nil, Viewpoint{}))
	}
	pixels := func(p *Picture) string {
		var out strings.Builder
		if err := p.WritePNG(&out); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	p := draw("速度", "λя😀")
	if pixels(p) != pixels(draw(`\u901f\u5ea6`, `λя\U0001f600`)) {
		t.Error("the PNG does not print the names with escapes")
	}
	if !strings.Contains(svg(t, p), "速度") {
		t.Error("the SVG does not have the name as it is")
	}
}

func TestPNGIsOpaque(t *testing.T) {
	var out bytes.Buffer
	if err := picture(paperSet).WritePNG(&out); err != nil {
		t.Fatal(err)
	}
	if r, _, _, alpha := must(png.Decode(&out)).At(0, 0).RGBA(); r != 0xffff || alpha != 0xffff {
		t.Errorf("the corner has red %#x and alpha %#x, want opaque white", r, alpha)
	}
}

// Numbers may differ in their last digit, since processors round differently.
func TestManualPicturesAreCurrent(t *testing.T) {
	number := regexp.MustCompile(`-?[0-9.]+(e-[0-9]+)?`)
	near := func(x, y string) bool {
		u, _ := strconv.ParseFloat(x, 64)
		v, _ := strconv.ParseFloat(y, 64)
		return math.Abs(u-v) < 0.02
	}
	words := func(s string) []string { return strings.Fields(number.ReplaceAllString(s, "#")) }
	for _, c := range []struct{ file, input, view string }{
		{"hull.svg", paperSet, DefaultViewpoint},
		{"crates.svg", string(must(os.ReadFile("../../examples/crates.isl"))), "55,25"},
	} {
		s, set := read(c.input, 2)
		got := svg(t, must(New(s.Meter, s.Prepare(set), nil, must(ParseViewpoint(c.view)))))
		want := string(must(os.ReadFile("../../docs/" + c.file)))
		areNear := slices.EqualFunc(number.FindAllString(got, -1), number.FindAllString(want, -1), near)
		if !slices.Equal(words(got), words(want)) || !areNear {
			t.Errorf("docs/%s is stale; run: autohull plot -o docs/%[1]s --view %s -e '%s'", c.file, c.view, c.input)
		}
	}
}

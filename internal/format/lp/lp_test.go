package lp

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/settest"
)

func program(b *formula.Builder, text string) (*source.Input, error) {
	return settest.Input(Read, source.Options{}, b, text)
}

var read = settest.Of(Read, false)

var sets = [][2]string{
	{"min\nend", ":"},
	{"\\ title\nMAXIMIZE\n obj: 2y + 0 x \\ remark\nSubject  To\n c: x +\n 0.5y < 2e1\nEND\n", "~y ~x: x >= 0, y + 2x <= 40, y >= 0"},
	{"min x\nst\n2 e1 => 3\n-x + x + x = 1\nend", "~x ~e1: e1 >= 0, e1 >= 3/2, x = 1, x >= 0"},
	{"min x\ns.t.\na: -1 <= x + 1 <= 4 b: 9 >= x >= -inf\nbounds\nx free\nend", "~x: x <= 3, x <= 9, x >= -2"},
	{"min\nst\nc: 0 >= -1\n-x >= -2\nd: >= 0\nend", "~x: x <= 2, x >= 0"},
	{"min\nst\nc: 0 x >= 1\nend", "~x: false"},
	{"min\nbounds\n-inf <= a <= 2\nb <= 5\n3 >= c\nd = -1\n-2 <= e\nend", "~a ~b ~c ~d ~e: a <= 2, b <= 5, b >= 0, c <= 3, c >= 0, d = -1, e >= -2"},
	{"min a + b\nbounds\n a <= 2.5\ngenerals\n a\nbinaries\n b\nsemi-continuous\nend", "a b: a <= 2, a >= 0, b <= 1, b >= 0"},
	{"min x + y\nbounds\n x <= 1.5\n y = 0\nbin\n x y\nend", "x y: x <= 1, x >= 0, y = 0"},
	{"min\nbounds\n x <= 3\n x <= 5\n x >= 1\n x >= 2\nend", "~x: x <= 5, x >= 2"},
	{"min\nbounds\n x >= 3\n x free\n y <= 3\n y free\n y <= 5\nend", "~x ~y: y <= 5"},
	{"min\nsos\n S2:: x:1 y:1\nend", "~x ~y: x >= 0, y >= 0"},
	{"min\nst\n 1/3 x - 2/7y >= -1/6\nbounds\n x free\n -1/2 <= y\nend", "~x ~y: 7x - 6y >= -7/2, y >= -1/2"},
	{"min\nst\n x + y <= 4  -y >= -3 2 x <= 4\nend", "~x ~y: x + y <= 4, x <= 2, x >= 0, y <= 3, y >= 0"},
	{"min x\nbounds\n -1e30 <= x <= 1e+20\nend", "~x:"},
	{"min x\nbounds\n x <= 100000000000000000000\nend", "~x: x <= 100000000000000000000, x >= 0"},
	{"min\nst\n x <= 1e30\n -1E+20 <= x + y <= 3\n x - y >= -1.8e308\nend", "~x ~y: x + y <= 3, x >= 0, y >= 0"},
	{"min\nst\n x <= 9e19\nend", "~x: x <= 90000000000000000000, x >= 0"},
	{"min\nst\n x <= 100000000000000000000\nend", "~x: x <= 100000000000000000000, x >= 0"},
	{"min\nst\nuser cuts\n x <= 1\nlazy constraints 2\n x <= 4\nlazy constraints\n 2\n x <= 4\nend", "~x: x <= 1, x <= 2, x <= 4, x >= 0"},
	{"min\nst\n x <-5\n y = 1\n y <- 5\nend", "~x ~y: x <= -5, x >= 0, y <= -5, y = 1, y >= 0"},
	{"min\nst\n s: S2:: x:1\n y:2\n x + y <= 3\n S1:: x:1\n c: 2 x <= 2\nend", "~x ~y: x + y <= 3, x <= 1, x >= 0, y >= 0"},
	{"  min\n  x\n  such that\n  x <= 1\n  lazy constraints\n  x <= 2\n  end", "~x: x <= 1, x <= 2, x >= 0"},
	{"min\nst\n end + bin >= 1\nbound: x[1,é] <= 0\nbounds\n end free\nbin >= 2\ngeneral\n end\n bin\nend", "end bin ~x[1,é]: bin >= 2, end + bin >= 1, x[1,é] <= 0, x[1,é] >= 0"},
}

// disjunctions are seeds for fuzzing. Package mip tests what such files mean.
var disjunctions = [][2]string{
	{"min\nst\n c: b = 1 -> x <= 1\n b = 0 <-> x >= 2\ngeneral constraints\n b = 1 <- 1 <= x <= 2\nbin\n b\nend"},
	{"min\nbounds\n 2 <= x <= 3\nsemi\n x\nsemi-integers\n y\nsos\n s: S2:: x:1 y : -2 z:3\n S1 ::\n x: 1\n y: 2\nend"},
}

var faults = [][2]string{
	{"st\nx >= 1\nend", `1:1: expected "Minimize"`},
	{"max: 3x;", "1:1: the LP format of lp_solve"},
	{"/* a */ max: 3x;", "1:1: the LP format of lp_solve"},
	{"min x\nst\n x >= 1\n", `4:1: expected "End", but the input ends`},
	{"min x\nend\nx >= 1", `3:1: "x" follows "End"`},
	{"min x y\nend", "1:7: expected a section"},
	{"min x + [ x^2 ]/2\nend", "1:9: quadratic terms"},
	{"min 2 * x\nend", `1:7: a term has no "*"`},
	{"min 1.2.3 x\nend", `1:5: "1.2.3" is not a number`},
	{"min\nst\n b = 1 -> x >= 1\nend", `3:2: the indicator "b" is not binary`},
	{"min\nst\n b = 1 -> x >= 1\ngeneral\n b\nend", `3:2: the indicator "b" is not binary`},
	{"min\nst\n b = 2 -> x >= 1\nend", "3:6: expected 0 or 1"},
	{"min\nst\n b >= 1 -> x >= 1\nend", "3:9: an arrow stands between"},
	{"min\nst\n a = 1 -> b = 1 -> x >= 1\nend", "3:17: an arrow stands between"},
	{"min\nst\n b = 1 ->\nend", "4:1: expected <=, >= or ="},
	{"min\nst\n x >= y\nend", "3:7: expected a number"},
	{"min\nst\n x >= 2 y\n + z >= 1\nend", "3:9: expected the end of the line"},
	{"min\nst\n x <= 2y <= 4\nend", "3:8: expected the end of the line"},
	{"min\nst\n x <= 2 + 3\n y >= 1\nend", "3:9: expected the end of the line"},
	{"min\nst\n x >= 1 / 2\nend", "3:9: a fraction is two whole numbers"},
	{"min\nst\n x >= 1/0\nend", `3:7: "1/0" divides by zero`},
	{"min\nst\n 1.5/2 x >= 1\nend", `3:2: "1.5/2" is not a number`},
	{"min\nst\n x >= 1e30\nend", `3:7: "1e30" is a number to some solvers`},
	{"min x\nbounds\n x <= 5\nbin\n x\nend", `1:5: "x" is binary but has wider bounds`},
	{"min x\nbin\n x\nbounds\n x >= -1\nend", `1:5: "x" is binary but has wider bounds`},
	{"min x\nbounds\n x free\nbin\n x\nend", `1:5: "x" is binary but has wider bounds`},
	{"min\nbounds\n x <= 3\n x free\nend", `4:4: "free" follows an upper bound`},
	{"min\nbounds\n x = 3\n x FREE\n x >= 1\nend", `4:4: "FREE" follows an upper bound`},
	{"min x\nbounds\n -5 <= x <= 2\nsemi\n x\nend", `1:5: "x" is semi-continuous with a negative bound`},
	{"min x\nbounds\n x <= -1\nsemi\n x\nend", `1:5: "x" is semi-continuous with a negative bound`},
	{"min\nsos\n S2:: x:1 y:2 z:1\nend", `3:15: "z" has the weight of another member`},
	{"min bin\ngeneral\nbin\nend", `3:1: "bin" may open a section or be the variable`},
	{"min x + y\ngeneral x binary y\nend", `2:11: "binary" opens a section in some solvers`},
	{"min\nst\n x + y\nend", "4:1: expected <=, >= or ="},
	{"min\nst\n 1 <= x >= 0\nend", "3:9: the two relations"},
	{"min x\nsemi-continuous\n x >= 2\nend", "3:4: expected the name of a variable"},
	{"min x\nSOS\n s: S3:: x:1\nend", "3:5: expected the type of a special ordered set"},
	{"min x\nSOS\n x:1\nend", `3:4: expected "S1::"`},
	{"min x\nSOS\n S1:: x y\nend", "3:7: expected a member with its weight"},
	{"min x\nSOS\n S1:: x:y\nend", `3:9: "y" is not a number`},
	{"min x\nSOS\n S1:: x:1 x:2\nend", `3:11: the column "x" is in this set already`},
	{"min x\nst\n S1:: x:1 y:2 x <= 1\nend", "3:15: expected a member with its weight"},
	{"min x\nPWLObj\n x: (0, 1)\nend", `2:1: the section "PWLObj" is not supported`},
	{"min x\nGeneral Constraints\n c: x = MAX ( y )\nend", "3:5: of the general constraints only indicators"},
	{"min x\ngeneral\n 3\nend", "3:2: expected the name of a variable"},
	{"min\ngeneral\n" + manyColumns(limit.Dimension+1, "\n"), "10003:1: the limit of 10000 variables"},
}

func manyColumns(n int, separator string) string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint("v", i)
	}
	return strings.Join(names, separator)
}

func TestRead(t *testing.T)      { read.Sets(t, sets) }
func TestErrors(t *testing.T)    { read.Errors(t, faults) }
func TestRoundTrip(t *testing.T) { read.RoundTrip(t, settest.Constraints(WriteHull)) }
func FuzzRead(f *testing.F)      { read.Fuzz(f, sets, faults, disjunctions) }

func TestSniff(t *testing.T) {
	settest.Sniffs(t, Sniff, map[string]bool{
		"\\ a\nMinimize\n obj: x": true, "max 2x - y\nst\n": true, "max(x, y) <= 3": false, "min + x >= 3": false, "min >= 3": false,
	})
}

func TestObjective(t *testing.T) {
	p, err := program(formula.NewBuilder(limit.None()), "Maximize\n gain: 2 x - 7 - 0.5 y + x\nEnd")
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(p.Objective.Maximize, p.Objective.Term.Coef(p.Set.Vars[0]), p.Objective.Term.Coef(p.Set.Vars[1]), p.Objective.Term.Const)
	if want := "true 3 -1/2 -7"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"min x\nbounds\n x <= -1\nend":               `:1:5: "x" has a negative upper bound`,
		"min x\nbounds\n x >= -1e30\nend":            `:3:7: "-1e30" is read as infinite`,
		"min x\nst\n x <= 1e30\nend":                 `:3:7: "1e30" is read as infinite`,
		"min x/2\nend":                               `:1:5: "x/2" is one name`,
		"min x\nst\n x = 100000000000000000000\nend": `:3:6: "100000000000000000000" is read as it stands`,
		"min x\nuser cuts\n x <= 1\nend":             `:2:1: "user cuts" is read as rows`,
		"min x\nsos\n S2::\nend":                     `:3:2: "S2" starts a special ordered set with no members`,
	} {
		p, err := program(formula.NewBuilder(limit.None()), text)
		if err != nil || len(p.Warnings) != 1 || !strings.HasPrefix(p.Warnings[0].Error(), want) {
			t.Errorf("%q: got %v, %v; want %s", text, p, err, want)
		}
	}
}

func TestWrite(t *testing.T) {
	p := settest.Hull(3, []int64{0, 0, 1, 2}, []int64{1, 0, 0, 0}, []int64{1, 3, 0, 0})
	settest.Constraints(WriteHull).Check(t, []string{"x2", "α", "t"}, []automaton.Sort{automaton.Integer, automaton.Natural, automaton.Real}, p,
		`\ x2_ is "α"
Minimize
 obj: 0 x2 + 0 x2_ + 0 t
Subject To
 c1: 2 t = 1
 c2: 3 x2 - x2_ >= 0
 c3: x2_ >= 0
Bounds
 x2 free
 t free
Generals
 x2
 x2_
End
`)
}

func TestRename(t *testing.T) {
	longest := strings.Repeat("n", maxName)
	names := []string{"Subject", "to", "a/b", "a|b", longest + "n", longest, "a(1,2)", "x1", "Inflow", "nano", ";a"}
	got, _ := linear.Rename(names, isPortable)
	want := []string{"x1_", "x2", "x3", "x4", "x5", longest, "a(1,2)", "x1", "x9", "x10", "x11"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWriteBreaksLongLines(t *testing.T) {
	const dim = 60
	names := strings.Fields(manyColumns(dim, " "))
	p := polyhedron.FromConstraints(limit.None(), dim, nil, nil)
	var text strings.Builder
	if err := WriteHull(&text, names, make([]automaton.Sort, dim), &p.System); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(text.String()) {
		if len(line) > lineWidth+20 {
			t.Errorf("long line %q", line)
		}
	}
	read.Sets(t, [][2]string{{text.String(), "~" + manyColumns(dim, " ~") + ":"}})
}

func BenchmarkRead(b *testing.B) {
	read.Benchmark(b, func(rows int) string {
		var text strings.Builder
		for i := range rows {
			fmt.Fprintf(&text, " c%d: %d x%d - 2.5 y%d + z <= %d\n", i, i, i%100, i%70, 7*i)
		}
		return "Minimize\n z\nSubject To\n" + text.String() + "End\n"
	})
}

package plot

import (
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/solving"
)

const sierpinski = `arithmetic-automaton 1
base 2
variables x y
initial s
buchi f
s 0 t
t 0 u
u * i
i * f
f 0 any
f 1 zero
any 0,1 f
zero 0 f
`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func read(text string, base int) (*solving.Solver, *formula.Set) {
	s := solving.Via(solve.Auto)
	s.Base = base
	return s, must(format.Read(s.Meter, "test", strings.NewReader(text), format.Options{})).Set
}

// meetsBox asks the solver whether a set has a member in a box, or in its interior.
func meetsBox(s *solving.Solver, set *formula.Set, area box, open bool) bool {
	whole := wholeAxes(s.Prepare(set))
	part := must(s.Where(set, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		var bounds []*formula.Formula
		for i, v := range vars {
			below := formula.LessEq
			if open && !whole[i] {
				below = formula.Less
			}
			bounds = append(bounds,
				b.Compare(formula.Constant(area[i].Low), below, v.Term()),
				b.Compare(v.Term(), below, formula.Constant(area[i].High)))
		}
		return b.And(bounds...), nil
	}))
	return must(s.Member(part)) != nil
}

// Each method is checked against a question to the solver for every cell.
func TestCells(t *testing.T) {
	const oneLength = "arithmetic-automaton 1\nbase 3\nvariables x\ninitial s\nbuchi f\n" +
		"s 0,2 t\nt * a\na 0,2 b\nb 1 c\nc * f\nf 0 f\n"
	for _, c := range []struct {
		text, window string
		base         int
	}{
		{"{ [x, y] : 3x > y and y >= 0 }", "-2:4,-1:6", 2},
		{"{ [x, y] : (x + 2y) mod 7 = 3 and x != y }", "-4:3,-9:-3", 3},
		{"{ [x, y] : 7x = 5y + 1 or x <= -70 }", "-100:90,-130:150", 10},
		{"{ [x, y] : y = 1000x and x mod 2 = 0 }", "-3:3,-3000:3000", 2},
		{
			"{ [x, y] : exists k : x = 10^30 + 3k and -2 <= y + 10^20 <= k }",
			"999999999999999999999999999998:1000000000000000000000000000006,-100000000000000000004:-99999999999999999997", 2,
		},
		{"{ [n, real t] : n/3 <= t < n + 1/7 }", "-1:4,-1:5", 2},
		{"{ [real x, real y] : 2x = 3y + 1 }", "-1/3:2/3,-1/2:0", 5},
		{"{ [real x] : 1/3 < x < 0.34 or x = -1/8 }", "-1/8:1/2", 100},
		{"{ [x] : x = 5 }", "1/3:2/3", 2},
		{"{ [x] : power(x) }", "-5:300", 2},
		{"{ [x, y, z] : (x + 2y - z) mod 5 = 3 and x > z }", "-2:2,-3:0,-2:1", 2},
		{"{ [x, real y, z] : 3y = x - 2 and z >= 9x }", "-2:1,-1:0,-20:12", 2},
		{sierpinski, "-1/4:1,0:1", 0},
		{sierpinski, "-40:40,1/2:3/4", 0},
		{oneLength, "-10:10", 0},
		{oneLength, "-500:500", 0},
		{oneLength, "-2:2", 0},
		{"msd_neg_2\n\n0 0\n0 -> 0\n1 -> 1\n\n1 1\n0 -> 1\n", "-9:5", 0},
		{"lsd_2 lsd_2\n\n0 1\n0 0 -> 0\n1 0 -> 1\n\n1 0\n0 1 -> 0\n", "0:6,0:11", 0},
	} {
		s, set := read(c.text, c.base)
		view, dim := box(must(ParseWindow(c.window))), len(set.Vars)
		if dim == 1 {
			view = append(view, Range{exact.NewRat(-1), exact.NewRat(1)})
		}
		a := must(automatonOf(s.Meter, s.Prepare(set)))
		grids := map[string]*grid{"descend": newGrid(view, wholeAxes(s.Prepare(set)), dim, a.Base, 4)}
		descend(s.Meter, a, grids["descend"])
		if !set.Formula.DependsOnBase() {
			grids["bisect"] = newGrid(view, wholeAxes(s.Prepare(set)), dim, 2, 4)
			if err := bisect(s.Meter, s.Prepare(set), inPlane(s.Meter, must(s.Hull(set))), grids["bisect"]); err != nil {
				t.Fatal(err)
			}
		}
		for method, g := range grids {
			for at := range g.all().cells() {
				area, marked := g.box(at.alone()), *g.at(at)
				if meetsBox(s, set, area, !marked) != marked {
					t.Errorf("%s of %s: the mark of %v is %v", method, c.text, area, marked)
				}
			}
		}
	}
}

func TestATableMarksTheCellsOfItsPoints(t *testing.T) {
	s, table := read("x,y\n-70,3\n0,0\n5,900\n1000,1000\n2000,1\n", 2)
	set, view := s.Prepare(table), box(must(ParseWindow("-70:1000,0:1000")))
	g := must(findMembers(s.Meter, set, must(s.Hull(table)), view))
	if g.count() != 4 {
		t.Fatalf("%d cells are marked for the 4 points in the window", g.count())
	}
	for c := range g.all().cells() {
		if *g.at(c) && !meetsBox(s, table, g.box(block{c, cell{c[0] + 1, c[1] + 1, 1}}), false) {
			t.Errorf("the cell %v has no point", c)
		}
	}
}

func TestSierpinskiHasThreeCellsInFour(t *testing.T) {
	s, set := read(sierpinski, 0)
	g := must(findMembers(s.Meter, s.Prepare(set), must(s.Hull(set)), box(must(ParseWindow("0:1,0:1")))))
	if got := g.count(); got != 6561 {
		t.Errorf("%d of 256² cells are marked, want 3⁸", got)
	}
}

func TestALargeAutomatonGivesWayToSearch(t *testing.T) {
	s, set := read("{ [x, y] : x, y >= 0 and 1000000007x + 999999937y <= 10^20 }", 2)
	if !s.Meter.Try(1<<25, func(m *limit.Meter) { must(New(m, s.Prepare(set), nil, Viewpoint{})) }) || s.HasCompiled() {
		t.Errorf("the work was %+v", s.Log.Entry())
	}
}

func TestBlocksCoverTheMarks(t *testing.T) {
	s, set := read(sierpinski, 0)
	g := must(findMembers(s.Meter, s.Prepare(set), must(s.Hull(set)), box(must(ParseWindow("0:1,0:1")))))
	for _, join := range [][2]bool{{}, {true, false}, {false, true}, {true, true}} {
		again := &grid{g.dim, g.axes, make([]bool, len(g.marked))}
		for _, b := range g.blocks(join) {
			again.mark(b)
		}
		if !slices.Equal(again.marked, g.marked) {
			t.Errorf("blocks joined by %v cover other cells", join)
		}
	}
}

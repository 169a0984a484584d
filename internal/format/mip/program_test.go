package mip_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lp"
	"github.com/autohull/autohull/internal/format/mps"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/settest"
)

// inLP returns a file with the columns x, y and z.
func inLP(sections string) string { return "min x + y + z\n" + sections + "\nend" }

// inMPS is like inLP, and has the row r, which is x + y <= 2 or else of type N.
func inMPS(rowType, sections string) string {
	return "ROWS\n N o\n " + rowType + " r\nCOLUMNS\n x r 1\n y r 1\n z o 1\nRHS\n s r 2\n" + sections + "\nENDATA"
}

const fixedForm = `ROWS
 N  COST
COLUMNS
    X 1       COST               1.0
    X 2       COST               1.0
    X 3       COST               1.0
SOS
 S2 SET 1
    X 1                          1.0
    X 3                          2.0
    SET 1     X 2                3.0
ENDATA`

// A condition is a set of points (x, y, z), which are whole so that it needs no fractions.
type condition func(x, y, z int) bool

func natural(x, y, z int) bool { return min(x, y, z) >= 0 }

func binary(x, y, z int) bool { return natural(x, y, z) && z <= 1 }

var programs = []struct {
	name             string
	texts            []string
	members, relaxed condition
}{
	{
		"indicator of 1",
		[]string{
			inLP("st\n c: z = 1 -> x + y <= 2\nbin\n z"),
			inLP("st\n z=+1.0->-x-y>=-2\nbounds\n z <= 1\ngen\n z"),
			inLP("bin\n z\ngeneral constraints\n c: z = 1\n -> -1e30 <= x + y <= 2"),
			inMPS("L", "BOUNDS\n BV b z\nINDICATORS\n IF r z 1"),
		},
		func(x, y, z int) bool { return binary(x, y, z) && (z == 0 || x+y <= 2) }, binary,
	},
	{
		"indicator of 0, with a range",
		[]string{
			inLP("st\n z = 0 -> 1 <= x + y <= 2\nbin\n z"),
			inMPS("L", "RANGES\n s r 1\nBOUNDS\n UI b z 1\nINDICATORS\n IF r z 0"),
		},
		func(x, y, z int) bool { return binary(x, y, z) && (z == 1 || x+y == 1 || x+y == 2) }, binary,
	},
	{
		"equivalence",
		[]string{inLP("st\n z = 1 <-> x + y = 2\nbin\n z"), inMPS("E", "BOUNDS\n BV b z\nINDICATORS\n IFF r z 1")},
		func(x, y, z int) bool { return binary(x, y, z) && (z == 1) == (x+y == 2) }, binary,
	},
	{
		"converse",
		[]string{inLP("st\n z = 1 <- x + y <= 2\nbin\n z"), inLP("st\n z = 1 <--x - y >= -2\nbin\n z")},
		func(x, y, z int) bool { return binary(x, y, z) && (z == 1 || x+y > 2) }, binary,
	},
	{
		"semi-continuous",
		[]string{
			inLP("bounds\n 2 <= x <= 3\n y <= 3\n z >= 2\nsemi-continuous\n x y z"),
			inLP("semis\n x\nsemi-integers\n y z\nbounds\n 2 <= x <= 3\n 0.5 <= y <= 3\n 2 <= z <= 1e30"),
			inMPS("N", "BOUNDS\n LO b x 2\n SC b x 3\n SI b y 3\n LO b z 2\n SC b z inf"),
			inMPS("N", "BOUNDS\n LO x 2\n SC x 3\n SC y 3\n LI y 1\n LO z 2\n SC z 1e30"),
		},
		func(x, y, z int) bool {
			return slices.Contains([]int{0, 2, 3}, x) && 0 <= y && y <= 3 && (z == 0 || z >= 2)
		},
		func(x, y, z int) bool { return natural(x, y, z) && x <= 3 && y <= 3 },
	},
	{
		"semi-continuous with bounds that cross",
		[]string{inLP("bounds\n 3 <= x <= 2\nsemi\n x")},
		func(x, y, z int) bool { return natural(x, y, z) && x == 0 },
		func(x, y, z int) bool { return natural(x, y, z) && x == 0 },
	},
	{
		"S1 with a free column",
		[]string{
			inLP("bounds\n x free\nsos\n s: S1:: x:1 y:1 z:1"),
			inLP("bounds\n x free\nsos\n S1:: x:1 y:2 t: S1:: y:1 z:2 S1:: x:1 z:2"),
			inMPS("N", "BOUNDS\n FR b x\nSOS\n S1\n x\n y\n z"),
			inMPS("N", "BOUNDS\n FR b x\nSOS\n S1 s1\n  x 1\n  y 2\n S1 s2\n  s2 y 1\n  s2 z 2\n S1\n  x\n  z"),
			"ROWS\n N o\nCOLUMNS\n m 'MARKER' 'SOSORG'\n x o 1\n y o 1\n z o 1\n m 'MARKER' 'SOSEND'\nBOUNDS\n FR b x\nENDATA",
		},
		func(x, y, z int) bool { return natural(0, y, z) && x*y == 0 && y*z == 0 && x*z == 0 },
		func(_, y, z int) bool { return natural(0, y, z) },
	},
	{
		"S2 in the order x, z, y",
		[]string{
			inLP("sos\n s: S2:: x:1 y:10 z:2.5"),
			inLP("sos\n s : s2 :: x : -2 y : 1 z : -1"),
			inLP("sos\nS2:: \n x: 1\n z: 2\n y: 3"),
			inLP("st\n s: S2:: x:1 z:2 y:3\n x + y >= 0"),
			inMPS("N", "SOS\n S2 s\n    x 1\n    y 10\n    z 2.5"),
			inMPS("N", "SOS\n S2 SOS s 1\n    s x 1\n    s y:3\n    z:2"),
			inMPS("N", "SOS\n S2 SOS s:1\n    s x\n    s z\n    s y"),
			"ROWS\n N o\nCOLUMNS\n S1 o 1\n S2 o 1\n S3 o 1\nSOS\n S2 1\n  S1 1\n  S3 2\n  S2 3\n S1 2\n  S1 1\nENDATA",
			fixedForm,
		},
		func(x, y, z int) bool { return natural(x, y, z) && x*y == 0 }, natural,
	},
	{
		"S2 between markers",
		[]string{"ROWS\n N o\nCOLUMNS\n S2 m 'MARKER' 'SOSORG'\n x o 1\n y o 1\n z o 1\n m 'MARKER' 'SOSEND'\nENDATA"},
		func(x, y, z int) bool { return natural(x, y, z) && x*z == 0 }, natural,
	},
}

func TestDisjunctions(t *testing.T) {
	for _, p := range programs {
		t.Run(p.name, func(t *testing.T) {
			for _, text := range p.texts {
				expect(t, text, false, p.members)
			}
		})
	}
}

func TestRelax(t *testing.T) {
	for _, p := range programs {
		t.Run(p.name, func(t *testing.T) {
			for _, text := range p.texts {
				if set := expect(t, text, true, p.relaxed); slices.Contains(set.Sorts, automaton.Integer) {
					t.Errorf("%q keeps an integer column", text)
				}
			}
		})
	}
}

func TestRelaxLiftsWhatItMakesMoot(t *testing.T) {
	for _, text := range []string{inLP("sos\n S2:: x:1 y:1 z:1"), inMPS("N", "BOUNDS\n SC b x 9")} {
		if _, err := read(text, false); err == nil {
			t.Errorf("%q is not refused", text)
		}
		expect(t, text, true, natural)
	}
}

func read(text string, isRelaxed bool) (*formula.Set, error) {
	reader := lp.Read
	if strings.HasSuffix(text, "ENDATA") {
		reader = mps.Read
	}
	return settest.Of(reader, isRelaxed)(formula.NewBuilder(limit.None()), text)
}

// expect compares the set of a text with a condition, on a box that reaches past every bound.
func expect(t *testing.T, text string, isRelaxed bool, want condition) *formula.Set {
	t.Helper()
	const reach = 4
	const side = 2*reach + 1
	set, err := read(text, isRelaxed)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	for i := range side * side * side {
		point := []int{i%side - reach, i/side%side - reach, i/side/side - reach}
		got := set.Formula.Holds(func(v *formula.Var) exact.Rat { return exact.NewRat(point[slices.Index(set.Vars, v)]) })
		if got != want(point[0], point[1], point[2]) {
			t.Errorf("%q: got %v at %v", text, got, point)
			break
		}
	}
	return set
}

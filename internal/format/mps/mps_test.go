package mps

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/settest"
)

func program(b *formula.Builder, text string) (*source.Input, error) {
	return settest.Input(Read, source.Options{}, b, text)
}

var read = settest.Of(Read, false)

// oneRow returns a file in which the free column x is alone in the row r.
func oneRow(kind, sections string) string {
	return "ROWS\n " + kind + " r\nCOLUMNS\n x r 1\n" + sections + "BOUNDS\n FR b x\nENDATA"
}

// bounded returns a file with the column x, whose bounds start on line 6.
func bounded(bounds string) string {
	return "ROWS\n N o\nCOLUMNS\n x o 1\nBOUNDS\n" + bounds + "ENDATA"
}

// marked is like bounded, for a column between integer markers.
func marked(bounds string) string {
	return "ROWS\n N o\nCOLUMNS\n m 'MARKER' 'INTORG'\n x o 1\n m 'MARKER' 'INTEND'\nBOUNDS\n" + bounds + "ENDATA"
}

const fixed = `* names with spaces, blank names, a comment and a serial number
NAME          A TEST
ROWS
 N  COST
 L  ROW É
 G  ROW 2     $ a comment
COLUMNS
    M         'MARKER'                 'INTORG'
    COL 1     COST               1.0   ROW É              2.0           00000010
              ROW 2              1.0
    M         'MARKER'                 'INTEND'
    COL 2     ROW É              1.0
RHS
              ROW É              7.0   ROW 2              1.0
BOUNDS
 UP           COL 1              4.0
ENDATA
`

var sets = [][2]string{
	{fixed, "COL 1 ~COL 2: 2COL 1 + COL 2 <= 7, COL 1 <= 4, COL 1 >= 0, COL 1 >= 1, COL 2 >= 0"},
	{oneRow("L", ""), "~x: x <= 0"},
	{oneRow("G", "RHS\n s r 0.1 $ a comment\n"), "~x: x >= 1/10"},
	{oneRow("E", "RHS\n r -2\n"), "~x: x = -2"},
	{oneRow("N", "RHS\n r -2\n"), "~x:"},
	{oneRow("G", "RHS\n s r 5\nRANGES\n s r -2\n"), "~x: x <= 7, x >= 5"},
	{oneRow("L", "RHS\n s r 5\nRANGES\n s r 2\n"), "~x: x <= 5, x >= 3"},
	{oneRow("E", "RHS\n s r 5\nRANGES\n s r 2\n"), "~x: x <= 7, x >= 5"},
	{oneRow("E", "RANGES\n s r -2\nRHS\n s r 5\n"), "~x: x <= 5, x >= 3"},
	{oneRow("L", "RHS\n s r 1e30\n"), "~x:"},
	{oneRow("G", "RHS\n s r -1.0E+20\n"), "~x:"},
	{oneRow("L", "RHS\n s r Infinity\n"), "~x:"},
	{oneRow("G", "RHS\n s r 5\nRANGES\n s r -1e30\n"), "~x: x >= 5"},
	{oneRow("L", "RHS\n s r 5\nRANGES\n s r 1e30\n"), "~x: x <= 5"},
	{oneRow("E", "RHS\n s r 5\nRANGES\n s r 1e30\n"), "~x: x >= 5"},
	{oneRow("E", "RHS\n s r 5\nRANGES\n s r -1e30\n"), "~x: x <= 5"},
	{oneRow("E", "RHS\n s r 5\nRANGES\n s r -inf\n"), "~x: x <= 5"},
	{oneRow("G", "RHS\n s r -1e30\nRANGES\n s r 2e30\n"), "~x:"},
	{
		oneRow("L", "RHS\n s r 100000000000000000000\nRANGES\n s r 1\n"),
		"~x: x <= 100000000000000000000, x >= 99999999999999999999",
	},
	{"ROWS\nUSERCUTS\n L a\nLAZYCONS 2\n G b\nCOLUMNS\n x a 1 b 1\nRHS\n s a 3 b 2\nENDATA", "~x: x <= 3, x >= 0, x >= 2"},
	{bounded("") + "\nIMPORTANCES\nx 1\n\x1a", "~x: x >= 0"},
	{bounded("") + " and more", "~x: x >= 0"},
	{bounded(""), "~x: x >= 0"},
	{bounded(" LO b x -1\n UP b x 2.5\n"), "~x: x <= 5/2, x >= -1"},
	{bounded(" FX x 3\n"), "~x: x = 3"},
	{bounded(" MI x\n"), "~x:"},
	{bounded(" BV b x 1\n"), "x: x <= 1, x >= 0"},
	{bounded(" BV x 1\n"), "x: x <= 1, x >= 0"},
	{bounded(" LI b x -2\n"), "x: x >= -2"},
	{bounded(" UI b x 2.5\n"), "x: x <= 2, x >= 0"},
	{bounded(" UP b x -1\n MI b x\n"), "~x: x <= -1"},
	{bounded(" UP b x 3\n UP b x 3.0\n"), "~x: x <= 3, x >= 0"},
	{bounded(" BV b x\n UP b x 1\n"), "x: x <= 1, x >= 0"},
	{bounded(" UP b x -1\n LO b x 0\n"), "~x: x <= -1, x >= 0"},
	{bounded(" LO b x -Inf\n UP b x 1e30\n"), "~x:"},
	{marked(""), "x: x <= 1, x >= 0"},
	{marked(" PL b x\n"), "x: x >= 0"},
	{marked(" LO b x 2\n"), "x: x >= 2"},
}

// ordered returns a file with the columns x and S1, whose sets start on line 7.
func ordered(sets string) string {
	return "ROWS\n N o\nCOLUMNS\n x o 1\n S1 o 1\nSOS\n" + sets + "ENDATA"
}

// indicated returns a file with the binary column b, whose indicators start on line 10.
func indicated(indicators string) string {
	return "ROWS\n N o\n L r\nCOLUMNS\n x r 1\n b o 1\nBOUNDS\n BV s b\nINDICATORS\n" + indicators + "ENDATA"
}

// disjunctions are seeds for fuzzing. Package mip tests what such files mean.
var disjunctions = [][2]string{
	{ordered(" S2 SOS s 1\n  s x 1\n  S1:2\n S1\n  x\n  S1\n")},
	{indicated(" IF r b 1\n")},
	{"*SENSE:Maximize\n" + bounded(" LO b x 2\n SI b x 3\n")},
	{"ROWS\n N o\nCOLUMNS\n S1 m 'MARKER' 'SOSORG'\n x o 1\n y o 1\n m 'MARKER' 'SOSEND'\nENDATA"},
}

var faults = [][2]string{
	{"NAME\nROWS\n N o\n", "4:1: expected ENDATA, but the input ends"},
	{" N o\n", "1:2: expected a section"},
	{"ROWS\n N o\nQUADOBJ\n", `3:1: the section "QUADOBJ" is not supported`},
	{"ROWS\n X o\n", "2:2: expected the type of a row"},
	{"ROWS\n N o\n L o\n", `3:4: there is a row "o" already`},
	{"OBJSENSE\n UP\n", "2:2: expected MAX or MIN"},
	{"OBJNAME o\nROWS\n N p\nENDATA", `1:9: ROWS has no row "o"`},
	{"ROWS\n N o\nCOLUMNS\n x r 1\n", "4:4: expected the name of a row"},
	{"ROWS\n N o\nCOLUMNS\n x o\n", "4:5: expected a number"},
	{"ROWS\n N o\nCOLUMNS\n x o 1 o 2\n", "4:8: this column has a coefficient"},
	{"ROWS\n N o\nCOLUMNS\n x o 1\n y o 1\n x o 1\n", `6:2: the column "x" comes a second time`},
	{"ROWS\n N o\nCOLUMNS\n m 'MARKER' 'BINORG'\n", "4:13: expected 'INTORG'"},
	{"ROWS\nCOLUMNS\n m 'MARKER' 'SOSORG'\nENDATA", "3:13: this set has no 'SOSEND'"},
	{"ROWS\nCOLUMNS\n m 'MARKER' 'SOSEND'\nENDATA", "3:13: this marker has no 'SOSORG'"},
	{"ROWS\nCOLUMNS\n m 'MARKER' 'SOSORG'\n m 'MARKER' 'SOSORG'\n", "4:13: expected 'SOSEND'"},
	{"ROWS\nCOLUMNS\n S1 m 'MARKER' 'INTORG'\n", `3:2: "S1" is one field too many`},
	{ordered(" x 1\n"), "7:2: expected the type of a special ordered set"},
	{ordered(" S3 s\n"), "7:2: expected the type of a special ordered set"},
	{ordered(" S1 x:1 S1:2\n"), `7:9: "S1:2" is not a number`},
	{ordered(" S1 s1\n  s1 y 1\n"), "8:3: expected a member"},
	{ordered(" S1 s\n  t x 1\n"), "8:3: expected a member"},
	{ordered(" S1 s\n x 1\n S1 2\n"), `9:2: "S1" may start a set or a member`},
	{ordered(" S2 s\n  x 1\n  S1\n"), "9:3: only some members"},
	{ordered(" S2 s\n  x 1\n  x 2\n"), `9:3: the column "x" is in this set already`},
	{indicated(" ON r b 1\n"), "10:2: expected IF or IFF"},
	{indicated(" IF o b 1\n"), "10:5: expected the name of a row of type L"},
	{indicated(" IF r c 1\n"), "10:7: expected the name of a column"},
	{indicated(" IF r b 2\n"), "10:9: expected 0 or 1"},
	{indicated(" IF r b\n"), "10:8: expected a number"},
	{indicated(" IF r x 1\n"), `10:7: the indicator "x" is not binary`},
	{indicated(" IF r b 1\n IF r b 0\n"), `11:5: the row "r" has an indicator already`},
	{oneRow("N", "RHS\n s r inf\n"), "6:6: expected a finite number"},
	{oneRow("L", "RHS\n s r inf\nRANGES\n s r 1\n"), "8:6: a finite range needs"},
	{oneRow("L", "RHS\n s r 1\n s r 2\n"), `7:4: the row "r" has a value in RHS already`},
	{oneRow("L", "RHS\n s r 1\n t r 2\n"), "7:2: a second set in RHS"},
	{bounded(" XX b x 1\n"), "6:2: expected the type of a bound"},
	{bounded(" UP b y 1\n"), "6:7: expected the name of a column"},
	{bounded(" UP b x 1 2\n"), "6:11: expected the end of the line"},
	{bounded(" UP b x -1\n"), `4:2: "x" has a negative upper bound and no lower one`},
	{bounded(" UI b x -1\n"), `4:2: "x" has a negative upper bound and no lower one`},
	{bounded(" UP b x 3\n UP b x 5\n"), `7:7: "x" has a bound on this side already`},
	{bounded(" MI b x\n LO b x 2\n"), `7:7: "x" has a bound on this side already`},
	{bounded(" FR b x\n UP b x 3\n"), `7:7: "x" has a bound on this side already`},
	{bounded(" UP b x 3\n FX b x 3\n"), `7:7: "x" has a bound on this side already`},
	{bounded(" UP b x 1\n BV b x\n"), `7:7: "x" has a bound on this side already`},
	{bounded(" UP b x 5\n SC b x 5\n"), `7:7: "x" has a bound on this side already`},
	{bounded(" SC b x 5\n"), `4:2: "x" is semi-continuous with no lower bound above 0`},
	{bounded(" LO b x 0\n SC b x 5\n"), `4:2: "x" is semi-continuous with no lower bound above 0`},
	{bounded(" MI b x\n SC b x 5\n"), `4:2: "x" is semi-continuous with a negative bound`},
	{bounded(" SC b x -5\n"), `4:2: "x" is semi-continuous with a negative bound`},
	{bounded(" LO b x 1\n SC b x\n"), `7:2: "SC" with 0 or no value`},
	{bounded(" SI b x 0\n"), `6:2: "SI" with 0 or no value`},
	{oneRow("G", "RHS\n s r 1e20\n"), `6:6: "1e20" is a number to some solvers`},
	{"ROWS\nENDATA\nNAME\nQUADOBJ\n x x 1", `4:1: "QUADOBJ" follows ENDATA`},
	{bounded("") + "\n UP b x 1\n", `7:2: "UP" follows ENDATA`},
	{strings.Replace(fixed, "4.0", "4.05", 1), `16:37: "5" stands between the fields`},
}

func TestRead(t *testing.T)   { read.Sets(t, sets) }
func TestErrors(t *testing.T) { read.Errors(t, faults) }
func FuzzRead(f *testing.F)   { read.Fuzz(f, sets, faults, disjunctions) }

func TestSniff(t *testing.T) {
	settest.Sniffs(t, Sniff, map[string]bool{
		fixed: true, "ROWS\n": true, "NAME\nOBJSENSE\n MAX\nROWS\n": true, "NAME >= 1": false, "ROWS >= 1\n": false,
	})
}

func TestObjective(t *testing.T) {
	for header, want := range map[string]string{
		"":                                "unstated 2 -7",
		"OBJSENSE\n    MAX\n":             "max 2 -7",
		"OBJSENSE MAXIMIZE\n":             "max 2 -7",
		"OBJSENSE\nMIN\nOBJNAME p\n":      "min 3 0",
		"*SENSE:Maximize\n":               "max 2 -7",
		"*SENSE:Minimize\n":               "min 2 -7",
		"*SENSE: of humour\n":             "unstated 2 -7",
		"*SENSE:Maximize\nOBJSENSE MIN\n": "min 2 -7",
		"OBJSENSE MIN\n*SENSE:Maximize\n": "min 2 -7",
	} {
		p, err := program(formula.NewBuilder(limit.None()), header+"ROWS\n N o\n N p\nCOLUMNS\n x o 2 p 3\nRHS\n s o 7\nENDATA")
		if err != nil {
			t.Fatal(err)
		}
		sense := map[[2]bool]string{{true, false}: "unstated", {}: "min", {false, true}: "max"}[[2]bool{p.Objective.Unstated, p.Objective.Maximize}]
		if got := fmt.Sprint(sense, " ", p.Objective.Term.Coef(p.Set.Vars[0]), p.Objective.Term.Const); got != want {
			t.Errorf("%q: got %s, want %s", header, got, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		marked(""):                        `[:5:2: "x" is an integer column with no bounds`,
		marked(" LO b x 2\n"):             `[:5:2: "x" is an integer column with only a lower bound`,
		marked(" LI b x 2\n"):             "[]",
		marked(" UP b x 2\n"):             "[]",
		bounded(" LO b x 1\n SC b x 2\n"): "[]",
		"ROWS\nENDATA\n* a comment\n\n":   "[]",
		"ROWS\nENDATA\nNOTES\n x x 1":     `[:3:1: "NOTES" follows ENDATA, so it is ignored with the rest of the file`,
		oneRow("L", "RANGES\n r 1e30\n"):  `[:6:4: "1e30" is read as infinite`,
		oneRow("N", "RHS\n r 3\n"):        `[:6:4: "3" is subtracted from the objective`,
		bounded(" UP b x 1e30\n LO b x -1e30\n"): `[:6:9: "1e30" is read as infinite, as most solvers do from 1e20 on; ` +
			"write out its digits to keep it (and 1 more like it)",
	} {
		p, err := program(formula.NewBuilder(limit.None()), text)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(p.Warnings); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	read.Benchmark(b, func(rows int) string {
		var names, columns, sides strings.Builder
		for i := range rows {
			fmt.Fprintf(&names, " L r%d\n", i)
			fmt.Fprintf(&columns, " x%d r%d 2.5 r%d -1\n", i/10, i, (i+rows/2)%rows)
			fmt.Fprintf(&sides, " s r%d %d\n", i, i)
		}
		return fmt.Sprintf("ROWS\n%sCOLUMNS\n%sRHS\n%sENDATA\n", &names, &columns, &sides)
	})
}

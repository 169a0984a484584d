package ine

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/settest"
)

var read = settest.Of(Read, false)

var sets = [][2]string{
	{"begin\n2 3 integer\n3 -1 -1\n0 1 0\nend", "x1 x2: x1 + x2 <= 3, x1 >= 0"},
	{"we begin with a hull of sorts\n* V-representation\nbegin\n1 2 rational\n-1/2\n1\nend\nmaximize\n0 1", "x1: x1 >= 1"},
	{"H-representation\nlinearity 1 2\nbegin\n2 3 real\n2.5 -1. 0\n0 1 -2\nend", "x1 x2: x1 - 2x2 = 0, x1 <= 2"},
	{"begin\n1 2 integer\n-4 1\nend\nlinearity 1 1", "x1: x1 = 4"},
	{"nonnegative\nbegin\n1 3 integer\n1 -1 -1\nend", "x1 x2: x1 + x2 <= 1, x1 >= 0, x2 >= 0"},
	{"begin\n0 3 integer\nend", "x1 x2:"},
	{"begin\n1 1 integer\n-1\nend", ": false"},
	{"V-representation\nbegin\n***** 2 rational\n1 1/2\n* a remark\n2 7\nend", "x1: x1 <= 3, x1 >= 1"},
	{"V-representation\nbegin\n2 3 integer\n0 1 0\n0 1 1\nend", "x1 x2: x1 - x2 >= 0, x2 >= 0"},
	{"V-representation\nlinearity 1 2\nbegin\n2 3 integer\n1 2 0\n0 1 1\nend", "x1 x2: x1 - x2 = 2"},
	{"hull\nbegin\n1 2 integer\n1 5\nend", "x1: x1 = 5"},
	{"V-representation\nbegin\n***** 2 rational\nend", "x1: false"},
	{"begin\n1 2 integer\n1 5\nend\nhull", "x1: x1 = 5"},
	{"begin\n1 2 integer\n1 5\nend hull", "x1: x1 = 5"},
	{"begin\n1 2 integer\n1 5\nend\nthe hull 2\n* hull", "x1: x1 >= 0"},
	{"*Voronoi Diagram: Voronoi vertices and rays are output\nbegin\n***** 2 rational\n1 5\nend", "x1: x1 = 5"},
	{"V-representation\nbegin\n***** 2 rational\nV#1 R#0 B#1 h=0 facets 1 I#1\nslack ineq: 2\n1 5\nend", "x1: x1 = 5"},
	{"begin\n***** 2 rational\nF#1 B#1 h=0 vertices/rays 1 2* I#1\n-5 1\nend", "x1: x1 >= 5"},
	{corner + "maximize 1\nlinearity 1 2", "x1 x2: x1 >= 0, x2 = 0"},
	{"project 1 of 2\n" + corner + "extract\nextract 2 1 2\nproject notes", "x1 x2: x1 >= 0, x2 >= 0"},
	{"* x2 is \"t\" (real)\n* x9 is \"u\" (real)\n" + corner, "x1 ~x2: x1 >= 0, x2 >= 0"},
}

const corner = "begin\n2 3 integer\n0 1 0\n0 0 1\nend\n"

var polyhedra = [][2]string{
	{"begin\n2 2 real\n-0.25 1\n1/2 -1\nend", "~x1: x1 <= 1/2, x1 >= 1/4"},
	{"V-representation\nbegin\n1 2 integer\n2 1\nend", "~x1: x1 = 1/2"},
}

var faults = [][2]string{
	{"H-representation\n", `2:1: expected "begin"`},
	{"all nonnegative\nbegin", `1:5: put "nonnegative" on a line of its own`},
	{"begin\n1 0 integer\nend", "2:3: a matrix needs a column"},
	{"begin\n1 10002 integer\nend", "2:3: the limit of 10000 variables"},
	{"begin\n1 2 float\n1 1\nend", `2:5: expected "integer"`},
	{"begin\n1 2 integer\n1 x\nend", `3:3: "x" is not a number`},
	{"begin\n1 2 integer\n1 1/0\nend", `3:3: "1/0" divides by zero`},
	{"begin\n1 2 real\n1 1e999999\nend", "3:3: the limit of 100000 digits"},
	{"begin\n1 2 integer\n1 1\n", `4:1: expected a number or "end"`},
	{"begin\n1 2 integer\n1\nend", "4:1: the last row has 1 of its 2"},
	{"begin\n1 2 integer\n1 1\n2 2\nend", `4:1: expected "end" after the 1 rows`},
	{"begin\n99999999999999999999 2 integer\n1 1\nend", "4:1: the matrix ends after 1 rows"},
	{"linearity 1 2\nbegin\n1 2 integer\n1 1\nend", "1:13: there is no row 2"},
	{"linearity 2 1\nbegin\n1 2 integer\n1 1\nend", `2:1: "linearity" lists only 1 of the 2`},
	{"linearity 1 1 2\nbegin", `1:15: "linearity" lists more than the 1`},
	{"H-representation\n" + corner + "hull", `7:1: "hull" makes the rows generators`},
	{"H-representation\nhull\n" + corner, `2:1: "hull" makes the rows generators`},
	{"project 1 2\n" + corner, `1:1: cdd and lrs pass over "project" before "begin"`},
	{corner + "project 1 3", "6:11: there is no variable 3"},
	{corner + "project 1 2\neliminate 1 2", `7:1: "eliminate" asks for a second projection`},
	{corner + "extract 1 2", `6:1: lrs deletes columns for "extract"`},
	{"linearity 1 1\n" + corner + "extract", `7:1: lrs deletes columns for "extract"`},
	{corner + "voronoi", `6:1: "voronoi" asks for a diagram`},
	{"begin\n0 2 integer\nend\nbegin\n", "4:1: a second matrix"},
	{"V-representation\nbegin\n1 2 integer\n-1 1\nend", "4:1: expected 1 for a point"},
	{"V-representation\nlinearity 1 1\nbegin\n1 2 integer\n1 1\nend", "5:1: a point in the linearity"},
	{"V-representation\nnonnegative\nbegin\n1 2 integer\n1 1\nend", `2:1: "nonnegative" needs`},
}

func TestRead(t *testing.T)   { read.Sets(t, sets) }
func TestReal(t *testing.T)   { settest.Of(Read, true).Sets(t, polyhedra) }
func TestErrors(t *testing.T) { read.Errors(t, faults) }
func FuzzRead(f *testing.F)   { read.Fuzz(f, sets, faults) }

func mustRead(t *testing.T, text string) *source.Input {
	t.Helper()
	file, err := settest.Input(Read, source.Options{}, formula.NewBuilder(limit.None()), text)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return file
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		corner + "incidence\nvolume\nour project has no bound": "",
		"V-representation\n" + corner + "hull":                 "",
		corner + "lponly maxdepth 2":                           "cuts the search",
		corner + "minimize 0 1":                                "gives no objective",
		corner + "minimize 0 1 1 1":                            "gives no objective",
		corner + "minimize 0 1 1\nmaximize 0 1 2":              "a second objective",
	} {
		file := mustRead(t, text)
		warnings := file.Warnings
		if file.Objective != nil || len(warnings) != min(len(want), 1) || !strings.Contains(fmt.Sprint(warnings), want) {
			t.Errorf("%q: got %v, want %q", text, warnings, want)
		}
	}
}

func TestObjective(t *testing.T) {
	file := mustRead(t, corner+"maximize\n7 -1/2 0")
	o := file.Objective
	got := fmt.Sprintln(o.Maximize, o.Term.Const, o.Term.Coef(o.Set.Vars[0]), file.Hint != "", settest.Show(o.Set))
	if want := "true 7 -1/2 false ~x1 ~x2: x1 >= 0, x2 >= 0\n"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFractions(t *testing.T) {
	for rows, want := range map[string]bool{"1 2.0": false, "2 4": false, "1 0.5": true, "2 1": true} {
		if got := mustRead(t, "V-representation\nbegin\n1 2 real\n"+rows+"\nend").Hint != ""; got != want {
			t.Errorf("%s: got %t", rows, got)
		}
	}
}

func TestSniff(t *testing.T) {
	settest.Sniffs(t, Sniff, map[string]bool{
		"a title\nbegin\n 3 4 rational\n": true, "V-representation\n": true, "begin >= 3": false, "H-representation >= 0": false,
	})
}

func TestRoundTrip(t *testing.T) {
	read.RoundTrip(t, settest.Constraints(WriteHull))
	read.RoundTrip(t, settest.Generators(WriteGenerators))
}

func TestWrite(t *testing.T) {
	names, sorts := []string{"n", "a b"}, []automaton.Sort{automaton.Integer, automaton.Real}
	p := settest.Hull(2, []int64{0, 1, 2}, []int64{1, 0, 0})
	const legend = "* x1 is \"n\"\n* x2 is \"a\\x20b\" (real)\n"
	settest.Constraints(WriteHull).Check(t, names, sorts, p,
		legend+"H-representation\nlinearity 1 1\nbegin\n2 3 rational\n -1 0 2\n 0 1 0\nend\n")
	settest.Generators(WriteGenerators).Check(t, names, sorts, p,
		legend+"V-representation\nbegin\n2 3 rational\n 1 0 1/2\n 0 1 0\nend\n")
}

func BenchmarkRead(b *testing.B) {
	read.Benchmark(b, func(rows int) string {
		var text strings.Builder
		for i := range rows {
			fmt.Fprintf(&text, "%d 1 -%d 3/2 0 7\n", 7*i, i)
		}
		return fmt.Sprintf("begin\n%d 6 rational\n%send\n", rows, &text)
	})
}

package imitator_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/imitator"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/networktest"
	"github.com/autohull/autohull/internal/testkit/settest"
)

var reader = networktest.Reader{Read: imitator.Read}

const (
	variables = "var x, y : clock; p, q : parameter; n : int; r : rational; b : bool; K = 3 : constant;\n"
	start     = "init := { discrete = loc[a] := l }"
)

func automaton(locations string) string {
	return variables + "automaton a actions: e;\n" + locations + "\naccepting loc m: end\n"
}

func location(text string) string { return automaton("loc l: "+text) + start }
func guard(text string) string    { return location("when " + text + " goto m;") }
func update(text string) string   { return guard("True do { " + text + " }") }
func initial(text string) string  { return automaton("loc l:") + "init := " + text }
func property(text string) string { return location("") + "§property := #synth " + text }

var cases = [][2]string{
	{`(* a (* nested *) comment *)
var x, y, : clock; p, D = 2, E = D * 2 : parameter; n : int; r : discrete; b : bool;
controllable actions: on;
automaton pump
actions: on, off,;
accepting urgent loc a: invariant x <= p & n < 3 flow { y' = -1/2 } stop { x, }
  when x >= E do { x := 0; n := 1, } sync on goto b;
loc b: while True wait {}
  when b goto a;
end
automaton valve synclabs: off, on; loc c: x <= 1.5 wait end
init := {
  discrete = loc[pump] := a, loc[valve] := c, r := 1/2, b := True | False,;
  continuous = & x = 0 & n = 2 & p >= r &;
}
end
§property := #witness AGnot(loc[pump] = b & n > 2); projectresult(p);`, `clock x
clock y
parameter p
word n = 2
rational r = 1/2
bool b = 1
process pump
start a
at a urgent while (x <= p & n < 3) rates (x' = 0 & y' = -1/2)
to b on on joint if x >= 4 do {x := 0; n := 1}
at b
to a if b
process valve
start c
at c while x <= 3/2
sync pump@on valve@on
sync pump@off valve@off
initial (x = 0 & p >= r)
bad AGnot: (pump.b & n > 2) onto p`},
	{initial("& a is in m & n = -1 & b = True & x = y; end"), "word n = -1\nrational r = 0\nbool b = 1\nprocess a\nstart m"},
	{location("flow { x' = 2 } stop { x }"), "at l rates x' = 0"},
	{location("flow { x' = 2, x' = 3 }"), `warning: "x" has two rates here; 2 is taken`},
	{guard("-2y + 1/2 x < 2 K"), "to m if ((-2 * y) + (1/2 * x)) < 6"},
	{guard("x inside [p, 2 * r] && n inside [0; K]"), "to m if (p <= x & x <= (2 * r) & 0 <= n & n <= 3)"},
	{guard("n = 0 | b & not (b) => n <> 1"), "to m if (not((n = 0 | (b & not(b)))) | n != 1)"},
	{guard("(True | True & False) & not (x < 1)"), "to m if x >= 1"},
	{guard("b = (n < 1) & x <= rational_of_int(n) / r"), "to m if (b = n < 1 & x <= quotient(n, r))"},
	{update("n := -n + 2 * n - 1"), "to m do {n := wrap((wrap((-1 * n)) + wrap((2 * n)) + -1))}"},
	{update("n := n / 2; n := int_div(n, 2); n := mod(n, 2)"), "to m do {n := wrap(divided(n, 2)); n := wrap(truncated(n, 2)); n := remainder(n, 2)}"},
	{update("n := int_div(-7, 2); n := mod(-7, 2); n := mod(7, 8) * 2147483647"), "to m do {n := -3; n := -1; n := 2147483641}"},
	{update("n := pow(n, 2); n := pow(2, n); r := pow(r, n); r := pow(2, -2)"), "to m do {n := wrap(power(n, 2)); n := wrap(divided(power(2, n), 1)); r := power(r, n); r := 1/4}"},
	{update("if b then x := y + p else b := n < 1; r := r * r end n := 0"), "to m do {if b {x := (y + p)} {b := n < 1; r := (r * r)}; n := 0}"},
	{property("EF(accepting and a is not in l or not loc[a] <> m)"), "bad EF: ((a.m & not(a.l)) | not(not(a.m)))"},
	{property("AG(loc[a] = l);"), "bad AG: not(a.l)"},
	{property("EF;"), "bad EF: 0"},
	{property("EF()"), "bad EF: 0"},
	{property("Valid; projectresult(q, p)"), "bad Valid: 0 onto q,p"},
	{property("EFpmax(b, q)"), "bad EFpmax: b\ngreatest q"},
	{property("EFpmin(b, p)"), "least p"},
	{"var global_time : clock;" + property("EFtmin(b)"), "bad EFtmin: b\nleast global_time"},
	{property("EF_(p - 1, 4] (b)"), "initial (time) = 0\nbad EF: (b & (p + -1) < (time) & (time) <= 4) horizon (time) <= 4"},
	{property("EF_[1, infinity) (b)"), "bad EF: (b & 1 <= (time))"},
	{property("EF_[1, 2) (b)"), "clock (time) hidden"},
}

var faults = [][2]string{
	{"var x : clock;‸", "expected an automaton"},
	{"var ‸(* (* *)", "never closed"},
	{"var x : int ‸array(2);", "type array is not supported"},
	{"var x : ‸binary(2);", "type binary is not supported"},
	{"var x = ‸[1, 2] : int array(2);", "arrays"},
	{"var x = ‸0b01 : binary(2);", "binary words"},
	{"var x : ‸real;", "expected clock, parameter"},
	{"var x, ‸x : clock;", "declared twice"},
	{"var ‸True : bool;", "keyword"},
	{"var ‸k : constant;", "needs a value"},
	{"var x, k = ‸x : clock;", "must be a constant"},
	{"var k = ‸1/2 : int;", "an integer of 32 bits"},
	{"var k = ‸2147483648 : int;", "an integer of 32 bits"},
	{variables + "‸fn f() : int", "functions (fn)"},
	{variables + "‸template t()", "templates"},
	{`#include ‸"other.imi";`, "given by its path"},
	{automaton("loc l‸[5]:"), "costs"},
	{automaton("loc l:") + "‸", "no initial location"},
	{location("") + " end ‸var", "the end of the file"},
	{location("stop { ‸p }"), "not a clock"},
	{location("flow { x' = ‸r }"), "a rate must be a constant"},
	{location("x < 1 ‸| x > 2"), "not convex"},
	{location("when True goto ‸gone;"), "unknown location"},
	{guard("True sync ‸gone"), "unknown action"},
	{guard("x ‸<> 1"), "not convex"},
	{guard("‸not (x = 1)"), "not convex"},
	{guard("b ‸=> x < 1"), "not convex"},
	{guard("b => b ‸=> b"), "do not chain"},
	{guard("0 < x ‸< 1"), "do not chain"},
	{guard("x ‸* p < 1"), "not linear"},
	{guard("x < ‸n"), "rational_of_int"},
	{guard("‸n"), "expected a condition"},
	{guard("‸b + 1 = 2"), "expected a term"},
	{guard("b = ‸(x < 1)"), "cannot depend on a clock"},
	{guard("x inside ‸1"), "expected a range"},
	{guard("n‸[0] = 1"), "arrays"},
	{guard("‸list_length(n) = 1"), "list_length is not supported"},
	{guard("‸mod(n) = 1"), "number of arguments"},
	{guard("mod(‸r, 2) = 1"), "expected an integer"},
	{guard("pow(‸x, 2) = 1"), "cannot depend on a clock"},
	{guard("pow(0, ‸-1) = 1"), "divides by zero"},
	{guard("‸mod(7, 8) / 2 = 1"), "does not come out whole"},
	{update("r := ‸p"), "a discrete variable cannot depend on a clock or a parameter"},
	{update("‸p := 0"), "cannot change"},
	{update("‸K := 0"), "cannot change"},
	{update("if ‸x < 1 then end"), "cannot depend on a clock"},
	{update("‸for i from 0 to 1 do done"), "loops (for)"},
	{update("‸var i : int = 0"), "local variables"},
	{update("‸stack_pop(s)"), "stack_pop"},
	{initial("loc[a] = l & ‸loc[a] = m"), "an initial location already"},
	{initial("n = 1 & ‸n = 2"), "another initial value"},
	{initial("‸n > 1"), "starts with one value"},
	{initial("r = ‸x"), "must be a constant"},
	{initial("{ discrete = ‸x := 0 }"), "not a discrete variable"},
	{location("") + "§‸EF(b)", "expected #synth"},
	{property("‸pattern(if a then b)"), "pattern is not supported"},
	{property("‸DeadlockFree"), "DeadlockFree is not supported"},
	{property("EF‸(x > 1)"), "cannot depend on a clock"},
	{property("EF(loc[‸gone] = l)"), "unknown automaton"},
	{property("EFpmin(b, ‸x)"), "not a parameter"},
	{property("‸EFtmin(b)"), "global_time"},
	{property("EF_[‸x, 1](b)"), "only on parameters"},
	{property("EF(b); projectresult(‸)"), "expected the name"},
}

func TestRead(t *testing.T)   { reader.Check(t, cases) }
func TestErrors(t *testing.T) { reader.Errors(t, faults) }
func FuzzRead(f *testing.F)   { reader.Fuzz(f, imitator.Sniff, cases, faults) }

func TestLimits(t *testing.T) {
	reader.Errors(t, [][2]string{
		{guard("‸r" + strings.Repeat(" * r", 2000) + " = 1"), "nesting"},
		{update(strings.Repeat("if b then ", 1000) + "‸n := 0"), "nesting"},
		{guard("pow(10, ‸1000000000) = 1"), "digits"},
	})
}

func TestInclude(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"a.imi": `#include "v.imi"; automaton a loc l: invariant x < 1 end`, "v.imi": "\ufeffvar\r\nx : clock;",
		"cycle.imi": `#include "cycle.imi";`, "wrong.imi": "var\nx : real;",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{
		"a.imi": "at l while x < 1", "cycle.imi": "levels of #include", "wrong.imi": "wrong.imi:2:5: ",
		"gone.imi": "main.imi:1:10: cannot read ",
	} {
		text := strings.NewReader(`#include "` + name + `";` + start)
		in, err := format.Read(limit.None(), filepath.Join(folder, "main.imi"), text, format.Options{LooksAround: true})
		var got string
		if err != nil {
			got = err.Error()
		} else {
			got = networktest.Show(in.Network)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", name, got, want)
		}
	}
}

func TestSniff(t *testing.T) {
	settest.Sniffs(t, imitator.Sniff, map[string]bool{
		"(* a *) " + variables: true, `#include "a";`: true, "automaton a loc l: end " + start: true,
		"vars x y": false, "var + 1 = 2": false, "# a comment": false, "automaton a synclabs: e;": false,
	})
}

package phaver_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/phaver"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/networktest"
	"github.com/autohull/autohull/internal/testkit/settest"
)

var reader = networktest.Reader{Read: phaver.Read}

func automaton(locations string) string {
	return "automaton a contr_var: x, y; parameter: p, q; synclabs: e, f;\n" + locations + "\ninitially: l; end\n"
}

func edge(text string) string {
	return automaton("loc l: while true wait { true } when " + text + " goto l;")
}

func other(declarations string) string {
	return "automaton b " + declarations + " loc m: while true wait { true } initially: m; end\n"
}

var plain = edge("true sync e")

var cases = [][2]string{
	{`k := 2 * 1.5e1; -- a comment
automaton unused contr_var: z; loc l: while true wait { z' == 1 } initially: l; end
automaton tank /* another */
  state_var: h; input_var: u; synclabs: open, own;
  loc wait: while 0 <= h < k / 4 wait { 1 <= h' <= 2 };
    when h >= u do { h' == u' } sync open, own goto end;
  loc end: while true wait { false };
  initially wait & h == 0, e?$;
end
automaton valve
  contr_var: u; parameter: p; synclabs: open;
  loc l: while true wait { u' + p' == .5 } when true sync open do { u' >= p' } goto l;
  initially: $ & u == 0 | u == 1;
end
system = valve & tank; last = unused;
REACH_MAX_ITER = 2 * k; REACH_USE_BBOX = false;
§forbidden = system.{ $~end & h > 9, $ & u < 0, l~w?it };
reach = system.is_reachable(forbidden); echo "a; b";
res = reach; res.intersection_assign(forbidden); res.project_to(p); res.print("out", 1); // the end`, `analog u
parameter p
analog h
process valve
start l if (u = 0 | u = 1)
at l rates u' = 1/2
to l on open joint if u' >= p sets u
process tank
start wait if h = 0
start end
at wait while (0 <= h & h < 15/2) rates (1 <= h' & h' <= 2)
to end on open joint if (h >= u & h' = u') sets h
to end on own if (h >= u & h' = u') sets h
at end urgent
sync valve@open tank@open
bad forbidden: ((/^.*~end$/ & h > 9) | u < 0 | /^l~w.it$/) onto p`},
	{edge("x < 1 | x > 2 & y > 0 & y < 1 sync e"), "to l on e if ((x < 1 | x > 2) & y > 0 & y < 1)"},
	{edge("!(x == 1 & y < 2) sync e"), "to l on e if (x < 1 | x > 1 | y >= 2)"},
	{edge("x < 1 & x < 1 & x < 1 + y & (x < 1 & x < 1) sync e"), "to l on e if (x < 1 & x < 1 & x < (y + 1) & x < 1 & x < 1)"},
	{edge("x / -2 * 4 <= -(y - 1) sync e"), "to l on e if (-2 * x) <= (-1 * (y + -1))"},
	{edge("true sync e do { x' == x & y == y' }"), "to l on e"},
	{edge("true sync e do { x' >= 1 & x' == x & y' == x }"), "to l on e if (x' >= 1 & y' = x) sets y"},
	{edge("true sync e do { false }"), "to l on e if 0"},
	{"PARSER_FIX_DPOST = true;" + edge("true sync e do { y' == 0 }"), "to l on e if y' = 0 sets y"},
	{automaton("loc l: while !(x < 0 | y < 0) wait { true }"), "at l while (x >= 0 & y >= 0)"},
	{plain + other(""), "process b\nstart m\nat m"},
	{plain + "target = a.{ $ & x > 0 }; s = a.{ l }; target.intersection_assign(s);", "bad target: (x > 0 & /^l$/)"},
	{plain + "target = a.{ l }; r = a.reachable; r.project_to(p); target.intersection_assign(r);", "bad target: /^l$/"},
	{plain + "target = a.{ }; forbidden = target; a.set_refine_constraints((x, 1), e);", "bad forbidden: 0"},
	{plain + "target = a.{ $gone };", `warning: no location has "gone" in its name, so this pattern matches none`},
}

var faults = [][2]string{
	{"k := 1;‸", "expected an automaton"},
	{"k := ‸x;", "unknown constant"},
	{"‸automatom a", `did you mean "automaton"?`},
	{"‸/* open", "never closed"},
	{"x := 1; automaton a contr_var: ‸x;", "a constant already"},
	{"automaton a contr_var: x; input_var: ‸x;", "declared twice"},
	{automaton("loc l: while true wait { x' == ‸x }"), "affine dynamics"},
	{automaton("loc l: while true wait { x' == ‸p }"), "affine dynamics"},
	{automaton("loc l: while ‸x < 0 | x > 1 wait { true }"), "an invariant must be convex"},
	{automaton("loc l: while ‸y > 0 & !(x == 1) wait { true }"), "an invariant must be convex"},
	{automaton("loc l: while true wait { ‸x' == 0 | x' == 1 }"), "must be convex"},
	{automaton("loc l: while ‸x' < 0 wait { true }"), "a prime"},
	{automaton("loc l: while true wait { x' < 0 & true } when ‸x' < 0 & true"), "a prime"},
	{automaton("loc l: while true wait { true } loc ‸l"), "declared twice"},
	{automaton("loc l: while true wait { true } when true sync e goto ‸gone;"), "unknown location"},
	{"automaton a loc l: while true wait { true } initially: ‸m$; end", "no location matches"},
	{edge("true ‸ASAP sync e"), "ASAP is not supported"},
	{edge("x ‸= 1 sync e"), `equality is "=="`},
	{edge("x ‸* y < 1 sync e"), "not linear"},
	{edge("1 / ‸y < 1 sync e"), "not linear"},
	{edge("1 > x ‸> 0 sync e"), "rising"},
	{edge("‸x sync e"), "expected a condition"},
	{edge("‸speed < 1 sync e"), "unknown variable"},
	{edge("true sync ‸gone"), "unknown label"},
	{edge("true sync e ‸do { x' == 0 }"), "gives y no new value"},
	{plain + "s = a & ‸a;", "twice"},
	{plain + "S = ‸gone & a;", "unknown automaton"},
	{plain + "automaton b contr_var: ‸p;", "a parameter of one automaton"},
	{plain + other("contr_var: x;") + "‸s = a & b;§", `both "a" and "b" control "x"`},
	{plain + other("input_var: u;") + "§‸s = a & b;", `controls the input "u"`},
	{plain + other("") + "§‸target = a.{ l };", `not one of "b"`},
	{plain + "forbidden = a.{ l }; ‸target = a.{ $ };", "choose one with --bad"},
	{plain + "‸target = a.reachable;", "is computed by the script"},
	{plain + "§s = a.‸initial_states;", "initial_states is not supported"},
	{plain + "s = a.{ l }; s.‸union_assign(s);", "union_assign is not supported"},
	{plain + "s = a.{ l }; s.‸project_to(p);", "project_to is not supported"},
	{plain + "‸gone.print;", "unknown set"},
	{plain + other("") + "s = a.{ l }; t = b.{ m }; s.intersection_assign(‸t);", "not of one system"},
}

func TestRead(t *testing.T)   { reader.Check(t, cases) }
func TestErrors(t *testing.T) { reader.Errors(t, faults) }
func FuzzRead(f *testing.F)   { reader.Fuzz(f, phaver.Sniff, cases, faults) }

func TestLimits(t *testing.T) {
	reader.Errors(t, [][2]string{
		{edge("‸x < 1" + strings.Repeat(" & x < 1 | x > 1", 600)), "nesting"},
		{plain + "s = a.{ ‸" + strings.Repeat("?", 10_001) + " };", "bytes in a pattern"},
		{plain + "s = a.{ l }; t = a.{ l };" + strings.Repeat("s.intersection_assign(t);", 100) + "s.intersection_assign(‸t);", "intersections"},
	})
}

func TestBad(t *testing.T) {
	chosen := networktest.Reader{Read: phaver.Read, Options: source.Options{BadRegion: "high"}}
	chosen.Check(t, [][2]string{{plain + "target = a.{ l }; high = a.{ $ & x > 1 };", "bad high: x > 1"}})
	chosen.Errors(t, [][2]string{{"‸" + plain + "sigh = a.{ l };", `--bad: unknown set "high"; did you mean "sigh"?`}, {"‸" + plain, "has none"}})
}

func TestSniff(t *testing.T) {
	settest.Sniffs(t, phaver.Sniff, map[string]bool{plain: true, "// a\nk := 1; A = true;" + plain: true, "k := 1 /*": false, "x = 1": false, "automaton a loc l": false})
}

func BenchmarkRead(b *testing.B) {
	var edges strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&edges, "when x - y <= %d & y >= 0 sync e do { x' == x & y' == y + %d } goto l;\n", i, i%10)
	}
	text := automaton("loc l: while true wait { x' == 1 }" + edges.String())
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := reader.Input(limit.None(), text); err != nil {
			b.Fatal(err)
		}
	}
}

package tchecker_test

import (
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/tchecker"
	"github.com/autohull/autohull/internal/testkit/networktest"
	"github.com/autohull/autohull/internal/testkit/settest"
)

var reader = networktest.Reader{Read: tchecker.Read}

const head = `system:s
event:e
clock:1:x
clock:2:c
int:1:-5:5:1:n
int:3:0:9:2:a
process:P
location:P:l{initial: : labels: one,both}
`

func edge(attributes string) string { return head + "edge:P:l:l:e{" + attributes + "}" }

var cases = [][2]string{
	{"# labels=one:both\n\n" + head + `event:f # a comment
location:P:m{urgent: : invariant: x<=2 : initial: : invariant: n}
edge:P:l:m:e{provided: x - c[1] > n : do: x=0}
edge:P:m:l:f
process:Q.1
location:Q.1:l{committed: : urgent: : initial: : labels: both}
edge:Q.1:l:l:e{}
sync:Q.1@e?:P@e
`, `clock x
clock c[0]
clock c[1]
-5..5 n = 1
0..9 a[0] = 2
0..9 a[1] = 2
0..9 a[2] = 2
process P
start l
start m
at l
to m on e joint if (x + (-1 * c[1])) > n do {x := 0}
at m urgent while (x <= 2 & n != 0)
to l on f
process Q.1
start l
at l committed
to l on e joint
sync Q.1@e? P@e
initial (x = 0 & c[0] = 0 & c[1] = 0)
bad one,both: (P.l & (P.l | Q.1.l))`},
	{edge("provided: !n==1 && !(x<2) && !n"), "to l on e if (n != 1 & x >= 2 & n = 0)"},
	{edge("provided: !(n && a[0]) : provided:"), "to l on e if not((n != 0 & a[0] != 0))"},
	{edge("provided: x < -7/2*2 + -7%2 + 7%-2*10"), "to l on e if x < 3"},
	{edge("provided: n/-2*3 < n%a[n]"), "to l on e if (3 * truncated(n, -2)) < remainder(n, element(a[0], n of 3))"},
	{edge("provided: a[3]==0 && 0 && n"), "to l on e if (element(a[0], 3 of 3) = 0 & 0)"},
	{edge("provided: n==0 && 0"), "to l on e if 0"},
	{edge("do: c[n] = x + (if n>0 then 1 else n); nop; n = (if 0 then 1 else 2);"), "to l on e do {element(c[0], n of 2) := ahead((x + if(n > 0, 1, n))); n := 2}"},
	{edge("do: if n then n=0 else while n<3 do n=n+1 end end"), "to l on e do {if n != 0 {n := 0} {while n < 3 {n := (n + 1)}}}"},
	{edge("do: local i = n; local b[2]; b[1] = i"), "to l on e do {i := n; b[0] := 0; b[1] := 0; b[1] := i}"},
	{edge("do: local i : do: local i"), "0..9 a[2] = 2\n-2147483648..2147483647 i = 0 local\nprocess P"},
	{edge(`colour: #f00 "x" : layout:`), `warning: the attribute "colour" means nothing here, and is passed over (and 1 more like it)`},
}

var faults = [][2]string{
	{"‸event:e", `expected "system"`},
	{"system:s\n‸", "expected a process"},
	{"system:s\nprocess:‸P\nlocation:P:l", "no initial location"},
	{"#labels=one:‸bath\n" + head, `unknown label "bath"; did you mean "both"?`},
	{head + "‸clok:1:y", `did you mean "clock"?`},
	{head + "‸system:t", "expected event, process"},
	{head + "event:f ‸event:g", "the end of the line"},
	{head + "event:‸e", "declared twice"},
	{head + "clock:1:‸n", "declared twice"},
	{head + "location:P:‸l", "declared twice"},
	{head + "clock:‸0:y", "at least 1"},
	{head + "clock:‸99999999999999999999:y", "variables"},
	{head + "int:1:0:3:‸4:m", "from 0 to 3"},
	{head + "edge:P:l:‸gone:e", `unknown location "gone"`},
	{head + "edge:P:l:l:‸gone", `unknown event "gone"`},
	{head + "sync:P@e:‸P@e", "in this sync twice"},
	{edge("‸provided: n==0") + "\nsync:P@e?", "cannot have a guard"},
	{edge("provided: n ‸= 0"), `equality is "=="`},
	{edge("provided: n ‸|| n"), `no "or"`},
	{edge("provided: x ‸!= 1"), "not convex"},
	{edge("provided: ‸!(x == 1)"), "not convex"},
	{edge("provided: ‸!(x < 1 && n)"), "not convex"},
	{edge("provided: 0 < x ‸< 1"), "do not chain"},
	{edge("provided: ‸x"), "expected a condition"},
	{edge("provided: x ‸* x < 1"), "not linear"},
	{edge("provided: ‸x / 2 < 1"), "expected an integer"},
	{edge("provided: n % ‸0"), "divides by zero"},
	{edge("provided: ‸a"), "needs an index"},
	{edge("provided: a[‸x]"), "an index cannot depend on a clock"},
	{edge("do: n = ‸x"), "an integer cannot depend on a clock"},
	{edge("do: n = ‸n < 1"), "expected a term"},
	{edge("do: x = ‸-1"), "cannot be negative"},
	{edge("do: if ‸x < 1 then nop end"), "cannot depend on a clock"},
	{edge("do: local ‸n"), "declared twice"},
	{edge("do: local b[‸n]"), "must be a constant"},
	{edge("do: if n then local inner end; n = ‸inner"), "unknown variable"},
}

func TestRead(t *testing.T)   { reader.Check(t, cases) }
func TestErrors(t *testing.T) { reader.Errors(t, faults) }
func FuzzRead(f *testing.F)   { reader.Fuzz(f, tchecker.Sniff, cases, faults) }

func TestLimits(t *testing.T) {
	reader.Errors(t, [][2]string{
		{edge("provided: ‸n" + strings.Repeat("/n", 2000)), "nesting"},
		{edge("do: " + strings.Repeat("if n then ", 1000) + "‸nop"), "nesting"},
	})
	reader.Check(t, [][2]string{{edge("provided: n" + strings.Repeat("+1", 100_000) + ">0"), "to l on e if (n + 100000) > 0"}})
}

func TestBad(t *testing.T) {
	with := func(bad string) networktest.Reader {
		return networktest.Reader{Read: tchecker.Read, Options: source.Options{BadRegion: bad}}
	}
	with("one").Check(t, [][2]string{{"#labels=gone\n" + head, "bad one: P.l"}})
	with("one, bath").Errors(t, [][2]string{{"‸" + head, `--bad: unknown label "bath"; did you mean "both"?`}})
	with("elsewhere").Errors(t, [][2]string{{"‸" + head, "such as one, both"}})
	with(",").Errors(t, [][2]string{{"‸" + head, "names no label"}})
}

func TestSniff(t *testing.T) {
	settest.Sniffs(t, tchecker.Sniff, map[string]bool{"# a\n\nsystem:s\n": true, "system : s{}": true, "system: x + y <= 1": false, "system": false})
}

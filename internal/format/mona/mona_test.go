package mona

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/testkit/auttest"
)

var read = auttest.Reader(Read)

// sample reads a first letter, then 1 X 0, then 0 0 1. State 2 is a don't-care.
const sample = `MONA DFA
number of variables: 3
variables: a b' $c
orders: 2 2 2
states: 5
initial: 0
bdd nodes: 9
final: 1 -1 0 1 -1
behaviour: 0 1 5 2 2
bdd:
 -1 1 0
 0 2 3
 -1 4 0
 2 4 2
 -1 2 0
 0 6 2
 1 7 2
 2 2 8
 -1 3 0
end
`

// times is the start of what -t adds.
const times = "\nTotal time:     00:00:00.00\nMinimize:       00:00:00.00\n"

func constant(final string) string {
	return "MONA DFA number of variables: 0 variables: orders: states: 2 initial: 0 bdd nodes: 1 final: " + final + " behaviour: 0 0 bdd: -1 1 0 end"
}

var good = []struct{ input, members string }{
	{sample, "(1,0,2) (1,1,2)"},
	{strings.Replace(sample, "0 1 5 2 2", "0 7 2 2 2", 1), "(0,0,1) (0,1,1) (1,0,1) (1,1,1)"},
	{strings.Replace(sample, "1 -1 0 1 -1", "0 1 0 0 0", 1), "(0,0,0)"},
	{sample + times, "(1,0,2) (1,1,2)"},
	{"Restrict\n  Minimizing (3,3) -> (3,3)\n" + sample + "\nMinimizations:   1\n", "(1,0,2) (1,1,2)"},
	{"Main formula:\nSub2(#0,#1)\n" + sample + "Formula is valid\n", "(1,0,2) (1,1,2)"},
	{constant("0 1"), "()"},
	{constant("1 -1"), ""},
}

func TestRead(t *testing.T) {
	for _, c := range good {
		if got := auttest.Members(read.Must(t, c.input), 3); got != c.members || !Sniff([]byte(c.input)) {
			t.Errorf("%q has the members %s, want %s", c.input, got, c.members)
		}
	}
	if names := read.Must(t, sample).Names; !slices.Equal(names, []string{"a", "b'", "$c"}) {
		t.Errorf("the names are %q", names)
	}
	read.SurvivesCuts(t, sample)
}

// A root that is a leaf skips all the variables, which must not become 2^m edges.
func TestWide(t *testing.T) {
	var names []string
	for i := range 200 {
		names = append(names, fmt.Sprint("v", i))
	}
	a := read.Must(t, "MONA DFA number of variables: 200 variables: "+strings.Join(names, " ")+" orders:"+strings.Repeat(" 2", 200)+
		" states: 1 initial: 0 bdd nodes: 1 final: 1 behaviour: 0 bdd: -1 0 0 end")
	if len(a.Edges) != 5 {
		t.Errorf("all of N^200 takes %d edges, want 5", len(a.Edges))
	}
}

func TestErrors(t *testing.T) {
	for _, c := range [][4]string{
		{"MONA DFA", "", "2:1", "expected `MONA DFA`"},
		{"variables: 3", "variables: 10001", "2:22", "limit"},
		{"$c", "a", "3:17", "another variable"},
		{"$c", "\xe9", "3:17", "save the file as UTF-8"},
		{"2 2 2", "2 0 2", "4:11", `MONA's variable "b'" is Boolean`},
		{"2 2 2", "2 2 1", "4:13", "first order"},
		{"states: 5", "states: 200000000", "9:1", "a final value"},
		{"initial: 0", "initial: 5", "6:10", "from 0 to 4"},
		{"initial: 0", "initial: 1", "6:10", "first letter"},
		{" 0 2 3", " 0 2 9", "12:6", "from 0 to 8"},
		{" 2 4 2", " 2 4 3", "14:2", "later variable"},
		{"end\n", "", "20:1", "ends where `end`"},
		{"end\n", "end end", "20:5", "nothing after"},
		{"end\n", "end\n" + sample, "21:1", "second MONA automaton"},
		{"end\n", "end\n" + times + sample, "24:1", "second MONA automaton"},
	} {
		read.Refuses(t, strings.Replace(sample, c[0], c[1], 1), c[2], c[3])
	}
}

func TestOtherOutput(t *testing.T) {
	for head, text := range map[string]string{
		"MONA GTA\n":                                 "MONA tree automaton",
		"MONA v1.4-18 for WS1S/WS2S\n":               "mona -xw",
		"DFA for formula with free variables: X":     "MONA's listing",
		"Error in file 'a.mona' near line 1":         "error message of MONA",
		"Unable to open file 'a'\nExecution aborted": "error message of MONA",
		"digraph MONA_DFA {\n rankdir = LR;":         "drawing for Graphviz",
		"digraph MONA_TREE {":                        "MONA tree automaton",
		"Main formula:\nTrue\nMONA GTA\n":            "MONA tree automaton",
		"var2 A, B;\nA sub B;":                       "program for MONA",
		"ws1s;\nvar2 X;":                             "program for MONA",
	} {
		read.Refuses(t, "\n"+head, "2:1", text)
		if !Sniff([]byte("\n" + head)) {
			t.Errorf("%q is not claimed", head)
		}
	}
}

func TestSniff(t *testing.T) {
	for _, head := range append([]string{sample}, auttest.Foreign...) {
		if got := Sniff([]byte(head)); got != (head == sample) {
			t.Errorf("Sniff(%q) = %t", head, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range good {
		f.Add(c.input)
	}
	f.Fuzz(read.Survives)
}

func BenchmarkRead(b *testing.B) {
	read.Benchmark(b, func(states int) string {
		var text strings.Builder
		fmt.Fprintf(&text, "MONA DFA number of variables: 1 variables: x orders: 2 states: %d initial: 0 bdd nodes: %d\n", states, 2*states)
		fmt.Fprintf(&text, "final:%s\nbehaviour: 1", strings.Repeat(" 1", states))
		for q := 1; q < states; q++ {
			fmt.Fprintf(&text, " %d", states+q)
		}
		text.WriteString("\nbdd:\n")
		for q := range states {
			fmt.Fprintf(&text, " -1 %d 0\n", q)
		}
		for q := range states {
			fmt.Fprintf(&text, " 0 %d %d\n", 2*q%states, (2*q+1)%states)
		}
		return text.String() + "end\n"
	})
}

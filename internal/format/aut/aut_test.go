package aut

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/testkit/auttest"
)

var read = auttest.Reader(Read)

// file returns a text in base 3 with one variable x. Its lines, from the fifth
// on, are those of body between semicolons.
func file(body string) string {
	return "arithmetic-automaton 1\nbase 3\nvariables x\ninitial s\n" + strings.ReplaceAll(body, "; ", "\n")
}

var good = []struct{ input, members string }{
	{file("buchi f; s 0,2 t; t * i; i 1 j; j * f; f 0 f"), "(-2) (1)"},
	{file("buchi"), ""},
	{file("muller f; muller f h; s 0 t; t * i; i * f; f 1 f; i * g; g 2 g; f 0 h"), "(1/2)"},
	{file("buchi f; s 0 t; t * i; i * f; f 0 f; s 1 dead; dead * dead"), "(0)"},
	{file("buchi f; natural x; s 0 t; t * i; i 2 j; j * f; f 2 f"), "(3)"},
	{file("buchi f; natural x; s 2 t; t * i; i 2 j; j * f; f 2 f"), "(0)"},
	{file("buchi f; integer x; s 2 t; t * i; i * f; f 0 f"), "(-1)"},
	{file("buchi 1 2; s 0 initial; initial * base; base 1 integer; integer * 1; 1 0 2; 2 0 2"), "(1)"},
	{file(`buchi f; "buchi" * i; s 0 buchi; i * "f"#; f 0 f`), "(0)"},
	{"\n# c\narithmetic-automaton 1\ns 1 t\nt * i\ni * f\nf 0 f\n\tinitial s\nbuchi f\nvariables x\nbase 2", "(-1)"},
	{"arithmetic-automaton 1\nbase 2\nvariables\ninitial s\nbuchi f\ns * i\ni * f\nf 0 f\n", "()"},
	{"arithmetic-automaton 1\nbase 2\nvariables\ninitial s\nbuchi\n", ""},
}

func TestRead(t *testing.T) {
	for _, c := range good {
		if got := auttest.Members(read.Must(t, c.input), 2); got != c.members {
			t.Errorf("%q has the members %s, want %s", c.input, got, c.members)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range [][3]string{
		{"", "1:1", "empty"},
		{"automaton 1", "1:1", "arithmetic-automaton 1"},
		{"arithmetic-automaton 2", "1:22", "version 2"},
		{"arithmetic-automaton 1\nbase 1", "2:6", "at least 2"},
		{"arithmetic-automaton 1\nbase 99999999999999999999", "2:6", "limit"},
		{"arithmetic-automaton 1\nvariables é é", "2:13", "twice"},
		{"arithmetic-automaton 1\nvariables" + strings.Repeat(" x", 10001), "2:20011", "limit"},
		{"arithmetic-automaton 1\nvariables x\n", "2:1", "no base"},
		{"arithmetic-automaton 1\nbase 2", "2:1", "no variables"},
		{"arithmetic-automaton 1\nbase 2\nvariables x", "3:1", "no initial"},
		{file("s 0 t"), "5:1", "no accepting"},
		{file("base 3"), "5:1", "twice"},
		{file("buchi f; muller f"), "6:1", "do not mix"},
		{file("buchi f; s 0,3 t"), "6:5", "no digit in base 3"},
		{file("s 0,,1 t"), "5:5", "expected a digit"},
		{file("s 0,1,0 t"), "5:3", "the label 0,1,0 repeats"},
		{file("s 1,01 t"), "5:5", "leading zero"},
		{file("buchi ff; s 0 t; t * i; i * f; f 0 f"), "5:7", `"ff" is on no edge`},
		{file("muller f g; s 0 t; t * i; i * f; f 0 f"), "5:10", `"g" is on no edge`},
		{file("buchi f; S 0 t; t * i; i * f; f 0 f"), "4:9", `"s" is on no edge`},
		{file("buchi s"), "5:7", `"s" is on no edge`},
		{file("s -1 t"), "5:3", "digit or *"},
		{file("s 0"), "5:1", "expected an edge"},
		{file(`s 0 "t\`), "5:5", "quoted"},
		{file("s 0 caf\xe9 # caf\xe9"), "5:5", "save the file as UTF-8"},
		{file("s 0 \"\xe9\""), "5:5", "save the file as UTF-8"},
		{file("buchi f; integer y"), "6:9", "no variable"},
		{file("buchi 0 t; s 0 buchi"), "5:1", "an edge or a declaration"},
		{file("buchi f; s 1 dead; s 1 t; t * i; i * f; f 0 f"), "7:3", "1 * * (0)^ω, which has a sign digit"},
		{file("buchi f; s 0 t; t * i; i * f; f 0,* f"), "9:5", "* in its fraction"},
		{file("buchi i; s 0 t; t * i; i 1 i"), "5:7", "0 * (1)^ω"},
		{file("muller i j; s 0 t; t * i; i 1 j; j 2 i"), "5:8", "does not leave"},
		{file("buchi f; integer x; s 0 t; t * i; i * f; f 1 f"), "6:9", "where it is 1/2"},
		{file("buchi g; integer x; s 0 t; t * i; i * f; f 0 g; g 2 g"), "6:9", "where it is 1/3"},
		{file("buchi f; natural x; s 2 t; t * i; i * f; f 0 f"), "6:9", "where it is -1"},
		{file("buchi f; natural x; s 2 t; t * i; i 1 j; j * f; f 2 f"), "6:9", "where it is -1"},
	} {
		read.Refuses(t, c[0], c[1], c[2])
	}
}

func TestVersion1(t *testing.T) {
	text, err := os.ReadFile("testdata/version-1.aut")
	if err != nil {
		t.Fatal(err)
	}
	a := read.Must(t, string(text))
	got := fmt.Sprintf("%s %q %v %s", auttest.Members(a, 2), a.Names, a.Sorts, a.Name(a.Initial[0]))
	if want := `(0,-1,1/2) (2,-1,1/2) ["n" "k #2" "t"] [2 1 0] s`; got != want || !Sniff(text) {
		t.Errorf("got %s, want %s", got, want)
	}
	read.SurvivesCuts(t, string(text))
}

func roundTrip(t *testing.T, a *automaton.Automaton) {
	t.Helper()
	var text strings.Builder
	if err := Write(&text, a); err != nil {
		t.Fatal(err)
	}
	back := read.Must(t, text.String())
	if auttest.Members(back, 2) != auttest.Members(a, 2) || !slices.Equal(back.Names, a.Names) || !slices.Equal(back.Sorts, a.Sorts) {
		t.Errorf("the set of %q changes when written as\n%s", a.Names, &text)
	}
}

func TestWrite(t *testing.T) {
	for _, c := range good {
		if a := read.Must(t, c.input); a.Muller == nil {
			roundTrip(t, a)
		}
	}
	for _, names := range [][]string{{"0", "x"}, {"*", ""}, {"a b", "#"}, {`"`, `\`}, {"a\nb", "\xff"}, {"base", "é'"}} {
		a := automaton.Named(&automaton.Graph{Base: 2, Dim: 2}, automaton.Natural)
		a.Names = names
		roundTrip(t, a)
	}
}

func TestSniff(t *testing.T) {
	for _, head := range auttest.Foreign {
		if Sniff([]byte(head)) {
			t.Errorf("%q is claimed", head)
		}
	}
	if !Sniff([]byte("arithmetic-automaton 9")) {
		t.Error("a later version is not claimed")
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
		text.WriteString(file("buchi f; s 0 t; t * q0; q0 * f; f 0 f\n"))
		for i := range 3 * states {
			fmt.Fprintf(&text, "q%d %d q%d\n", i/3, i%3, i%states)
		}
		return text.String()
	})
}

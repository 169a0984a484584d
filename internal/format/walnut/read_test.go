package walnut

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/auttest"
)

type Options = source.Options

func reader(options Options) auttest.Reader {
	return func(q *source.Request) *source.Input {
		q.Options = options
		return Read(q)
	}
}

// unfold returns text with a new line for each semicolon.
func unfold(text string) string { return strings.ReplaceAll(text, "; ", "\n") }

const oneThenTwo = "; 0 0; 1 -> 1; 1 0; 2 -> 2; 2 1"

var good = []struct {
	input           string
	options         Options
	system, members string // no system is named if an alphabet lacks a digit
}{
	{"true", Options{}, "msd_2", "()"},
	{"# no; false; ", Options{}, "msd_2", ""},
	{"msd; 0 0", Options{}, "msd_2", ""},
	{"msd_3" + oneThenTwo, Options{}, "msd_3", "(5)"},
	{"3" + oneThenTwo, Options{Base: 7}, "msd_3", "(5)"},
	{"lsd3" + oneThenTwo, Options{}, "lsd_3", "(7)"},
	{"neg_3" + oneThenTwo, Options{}, "msd_neg_3", "(-1)"},
	{"lsd_neg_3" + oneThenTwo, Options{}, "lsd_neg_3", "(-5)"},
	{"{2, +1,1}" + oneThenTwo, Options{Base: 10}, "", "(12)"},
	{"{0,1} lsd_2; 0 0; 0 1 -> 1; 1 0; 1 0 -> 2; 2 1", Options{Base: 2}, "lsd_2", "(2,1)"},
	{"lsd lsd; 1 0; + 1*->0; 0 -3", Options{}, "lsd_2", "(1,0) (1,1)"},
	{"msd_13; 0 0; 12 -> 1 2; 1 1; 2 0; \t12 -> 1 ", Options{}, "msd_13", "(12) (168)"},
	{"msd_3{0,2}{1}; 0 0; 1 * * -> 1; 1 1", Options{Base: 3}, "", "(1,0,1) (1,2,1)"},
	{"msd_1000 msd_1000; 0 0; 999 7 -> 1; 1 1", Options{}, "msd_1000", "(999,7)"},
	{"msd_2; 0 0; 1 -> 1; 1 2; 1 -> 2; 2 3", Options{}, "msd_2", "(1) (3)"},
	{"msd_2; 0 0; 1 -> 1; 1 2; 1 -> 2; 2 3", Options{Output: new(int64(3))}, "msd_2", "(3)"},
	{"msd_2; 0 0; 1 -> 1; 1 2; 1 -> 2; 2 3", Options{Output: new(int64(0))}, "msd_2", "(0)"},
	{"msd_2; 0 0; 1 ->" + strings.Repeat(" ", 1<<17) + "1; 1 1", Options{}, "msd_2", "(1)"},
}

// Each case is read twice: a blank at the end of a line turns the fast path off.
func TestRead(t *testing.T) {
	for _, c := range good {
		for _, newline := range []string{"\n", " \n"} {
			file, err := reader(c.options).Input(limit.None(), strings.NewReader(strings.ReplaceAll(c.input, "; ", newline)))
			if err != nil {
				t.Fatalf("%.80q: %v", c.input, err)
			}
			if got := auttest.Members(file.Set.Automaton, 2); got != c.members || file.System != c.system {
				t.Errorf("%.80q gives %s in %s, want %s in %s", c.input, got, file.System, c.members, c.system)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range [][3]string{
		{"", "1:1", "empty"},
		{"true; 0 1", "2:1", "nothing may follow"},
		{"msd_2", "1:1", "no state"},
		{"msd_2 ?", "1:7", "header"},
		{"lsd_2 fob lsd_pell", "1:7", "msd_fob is unknown; give its continued fraction"},
		{"fib {0,1}", "1:5", "as in --system msd_fib"},
		{"fib; 0 1; 2 -> 0", "3:1", "2 is no digit of msd_fib"},
		{"msd_1", "1:1", "msd_1"},
		{"{0,1} lsd_2", "1:1", "give --base 2 to read all tracks as lsd_2"},
		{"{0,1} {0,4}", "1:7", "R at least 5"},
		{"{0,1} {-1,1}", "1:7", "does not fit any base"},
		{"{0,2147483647}", "1:1", "does not fit any base"},
		{"msd_2 {0,2}", "1:7", "does not fit msd_2"},
		{"{0 1}", "1:4", "comma"},
		{"msd_99999999999999999999", "1:1", "limit"},
		{strings.Repeat("2 ", 10001), "1:20001", "limit"},
		{"msd_2; 0 -> 0", "2:1", "before any state"},
		{"msd_2; 0; 0 -> 0 / 1", "2:2", "transducer"},
		{"msd_2; 0 1 1", "2:5", "end of the line"},
		{"msd_2; 0 1; 2 -> 0", "3:1", "2 is no digit of msd_2"},
		{"msd_2; 0 1; -1 -> 0", "3:1", "-1 is no digit"},
		{"msd_2; 0 1; 0 0 -> 0", "3:3", "expected ->"},
		{"msd_2 msd_2; 0 1; 0 -> 0", "3:3", "for each track"},
		{"msd_2; 0 1; 0 ->", "3:5", "target"},
		{"msd_2; 0 1; 0 -> 0; 0 -> 200000000", "4:6", "never declared"},
		{"msd_2; 0 1; 0 -> 0; 0 -> 2000000000", "4:6", "never declared"},
		{"msd_2; 0 1; 0 -> 0; 0 -> 20000000000", "4:6", "32 bits"},
		{"msd_2; 2000000000 1; 0 -> 0", "2:1", "gap"},
		{"msd_2; 0 1; 1 1; 1 0", "4:1", "twice"},
	} {
		reader(Options{}).Refuses(t, unfold(c[0]), c[1], c[2])
	}
	reader(Options{Base: 2}).Refuses(t, "{-1,0}", "1:1", "does not fit")
	reader(Options{Base: 2}).Refuses(t, "{0,2}", "1:1", "give a base of at least 3")
	reader(Options{Base: 3}).Refuses(t, "lsd_2 {0,1}", "1:7", "give --base 2")
	reader(Options{Base: 3}).Refuses(t, "{0,2}\n0 1\n1 -> 0", "3:1", "no digit of {0,2}")
	reader(Options{Output: new(int64(0))}).Refuses(t, unfold("msd_2; 0 0; 1 -> 1; * -> 0; 1 1"), "4:6", "two states")
}

func TestCuts(t *testing.T) {
	reader(Options{Base: 3}).SurvivesCuts(t, unfold("msd_3 {0, 2}; ; 0 1; 0 0 -> 0; 1 * -> 1; # odd; 1 -1; 0 0 -> 1; "))
}

func TestSniff(t *testing.T) {
	for _, head := range auttest.Foreign {
		if Sniff([]byte(head)) {
			t.Errorf("%q is claimed", head)
		}
	}
	for _, head := range []string{"true", "# F; msd_fib", "{0, 1}; 0 1", "2 2; 0 1; 0 0 -> 0", "lsd; 0 1; 0 -", "{0,1}; 0; 0 -> 0 / 1"} {
		if !Sniff([]byte(unfold(head))) {
			t.Errorf("%q is not claimed", head)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range good[:len(good)-1] {
		f.Add(unfold(c.input), uint8(c.options.Base))
	}
	f.Add("lsd_fib {0,2} msd_pell\n0 1\n* * 2 -> 0\n", uint8(3))
	f.Fuzz(func(t *testing.T, input string, base uint8) { reader(Options{Base: int(base)}).Survives(t, input) })
}

func BenchmarkRead(b *testing.B) {
	reader(Options{}).Benchmark(b, func(states int) string {
		var text strings.Builder
		text.WriteString("msd_2 msd_2 msd_2\n")
		for q := range states {
			fmt.Fprintf(&text, "\n%d %d\n", q, q%2)
			for row := range 8 {
				fmt.Fprintf(&text, "%d %d %d -> %d\n", row>>2, row>>1&1, row&1, (8*q+row)%states)
			}
		}
		return text.String()
	})
}

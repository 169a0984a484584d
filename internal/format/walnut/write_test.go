package walnut

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func TestWrite(t *testing.T) {
	for _, text := range []string{
		"true; ", "false; ", "msd_2 msd_2; ; 0 0; ",
		"msd_12 msd_12; ; 0 0; 0 0 -> 0; 0 11 -> 1; 1 0 -> 2; ; 1 1; ; 2 1; 3 4 -> 1; ",
	} {
		a := reader(Options{}).Must(t, unfold(text))
		a.Graph = a.Serial(limit.None())
		for negative, prefix := range map[bool]string{false: "msd_", true: "msd_neg_"} {
			var got strings.Builder
			want := strings.ReplaceAll(unfold(text), "msd_", prefix)
			if err := Write(&got, a, negative); err != nil || got.String() != want {
				t.Errorf("got %q and %v, want %q", &got, err, want)
			}
		}
	}
	var reached *limit.Error
	if err := Write(io.Discard, automaton.Named(&automaton.Graph{Base: 10, Dim: 7}, automaton.Natural), false); !errors.As(err, &reached) {
		t.Errorf("ten million labels give %v", err)
	}
}

func TestWriteHull(t *testing.T) {
	hull := func(dim int, equalities []exact.Vec, inequalities ...exact.Vec) *polyhedron.Polyhedron {
		return polyhedron.FromConstraints(limit.None(), dim, equalities, inequalities)
	}
	predicate := Entry{Name: "f", System: "lsd_2"}
	word := Entry{Name: "T", System: "msd_3", Word: true}
	letter := Entry{Name: "T", System: "msd_3", Word: true, Output: new(int64(-1))}
	for _, c := range []struct {
		entry        Entry
		names        []string
		hull         *polyhedron.Polyhedron
		want, advice string
	}{
		{predicate, []string{"n", "p"}, hull(2, nil, exact.NewVec(1, -2, -2), exact.NewVec(-1, 0, 0)),
			`eval f_hull "?lsd_2 An,p $f(n,p) => (0<=n & n<=2*p+2)";`, ""},
		{predicate, []string{"n"}, hull(1, []exact.Vec{exact.NewVec(1, 3)}), `eval f_hull "?lsd_2 An $f(n) => (n+3=0)";`, ""},
		{predicate, []string{"n"}, polyhedron.Empty(1), `eval f_hull "?lsd_2 ~(En $f(n))";`, ""},
		{word, []string{"i", "j"}, hull(2, nil), `eval T_hull "?msd_3 Ai,j T[i][j]!=@0 => (i=i)";`, ""},
		{letter, []string{"n"}, polyhedron.Empty(1), `eval T_hull "?msd_3 ~(En T[n]=@-1)";`, ""},
		{predicate, nil, hull(0, nil), `eval f_hull "?lsd_2 Ax x=x";`,
			"the automaton is `true` and has no tracks, so there is no bound to prove"},
		{predicate, []string{"A;\n", "x1"}, hull(2, nil), `eval f_hull "?lsd_2 Ax1_,x1 $f(x1_,x1) => (x1_=x1_)";`,
			`in the command, x1_ stands for "A;\n"`},
	} {
		var got strings.Builder
		advice, err := WriteHull(&got, c.entry, c.names, c.hull)
		if err != nil || got.String() != c.want+"\n" || strings.Join(advice, "\n") != c.advice {
			t.Errorf("got %s, %q and %v, want %s and %q", &got, advice, err, c.want, c.advice)
		}
	}
}

func TestEntryOfAFile(t *testing.T) {
	for _, c := range []struct {
		path       string
		hasLetters bool
		want       string
		inPlace    bool
	}{
		{"/w/Automata Library/F.txt", true, "Automata Library/F.txt", true},
		{"/w/Word Automata Library/f.txt", false, "Word Automata Library/f.txt", true},
		{"/w/Automata Library/f.txt.gz", false, "Automata Library/f.txt", false},
		{"/w/Automata Library/one.v2.txt", false, "Automata Library/set_one_v2.txt", false},
		{"/w/Even.txt", false, "Automata Library/set_Even.txt", false},
		{"/w/Fib", false, "Automata Library/Fib.txt", false},
		{"/w/RS.txt", false, "Word Automata Library/RS.txt", false},
		{"/w/f.txt", true, "Word Automata Library/f.txt", false},
	} {
		e := Entry{Name: EntryName(c.path), Word: IsWord(c.path, c.hasLetters)}
		if e.Path() != c.want || e.IsAt(c.path) != c.inPlace {
			t.Errorf("%s belongs in %s, and is there: %t", c.path, e.Path(), e.IsAt(c.path))
		}
	}
}

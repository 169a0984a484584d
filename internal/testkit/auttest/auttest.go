// Package auttest holds what the tests of the automaton formats share.
package auttest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Members lists, as in "(0,1/2) (3,0)", the sorted values of the accepted words
// that have at most that many rows in the integer part, and whose run through the
// fraction is a path and one simple loop.
func Members(a *automaton.Automaton, rows int) string {
	if a.Dim == 0 && !a.IsEmpty() {
		return "()"
	}
	g := a.Buchi(limit.None()).Serial(limit.None())
	var values [][]exact.Rat
	var walk func(path []automaton.State, symbols []int32, q automaton.State)
	walk = func(path []automaton.State, symbols []int32, q automaton.State) {
		if q < g.Fraction && len(path) > (rows+1)*g.Dim+1 {
			return
		}
		if knot := slices.Index(path, q); q >= g.Fraction && knot >= 0 {
			if slices.ContainsFunc(path[knot:], func(q automaton.State) bool { return g.Accepting[q] }) {
				value := automaton.Word{Stem: symbols[:knot], Loop: symbols[knot:]}.Value(g.Base, g.Dim)
				if a.Reversed {
					slices.Reverse(value)
				}
				values = append(values, value)
			}
			return
		}
		for _, e := range g.Out(q) {
			walk(append(path, q), append(symbols, g.Symbol(e)), e.To)
		}
	}
	for _, q := range g.Initial {
		walk(nil, nil, q)
	}
	slices.SortFunc(values, func(x, y []exact.Rat) int { return slices.CompareFunc(x, y, exact.Rat.Cmp) })
	var texts []string
	for _, value := range values {
		texts = append(texts, strings.NewReplacer("[", "(", " ", ",", "]", ")").Replace(fmt.Sprint(value)))
	}
	return strings.Join(slices.Compact(texts), " ")
}

// A Reader is the Read function of a format.
type Reader source.Reader

// Input returns what a reader makes of some content.
func (read Reader) Input(m *limit.Meter, content io.Reader) (*source.Input, error) {
	q := &source.Request{Content: content, Meter: m, Builder: formula.NewBuilder(m)}
	return source.Catch("", func() *source.Input { return read(q) })
}

// automaton returns that of an input, which has none if it is in number systems.
func (read Reader) automaton(m *limit.Meter, content io.Reader) (*automaton.Automaton, error) {
	in, err := read.Input(m, content)
	if err != nil {
		return nil, err
	}
	return in.Set.Automaton, nil
}

// Must returns the automaton of a good input.
func (read Reader) Must(t testing.TB, input string) *automaton.Automaton {
	t.Helper()
	a, err := read.automaton(limit.None(), strings.NewReader(input))
	if err != nil {
		t.Fatalf("reading %.300q: %v", input, err)
	}
	return a
}

// Refuses checks that an input gives an error at a position such as "2:5", with
// a text. The error must be a limit just if the text has the word limit.
func (read Reader) Refuses(t *testing.T, input, position, text string) {
	t.Helper()
	_, err := read.automaton(limit.None(), strings.NewReader(input))
	var located *source.Error
	var reached *limit.Error
	if !errors.As(err, &located) || fmt.Sprintf("%d:%d", located.Line, located.Column) != position ||
		!strings.Contains(located.Message, text) || errors.As(err, &reached) != strings.Contains(text, "limit") {
		t.Errorf("reading %.300q: got %v, want %q at %s", input, err, text, position)
	}
}

// Survives checks that any input gives a usable automaton, a positioned error or
// a limit.
func (read Reader) Survives(t *testing.T, input string) {
	t.Helper()
	m := limit.New(context.Background(), limit.Settings{Memory: func() uint64 { return 1 << 30 }})
	a, err := limit.Do(m, func() (*automaton.Automaton, error) { return read.automaton(m, strings.NewReader(input)) })
	var located *source.Error
	var reached *limit.Error
	switch {
	case err == nil && a == nil:
	case err == nil:
		hasMember := a.Dim > 0 && !a.IsEmpty()
		if len(a.Names) != a.Dim || len(a.Sorts) != a.Dim || hasMember && len(a.Member(limit.None())) != a.Dim {
			t.Errorf("reading %q: the names, sorts or members do not have dimension %d", input, a.Dim)
		}
	case errors.As(err, &located) && located.Line > 0 && located.Column > 0, errors.As(err, &reached):
	default:
		t.Errorf("reading %q: the error %v has no position", input, err)
	}
}

// SurvivesCuts cuts a good input at each byte, by its end and by a failure of
// the stream, which must come back as it is.
func (read Reader) SurvivesCuts(t *testing.T, input string) {
	t.Helper()
	for n := range len(input) {
		read.Survives(t, input[:n])
		stream := io.MultiReader(iotest.OneByteReader(strings.NewReader(input[:n])), iotest.ErrReader(io.ErrUnexpectedEOF))
		if _, err := read.automaton(limit.None(), stream); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("a stream that fails after %d bytes gives %v", n, err)
		}
	}
}

// Benchmark reads inputs of some number of states, and of ten times as many.
func (read Reader) Benchmark(b *testing.B, input func(states int) string) {
	for _, states := range []int{20_000, 200_000} {
		b.Run(fmt.Sprint(states), func(b *testing.B) {
			text := input(states)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				read.Must(b, text)
			}
		})
	}
}

// Foreign holds the starts of files that are no automata.
var Foreign = []string{
	"", "{ [x] : x >= 0 }", "x >= 0", "msd_2 >= 0", "0 <= x", "true and x > 0", "[n] -> { [i] -> [j] }",
	"{ 0 }", "MONA > 0",
	"x\n->", "(set-logic LIA)", "Maximize\n obj: x", "NAME test\nROWS\n N cost", "H-representation\nbegin\n2 3 integer",
	"cube\nbegin\n2 2 integer\n0 1", "amb_space 2\ncone 2\n1 0\n0 1", "2\n2\n1 0\n0 1\ncone", "# comment\n",
}

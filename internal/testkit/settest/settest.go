// Package settest helps to test the formats whose sets are conjunctions of
// linear atoms: it prints such a set, and supplies hulls to write and read back.
package settest

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Reader parses a text.
type Reader func(*formula.Builder, string) (*formula.Set, error)

// A Writer writes a hull.
type Writer func(io.Writer, []string, []automaton.Sort, *polyhedron.Polyhedron) error

// Input gives a text to a reader.
func Input(read source.Reader, o source.Options, b *formula.Builder, text string) (*source.Input, error) {
	q := &source.Request{Options: o, Content: strings.NewReader(text), Meter: b.Meter, Builder: b}
	return source.Catch("", func() *source.Input { return read(q) })
}

// Of returns the Reader of a format, with or without [source.Options.Real].
func Of(read source.Reader, isReal bool) Reader {
	return func(b *formula.Builder, text string) (*formula.Set, error) {
		in, err := Input(read, source.Options{Real: isReal}, b, text)
		if err != nil {
			return nil, err
		}
		return in.Set, nil
	}
}

// Show prints the variables of a set, a real one with a tilde, and then its
// atoms in sorted order: "x ~y: x + y <= 3, x >= 0".
func Show(s *formula.Set) string {
	names := slices.Clone(s.Names)
	for i, v := range s.Vars {
		if v.Real {
			names[i] = "~" + names[i]
		}
	}
	relations := map[formula.Relation]string{formula.LessEq: "<=", formula.Equal: "=", formula.GreaterEq: ">="}
	var atoms []string
	for _, f := range conjuncts(s) {
		if f.IsFalse() {
			atoms = append(atoms, "false")
			continue
		}
		sum := linear.Sum(row(s, f.Form.Term), s.Names, "")
		if f.Kind == formula.Congruent {
			atoms = append(atoms, fmt.Sprintf("%s = %s mod %s", sum, f.Bound, f.Modulus))
		} else {
			atoms = append(atoms, fmt.Sprint(sum, " ", relations[f.Rel], " ", f.Bound))
		}
	}
	slices.Sort(atoms)
	return strings.TrimSpace(strings.Join(names, " ") + ": " + strings.Join(atoms, ", "))
}

func conjuncts(s *formula.Set) (atoms []*formula.Formula) {
	s.Formula.Walk(func(f *formula.Formula) bool {
		switch {
		case f.Kind == formula.Generated:
			atoms = append(atoms, formula.NewBuilder(limit.None()).Unfold(f).Parts(formula.And)...)
		case f.Kind != formula.And && !f.IsTrue():
			atoms = append(atoms, f)
		}
		return true
	})
	return atoms
}

// row returns a positive multiple of t as a homogeneous row.
func row(s *formula.Set, t formula.Term) exact.Vec {
	var entries []exact.Rat
	for _, v := range s.Vars {
		entries = append(entries, t.Coef(v))
	}
	return exact.Integral(append(entries, t.Const))
}

// relaxation returns the real points that satisfy the comparisons of s.
func relaxation(s *formula.Set) *polyhedron.Polyhedron {
	if s.Formula.IsFalse() {
		return polyhedron.Empty(len(s.Vars))
	}
	var rows []exact.Vec
	for _, f := range conjuncts(s) {
		difference := row(s, f.Difference())
		if !f.Rel.Holds(1) {
			rows = append(rows, difference)
		}
		if !f.Rel.Holds(-1) {
			rows = append(rows, difference.Neg())
		}
	}
	return polyhedron.FromConstraints(limit.None(), len(s.Vars), nil, rows)
}

// Sets checks that each text reads as the set that [Show] prints so.
func (read Reader) Sets(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		set, err := read(formula.NewBuilder(limit.None()), c[0])
		if err != nil {
			t.Errorf("%q: %v", c[0], err)
		} else if got := Show(set); got != c[1] {
			t.Errorf("%q:\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

// Errors checks that each text gets an error that starts so, from its line on,
// and that an error which speaks of a limit carries one.
func (read Reader) Errors(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		_, err := read(formula.NewBuilder(limit.None()), c[0])
		_, isLimit := errors.AsType[*limit.Error](err)
		if err == nil || !strings.HasPrefix(err.Error(), ":"+c[1]) || isLimit != strings.Contains(c[1], "the limit") {
			t.Errorf("%.200q:\n got %v\nwant :%s", c[0], err, c[1])
		}
	}
}

// Fuzz checks that any text gives a set, an error with a position, or a limit.
func (read Reader) Fuzz(f *testing.F, seeds ...[][2]string) {
	for _, seed := range slices.Concat(seeds...) {
		if len(seed[0]) < 1000 {
			f.Add(seed[0])
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		m := Meter(t)
		set, err := limit.Do(m, func() (*formula.Set, error) { return read(formula.NewBuilder(m), text) })
		CheckOutcome(t, set, err)
	})
}

// Meter returns a meter for one input of a fuzz test.
func Meter(t *testing.T) *limit.Meter {
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	t.Cleanup(cancel)
	return limit.New(ctx, limit.Settings{Memory: func() uint64 { return 256 << 20 }})
}

// CheckOutcome checks that a reader gave a set, an error with a position, or a limit.
func CheckOutcome(t *testing.T, set *formula.Set, err error) {
	t.Helper()
	var fault *source.Error
	var reached *limit.Error
	switch {
	case err == nil:
		if len(set.Names) != len(set.Vars) || len(set.Sorts) != len(set.Vars) {
			t.Errorf("%d variables have %d names and %d sorts", len(set.Vars), len(set.Names), len(set.Sorts))
		}
	case errors.As(err, &reached):
	case !errors.As(err, &fault) || fault.Line < 1 || fault.Column < 1:
		t.Errorf("error without a position: %v", err)
	}
}

// Benchmark reads a text of 1,000 rows, and one of 10,000.
func (read Reader) Benchmark(b *testing.B, generate func(rows int) string) {
	for _, rows := range []int{1000, 10000} {
		text := generate(rows)
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				if _, err := read(formula.NewBuilder(limit.None()), text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// Hull returns the hull of generators, which are homogeneous rows.
func Hull(dim int, generators ...[]int64) *polyhedron.Polyhedron {
	rows := make([]exact.Vec, len(generators))
	for i, g := range generators {
		rows[i] = exact.NewVec(g...)
	}
	return polyhedron.FromGenerators(limit.None(), dim, rows)
}

// RoundTrip checks that hulls of integer sets of every shape read back as they were written,
// and that the shapes which the format cannot hold are refused.
func (read Reader) RoundTrip(t *testing.T, write Writer, refused ...string) {
	t.Helper()
	for shape, p := range map[string]*polyhedron.Polyhedron{
		"empty":             Hull(2),
		"empty, no columns": Hull(0),
		"full, no columns":  Hull(0, []int64{1}),
		"point":             Hull(2, []int64{-3, 4, 1}),
		"plane":             Hull(2, []int64{0, 0, 1}, []int64{1, 0, 0}, []int64{0, 1, 0}, []int64{-1, -1, 0}),
		"line":              Hull(2, []int64{-1, 0, 1}, []int64{2, 3, 0}, []int64{-2, -3, 0}),
		"strip":             Hull(3, []int64{0, 0, -1, 1}, []int64{0, 2, 0, 1}, []int64{1, 1, 0, 0}, []int64{-1, -1, 0, 0}),
		"cone":              Hull(2, []int64{-1, -5, 1}, []int64{1, 3, 0}, []int64{-2, 1, 0}),
		"large":             Hull(2, []int64{1 << 62, 1, 1}, []int64{-7, 1<<62 - 1, 1}, []int64{-1 << 61, -1 << 60, 1}),
	} {
		var text bytes.Buffer
		names := []string{"end", "a */ begin\n", "x1"}[:p.Dim]
		err := write(&text, names, slices.Repeat([]automaton.Sort{automaton.Integer}, p.Dim), p)
		if (err != nil) != slices.Contains(refused, shape) {
			t.Errorf("%s is written with the error %v", shape, err)
		}
		if err != nil {
			continue
		}
		set, err := read(formula.NewBuilder(limit.None()), text.String())
		if err != nil || !relaxation(set).Equal(p) {
			t.Errorf("%s does not read back (error %v):\n%s", shape, err, &text)
		}
	}
}

// Check checks the text of a hull.
func (write Writer) Check(t *testing.T, names []string, sorts []automaton.Sort, p *polyhedron.Polyhedron, want string) {
	t.Helper()
	var text strings.Builder
	if err := write(&text, names, sorts, p); err != nil || text.String() != want {
		t.Errorf("got (error %v)\n%s\nwant\n%s", err, &text, want)
	}
}

// Sniffs checks the verdict of sniff on each text.
func Sniffs(t *testing.T, sniff func([]byte) bool, cases map[string]bool) {
	t.Helper()
	for text, want := range cases {
		if got := sniff([]byte(text)); got != want {
			t.Errorf("Sniff(%q) = %v", text, got)
		}
	}
}

// Constraints returns the Writer of a format that holds only the constraints of a hull.
func Constraints(write func(io.Writer, []string, []automaton.Sort, *polyhedron.System) error) Writer {
	return func(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.Polyhedron) error {
		return write(w, names, sorts, &p.System)
	}
}

// Generators returns the Writer of a format that holds only the generators of a hull.
func Generators(write func(io.Writer, []string, []automaton.Sort, *polyhedron.Frame) error) Writer {
	return func(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.Polyhedron) error {
		return write(w, names, sorts, &p.Frame)
	}
}

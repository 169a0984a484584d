// Package ine reads and writes the polyhedra of cdd and lrs.
//
// A file holds one matrix between "begin" and "end". In an H-representation
// the row (b, a) says b + a·x ≥ 0. In a V-representation (1, v) is a point and
// (0, r) a ray. The rows that "linearity" lists are equations, or lines. The
// set of a file is the integer points of its polyhedron.
package ine

import (
	"strings"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
)

var signature = source.Pattern(
	`(?im)^[ \t]*([HV]-representation([ \t]*$|\s+(begin|linearity)\s)|begin\s+(\d+|\*+)\s+\d+\s+(integer|rational|real)\b)`)

// Sniff reports whether a text that starts with head is in this format.
func Sniff(head []byte) bool { return signature().Match(head) }

// Read returns the integer points of the polyhedron in text.
func Read(b *formula.Builder, text string) (*formula.Set, error) {
	r := reader{Scanner: source.Scanner{Meter: b.Meter, Text: text}}
	for _, part := range []func() error{r.preamble, r.matrix, r.options, r.markLinearity} {
		if err := part(); err != nil {
			return nil, err
		}
	}
	x := lattice.New(b, r.dim)
	if r.generators {
		return r.generated(b, x)
	}
	var parts []*formula.Formula
	for _, row := range r.rows {
		rel := formula.GreaterEq
		if row.linear {
			rel = formula.Equal
		}
		parts = append(parts, b.Sign(x.Term(row.entries[1:], row.entries[0]), rel))
	}
	if r.nonnegative.Text != "" {
		parts = append(parts, x.Nonnegative(b))
	}
	return x.Set(b.And(parts...)), nil
}

type reader struct {
	source.Scanner
	generators  bool          // it is a V-representation
	nonnegative source.Word   // the option, if given
	linearity   []source.Word // numbers of rows
	dim         int
	rows        []row
}

type row struct {
	start   source.Word
	entries []exact.Rat
	linear  bool
}

// next returns the next word that is not in a comment.
func (r *reader) next() source.Word {
	for {
		w := r.Word()
		if !strings.HasPrefix(w.Text, "*") && !strings.HasPrefix(w.Text, "#") {
			return w
		}
		r.Line()
	}
}

// peek returns the next word, comment or not, without reading it.
func (r *reader) peek() string {
	ahead := r.Scanner
	return ahead.Word().Text
}

// alone reports whether w is the only word of its line.
func (r *reader) alone(w source.Word) bool {
	before, after := strings.TrimRight(r.Text[:w.Offset], " \t"), strings.TrimLeft(r.Text[w.End():], " \t")
	return (before == "" || before[len(before)-1] == '\n') && (after == "" || after[0] == '\n')
}

// preamble reads up to "begin". Keywords stand among free text there, so those
// that are plain English count only in the company that they need.
func (r *reader) preamble() error {
	for {
		w := r.next()
		switch strings.ToLower(w.Text) {
		case "":
			return r.Expected(w, `"begin" and a matrix`)
		case "begin":
			if r.alone(w) || source.IsCount(r.peek()) || isStars(r.peek()) {
				return nil
			}
		case "h-representation":
			r.generators = false
		case "v-representation":
			r.generators = true
		case "hull":
			r.generators = r.generators || r.alone(w)
		case "nonnegative":
			if !r.alone(w) {
				return r.Errorf(w, `put "nonnegative" on a line of its own, or make this line a comment with "*"`)
			}
			r.nonnegative = w
		default:
			if err := r.option(w); err != nil {
				return err
			}
		}
	}
}

// options reads what follows "end". Only a linearity there bears on the set.
func (r *reader) options() error {
	for w := r.next(); w.Text != ""; w = r.next() {
		if strings.EqualFold(w.Text, "begin") && r.alone(w) {
			return r.Errorf(w, "a second matrix begins here; give each polyhedron a file of its own")
		}
		if err := r.option(w); err != nil {
			return err
		}
	}
	return nil
}

// option reads the list that follows w, if w is "linearity" or an older name for it.
func (r *reader) option(w source.Word) error {
	switch strings.ToLower(w.Text) {
	case "linearity":
	case "equality", "partial_enum":
		if !source.IsCount(r.peek()) {
			return nil
		}
	default:
		return nil
	}
	if r.linearity != nil {
		return r.Errorf(w, "a second linearity; list all of its rows in the first")
	}
	count, err := r.Count(r.next(), "the number of rows in the linearity")
	if err != nil {
		return err
	}
	for range count {
		number := r.next()
		if !source.IsCount(number.Text) {
			return r.Expected(number, "the number of a row in the linearity")
		}
		r.linearity = append(r.linearity, number)
	}
	if source.IsCount(r.peek()) {
		return r.Errorf(r.next(), "the linearity lists more rows than the %d that it announces", count)
	}
	return nil
}

// isStars reports whether text is what lrs prints for a count that it does not know.
func isStars(text string) bool { return len(text) > 2 && strings.Trim(text, "*") == "" }

// size reads the line after "begin", and returns the number of rows, or -1.
func (r *reader) size() (rows int, err error) {
	if isStars(r.peek()) {
		r.Word()
		rows = -1
	} else if rows, err = r.Count(r.next(), "the number of rows"); err != nil {
		return 0, err
	}
	w := r.next()
	columns, err := r.Count(w, "the number of columns")
	switch r.dim = columns - 1; {
	case err != nil:
		return 0, err
	case r.dim < 0:
		return 0, r.Errorf(w, "a matrix needs a column for the constant, and one for each variable")
	case r.dim > limit.Dimension:
		return 0, r.Exceeded(w, limit.Exceeded("variables", limit.Dimension))
	}
	switch w = r.next(); strings.ToLower(w.Text) {
	case "integer", "rational", "real":
		return rows, nil
	}
	return 0, r.Expected(w, `"integer", "rational" or "real"`)
}

func (r *reader) matrix() error {
	count, err := r.size()
	if err != nil {
		return err
	}
	var current row
	w := r.next()
	for ; !strings.EqualFold(w.Text, "end"); w = r.next() {
		if w.Text == "" {
			return r.Expected(w, `a number or "end"`)
		}
		if len(r.rows) == count {
			return r.Errorf(w, `expected "end" after the %d rows that the matrix announces, found %.40q`, count, w.Text)
		}
		value, err := r.Number(w)
		if err != nil {
			return err
		}
		if current.entries == nil {
			current = row{start: w, entries: make([]exact.Rat, 0, r.dim+1)}
		}
		if current.entries = append(current.entries, value); len(current.entries) > r.dim {
			r.rows, current = append(r.rows, current), row{}
		}
	}
	switch {
	case current.entries != nil:
		return r.Errorf(w, "the last row has %d of its %d numbers", len(current.entries), r.dim+1)
	case len(r.rows) < count:
		return r.Errorf(w, "the matrix ends after %d rows, but announces %d", len(r.rows), count)
	}
	return nil
}

func (r *reader) markLinearity() error {
	for _, w := range r.linearity {
		number, err := r.Count(w, "the number of a row")
		if err != nil || number < 1 || number > len(r.rows) {
			return r.Errorf(w, "there is no row %.40s; the rows count from 1 to %d", w.Text, len(r.rows))
		}
		r.rows[number-1].linear = true
	}
	return nil
}

// generated returns the set of a V-representation. Rays without a point start
// at the origin, and no rows at all are how lrs prints the empty set.
func (r *reader) generated(b *formula.Builder, x lattice.Coordinates) (*formula.Set, error) {
	if r.nonnegative.Text != "" {
		return nil, r.Errorf(r.nonnegative, `"nonnegative" needs an H-representation`)
	}
	if len(r.rows) == 0 {
		return x.Set(b.False), nil
	}
	var generators []exact.Vec
	for _, row := range r.rows {
		weight := row.entries[0]
		switch {
		case weight.Sign() < 0:
			return nil, r.Expected(row.start, "1 for a point or 0 for a ray")
		case row.linear && !weight.IsZero():
			return nil, r.Errorf(row.start, "a point in the linearity is not supported; list only rays there")
		}
		g := exact.Integral(append(row.entries[1:], weight))
		if generators = append(generators, g); row.linear {
			generators = append(generators, g.Neg())
		}
	}
	return x.Set(x.Generated(b, x.WithApex(generators))), nil
}

// Package ine reads and writes the polyhedra of cdd and lrs.
//
// A file holds one matrix between "begin" and "end". In an H-representation
// the row (b, a) says b + a·x ≥ 0. In a V-representation (1, v) is a point and
// (0, r) a ray. The rows that "linearity" lists are equations, or lines. The
// set of a file is its polyhedron, or the integer points of that.
package ine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

// Sniff reports whether the head of a text is in this format.
var Sniff = source.Matcher(`(?im)^[ \t]*([HV]-representation([ \t]*$|\s+(begin|linearity)\s)|` +
	`begin\s+(\d+|\*+)\s+\d+\s+(integer|rational|real)\b)`)

// Read is a [source.Reader].
func Read(q *source.Request) *source.Input {
	r := reader{Scanner: q.Scanner()}
	r.preamble()
	r.matrix(r.size())
	r.options()
	r.linear = r.listedRows(r.linearities...)
	if r.generators {
		r.checkGenerators()
	}
	return r.input(q.Builder, q.Real)
}

type reader struct {
	source.Scanner
	generators bool // it is a V-representation
	declared   bool // it says which representation it is
	dim        int
	rows       [][]exact.Rat
	starts     []source.Word // of the rows
	linear     []bool        // by row: is it in any linearity?
	fractions  bool

	nonnegative     source.Word // the option, if it is given before "begin"
	lateNonnegative source.Word // or after "end"
	linearities     []lattice.List
	strict          []lattice.List
	kept            []bool      // by column, or nil if there is no projection
	objective       []exact.Rat // laid out as a row, or nil
	maximize        bool
	hasObjective    bool // even one that is of no use
}

// after returns the next word that does not start with one of the marks. Each of those takes the rest of its line.
func (r *reader) after(marks ...string) source.Word {
	for {
		w := r.Word()
		rest := r.Text[w.Offset:]
		if !slices.ContainsFunc(marks, func(mark string) bool { return strings.HasPrefix(rest, mark) }) {
			return w
		}
		r.Line()
	}
}

// next returns the next word that is not in a comment.
func (r *reader) next() source.Word { return r.after("*", "#") }

// entry returns the next word of the matrix. Between rows, lrs may print a line
// about a cobasis or about slack variables.
func (r *reader) entry() source.Word { return r.after("*", "#", "V#", "F#", "slack ") }

// peek returns the next word, comment or not, without reading it.
func (r *reader) peek() string { return r.PeekWord().Text }

// isStars reports whether text is what lrs prints for a count that it does not know.
func isStars(text string) bool { return len(text) > 2 && strings.Trim(text, "*") == "" }

// size reads the line after "begin", and returns the number of rows, or -1 if the file does not know it.
func (r *reader) size() (rows int) {
	if isStars(r.peek()) {
		r.Word()
		rows = -1
	} else {
		rows = r.Natural(r.next(), "the number of rows")
	}
	r.dim = lattice.Dimension(&r.Scanner, r.next())
	if w := r.next(); !slices.Contains([]string{"integer", "rational", "real"}, strings.ToLower(w.Text)) {
		r.Missing(w, `"integer", "rational" or "real"`)
	}
	return rows
}

func (r *reader) matrix(count int) {
	var current []exact.Rat
	w := r.entry()
	for ; !strings.EqualFold(w.Text, "end"); w = r.entry() {
		switch {
		case w.Text == "":
			r.Missing(w, `a number or "end"`)
		case len(r.rows) == count:
			r.Missing(w, fmt.Sprintf(`"end" after the %d rows that the matrix announces`, count))
		case current == nil:
			current = make([]exact.Rat, 0, r.dim+1)
			r.starts = append(r.starts, w)
		}
		current = append(current, r.Rational(w))
		if len(current) > r.dim {
			r.rows, current = append(r.rows, current), nil
		}
	}
	switch {
	case current != nil:
		r.Failf(w, "the last row has %d of its %d numbers", len(current), r.dim+1)
	case len(r.rows) < count:
		r.Failf(w, "the matrix ends after %d rows, but announces %d", len(r.rows), count)
	}
	r.fractions = lattice.HasFraction(r.rows...)
}

// checkGenerators checks that the rows are points, rays or lines.
func (r *reader) checkGenerators() {
	switch {
	case r.nonnegative.Text != "":
		r.Failf(r.nonnegative, `"nonnegative" needs an H-representation`)
	case r.strict != nil:
		r.Failf(r.strict[0].Keyword, `"strict_inequality" needs an H-representation`)
	}
	for i, row := range r.rows {
		switch weight := row[0]; {
		case weight.Sign() < 0:
			r.Missing(r.starts[i], "1 for a point or 0 for a ray")
		case r.linear[i] && !weight.IsZero():
			r.Failf(r.starts[i], "a point in the linearity is not supported; list only rays there")
		}
		r.fractions = r.fractions || lattice.IsFractional(generator(row))
	}
}

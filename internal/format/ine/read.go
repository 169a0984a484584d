// Package ine reads and writes the polyhedra of cdd and lrs.
//
// A file holds one matrix between "begin" and "end". In an H-representation
// the row (b, a) says b + a·x ≥ 0. In a V-representation (1, v) is a point and
// (0, r) a ray. The rows that "linearity" lists are equations, or lines. The
// set of a file is its polyhedron, or the integer points of that.
package ine

import (
	"strings"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

var signature = source.Pattern(
	`(?im)^[ \t]*([HV]-representation([ \t]*$|\s+(begin|linearity)\s)|begin\s+(\d+|\*+)\s+\d+\s+(integer|rational|real)\b)`)

// Sniff reports whether a text that starts with head is in this format.
func Sniff(head []byte) bool { return signature().Match(head) }

// Read returns the polyhedron in text if isReal is set, and else its integer points.
func Read(b *formula.Builder, text string, isReal bool) (*lattice.File, error) {
	r := reader{Scanner: source.Scanner{Meter: b.Meter, Text: text}, warned: map[string]bool{}}
	for _, part := range []func() error{r.preamble, r.matrix, r.options, r.checkRows} {
		if err := part(); err != nil {
			return nil, err
		}
	}
	return r.file(b, isReal)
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

	warnings []*source.Error
	warned   map[string]bool // the options that have a warning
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

// entry returns the next word of the matrix. Between rows, lrs may print a line
// about a cobasis or about slack variables.
func (r *reader) entry() source.Word {
	for {
		w := r.next()
		if !strings.HasPrefix(w.Text, "V#") && !strings.HasPrefix(w.Text, "F#") && w.Text != "slack" {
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

// isStars reports whether text is what lrs prints for a count that it does not know.
func isStars(text string) bool { return len(text) > 2 && strings.Trim(text, "*") == "" }

// height reads the number of rows, which is -1 if the file does not know it.
func (r *reader) height() (int, error) {
	if isStars(r.peek()) {
		r.Word()
		return -1, nil
	}
	return r.Count(r.next(), "the number of rows")
}

// size reads the line after "begin", and returns the height.
func (r *reader) size() (int, error) {
	rows, err := r.height()
	if err != nil {
		return 0, err
	}
	r.dim, err = lattice.Dimension(&r.Scanner, r.next())
	if err != nil {
		return 0, err
	}
	w := r.next()
	switch strings.ToLower(w.Text) {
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
	var current []exact.Rat
	w := r.entry()
	for ; !strings.EqualFold(w.Text, "end"); w = r.entry() {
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
		if current == nil {
			current = make([]exact.Rat, 0, r.dim+1)
			r.starts = append(r.starts, w)
		}
		r.fractions = r.fractions || !value.IsInt()
		current = append(current, value)
		if len(current) > r.dim {
			r.rows, current = append(r.rows, current), nil
		}
	}
	switch {
	case current != nil:
		return r.Errorf(w, "the last row has %d of its %d numbers", len(current), r.dim+1)
	case len(r.rows) < count:
		return r.Errorf(w, "the matrix ends after %d rows, but announces %d", len(r.rows), count)
	}
	return nil
}

// checkRows marks the linear rows, and checks that generators are points, rays or lines.
func (r *reader) checkRows() (err error) {
	r.linear, err = r.listedRows(r.linearities...)
	switch {
	case err != nil || !r.generators:
		return err
	case r.nonnegative.Text != "":
		return r.Errorf(r.nonnegative, `"nonnegative" needs an H-representation`)
	case r.strict != nil:
		return r.Errorf(r.strict[0].Keyword, `"strict_inequality" needs an H-representation`)
	}
	for i, row := range r.rows {
		switch weight := row[0]; {
		case weight.Sign() < 0:
			return r.Expected(r.starts[i], "1 for a point or 0 for a ray")
		case r.linear[i] && !weight.IsZero():
			return r.Errorf(r.starts[i], "a point in the linearity is not supported; list only rays there")
		}
		r.fractions = r.fractions || lattice.IsFractional(generator(row))
	}
	return nil
}

// Package porta reads and writes the polyhedra of PORTA.
//
// A file gives its dimension, and then sections up to "END", each under a keyword
// and with one row a line. An .ieq file lists constraints on x1, x2 and so on, and
// a .poi file lists points and rays. The keywords tell which it is.
package porta

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	inequalities = "INEQUALITIES_SECTION"
	points       = "CONV_SECTION"
	rays         = "CONE_SECTION"
	lowerBounds  = "LOWER_BOUNDS"
	upperBounds  = "UPPER_BOUNDS"
	valid        = "VALID"
	order        = "ELIMINATION_ORDER"
	comment      = "COMMENT"
	end          = "END"
)

var keywords = []string{inequalities, points, rays, lowerBounds, upperBounds, valid, order, end}

var (
	// "DIM = 3" alone is a formula, so it counts only with a keyword after it.
	opening = source.Pattern(`^(\s|#.*\n)*DIM\s*=\s*\d+(\s|#.*\n)+(COMMENT|` + strings.Join(keywords, "|") + `)\b`)
	heading = source.Pattern(`(?m)^[ \t]*(INEQUALITIES|CONV|CONE)_SECTION[ \t]*$`)
)

// Sniff reports whether a text that starts with head is in this format.
func Sniff(head []byte) bool {
	return bytes.Contains(head, []byte("DIM")) && (opening().Match(head) || heading().Match(head))
}

// Read returns the polyhedron in text if isReal is set, and else its integer points.
func Read(b *formula.Builder, text string, isReal bool) (*lattice.File, error) {
	r := reader{scanner: scanner{Scanner: source.Scanner{Meter: b.Meter, Text: text}}, b: b, seen: map[string]bool{}}
	dim, err := r.dimension()
	if err != nil {
		return nil, err
	}
	r.x = lattice.Columns(b, text, dim, isReal)
	if err := r.sections(); err != nil {
		return nil, err
	}
	f, box := r.polyhedron(r.rows), b.And(r.box...)
	file := &lattice.File{Set: r.x.Set(b.And(box, f)), Fractions: r.fractions}
	if r.commentedAt.Text != "" {
		with := r.polyhedron(r.rows, r.commented)
		file.Doubts = append(file.Doubts, r.x.Doubt(b.And(box, b.Not(b.Iff(f, with))), r.Errorf(r.commentedAt,
			`PORTA takes this row for part of the COMMENT above, which lasts up to the next keyword; `+
				`move the comment out of the section, or remove the row`)))
	}
	if r.boxAt.Text != "" && slices.Contains(file.Set.Sorts, automaton.Real) {
		file.Doubts = append(file.Doubts, r.x.Doubt(b.And(f, b.Not(box)), r.Errorf(r.boxAt,
			"PORTA applies %s and %s only to integer points, and here they cut the polyhedron; "+
				"write them as inequalities, or remove them", lowerBounds, upperBounds)))
	}
	return file, nil
}

type reader struct {
	scanner
	b    *formula.Builder
	x    lattice.Coordinates
	seen map[string]bool // the keywords so far

	rows        rows
	box         []*formula.Formula // the bounds
	boxAt       source.Word        // their last keyword
	commented   rows               // the lines of comments that would be rows of their sections
	commentedAt source.Word        // the first of those
}

// The rows of a file are constraints or generators.
type rows struct {
	constraints []*formula.Formula
	generators  []exact.Vec
}

// polyhedron returns the set of some rows, without the bounds.
func (r *reader) polyhedron(all ...rows) *formula.Formula {
	var z rows
	for _, some := range all {
		z.constraints = append(z.constraints, some.constraints...)
		z.generators = append(z.generators, some.generators...)
	}
	if r.hasGenerators() {
		return r.x.Generated(r.b, r.x.WithApex(z.generators))
	}
	return r.b.And(z.constraints...)
}

func (r *reader) hasGenerators() bool { return r.seen[points] || r.seen[rays] }

func (r *reader) dimension() (int, error) {
	for r.nextRow() && r.accept(comment) {
		r.Line()
	}
	if !r.accept("DIM") || !r.accept("=") {
		return 0, r.expected(`"DIM =" and the number of variables`)
	}
	r.blanks()
	w := r.While(source.IsDigit)
	dim, err := r.Count(w, "the number of variables")
	if err != nil {
		return 0, err
	}
	if dim > limit.Dimension {
		return 0, r.Exceeded(w, limit.Exceeded("variables", limit.Dimension))
	}
	return dim, r.endOfRow("the end of the line")
}

// sections reads up to "END". PORTA's own output goes on with tables after that.
func (r *reader) sections() error {
	section := "" // the one whose rows may follow
	for r.nextRow() {
		var err error
		switch w := r.peek(); {
		case w.Text == end:
			return r.finish(w)
		case strings.HasPrefix(w.Text, comment):
			r.skipComment(section)
		case slices.Contains(keywords, w.Text):
			section, err = r.open(w)
		default:
			err = r.row(section, &r.rows)
		}
		if err != nil {
			return err
		}
	}
	return r.expected(`"END"`)
}

func (r *reader) finish(w source.Word) error {
	if r.hasGenerators() || r.seen[inequalities] || r.seen[lowerBounds] || r.seen[upperBounds] {
		return nil
	}
	return r.Errorf(w, "the file ends with no %s, %s or %s", inequalities, points, rays)
}

// open reads a keyword, and returns the section whose rows follow, if any do.
func (r *reader) open(keyword source.Word) (section string, err error) {
	r.Take(len(keyword.Text))
	r.seen[keyword.Text] = true
	if r.seen[inequalities] && r.hasGenerators() {
		return "", r.Errorf(keyword, "the file has both inequalities and generators; give each a file of its own")
	}
	switch keyword.Text {
	case lowerBounds:
		return "", r.bounds(keyword, formula.GreaterEq)
	case upperBounds:
		return "", r.bounds(keyword, formula.LessEq)
	case valid, order:
		r.skipHint()
		return "", nil
	}
	return keyword.Text, nil
}

// skipHint skips a row of numbers that only guides PORTA. Some programs leave it out.
func (r *reader) skipHint() {
	if r.nextRow() && numbersOnly().MatchString(r.line()) {
		r.Line()
	}
}

// skipComment skips a comment, which lasts up to the next keyword. But people also
// put a remark among the rows of a section, so the rows that follow one are noted.
func (r *reader) skipComment(section string) {
	for r.Line(); r.nextRow() && !slices.Contains(keywords, r.line()); r.Line() {
		if section == "" || !rowLike().MatchString(r.line()) {
			continue
		}
		alone := reader{b: r.b, x: r.x} // so that an error costs no pass over the file
		alone.Meter, alone.Text = r.Meter, r.line()
		if alone.row(section, &r.commented) == nil {
			r.commentedAt = cmp.Or(r.commentedAt, r.peek())
		}
	}
}

// row reads one of a section, and adds it to z.
func (r *reader) row(section string, z *rows) error {
	w := r.peek()
	if section == "" || isWord().MatchString(w.Text) {
		if near, ok := ident.Nearest(r.line(), keywords); ok {
			return r.Errorf(w, "unknown keyword %q; did you mean %q?", r.line(), near)
		}
	}
	switch section {
	case inequalities:
		return r.constraint(z)
	case points:
		return r.generator(z, exact.NewRat(1))
	case rays:
		return r.generator(z, exact.Rat{})
	}
	return r.Expected(w, "a keyword such as "+inequalities+" or "+points)
}

func (r *reader) generator(z *rows, weight exact.Rat) error {
	coordinates, err := r.vector(len(r.x))
	if err != nil {
		return err
	}
	z.generators = append(z.generators, exact.Integral(append(coordinates, weight)))
	return nil
}

func (r *reader) bounds(keyword source.Word, rel formula.Relation) error {
	r.boxAt = keyword
	if len(r.x) == 0 {
		return nil
	}
	r.nextRow()
	bounds, err := r.vector(len(r.x))
	for i, bound := range bounds {
		r.box = append(r.box, r.b.Compare(r.x[i].Term(), rel, formula.Constant(bound)))
	}
	return err
}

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

	// rowLike matches a line that starts and ends as a row does.
	rowLike     = source.Pattern(`^([-+(\d]|x\d)(.*\d)?$`)
	numbersOnly = source.Pattern(`^(\(.*\))?[-+/.\d\s]+$`)
	isWord      = source.Pattern(`^\pL\pL`)
)

// Sniff reports whether a text that starts with head is in this format.
func Sniff(head []byte) bool {
	return bytes.Contains(head, []byte("DIM")) && (opening().Match(head) || heading().Match(head))
}

// Read is a [source.Reader].
func Read(q *source.Request) *source.Input {
	b := q.Builder
	r := reader{Parser: source.NewParser(q.Scanner(), lexis), b: b, seen: map[string]bool{}}
	r.x = lattice.Columns(b, r.Text, r.dimension(), q.Real)
	r.sections()
	f, box := r.polyhedron(rows{}), b.And(r.box...)
	in := lattice.Input(r.x.Set(b.And(box, f)), r.stated.hasFractions)
	if r.commentedAt.Text != "" {
		with := r.polyhedron(r.commented)
		in.Doubts = append(in.Doubts, r.x.Doubt(b.And(box, b.Not(b.Iff(f, with))), r.Errorf(r.commentedAt,
			`PORTA takes this row for part of the COMMENT above, which lasts up to the next keyword; `+
				`move the comment out of the section, or remove the row`)))
	}
	if r.boxAt.Text != "" && slices.Contains(in.Set.Sorts, automaton.Real) {
		in.Doubts = append(in.Doubts, r.x.Doubt(b.And(f, b.Not(box)), r.Errorf(r.boxAt,
			"PORTA applies %s and %s only to integer points, and here they cut the polyhedron; "+
				"write them as inequalities, or remove them", lowerBounds, upperBounds)))
	}
	return in
}

type reader struct {
	*source.Parser
	b    *formula.Builder
	x    lattice.Coordinates
	seen map[string]bool // the keywords so far

	stated      rows
	box         []*formula.Formula // the bounds
	boxAt       source.Word        // their last keyword
	commented   rows               // the lines of comments that would be rows of their sections
	commentedAt source.Word        // the first of those
}

// polyhedron returns the set of the stated rows and some more, without the bounds.
func (r *reader) polyhedron(more rows) *formula.Formula {
	if r.hasGenerators() {
		return r.x.Generated(r.b, r.x.WithApex(slices.Concat(r.stated.generators, more.generators)))
	}
	return r.b.And(slices.Concat(r.stated.constraints, more.constraints)...)
}

func (r *reader) hasGenerators() bool { return r.seen[points] || r.seen[rays] }

func (r *reader) atComment() bool { return strings.HasPrefix(r.Token.Text, comment) }

func (r *reader) dimension() int {
	for r.nextRow() && r.atComment() {
		r.skipLine()
	}
	if !r.Accept("DIM") || !r.Accept("=") {
		r.Expected(`"DIM =" and the number of variables`)
	}
	w := r.Need(source.Numeral, "the number of variables")
	dim := r.Natural(w, "the number of variables")
	r.Variables(w, dim)
	r.endOfRow("the end of the line")
	return dim
}

// sections reads up to "END". PORTA's own output goes on with tables after that.
func (r *reader) sections() {
	section := "" // the one whose rows may follow
	for r.nextRow() && !r.At(end) {
		switch {
		case r.atComment():
			r.skipComment(section)
		case slices.Contains(keywords, r.Token.Text):
			section = r.open(r.Next().Word)
		default:
			rowReader{r, &r.stated}.row(section)
		}
	}
	w := r.Token.Word
	r.Expect(end)
	if !r.hasGenerators() && !r.seen[inequalities] && r.boxAt.Text == "" {
		r.Failf(w, "the file ends with no %s, %s or %s", inequalities, points, rays)
	}
}

// open reads what belongs to a keyword, and returns the section whose rows follow, if any do.
func (r *reader) open(keyword source.Word) (section string) {
	r.seen[keyword.Text] = true
	if r.seen[inequalities] && r.hasGenerators() {
		r.Failf(keyword, "the file has both inequalities and generators; give each a file of its own")
	}
	switch keyword.Text {
	case lowerBounds:
		r.bounds(keyword, formula.GreaterEq)
	case upperBounds:
		r.bounds(keyword, formula.LessEq)
	case valid, order: // their row only guides PORTA, and some programs leave it out
		if r.nextRow() && numbersOnly().MatchString(r.line().Text) {
			r.skipLine()
		}
	default:
		return keyword.Text
	}
	return ""
}

// skipComment skips a comment, which lasts up to the next keyword. But people also
// put a remark among the rows of a section, so the rows that follow one are noted.
func (r *reader) skipComment(section string) {
	for r.skipLine(); r.nextRow() && !slices.Contains(keywords, r.line().Text); r.skipLine() {
		line := r.line()
		read := func() { rowReader{r, &r.commented}.row(section) }
		if section != "" && rowLike().MatchString(line.Text) && r.Attempt(read) == nil {
			r.commentedAt = cmp.Or(r.commentedAt, line)
		}
	}
}

func (r *reader) bounds(keyword source.Word, rel formula.Relation) {
	r.boxAt = keyword
	if len(r.x) == 0 {
		return
	}
	r.nextRow()
	for i, bound := range (rowReader{r, &r.stated}).vector() {
		r.box = append(r.box, r.b.Compare(r.x[i].Term(), rel, formula.Constant(bound)))
	}
}

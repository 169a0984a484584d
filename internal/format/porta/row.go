package porta

import (
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

var lexis = &source.Lexis{
	Comment: "#", HasLines: true, Name: name, Number: source.Decimal,
	Symbols: source.Symbols("<= =<", ">= =>", "= ==", "- −", ")"),
}

// name takes "x" and digits, "DIM", or else a word with a capital, up to a blank or a comment.
func name(text string) int {
	switch {
	case text[0] == 'x':
		return 1 + source.Span(text[1:], source.IsDigit)
	case strings.HasPrefix(text, "DIM"):
		return len("DIM")
	case text[0] < 'A' || text[0] > 'Z':
		return 0
	}
	return source.Span(text, func(c rune) bool { return c != '#' && !source.IsBlank(c) })
}

// The rows of a file are constraints or generators.
type rows struct {
	constraints  []*formula.Formula
	generators   []exact.Vec
	hasFractions bool
}

// A rowReader adds to some rows.
type rowReader struct {
	*reader
	*rows
}

// row reads one of a section.
func (r rowReader) row(section string) {
	if section == "" || isWord().MatchString(r.Token.Text) {
		r.Suggest(r.line(), "keyword", keywords)
	}
	switch section {
	case inequalities:
		r.constraint()
	case points:
		r.generators = append(r.generators, exact.Homogeneous(r.vector()))
	case rays:
		r.generators = append(r.generators, exact.Integral(r.vector()).With(exact.Int{}))
	default:
		r.Expected("a keyword such as " + inequalities + " or " + points)
	}
}

// constraint = [ label ] [ sum ] relation sum
func (r rowReader) constraint() {
	const summand = "a number or a variable such as x1"
	r.label()
	var left formula.Term
	if r.Relation() == 0 {
		left = r.Row(summand, r.magnitude, r.variable)
	}
	rel := r.Relation()
	if rel == 0 {
		r.Expected(`"+", "-", "<=", ">=" or "="`)
	}
	r.Next()
	right := r.Row(summand, r.magnitude, r.variable)
	r.endOfRow("the end of the line, since each constraint has its own")
	r.constraints = append(r.constraints, r.b.Compare(left, rel, right))
}

// vector reads a row with a number for each variable.
func (r rowReader) vector() []exact.Rat {
	r.label()
	numbers := make([]exact.Rat, len(r.x))
	for i := range numbers {
		if r.atEndOfRow() {
			r.Failf(r.Token.Word, "the row has %d of its %d numbers", i, len(r.x))
		}
		numbers[i] = exact.NewRat(r.Sign()).Mul(r.magnitude())
	}
	if !r.atEndOfRow() {
		r.Expected(fmt.Sprintf("the end of the row after %d numbers", len(r.x)))
	}
	return numbers
}

// magnitude reads a number with no sign. PORTA pads a fraction to line up its columns.
func (r rowReader) magnitude() exact.Rat {
	start := r.Token.Word
	value := r.Number()
	if r.Accept("/") {
		denominator := r.Number()
		if denominator.IsZero() {
			r.Failf(start, "this fraction divides by zero")
		}
		value = value.Quo(denominator)
	}
	r.hasFractions = r.hasFractions || !value.IsInt()
	return value
}

// variable reads one if it comes next, and otherwise returns nil.
func (r *reader) variable() *formula.Var {
	digits, isVariable := strings.CutPrefix(r.Token.Text, "x")
	if !isVariable {
		return nil
	}
	name := r.Next().Word
	index := r.Natural(source.Word{Text: digits, Offset: name.Offset + 1}, "the number of a variable")
	if index < 1 || index > len(r.x) {
		r.Failf(name, "there is no variable %.40s; they count from x1, and DIM is %d", name.Text, len(r.x))
	}
	return r.x[index-1]
}

// label skips the "(  3)" with which a row may start.
func (r *reader) label() {
	if r.Accept("(") {
		r.MoveTo(r.While(func(c rune) bool { return c != ')' && c != '\n' }).End())
		r.Need(")", `")" after the label of the row`)
	}
}

func (r *reader) atEndOfRow() bool { return r.Is(source.LineEnd, source.End) }

func (r *reader) endOfRow(what string) {
	if !r.atEndOfRow() {
		r.Expected(what)
	}
}

// nextRow moves to what is left to read, and reports whether anything is.
func (r *reader) nextRow() bool {
	for r.Is(source.LineEnd) {
		r.Next()
	}
	return !r.Is(source.End)
}

// line returns the rest of the row, without reading it.
func (r *reader) line() source.Word {
	row, _, _ := strings.Cut(r.Text[r.Token.Offset:], "\n")
	row, _, _ = strings.Cut(row, "#")
	return source.Word{Text: strings.TrimSpace(row), Offset: r.Token.Offset}
}

func (r *reader) skipLine() { r.MoveTo(r.line().End()) }

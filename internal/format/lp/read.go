// Package lp reads and writes mixed-integer programs in the LP format of CPLEX.
//
// A file is an objective and then sections of rows, bounds and integer columns.
// Columns are ordered as they first appear, the objective included, and a
// column is real and at least 0 until the file says otherwise.
package lp

import (
	"strings"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
)

// placeholder stands in a file with no columns, since other readers want a name
// in every sum. With the coefficient 0 it is not a column.
const placeholder = "no.column"

// Sniff reports whether a text that starts with head is in this format. A
// formula may start with "min" or "max" too, but then comes to a relation.
func Sniff(head []byte) bool {
	r := newReader(&source.Request{}, source.Glance(head, lexis))
	if !r.Is(minimize, maximize) {
		return false
	}
	r.Next()
	if r.Is(label) {
		return true
	}
	for r.inSum() {
		r.Next()
	}
	return r.atSection()
}

// Read is a [source.Reader].
func Read(q *source.Request) *source.Input {
	r := newReader(q, source.NewParser(q.Scanner(), lexis))
	r.objective()
	for !r.Is(end) {
		r.section()
	}
	r.Next()
	if !r.Is(source.End) {
		r.Failf(r.Token.Word, `%.40q follows "End"; move it before, or make it a comment with "\"`, r.Token.Text)
	}
	for _, c := range r.Columns {
		r.settle(c)
	}
	return r.Input()
}

type reader struct {
	*source.Parser
	*mip.Model
	binary map[*mip.Column]bool
	freed  map[*mip.Column]source.Word // the "free" that came after an upper bound
}

func newReader(q *source.Request, p *source.Parser) *reader {
	r := &reader{p, mip.NewModel(q, &p.Scanner), map[*mip.Column]bool{}, map[*mip.Column]source.Word{}}
	p.Revise = r.revise
	p.MoveTo(0)
	return r
}

func (r *reader) objective() {
	switch t := r.Token; {
	case t.Kind == label && keywords[strings.ToLower(withoutColons(t).Text)] != "", r.At("/"):
		r.Failf(t.Word, "the LP format of lp_solve is not supported; convert the file with lp_solve -wfmps")
	case !r.Is(minimize, maximize):
		r.Expected(`"Minimize" or "Maximize"`)
	}
	r.Objective.Maximize = r.Next().Kind == maximize
	r.skipLabel()
	r.Objective.Term = r.sum()
}

func (r *reader) section() {
	keyword := r.Token
	switch {
	case r.Is(source.End):
		r.Expected(`"End"`)
	case r.Is(minimize, maximize) || !r.atSection():
		r.Expected(`a section such as "Subject To" at the start of a line`)
	case r.Find(keyword.Text) != nil:
		r.Failf(keyword.Word, "%q may open a section or be the variable of that name; rename the variable", keyword.Text)
	}
	r.Next()
	switch {
	case keyword.Kind == lazyConstraints && r.Is(source.Numeral) && !r.Token.IsFirst && r.Peek().IsFirst:
		r.Next() // Gurobi's level only steers a solver, and must not become a coefficient of the first row
	case keyword.Kind == userCuts && !r.atSection():
		r.WarnOfCuts(keyword.Word)
	}
	for !r.atSection() {
		r.statement(keyword)
	}
}

// statement reads one of a section.
func (r *reader) statement(keyword source.Token) {
	switch keyword.Kind {
	case constraints, lazyConstraints, userCuts:
		r.constraint()
	case generalConstraints: // Gurobi's
		r.skipLabel()
		if !r.atIndicator() {
			r.Failf(r.Token.Word, "of the general constraints only indicators are supported; "+
				"state this one with rows and integer columns")
		}
		r.constraint()
	case bounds:
		r.bound()
	case orderedSets:
		r.skipLabel()
		r.orderedSet()
	case unsupported: // some writers leave an empty one
		r.Failf(keyword.Word, "the section %q is not supported; state it with rows and integer columns", keyword.Text)
	default:
		r.declare(keyword.Kind)
	}
}

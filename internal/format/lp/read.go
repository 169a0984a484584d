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
	"github.com/autohull/autohull/internal/task/limit"
)

// placeholder stands in a file with no columns, since other readers want a name
// in every sum. With the coefficient 0 it is not a column.
const placeholder = "no.column"

// Sniff reports whether a text that starts with head is in this format. A
// formula may start with "min" or "max" too, but then comes to a relation.
func Sniff(head []byte) bool {
	s := scanner{Model: mip.NewModel(limit.None(), string(head))}
	s.next()
	if k := s.next().kind; k != minimize && k != maximize {
		return false
	}
	if s.token.kind == label {
		return true
	}
	for s.token.inSum() {
		s.next()
	}
	return s.atSection()
}

// Read returns the program in text.
func Read(m *limit.Meter, text string) (*mip.Model, error) {
	r := reader{
		scanner: scanner{Model: mip.NewModel(m, text)},
		binary:  map[*mip.Column]bool{},
		freed:   map[*mip.Column]source.Word{},
	}
	r.next()
	if err := r.objective(); err != nil {
		return nil, err
	}
	for r.token.kind != end {
		if err := r.section(); err != nil {
			return nil, err
		}
	}
	r.next()
	if r.token.kind != endOfText {
		return nil, r.Errorf(r.token.Word, `%.40q follows "End"; move it before, or make it a comment with "\"`, r.token.Text)
	}
	for _, c := range r.Columns {
		r.settle(c)
	}
	return r.Model, r.Finish()
}

type reader struct {
	scanner
	binary map[*mip.Column]bool
	freed  map[*mip.Column]source.Word // the "free" that came after an upper bound
}

func (r *reader) objective() (err error) {
	switch t := r.token; {
	case t.kind == label && keywords[strings.ToLower(t.Text)] != 0, strings.HasPrefix(r.Text[t.Offset:], "/"):
		return r.Errorf(t.Word, "the LP format of lp_solve is not supported; convert the file with lp_solve -wfmps")
	case t.kind != minimize && t.kind != maximize:
		return r.unexpected(`"Minimize" or "Maximize"`)
	}
	r.Sense = mip.Minimize
	if r.next().kind == maximize {
		r.Sense = mip.Maximize
	}
	r.skipLabel()
	r.Objective, err = r.sum()
	return err
}

func (r *reader) section() error {
	keyword := r.token
	statement, err := r.statementOf(keyword)
	if err != nil {
		return err
	}
	if r.Find(keyword.Text) != nil {
		return r.Errorf(keyword.Word, "%q may open a section or be the variable of that name; rename the variable",
			keyword.Text)
	}
	r.next()
	switch {
	case keyword.kind == lazyConstraints:
		r.skipLaziness()
	case keyword.kind == userCuts && !r.atSection():
		r.WarnOfCuts(keyword.Word)
	}
	for !r.atSection() {
		if err := statement(); err != nil {
			return err
		}
	}
	return nil
}

// statementOf returns the function that reads one statement of a section.
func (r *reader) statementOf(keyword token) (func() error, error) {
	switch keyword.kind {
	case constraints, lazyConstraints, userCuts:
		return r.constraint, nil
	case generalConstraints:
		return r.generalConstraint, nil
	case bounds:
		return r.bound, nil
	case generals, binaries, semiContinuous, semiIntegers:
		return func() error { return r.declare(keyword.kind) }, nil
	case orderedSets:
		return r.labelledSet, nil
	case unsupported: // some writers leave an empty one
		return func() error {
			return r.Errorf(keyword.Word, "the section %q is not supported; state it with rows and integer columns", keyword.Text)
		}, nil
	case endOfText:
		return nil, r.unexpected(`"End"`)
	default:
		return nil, r.unexpected(`a section such as "Subject To" at the start of a line`)
	}
}

// skipLaziness skips the level in Gurobi's "Lazy Constraints 2", which only
// steers a solver and must not become a coefficient of the first row.
func (r *reader) skipLaziness() {
	start := r.mark()
	level := r.next()
	if level.kind != number || level.first || !r.token.first {
		r.reset(start)
	}
}

// Package mip holds what the LP and MPS formats share: a mixed-integer program
// as columns with bounds and rows with ranges, and the set that it describes.
package mip

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
)

// A Program is what a file says.
type Program struct {
	Set       *formula.Set // the feasible points
	Objective formula.Term // over Set.Vars
	Maximize  bool
	Warnings  []*source.Error // where other readers take the file differently, in order
}

// A Bound is one end of a range: a number, or an infinity.
type Bound struct {
	Value    exact.Rat
	Infinity int         // the sign of the infinity, or 0 for a number
	At       source.Word // where the file gives it; empty for a default
}

// Given reports whether the file states the bound.
func (b Bound) Given() bool { return b.At.Text != "" }

// IsNegative reports whether the bound is a number below 0.
func (b Bound) IsNegative() bool { return b.Infinity == 0 && b.Value.Sign() < 0 }

// A Range is the values between two bounds, which are included if finite.
type Range struct{ Lower, Upper Bound }

// Free returns the range of all values, as stated at a word.
func Free(at source.Word) Range {
	return Range{Bound{Infinity: -1, At: at}, Bound{Infinity: 1, At: at}}
}

// Set replaces the bounds that "value rel bound" speaks of.
func (r *Range) Set(rel formula.Relation, bound Bound) {
	if rel&formula.Less == 0 {
		r.Lower = bound
	}
	if rel&formula.Greater == 0 {
		r.Upper = bound
	}
}

// A Column is a variable. It is real and at least 0 until the file says otherwise.
type Column struct {
	Name    source.Word // where it first appears
	Integer bool
	Range

	v *formula.Var
}

// An Entry is a coefficient of a column.
type Entry struct {
	Column *Column
	Coef   exact.Rat
}

// A Sum is a constant plus multiples of columns, which may repeat.
type Sum struct {
	Entries []Entry
	Const   exact.Rat
}

// A Row says that a sum lies in a range.
type Row struct {
	Sum
	Range
}

// A Model is a program while its text is being read.
type Model struct {
	source.Scanner
	Columns   []*Column // in order of appearance
	Rows      []*Row
	Objective Sum
	Maximize  bool

	byName   map[string]*Column
	warnings []warning
}

// A warning stands for all the places that call for the same message.
type warning struct {
	first   source.Word
	message string
	more    int
}

// NewModel returns an empty model, at the start of text.
func NewModel(m *limit.Meter, text string) *Model {
	return &Model{Scanner: source.Scanner{Meter: m, Text: text}, byName: map[string]*Column{}}
}

// Find returns the column with a name, or nil.
func (m *Model) Find(name string) *Column { return m.byName[name] }

// Column returns the column with a name, which it adds if it is new.
func (m *Model) Column(name source.Word) (*Column, error) {
	if c := m.Find(name.Text); c != nil {
		return c, nil
	}
	if len(m.Columns) == limit.Dimension {
		return nil, m.Exceeded(name, limit.Exceeded("variables", limit.Dimension))
	}
	c := &Column{Name: name, Range: Range{Upper: Bound{Infinity: 1}}}
	m.Columns, m.byName[name.Text] = append(m.Columns, c), c
	return c, nil
}

// IsInfinity reports whether text spells an infinity, without a sign.
func IsInfinity(text string) bool {
	return strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity")
}

// huge is the size from which most solvers take a bound for an infinity.
var huge = exact.NewInt(10).Pow(20).Rat()

// SetBound replaces the bounds that "c rel bound" speaks of. A huge bound on
// the outer side is a solver's way to write none if it has an exponent, as in
// 1e30, and is meant as it stands if every digit is spelled out.
func (m *Model) SetBound(c *Column, rel formula.Relation, bound Bound) {
	if sign := bound.Value.Sign(); rel.Holds(-sign) && bound.Value.Abs().Cmp(huge) >= 0 {
		if strings.ContainsAny(bound.At.Text, "eE") {
			m.Warn(bound.At, "is read as infinite, as most solvers do from 1e20 on; write out its digits to keep it")
			bound = Bound{Infinity: sign, At: bound.At}
		} else {
			m.Warn(bound.At, "is read as it stands, though most solvers take a bound of 1e20 or more as infinite")
		}
	}
	c.Set(rel, bound)
}

// Warn records that readers disagree on a word, with which the message starts.
func (m *Model) Warn(at source.Word, message string) {
	if i := slices.IndexFunc(m.warnings, func(w warning) bool { return w.message == message }); i >= 0 {
		m.warnings[i].more++
		return
	}
	m.warnings = append(m.warnings, warning{first: at, message: message})
}

// Program returns the finished program.
func (m *Model) Program(b *formula.Builder) *Program {
	names, vars := make([]string, len(m.Columns)), make([]*formula.Var, len(m.Columns))
	var parts []*formula.Formula
	for i, c := range m.Columns {
		c.v = b.NewVar(!c.Integer)
		names[i], vars[i] = strings.Clone(c.Name.Text), c.v
		parts = c.appendHolds(parts, b, c.v.Term())
	}
	for _, row := range m.Rows {
		parts = row.appendHolds(parts, b, row.term())
	}
	p := &Program{Set: formula.NewSet(names, vars, b.And(parts...)), Objective: m.Objective.term(), Maximize: m.Maximize}
	slices.SortStableFunc(m.warnings, func(x, y warning) int { return x.first.Offset - y.first.Offset })
	for _, w := range m.warnings {
		if w.more > 0 {
			w.message += fmt.Sprintf(" (and %d more like it)", w.more)
		}
		at, _ := source.Locate(m.Text, w.first.Offset)
		p.Warnings = append(p.Warnings, source.Errorf(at, "%.40q %s", w.first.Text, w.message))
	}
	return p
}

func (s Sum) term() formula.Term {
	monomials := make([]formula.Monomial, len(s.Entries))
	for i, e := range s.Entries {
		monomials[i] = formula.Monomial{Var: e.Column.v, Coef: e.Coef}
	}
	return formula.Linear(monomials, s.Const)
}

// appendHolds appends the atoms that say that t lies in the range.
func (r Range) appendHolds(parts []*formula.Formula, b *formula.Builder, t formula.Term) []*formula.Formula {
	atom := func(rel formula.Relation, bound Bound) *formula.Formula {
		if bound.Infinity != 0 {
			return b.Bool(rel.Holds(-bound.Infinity))
		}
		return b.Sign(t.Plus(bound.Value.Neg()), rel)
	}
	if r.Lower.Infinity == r.Upper.Infinity && r.Lower.Value.Cmp(r.Upper.Value) == 0 {
		return append(parts, atom(formula.Equal, r.Lower))
	}
	return append(parts, atom(formula.GreaterEq, r.Lower), atom(formula.LessEq, r.Upper))
}

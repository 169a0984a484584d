// Package mip holds what the LP and MPS formats share: a mixed-integer program
// as columns with bounds and rows with ranges, and the set that it describes.
//
// Semi-continuous columns, indicators and special ordered sets are disjunctions.
// They are stated as such, with no new variable and no large constant, so they
// are exact on unbounded columns too.
package mip

import (
	"cmp"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// A Column is a variable. It is real and at least 0 until the file says otherwise.
type Column struct {
	Name    source.Word // where it first appears
	Integer bool
	Semi    bool // it may be 0, whatever its range
	Range
	Var *formula.Var // whose sort is known only when all is read
}

// A Row says that a sum lies in a range.
type Row struct {
	Name string
	Sum  formula.Term
	Range
	Indicator *Indicator // or nil, if the row always holds
}

// A Model is a program while its text is being read.
type Model struct {
	Columns   []*Column // in order of appearance
	Rows      []*Row
	Sets      []*SOS
	Objective source.Objective

	s             *source.Scanner
	b             *formula.Builder
	relaxed       bool // the set is the linear relaxation
	byName        map[string]*Column
	refusal       *source.Error // the first, or nil
	strictRefusal *source.Error // likewise, of those that a relaxation lifts
}

// NewModel returns an empty model for a request, whose text s reads.
func NewModel(q *source.Request, s *source.Scanner) *Model {
	return &Model{s: s, b: q.Builder, relaxed: q.Real, byName: map[string]*Column{}}
}

// Find returns the column with a name, or nil.
func (m *Model) Find(name string) *Column { return m.byName[name] }

// Column returns the column with a name, which it adds if it is new.
func (m *Model) Column(name source.Word) *Column {
	c := m.Find(name.Text)
	if c == nil {
		c = &Column{Name: name, Var: m.b.NewVar(true), Range: Range{Upper: Bound{Infinity: 1}}}
		m.Columns, m.byName[name.Text] = append(m.Columns, c), c
		m.s.Variables(name, len(m.Columns))
	}
	return c
}

// Refuse records that solvers are split on a word, with which the message starts. A file
// with no other fault fails with the first such error.
func (m *Model) Refuse(at source.Word, message string) {
	if m.refusal == nil {
		m.refusal = m.s.Errorf(at, "%.40q %s", at.Text, message)
	}
}

// RefuseUnlessRelaxed is like [Model.Refuse], where every reading has the same relaxation.
func (m *Model) RefuseUnlessRelaxed(at source.Word, message string) {
	if !m.relaxed && m.strictRefusal == nil {
		m.strictRefusal = m.s.Errorf(at, "%.40q %s", at.Text, message)
	}
}

// Warn records that the usual reading of a word may surprise. The message starts with the word, and has no "%".
func (m *Model) Warn(at source.Word, message string) { m.s.Warnf(at, "%.40q "+message, at.Text) }

// WarnOfCuts records that a section of user cuts starts at a word.
func (m *Model) WarnOfCuts(at source.Word) {
	m.Warn(at, "is read as rows like any other; "+
		"a solver may leave them out, which matters if one cuts off a feasible point")
}

// Input checks what only the whole file shows, and returns the finished program.
func (m *Model) Input() *source.Input {
	for _, c := range m.Columns {
		if c.Semi && (c.Lower.IsNegative() || c.Upper.IsNegative()) {
			m.Refuse(c.Name, "is semi-continuous with a negative bound, on which solvers disagree; "+
				"negate the column, or switch it off with a binary one")
		}
	}
	source.Fail(m.refusal)
	for _, set := range m.Sets {
		m.order(set)
	}
	m.checkIndicators()
	source.Fail(m.strictRefusal)
	if m.relaxed {
		m.relax()
	}
	names, vars := make([]string, len(m.Columns)), make([]*formula.Var, len(m.Columns))
	var parts []*formula.Formula
	for i, c := range m.Columns {
		c.Var.Real = !c.Integer
		names[i], vars[i] = strings.Clone(c.Name.Text), c.Var
		parts = c.appendTo(parts, m.b)
	}
	for _, row := range m.Rows {
		if row.Indicator == nil {
			parts = row.appendHolds(parts, m.b, row.Sum)
		} else {
			parts = append(parts, row.Indicator.ties(m.b, row.holds(m.b, row.Sum)))
		}
	}
	for _, set := range m.Sets {
		parts = append(parts, set.holds(m.b))
	}
	objective := m.Objective // a copy, so that the input does not keep the model alive
	set := formula.NewSet(names, vars, m.b.And(parts...))
	return &source.Input{Set: set, Objective: &objective, Rows: m.constraints(), Warnings: m.s.Warnings()}
}

// constraints returns the bounds and the rows, or nil if there is a disjunction.
func (m *Model) constraints() (all []formula.Constraint) {
	for _, c := range m.Columns {
		if all = c.appendConstraints(all, "", c.Var.Term()); c.Semi || m.Sets != nil {
			return nil
		}
	}
	for _, row := range m.Rows {
		if all = row.appendConstraints(all, cmp.Or(strings.Clone(row.Name), "row"), row.Sum); row.Indicator != nil {
			return nil
		}
	}
	return all
}

// relax turns the model into its linear relaxation, as solvers define it: every
// column is real, a semi-continuous one reaches to 0, and indicator rows and
// special ordered sets are left out.
func (m *Model) relax() {
	for _, c := range m.Columns {
		if c.Semi {
			c.Range = c.withZero()
		}
		c.Integer, c.Semi = false, false
	}
	for _, row := range m.Rows {
		if row.Indicator != nil {
			m.Warn(row.Indicator.At, "is the indicator of a row, which the relaxation leaves out")
		}
	}
	m.Rows = slices.DeleteFunc(m.Rows, func(row *Row) bool { return row.Indicator != nil })
	for _, set := range m.Sets {
		m.Warn(set.At, "starts a special ordered set, which the relaxation leaves out")
	}
	m.Sets = nil
}

// appendTo appends the conjuncts that say which values the column may take.
func (c *Column) appendTo(parts []*formula.Formula, b *formula.Builder) []*formula.Formula {
	if !c.Semi {
		return c.appendHolds(parts, b, c.Var.Term())
	}
	// The outer bounds are implied, but let a search prune before it has chosen a side.
	parts = c.withZero().appendHolds(parts, b, c.Var.Term())
	return append(parts, b.Or(c.isZero(b), c.holds(b, c.Var.Term())))
}

func (c *Column) isZero(b *formula.Builder) *formula.Formula {
	return b.Sign(c.Var.Term(), formula.Equal)
}

// Package mip holds what the LP and MPS formats share: a mixed-integer program
// as columns with bounds and rows with ranges, and the set that it describes.
//
// Semi-continuous columns, indicators and special ordered sets are disjunctions.
// They are stated as such, with no new variable and no large constant, so they
// are exact on unbounded columns too.
package mip

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Column is a variable. It is real and at least 0 until the file says otherwise.
type Column struct {
	Name    source.Word // where it first appears
	Integer bool
	Semi    bool // it may be 0, whatever its range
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
	Indicator *Indicator // or nil, if the row always holds
}

// A Sense says which way the objective is to go.
type Sense uint8

// The senses.
const (
	Unstated Sense = iota // solvers then minimize
	Minimize
	Maximize
)

// A Model is a program while its text is being read.
type Model struct {
	source.Scanner
	Columns   []*Column // in order of appearance
	Rows      []*Row
	Sets      []*SOS
	Objective Sum
	Sense     Sense

	byName        map[string]*Column
	warnings      []warning
	refusal       error // the first, or nil
	strictRefusal error // likewise, of those that a relaxation lifts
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

// Finish checks what only the whole file shows. A reader calls it last.
func (m *Model) Finish() error {
	for _, c := range m.Columns {
		if c.Semi && (c.Lower.IsNegative() || c.Upper.IsNegative()) {
			m.Refuse(c.Name, "is semi-continuous with a negative bound, on which solvers disagree; "+
				"negate the column, or switch it off with a binary one")
		}
	}
	if m.refusal != nil {
		return m.refusal
	}
	for _, set := range m.Sets {
		if err := m.order(set); err != nil {
			return err
		}
	}
	return m.checkIndicators()
}

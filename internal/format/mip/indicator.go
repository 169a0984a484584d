package mip

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// An Indicator ties a row to the condition that a binary column has a value.
type Indicator struct {
	At     source.Word // the name of the column
	Column *Column
	One    bool // the value is 1, and not 0
	Link   Link
}

// A Link says which of a condition and a row implies the other.
type Link uint8

// The links.
const (
	If     Link = iota // the row holds if the condition does
	OnlyIf             // the row holds only if the condition does
	Iff                // both
)

// NewIndicator returns the indicator with the condition "c = value", where c is named at a word.
func (m *Model) NewIndicator(at source.Word, c *Column, value Bound, link Link) *Indicator {
	one := value.compare(Bound{Value: exact.NewRat(1)}) == 0
	if !one && !value.IsZero() {
		m.s.Missing(value.At, "0 or 1 as the value of an indicator")
	}
	return &Indicator{At: at, Column: c, One: one, Link: link}
}

// checkIndicators refuses an indicator that is not binary. Solvers either do so
// too or make it binary, and neither is what the file says.
func (m *Model) checkIndicators() {
	for _, row := range m.Rows {
		if in := row.Indicator; in != nil && (!in.Column.Integer || !in.Column.IsBinary()) {
			m.s.Failf(in.At, "the indicator %.40q is not binary; make it an integer from 0 to 1", in.At.Text)
		}
	}
}

// ties returns the formula that links the condition with a row. The column is
// binary, so the condition is an inequality, whose negation is convex too.
func (in *Indicator) ties(b *formula.Builder, row *formula.Formula) *formula.Formula {
	condition := b.NotIf(in.One, b.Sign(in.Column.Var.Term(), formula.LessEq))
	switch in.Link {
	case If:
		return b.Implies(condition, row)
	case OnlyIf:
		return b.Implies(row, condition)
	}
	return b.Iff(condition, row)
}

package mip

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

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
	return &source.Input{Set: set, Objective: &objective, Warnings: m.s.Warnings()}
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

package mip

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// A Program is what a file says.
type Program struct {
	Set       *formula.Set // the feasible points
	Objective formula.Term // over Set.Vars
	Sense     Sense
	Warnings  []*source.Error // where the reading may surprise, in order
}

// Program returns the finished program.
func (m *Model) Program(b *formula.Builder) (*Program, error) {
	if m.strictRefusal != nil {
		return nil, m.strictRefusal
	}
	names, vars := make([]string, len(m.Columns)), make([]*formula.Var, len(m.Columns))
	var parts []*formula.Formula
	for i, c := range m.Columns {
		c.v = b.NewVar(!c.Integer)
		names[i], vars[i] = strings.Clone(c.Name.Text), c.v
		parts = c.appendTo(parts, b)
	}
	for _, row := range m.Rows {
		parts = row.appendTo(parts, b)
	}
	for _, set := range m.Sets {
		parts = append(parts, set.holds(b))
	}
	return &Program{
		Set:       formula.NewSet(names, vars, b.And(parts...)),
		Objective: m.Objective.term(),
		Sense:     m.Sense,
		Warnings:  m.report(),
	}, nil
}

// Relax turns the model into its linear relaxation, as solvers define it: every
// column is real, a semi-continuous one reaches to 0, and indicator rows and
// special ordered sets are left out.
func (m *Model) Relax() {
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
	m.Sets, m.strictRefusal = nil, nil
}

// appendTo appends the conjuncts that say which values the column may take.
func (c *Column) appendTo(parts []*formula.Formula, b *formula.Builder) []*formula.Formula {
	if !c.Semi {
		return c.appendHolds(parts, b, c.v.Term())
	}
	// The outer bounds are implied, but let a search prune before it has chosen a side.
	parts = c.withZero().appendHolds(parts, b, c.v.Term())
	return append(parts, b.Or(c.isZero(b), c.holds(b, c.v.Term())))
}

func (c *Column) isZero(b *formula.Builder) *formula.Formula {
	return b.Sign(c.v.Term(), formula.Equal)
}

// appendTo appends the conjuncts that the row stands for.
func (r *Row) appendTo(parts []*formula.Formula, b *formula.Builder) []*formula.Formula {
	if r.Indicator == nil {
		return r.appendHolds(parts, b, r.term())
	}
	return append(parts, r.Indicator.ties(b, r.holds(b, r.term())))
}

func (s Sum) term() formula.Term {
	monomials := make([]formula.Monomial, len(s.Entries))
	for i, e := range s.Entries {
		monomials[i] = formula.Monomial{Var: e.Column.v, Coef: e.Coef}
	}
	return formula.Linear(monomials, s.Const)
}

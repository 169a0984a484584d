package mps

import (
	"strings"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// entries reads a card of COLUMNS. A blank name goes on with the same column.
func (r *reader) entries(c card) {
	if isMarker(c.pairs[0].name) {
		r.marker(c.code, c.pairs[1].name)
		return
	}
	switch known := r.Find(c.name.Text); {
	case c.name.Text == "" && r.column == nil:
		r.Missing(c.name, "the name of a column")
	case known != nil && known != r.column:
		r.Failf(c.name, "the column %.40q comes a second time; keep its lines together", c.name.Text)
	case known == nil && c.name.Text != "":
		r.addColumn(c.name)
	}
	r.eachPair(c, r.entry)
}

// addColumn starts a column, which is what the markers around it say.
func (r *reader) addColumn(name source.Word) {
	column := r.Column(name)
	r.column = column
	column.Integer, r.marked[column] = r.integers, r.integers
	if set := r.markedSet; set != nil {
		set.Members = append(set.Members, mip.Member{At: name, Column: column, Weight: exact.NewRat(len(set.Members))})
	}
}

// entry reads a coefficient of the latest column.
func (r *reader) entry(named *row, p pair) {
	value := r.Rational(p.value)
	if n := len(named.entries); n > 0 && named.entries[n-1].Var == r.column.Var {
		r.Failf(p.name, "this column has a coefficient in the row %.40q already; keep one", p.name.Text)
	}
	named.entries = append(named.entries, formula.Monomial{Var: r.column.Var, Coef: value})
}

// marker reads the start or the end of integer columns, or of a special ordered
// set, whose type is the code.
func (r *reader) marker(code, keyword source.Word) {
	r.column = nil
	switch word := strings.ToUpper(keyword.Text); word {
	case "'INTORG'", "'INTEND'":
		r.integers = word == "'INTORG'"
		r.blank(code)
	case "'SOSORG'":
		if r.markedSet != nil {
			r.Missing(keyword, "'SOSEND' before another set starts")
		}
		if code.Text == "" {
			r.markedSet = &mip.SOS{At: keyword, Width: 1}
			r.Sets = append(r.Sets, r.markedSet)
		} else {
			r.markedSet = r.AddSOS(code)
		}
	case "'SOSEND'":
		if r.markedSet == nil {
			r.Failf(keyword, "this marker has no 'SOSORG' before it")
		}
		r.markedSet = nil
	default:
		r.Missing(keyword, "'INTORG', 'INTEND', 'SOSORG' or 'SOSEND'")
	}
}

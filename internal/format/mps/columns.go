package mps

import (
	"strings"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

// entries reads a card of COLUMNS. A blank name goes on with the same column.
func (r *reader) entries(c card) error {
	if isMarker(c.pairs[0].name) {
		return r.marker(c.code, c.pairs[1].name)
	}
	switch known := r.Find(c.name.Text); {
	case c.name.Text == "" && r.column == nil:
		return r.Expected(c.name, "the name of a column")
	case known != nil && known != r.column:
		return r.Errorf(c.name, "the column %.40q comes a second time; keep its lines together", c.name.Text)
	case known == nil && c.name.Text != "":
		if err := r.addColumn(c.name); err != nil {
			return err
		}
	}
	return r.eachPair(c, r.entry)
}

// addColumn starts a column, which is what the markers around it say.
func (r *reader) addColumn(name source.Word) error {
	column, err := r.Column(name)
	if err != nil {
		return err
	}
	r.column = column
	column.Integer, r.marked[column] = r.integers, r.integers
	if set := r.markedSet; set != nil {
		set.Members = append(set.Members, mip.Member{At: name, Column: column, Weight: exact.NewRat(len(set.Members))})
	}
	return nil
}

// entry reads a coefficient of the latest column.
func (r *reader) entry(named *row, p pair) error {
	value, err := r.Number(p.value)
	if err != nil {
		return err
	}
	if n := len(named.Entries); n > 0 && named.Entries[n-1].Column == r.column {
		return r.Errorf(p.name, "this column has a coefficient in the row %.40q already; keep one", p.name.Text)
	}
	named.Entries = append(named.Entries, mip.Entry{Column: r.column, Coef: value})
	return nil
}

// marker reads the start or the end of integer columns, or of a special ordered
// set, whose type is the code.
func (r *reader) marker(code, keyword source.Word) error {
	r.column = nil
	switch strings.ToUpper(keyword.Text) {
	case "'INTORG'":
		r.integers = true
	case "'INTEND'":
		r.integers = false
	case "'SOSORG'":
		return r.startMarkedSet(code, keyword)
	case "'SOSEND'":
		if r.markedSet == nil {
			return r.Errorf(keyword, "this marker has no 'SOSORG' before it")
		}
		r.markedSet = nil
		return nil
	default:
		return r.Expected(keyword, "'INTORG', 'INTEND', 'SOSORG' or 'SOSEND'")
	}
	return r.blank(code)
}

func (r *reader) startMarkedSet(code, keyword source.Word) (err error) {
	if r.markedSet != nil {
		return r.Expected(keyword, "'SOSEND' before another set starts")
	}
	if code.Text == "" {
		r.markedSet = &mip.SOS{At: keyword, Width: 1}
		r.Sets = append(r.Sets, r.markedSet)
		return nil
	}
	r.markedSet, err = r.AddSOS(code)
	return err
}

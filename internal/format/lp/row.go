package lp

import (
	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// A side is one comparison of a row or a column with a value.
type side struct {
	rel   formula.Relation
	bound mip.Bound
}

// leftSide reads a value and a relation, if they come next.
func (r *reader) leftSide() (left side, err error) {
	if after, ok := r.atValue(); ok && after.kind == relation {
		left.bound, err = r.value()
		left.rel = relations[r.next().Text].Flip()
	}
	return left, err
}

// rightSide reads a relation and a value. After a left side, it must bound the other end.
func (r *reader) rightSide(left side) (right side, err error) {
	if r.token.kind != relation {
		return right, r.unexpected("<=, >= or =")
	}
	t := r.next()
	right.rel = relations[t.Text]
	if left.rel != 0 && (left.rel == formula.Equal || left.rel != right.rel.Flip()) {
		return right, r.Errorf(t.Word, "the two relations of a range must both be <= or both be >=")
	}
	right.bound, err = r.value()
	return right, err
}

// constraint reads a row with any indicator, or a special ordered set, which
// some writers put among the rows.
func (r *reader) constraint() error {
	r.skipLabel()
	if r.token.kind == setType {
		return r.orderedSet()
	}
	indicator, err := r.indicator()
	if err != nil {
		return err
	}
	row, err := r.row()
	if err != nil {
		return err
	}
	row.Indicator = indicator
	r.Rows = append(r.Rows, row)
	return nil
}

// generalConstraint reads an indicator row, the only kind of Gurobi's general constraints that is supported.
func (r *reader) generalConstraint() error {
	r.skipLabel()
	if !r.atIndicator() {
		return r.Errorf(r.token.Word, "of the general constraints only indicators are supported; state this one with rows and integer columns")
	}
	return r.constraint()
}

// row reads "sum rel value" or "value rel sum rel value".
func (r *reader) row() (*mip.Row, error) {
	start := r.mark()
	left, err := r.leftSide()
	if err != nil {
		return nil, err
	}
	if after, ok := r.atValue(); ok && after.first { // the sum is a constant
		r.reset(start)
		left = side{}
	}
	sum, err := r.sum()
	if err != nil {
		return nil, err
	}
	right, err := r.rightSide(left)
	if err != nil {
		return nil, err
	}
	if !r.atNextRow(right.bound.At) {
		return nil, r.unexpected("the end of the line or another row, with one number on the right")
	}
	row := &mip.Row{Sum: sum, Range: mip.Free(source.Word{})}
	if left.rel != 0 {
		r.SetBound(&row.Range, left.rel, left.bound)
	}
	r.SetBound(&row.Range, right.rel, right.bound)
	return row, nil
}

// atNextRow reports whether a row ends with its last value. Another may follow on
// the line, if a label or a relation on that line shows that it is one: in
// "x >= 2 y", the y must not become a term of the row below.
func (r *reader) atNextRow(value source.Word) bool {
	if r.token.first || r.token.startsEntry() {
		return true
	}
	if r.token.Offset == value.End() {
		return false
	}
	defer r.reset(r.mark())
	for !r.token.first && r.token.inSum() {
		r.next()
	}
	return !r.token.first && r.token.kind == relation
}

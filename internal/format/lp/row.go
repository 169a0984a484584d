package lp

import (
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// A side is one comparison of a row or a column with a value.
type side struct {
	rel   formula.Relation
	bound mip.Bound
}

// leftSide reads a value and a relation, if they come next.
func (r *reader) leftSide() (left side) {
	if after, ok := r.atValue(); ok && linear.Relation(string(after.Kind)) != 0 {
		left = side{bound: r.value(), rel: r.Relation().Flip()}
		r.Next()
	}
	return left
}

// rightSide reads a relation and a value. After a left side, it must bound the other end.
func (r *reader) rightSide(left side) side {
	rel := r.Relation()
	switch {
	case rel == 0:
		r.Expected("<=, >= or =")
	case left.rel != 0 && (left.rel == formula.Equal || left.rel != rel.Flip()):
		r.Failf(r.Token.Word, "the two relations of a range must both be <= or both be >=")
	}
	r.Next()
	return side{rel, r.value()}
}

// apply gives a range the bound of a side, unless there is none.
func (r *reader) apply(to *mip.Range, s side) {
	if s.rel != 0 {
		r.SetBound(to, s.rel, s.bound)
	}
}

// constraint reads "sum rel value" or "value rel sum rel value" with any indicator,
// or a special ordered set, which some writers put among the rows.
func (r *reader) constraint() {
	name := ""
	if r.Is(label) {
		name = withoutColons(r.Next()).Text
	}
	if r.Is(setType) {
		r.orderedSet()
		return
	}
	row := &mip.Row{Name: name, Indicator: r.indicator(), Range: mip.Free(source.Word{})}
	start := r.Mark()
	left := r.leftSide()
	if after, ok := r.atValue(); ok && after.IsFirst { // the sum is a constant
		r.Reset(start)
		left = side{}
	}
	row.Sum = r.sum()
	right := r.rightSide(left)
	if !r.atNextRow() {
		r.Expected("the end of the line or another row, with one number on the right")
	}
	r.apply(&row.Range, left)
	r.apply(&row.Range, right)
	r.Rows = append(r.Rows, row)
}

// atNextRow reports whether a row ends with the value just read. Another may follow on
// the line, if a label or a relation on that line shows that it is one: in
// "x >= 2 y", the y must not become a term of the row below.
func (r *reader) atNextRow() bool {
	if startsEntry(r.Token) {
		return true
	}
	if r.Token.Offset == r.Offset {
		return false
	}
	defer r.Reset(r.Mark())
	for !r.Token.IsFirst && r.inSum() {
		r.Next()
	}
	return !r.Token.IsFirst && r.Relation() != 0
}

// startsEntry reports whether a token may start a row, a member or a set, whatever follows it.
func startsEntry(t source.Token) bool { return t.IsFirst || t.Kind == label || t.Kind == setType }

// sum reads one, which may be empty.
func (r *reader) sum() formula.Term {
	if !r.inSum() {
		return formula.Term{}
	}
	return r.Row("the name of a variable", r.coefficient, func() *formula.Var {
		if !r.Is(source.Name) {
			return nil
		}
		return r.column().Var
	})
}

func (r *reader) coefficient() exact.Rat {
	value := r.Number()
	if value.IsZero() {
		r.Accept(placeholder)
	}
	return value
}

func (r *reader) column() *mip.Column { return r.Column(r.Need(source.Name, "the name of a variable")) }

// atValue reports whether a number or an infinity comes next, with any signs,
// and returns the token after it.
func (r *reader) atValue() (after source.Token, ok bool) {
	defer r.Reset(r.Mark())
	isSigned := r.AtSign()
	r.Sign()
	if r.Is(source.Numeral) || r.atInfinity(isSigned) {
		return r.Peek(), true
	}
	return after, false
}

// atInfinity reports whether one comes next. A column of its name hides it, unless a sign came before.
func (r *reader) atInfinity(isSigned bool) bool {
	return r.Is(source.Name) && mip.IsInfinity(r.Token.Text) && (isSigned || r.Find(r.Token.Text) == nil)
}

func (r *reader) value() (bound mip.Bound) {
	start, isSigned := r.Token.Offset, r.AtSign()
	if sign := r.Sign(); r.atInfinity(isSigned) {
		r.Next()
		bound.Infinity = sign
	} else {
		number := r.Need(source.Numeral, "a number, with every variable on the other side")
		bound.Value = r.Rational(number).Mul(exact.NewRat(sign))
	}
	bound.At = r.Since(start)
	return bound
}

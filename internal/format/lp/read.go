// Package lp reads and writes mixed-integer programs in the LP format of CPLEX.
//
// A file is an objective and then sections of rows, bounds and integer columns.
// Columns are ordered as they first appear, the objective included, and a
// column is real and at least 0 until the file says otherwise.
package lp

import (
	"strings"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
)

// placeholder stands in a file with no columns, since other readers want a name
// in every sum. With the coefficient 0 it is not a column.
const placeholder = "no.column"

// Sniff reports whether a text that starts with head is in this format. A
// formula may start with "min" or "max" too, but then comes to a relation.
func Sniff(head []byte) bool {
	s := scanner{Model: mip.NewModel(limit.None(), string(head))}
	s.next()
	if k := s.next().kind; k != minimize && k != maximize {
		return false
	}
	if s.token.kind == label {
		return true
	}
	for s.token.kind == name || s.token.kind == number || s.token.kind == sign {
		s.next()
	}
	return s.atSection()
}

// Read returns the program in text.
func Read(b *formula.Builder, text string) (*mip.Program, error) {
	r := reader{scanner: scanner{Model: mip.NewModel(b.Meter, text)}, binary: map[*mip.Column]bool{}}
	r.next()
	if err := r.objective(); err != nil {
		return nil, err
	}
	for r.token.kind != end {
		if err := r.section(); err != nil {
			return nil, err
		}
	}
	if r.next(); r.token.kind != endOfText {
		return nil, r.Errorf(r.token.Word, `%.40q follows "End"; move it before, or make it a comment with "\"`, r.token.Text)
	}
	for _, c := range r.Columns {
		r.settle(c)
	}
	return r.Program(b), nil
}

type reader struct {
	scanner
	binary map[*mip.Column]bool
}

func (r *reader) objective() (err error) {
	switch t := r.token; {
	case t.kind == label && keywords[strings.ToLower(t.Text)] != 0, strings.HasPrefix(r.Text[t.Offset:], "/"):
		return r.Errorf(t.Word, "the LP format of lp_solve is not supported; convert the file with lp_solve -wfmps")
	case t.kind != minimize && t.kind != maximize:
		return r.unexpected(`"Minimize" or "Maximize"`)
	}
	r.Maximize = r.next().kind == maximize
	if r.token.kind == label {
		r.next()
	}
	r.Objective, err = r.sum()
	return err
}

func (r *reader) section() error {
	var statement func() error
	switch keyword := r.token; keyword.kind {
	case constraints:
		statement = r.row
	case bounds:
		statement = r.bound
	case generals, binaries:
		statement = func() error { return r.integer(keyword.kind == binaries) }
	case unsupported: // some writers leave an empty one
		statement = func() error {
			return r.Errorf(keyword.Word, "the section %q is not supported; state it with rows and integer columns", keyword.Text)
		}
	case endOfText:
		return r.unexpected(`"End"`)
	default:
		return r.unexpected(`a section such as "Subject To" at the start of a line`)
	}
	if keyword := r.next(); r.Find(keyword.Text) != nil {
		r.Warn(keyword.Word, "is also a variable, but opens a section here; indent it if the variable is meant")
	}
	for !r.atSection() {
		if err := statement(); err != nil {
			return err
		}
	}
	return nil
}

// signs reads any number of signs, and returns their product.
func (r *reader) signs() int {
	product := 1
	for r.token.kind == sign {
		if r.next().Text == "-" {
			product = -product
		}
	}
	return product
}

// sum reads terms with signs between them, or nothing.
func (r *reader) sum() (sum mip.Sum, err error) {
	for more := r.token.kind == name || r.token.kind == number; more || r.token.kind == sign; more = false {
		if err := r.term(&sum); err != nil {
			return sum, err
		}
	}
	return sum, nil
}

func (r *reader) term(sum *mip.Sum) error {
	coefficient := exact.NewRat(r.signs())
	if r.token.kind == number {
		value, err := r.Number(r.next().Word)
		if err != nil {
			return err
		}
		coefficient = coefficient.Mul(value)
		if r.token.Text == placeholder && value.IsZero() {
			r.next()
			return nil
		}
		if r.token.kind != name {
			sum.Const = sum.Const.Add(coefficient)
			return nil
		}
	}
	c, err := r.column()
	sum.Entries = append(sum.Entries, mip.Entry{Column: c, Coef: coefficient})
	return err
}

func (r *reader) column() (*mip.Column, error) {
	if r.token.kind != name {
		return nil, r.unexpected("the name of a variable")
	}
	return r.Column(r.next().Word)
}

// atValue reports whether a number or an infinity comes next, with any signs,
// and returns the token after it.
func (r *reader) atValue() (after token, ok bool) {
	defer r.reset(r.mark())
	signed := r.token.kind == sign
	r.signs()
	t := r.next()
	return r.token, t.kind == number || t.kind == name && mip.IsInfinity(t.Text) && (signed || r.Find(t.Text) == nil)
}

func (r *reader) value() (mip.Bound, error) {
	if _, ok := r.atValue(); !ok {
		r.signs()
		return mip.Bound{}, r.unexpected("a number, with every variable on the other side")
	}
	start := r.token.Offset
	sign := r.signs()
	t := r.next()
	at := source.Word{Text: r.Text[start:t.End()], Offset: start}
	if t.kind == name {
		return mip.Bound{Infinity: sign, At: at}, nil
	}
	value, err := r.Number(t.Word)
	return mip.Bound{Value: value.Mul(exact.NewRat(sign)), At: at}, err
}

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

// row reads "sum rel value" or "value rel sum rel value". The last value ends
// its line, or else it could be a coefficient of the next row.
func (r *reader) row() error {
	if r.token.kind == label {
		r.next()
	}
	start := r.mark()
	left, err := r.leftSide()
	if err != nil {
		return err
	}
	if after, ok := r.atValue(); ok && after.first { // the sum is a constant
		r.reset(start)
		left = side{}
	}
	sum, err := r.sum()
	if err != nil {
		return err
	}
	right, err := r.rightSide(left)
	if err != nil {
		return err
	}
	if !r.token.first && r.token.kind != label {
		return r.unexpected("the end of the line, with every variable on the left")
	}
	row := &mip.Row{Sum: sum, Range: mip.Free(source.Word{})}
	if row.Set(right.rel, right.bound); left.rel != 0 {
		row.Set(left.rel, left.bound)
	}
	r.Rows = append(r.Rows, row)
	return nil
}

// bound reads "x free", or a column with a value on one side or on both.
func (r *reader) bound() error {
	left, err := r.leftSide()
	if err != nil {
		return err
	}
	c, err := r.column()
	switch {
	case err != nil:
		return err
	case left.rel == 0 && strings.EqualFold(r.token.Text, "free"):
		c.Range = mip.Free(r.next().Word)
		return nil
	case left.rel != 0:
		if r.SetBound(c, left.rel, left.bound); r.token.kind != relation {
			return nil
		}
	}
	right, err := r.rightSide(left)
	if err != nil {
		return err
	}
	r.SetBound(c, right.rel, right.bound)
	return nil
}

func (r *reader) integer(binary bool) error {
	c, err := r.column()
	if err != nil {
		return err
	}
	c.Integer, r.binary[c] = true, r.binary[c] || binary
	return nil
}

// settle gives a column the bounds that follow from the whole file.
func (r *reader) settle(c *mip.Column) {
	if one := exact.NewRat(1); r.binary[c] {
		if !c.Upper.Given() {
			c.Upper = mip.Bound{Value: one}
		}
		if c.Lower.Infinity < 0 || c.Lower.IsNegative() || c.Upper.Infinity > 0 || c.Upper.Value.Cmp(one) > 0 {
			r.Warn(c.Name, "is binary but has wider bounds, which are kept; some solvers cut them to 0 and 1")
		}
	}
	if c.Upper.IsNegative() && !c.Lower.Given() {
		r.Warn(c.Name, "has a negative upper bound and keeps the lower bound 0, so the set is empty; give it a lower bound, such as -inf")
	}
}

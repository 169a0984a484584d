package lp

import (
	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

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

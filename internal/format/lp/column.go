package lp

import (
	"strings"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

// bound reads "x free", or a column with a value on one side or on both.
func (r *reader) bound() {
	left := r.leftSide()
	c := r.column()
	if left.rel == 0 && r.AtWord("free") {
		if c.Upper.Infinity == 0 {
			r.freed[c] = r.Token.Word
		}
		c.Range = mip.Free(r.Next().Word)
		return
	}
	r.apply(&c.Range, left)
	if left.rel == 0 || r.Relation() != 0 {
		r.apply(&c.Range, r.rightSide(left))
	}
}

// declare reads a name in a section that gives columns their type.
func (r *reader) declare(section source.Kind) {
	if w := r.Token.Word; keywords[strings.ToLower(w.Text)] != "" && r.Find(w.Text) == nil {
		r.Refuse(w, "opens a section in some solvers, and is a new variable in others; start a line with it")
	}
	c := r.column()
	if section != semiContinuous {
		c.Integer = true
	}
	switch section {
	case binaries:
		r.binary[c] = true
	case semiContinuous, semiIntegers:
		c.Semi = true
	}
}

// settle gives a column the bounds that follow from the whole file.
func (r *reader) settle(c *mip.Column) {
	if free, ok := r.freed[c]; ok && c.Upper.Infinity > 0 {
		r.Refuse(free, "follows an upper bound, which some solvers keep and others drop; "+
			"delete that bound, or write -inf as the lower one")
	}
	if r.binary[c] {
		if !c.Upper.Given() {
			c.Upper = mip.Bound{Value: exact.NewRat(1)}
		}
		if !c.IsBinary() {
			r.Refuse(c.Name, "is binary but has wider bounds, which some solvers keep and others drop; "+
				`delete them, or list it under "General"`)
		}
	}
	if c.Upper.IsNegative() && !c.Lower.Given() {
		r.Warn(c.Name, "has a negative upper bound and keeps the lower bound 0, so the set is empty; "+
			"give it a lower bound, such as -inf")
	}
	if _, divisor, _ := strings.Cut(c.Name.Text, "/"); source.IsCount(divisor) {
		r.Warn(c.Name, `is one name, as solvers read it; to divide, put a fraction first, as in "1/2 x"`)
	}
}

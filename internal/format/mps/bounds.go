package mps

import (
	"strings"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// valued gives the types of bound that take a value, as "column rel value".
var valued = map[string]formula.Relation{
	"LO": formula.GreaterEq, "LI": formula.GreaterEq, "UP": formula.LessEq, "UI": formula.LessEq, "FX": formula.Equal,
	"SC": formula.LessEq, "SI": formula.LessEq,
}

func takesValue(code source.Word) bool { return valued[strings.ToUpper(code.Text)] != 0 }

// bound reads a card of BOUNDS. Of two cards for one side, some solvers keep the
// first and others the last, so the second must change nothing.
func (r *reader) bound(c card) {
	r.oneSet(c.name)
	name := c.pairs[0].name
	column := r.Find(name.Text)
	if column == nil {
		r.Missing(name, "the name of a column in COLUMNS")
	}
	before := *column
	r.apply(column, c)
	repeats := replaces(column.Lower, before.Lower) || replaces(column.Upper, before.Upper)
	same := column.Equal(before.Range) && column.Integer == before.Integer && column.Semi == before.Semi
	if repeats && !same {
		r.Refuse(name, "has a bound on this side already, and solvers disagree on which one counts; keep one")
	}
	r.blank(c.pairs[1].name, c.pairs[1].value)
}

// replaces reports whether the file gives two bounds in different places.
func replaces(later, earlier mip.Bound) bool { return earlier.Given() && later.At != earlier.At }

// apply gives a column the bound on a card. A value after a type that takes none means nothing.
func (r *reader) apply(column *mip.Column, c card) {
	code, free := strings.ToUpper(c.code.Text), mip.Free(c.code)
	switch code {
	case "FR":
		column.Range = free
	case "MI":
		column.Lower = free.Lower
	case "PL":
		column.Upper = free.Upper
	case "BV":
		column.Range = mip.Range{Lower: mip.Bound{At: c.code}, Upper: mip.Bound{Value: exact.NewRat(1), At: c.code}}
	case "SC", "SI":
		r.semiBound(column, c)
	default:
		if !takesValue(c.code) {
			r.Missing(c.code, "the type of a bound: LO, UP, FX, FR, MI, PL, BV, LI, UI, SC or SI")
		}
		r.SetBound(&column.Range, valued[code], r.value(c.pairs[0].value))
	}
	if code == "BV" || code == "LI" || code == "UI" || code == "SI" {
		column.Integer, r.marked[column] = true, false
	}
}

// semiBound makes a column semi-continuous, with the card's value as its upper bound.
func (r *reader) semiBound(column *mip.Column, c card) {
	var value mip.Bound
	if w := c.pairs[0].value; w.Text != "" {
		value = r.value(w)
	}
	if value.IsZero() {
		r.Refuse(c.code, "with 0 or no value is the upper bound 0 to some solvers, and none to others; "+
			"write 1e30 for none, or fix the column with FX")
	}
	column.Semi = true
	r.SetBound(&column.Range, formula.LessEq, value)
}

// value reads a number or an infinity.
func (r *reader) value(w source.Word) mip.Bound {
	if magnitude, negative := strings.CutPrefix(w.Text, "-"); negative && mip.IsInfinity(magnitude) {
		return mip.Bound{Infinity: -1, At: w}
	}
	if mip.IsInfinity(strings.TrimPrefix(w.Text, "+")) {
		return mip.Bound{Infinity: 1, At: w}
	}
	return mip.Bound{Value: r.Rational(w), At: w}
}

// settleBounds fills in what the file leaves open, if nearly all solvers do it alike.
func (r *reader) settleBounds(c *mip.Column) {
	switch {
	case c.Semi && c.Lower.IsZero() && !c.Integer:
		r.RefuseUnlessRelaxed(c.Name, "is semi-continuous with no lower bound above 0, so some solvers take 1; "+
			"give it one with LO, or write UP for SC")
	case c.Upper.IsNegative() && !c.Lower.Given():
		r.Refuse(c.Name, "has a negative upper bound and no lower one, which some solvers take for 0 "+
			"and others for none; give it one with MI or LO")
	case !r.marked[c] || c.Upper.Given():
	case c.Lower.Given():
		r.Warn(c.Name, "is an integer column with only a lower bound, so it is read as unbounded above; glpsol keeps 1")
	default:
		c.Upper = mip.Bound{Value: exact.NewRat(1)}
		r.Warn(c.Name, "is an integer column with no bounds, so it is read as 0 or 1; a PL bound lifts the limit")
	}
}

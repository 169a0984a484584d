package mps

import (
	"strings"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// valued gives the types of bound that take a value, as "column rel value".
var valued = map[string]formula.Relation{
	"LO": formula.GreaterEq, "LI": formula.GreaterEq, "UP": formula.LessEq, "UI": formula.LessEq, "FX": formula.Equal,
}

func takesValue(code source.Word) bool { return valued[strings.ToUpper(code.Text)] != 0 }

// bound reads a card of BOUNDS. A value after a type that takes none means nothing.
func (r *reader) bound(c card) error {
	if err := r.oneSet(c.name); err != nil {
		return err
	}
	column := r.Find(c.pairs[0].name.Text)
	if column == nil {
		return r.Expected(c.pairs[0].name, "the name of a column in COLUMNS")
	}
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
		return r.Errorf(c.code, "semi-continuous bounds (%s) are not supported; use a binary column and two rows", code)
	default:
		if !takesValue(c.code) {
			return r.Expected(c.code, "the type of a bound: LO, UP, FX, FR, MI, PL, BV, LI or UI")
		}
		value, err := r.value(c.pairs[0].value)
		if err != nil {
			return err
		}
		r.SetBound(column, valued[code], value)
	}
	if code == "BV" || code == "LI" || code == "UI" {
		column.Integer, r.marked[column] = true, false
	}
	return r.blank(c.pairs[1].name, c.pairs[1].value)
}

// value reads a number or an infinity.
func (r *reader) value(w source.Word) (mip.Bound, error) {
	if magnitude, negative := strings.CutPrefix(w.Text, "-"); negative && mip.IsInfinity(magnitude) {
		return mip.Bound{Infinity: -1, At: w}, nil
	}
	if mip.IsInfinity(strings.TrimPrefix(w.Text, "+")) {
		return mip.Bound{Infinity: 1, At: w}, nil
	}
	value, err := r.Number(w)
	return mip.Bound{Value: value, At: w}, err
}

// settleBounds fills in what the file leaves open, as most solvers do.
func (r *reader) settleBounds(c *mip.Column) {
	switch {
	case c.Upper.IsNegative() && !c.Lower.Given():
		c.Lower = mip.Bound{Infinity: -1}
		r.Warn(c.Name, "has a negative upper bound and no lower one, so it is read as unbounded below; glpsol keeps 0")
	case !r.marked[c] || c.Upper.Given():
	case c.Lower.Given():
		r.Warn(c.Name, "is an integer column with only a lower bound, so it is read as unbounded above; glpsol keeps 1")
	default:
		c.Upper = mip.Bound{Value: exact.NewRat(1)}
		r.Warn(c.Name, "is an integer column with no bounds, so it is read as 0 or 1; a PL bound lifts the limit")
	}
}

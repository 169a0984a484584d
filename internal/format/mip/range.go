package mip

import (
	"cmp"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// A Bound is one end of a range: a number, or an infinity.
type Bound struct {
	Value    exact.Rat
	Infinity int         // the sign of the infinity, or 0 for a number
	At       source.Word // where the file gives it; empty for a default
}

// Given reports whether the file states the bound.
func (b Bound) Given() bool { return b.At.Text != "" }

// IsNegative reports whether the bound is below 0.
func (b Bound) IsNegative() bool { return b.compare(Bound{}) < 0 }

// IsZero reports whether the bound is 0.
func (b Bound) IsZero() bool { return b.compare(Bound{}) == 0 }

// compare returns the sign of b - other.
func (b Bound) compare(other Bound) int {
	return cmp.Or(cmp.Compare(b.Infinity, other.Infinity), b.Value.Cmp(other.Value))
}

// A Range is the values between two bounds, which are included if finite.
type Range struct{ Lower, Upper Bound }

// Free returns the range of all values, as stated at a word.
func Free(at source.Word) Range {
	return Range{Bound{Infinity: -1, At: at}, Bound{Infinity: 1, At: at}}
}

// IsInfinity reports whether text spells an infinity, without a sign.
func IsInfinity(text string) bool {
	return strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity")
}

// huge is the size from which most solvers take a number for an infinity.
var huge = exact.NewInt(10).Pow(20).Rat()

// Meant returns what a file means by the bound in "value rel bound". A huge
// number with an exponent, as 1e30, is a solver's way to write no bound. One
// whose digits are written out is meant as it stands.
func (m *Model) Meant(rel formula.Relation, bound Bound) Bound {
	switch sign := bound.Value.Sign(); {
	case bound.Value.Abs().Cmp(huge) < 0:
	case !strings.ContainsAny(bound.At.Text, "eE"):
		m.Warn(bound.At, "is read as it stands, though most solvers take a bound of 1e20 or more as infinite")
	case rel.Holds(-sign):
		m.Warn(bound.At, "is read as infinite, as most solvers do from 1e20 on; write out its digits to keep it")
		return Bound{Infinity: sign, At: bound.At}
	default:
		m.Refuse(bound.At, "is a number to some solvers, and to others an infinity that no point reaches; "+
			"write out its digits")
	}
	return bound
}

// SetBound replaces the bounds of r that "value rel bound" speaks of with what is [Model.Meant].
func (m *Model) SetBound(r *Range, rel formula.Relation, bound Bound) {
	bound = m.Meant(rel, bound)
	if !rel.Holds(-1) {
		r.Lower = bound
	}
	if !rel.Holds(1) {
		r.Upper = bound
	}
}

// Equal reports whether two ranges have the same bounds, wherever they are given.
func (r Range) Equal(other Range) bool {
	return r.Lower.compare(other.Lower) == 0 && r.Upper.compare(other.Upper) == 0
}

// IsBinary reports whether the range holds no integer but 0 and 1.
func (r Range) IsBinary() bool {
	return r.Lower.compare(Bound{Value: exact.NewRat(-1)}) > 0 && r.Upper.compare(Bound{Value: exact.NewRat(2)}) < 0
}

// withZero returns the least range that holds r and 0.
func (r Range) withZero() Range {
	if r.Lower.compare(r.Upper) > 0 {
		return Range{}
	}
	var zero Bound
	if r.Lower.compare(zero) > 0 {
		r.Lower = zero
	}
	if r.Upper.compare(zero) < 0 {
		r.Upper = zero
	}
	return r
}

// appendHolds appends the atoms that say that t lies in the range.
func (r Range) appendHolds(parts []*formula.Formula, b *formula.Builder, t formula.Term) []*formula.Formula {
	atom := func(rel formula.Relation, bound Bound) *formula.Formula {
		if bound.Infinity != 0 {
			return b.Bool(rel.Holds(-bound.Infinity))
		}
		return b.Sign(t.Plus(bound.Value.Neg()), rel)
	}
	if r.Lower.compare(r.Upper) == 0 {
		return append(parts, atom(formula.Equal, r.Lower))
	}
	return append(parts, atom(formula.GreaterEq, r.Lower), atom(formula.LessEq, r.Upper))
}

// holds returns "t lies in the range".
func (r Range) holds(b *formula.Builder, t formula.Term) *formula.Formula {
	return b.And(r.appendHolds(nil, b, t)...)
}

// appendConstraints is appendHolds for constraints as they are written.
func (r Range) appendConstraints(all []formula.Constraint, name string, t formula.Term) []formula.Constraint {
	add := func(rel formula.Relation, bound Bound) {
		if bound.Infinity == 0 {
			sum := formula.Term{Monomials: t.Monomials}
			all = append(all, formula.Constraint{Name: name, Sum: sum, Rel: rel, Bound: bound.Value.Sub(t.Const)})
		} else if !rel.Holds(-bound.Infinity) {
			all = append(all, formula.Constraint{Name: name, Rel: formula.GreaterEq, Bound: exact.NewRat(1)})
		}
	}
	if r.Lower.compare(r.Upper) == 0 {
		add(formula.Equal, r.Lower)
	} else {
		add(formula.GreaterEq, r.Lower)
		add(formula.LessEq, r.Upper)
	}
	return all
}

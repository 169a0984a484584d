package quasi

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Kind says what a function gives.
type Kind string

// The kinds, by the commands that ask for them.
const (
	Count   Kind = "count"
	Maximum Kind = "maximize"
	Minimum Kind = "minimize"
	First   Kind = "lexmin"
	Last    Kind = "lexmax"
)

// IsMember reports whether the values are members of a set.
func (k Kind) IsMember() bool { return k == First || k == Last }

// Sign returns 1 where the greatest is wanted, and -1 where the least is.
func (k Kind) Sign() int {
	if k == Minimum || k == First {
		return -1
	}
	return 1
}

// A Status says whether a function has an ordinary value.
type Status string

// The statuses. Only counts are infinite, and only the others are approached, unbounded or empty.
const (
	Attained   Status = "attained"
	Approached Status = "approached"
	Unbounded  Status = "unbounded"
	Infinite   Status = "infinite"
	Empty      Status = "empty"
)

// A Piece is the value of a function where a formula holds. That has no quantifier and no conditional.
type Piece struct {
	Where   *formula.Formula
	Status  Status
	Count   Poly
	Written Sum // the count, once the piece is part of a function
	// Values has the optimum, or the coordinates of the member. If that is approached, they end with the first that
	// is; and if it is unbounded, they end before the first that is.
	Values []formula.Term
}

// A Function is an answer that depends on parameters. It is never changed.
//
// Outside its pieces a count is 0, and the set of any other is empty. No two pieces meet, unless it is a sum.
type Function struct {
	Kind    Kind
	Names   []string // of the parameters
	Vars    []*formula.Var
	Outputs []string // the names of a member's coordinates
	Pieces  []Piece
	// IsSum says that a count is the sum of all the pieces that apply, as disjoint ones would be far more.
	IsSum bool
	// Series, unless it is nil, takes the place of the pieces of a count that has no formula.
	Series *numeration.Representation
	// Space has the parameters that are in no tuple, then the others as its domain, and a member as its range.
	Space *formula.Space
	Label string // of the space of the input that it is about, or of the domain that it counts from
}

// An Outcome is the value of a function at one point.
type Outcome struct {
	Status Status
	Values []exact.Rat // a count, an optimum or a member, as in a [Piece]
}

// At returns the value at a point, which must be whole where the parameters are.
func (f *Function) At(m *limit.Meter, point []exact.Rat) Outcome {
	if f.Series != nil {
		count := f.Series.At(m, lists.Map(point, exact.Rat.Num))
		if count == nil {
			return Outcome{Status: Infinite}
		}
		return Outcome{Attained, []exact.Rat{*count}}
	}
	e := formula.Evaluator(func(v *formula.Var) exact.Rat { return point[slices.Index(f.Vars, v)] })
	var count exact.Rat
	for _, p := range f.Pieces {
		m.Spend(limit.AtomCost + limit.RationalCost*len(p.Count))
		switch {
		case !e.Holds(p.Where):
		case f.Kind != Count || p.Status == Infinite:
			return Outcome{p.Status, lists.Map(p.Values, e.At)}
		default:
			count = count.Add(p.Count.At(e))
		}
	}
	if f.Kind != Count {
		return Outcome{Status: Empty}
	}
	return Outcome{Attained, []exact.Rat{count}}
}

// Arranged returns a short way to write the count of a piece.
func (p Piece) Arranged(m *limit.Meter) Sum {
	var borders []formula.Term
	for _, f := range p.Where.Operands(formula.And) {
		if f.Kind == formula.Compare {
			borders = append(borders, f.Difference())
		}
	}
	return Arrange(m, p.Count, borders)
}

// Sorts returns those of the parameters.
func (f *Function) Sorts() []automaton.Sort { return formula.NewSet(f.Names, f.Vars, nil).Sorts }

// IsAlike reports whether two pieces have the same value, as it is written.
func (p Piece) IsAlike(q Piece) bool {
	isSameTerm := func(x, y formula.Term) bool {
		return isSame(x.Const, y.Const) && slices.EqualFunc(x.Monomials, y.Monomials, func(m, n formula.Monomial) bool {
			return m.Var == n.Var && isSame(m.Coef, n.Coef)
		})
	}
	isSameProduct := func(x, y Product) bool { return isSame(x.Coef, y.Coef) && slices.Equal(x.Vars, y.Vars) }
	return p.Status == q.Status && slices.EqualFunc(p.Values, q.Values, isSameTerm) &&
		slices.EqualFunc(p.Count, q.Count, isSameProduct)
}

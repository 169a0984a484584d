// Package clausal checks proofs about a formula of linear arithmetic that has no universal quantifier.
//
// It lowers the formula to literals that hold at the members (lower.go). A proof derives clauses from those, by steps
// that each take one pass to check (steps.go). That a point is a member is checked by evaluation (member.go).
package clausal

import (
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A Lit is the number of a symbol, or for its negation the negative of that.
type Lit int32

// True is the conjunction of nothing.
const (
	True  Lit = 1
	False     = -True
)

// Symbol returns the number of that of l.
func (l Lit) Symbol() Lit { return max(l, -l) }

// Marks are a set of literals.
type Marks []bool

func place(l Lit) int { return int(max(2*l, -2*l-1)) }

// Has reports whether l is among them.
func (s Marks) Has(l Lit) bool { return place(l) < len(s) && s[place(l)] }

// Set adds l, or takes it out.
func (s *Marks) Set(l Lit, isIn bool) {
	*s = append(*s, make(Marks, max(place(l)+1-len(*s), 0))...)
	(*s)[place(l)] = isIn
}

// A Term is a multiple of a column.
type Term struct {
	Column int
	Coef   exact.Int
}

// An Inequality says that Form is at most Bound, or below it.
type Inequality struct {
	Form     []Term
	Bound    exact.Rat
	IsStrict bool
}

// A Symbol is an atom if it has a form, and otherwise the conjunction of its parts.
//
// The form of an atom is sorted by column, and has coprime coefficients, the first positive. If it is whole, as it has
// no real column, the bound is whole too and not strict.
type Symbol struct {
	Inequality
	IsWhole bool
	Parts   []Lit // sorted, and earlier in the table
}

// A Table has each distinct symbol once. A symbol asserts nothing, so adding one is always sound.
type Table struct {
	IsReal  []bool   // by column
	Symbols []Symbol // from 1
	known   map[string]Lit
	key     []byte
}

// NewTable returns one that has only True.
func NewTable(isReal []bool) *Table {
	t := &Table{IsReal: isReal, Symbols: make([]Symbol, 1), known: map[string]Lit{}}
	t.And()
	return t
}

// Atom returns the literal of an inequality, whose terms may come in any order, repeat a column or be 0.
// It takes over the form.
func (t *Table) Atom(x Inequality) Lit {
	slices.SortFunc(x.Form, func(a, b Term) int { return a.Column - b.Column })
	form := x.Form[:0]
	for _, term := range x.Form {
		if last := len(form) - 1; last >= 0 && form[last].Column == term.Column {
			form[last].Coef = form[last].Coef.Add(term.Coef)
		} else {
			form = append(form, term)
		}
	}
	if x.Form = slices.DeleteFunc(form, func(term Term) bool { return term.Coef.IsZero() }); len(x.Form) == 0 {
		if x.admits(-x.Bound.Sign()) {
			return True
		}
		return False
	}
	var divisor exact.Int
	sign, isWhole := True, true
	for _, term := range x.Form {
		divisor, isWhole = exact.GCD(term.Coef, divisor), isWhole && !t.IsReal[term.Column]
	}
	if x.Form[0].Coef.Sign() < 0 { // -t ≤ -b is the negation of t < b
		sign, divisor, x.IsStrict = False, divisor.Neg(), !x.IsStrict
	}
	x.Bound = x.Bound.Scale(one, divisor)
	if isWhole && x.IsStrict {
		x.Bound, x.IsStrict = x.Bound.Ceil().Sub(one).Rat(), false
	} else if isWhole {
		x.Bound = x.Bound.Floor().Rat()
	}
	t.key = x.Bound.AppendKey(strconv.AppendBool(t.key[:0], x.IsStrict))
	for i, term := range x.Form {
		x.Form[i].Coef = term.Coef.Div(divisor)
		t.key = x.Form[i].Coef.AppendKey(binary.AppendUvarint(t.key, uint64(term.Column)))
	}
	return sign * t.intern(Symbol{Inequality: x, IsWhole: isWhole})
}

// admits reports whether x holds, given the sign of its form less its bound.
func (x Inequality) admits(sign int) bool { return sign < 0 || sign == 0 && !x.IsStrict }

// Row returns the literal of row·(x, 1) ≤ 0, or < 0, on the first columns.
func (t *Table) Row(row exact.Vec, isStrict bool) Lit {
	x := Inequality{Bound: row.Last().Neg().Rat(), IsStrict: isStrict}
	for column, coef := range row.Linear() {
		x.Form = append(x.Form, Term{column, coef})
	}
	return t.Atom(x)
}

// And returns the literal of a conjunction. It takes over the parts.
func (t *Table) And(parts ...Lit) Lit {
	slices.Sort(parts)
	parts, t.key = slices.Compact(parts), append(t.key[:0], '&')
	for _, l := range parts {
		t.key = binary.AppendVarint(t.key, int64(l))
	}
	return t.intern(Symbol{Parts: parts})
}

// Or returns that of a disjunction.
func (t *Table) Or(parts ...Lit) Lit { return -t.And(Negated(parts)...) }

// Negated returns the negation of each literal.
func Negated(lits []Lit) []Lit { return lists.Map(lits, func(l Lit) Lit { return -l }) }

func (t *Table) intern(s Symbol) Lit {
	l, isKnown := t.known[string(t.key)]
	if !isKnown {
		l = Lit(len(t.Symbols))
		t.known[string(t.key)], t.Symbols = l, append(t.Symbols, s)
	}
	return l
}

// Meaning returns the literal of an atom as an inequality whose form is to be multiplied by the sign of l.
// Between a whole form's bound and the next integer it has no value: that is all that proofs know of integers.
func (t *Table) Meaning(l Lit) Inequality {
	s := &t.Symbols[l.Symbol()]
	switch {
	case l > 0:
		return s.Inequality
	case s.IsWhole:
		return Inequality{Form: s.Form, Bound: s.Bound.Neg().Sub(one.Rat())}
	}
	return Inequality{s.Form, s.Bound.Neg(), !s.IsStrict}
}

var one = exact.NewInt(1)

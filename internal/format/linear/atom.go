package linear

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// Columns gives each variable of a set its place in a row.
type Columns map[*formula.Var]int

// ColumnsOf returns the columns of s, or an error unless its formula is a Boolean
// combination of linear atoms over its own variables, and over floors and conditionals of such.
func ColumnsOf(s *formula.Set) (Columns, error) {
	columns, isLinear := Columns{}, s.Formula.IsEvaluable()
	for i, v := range s.Vars {
		columns[v] = i
	}
	s.Formula.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) {
		_, isColumn := columns[v]
		isLinear = isLinear && (isColumn || v.Def != nil)
	})
	if !isLinear {
		return nil, errors.New("only comparisons and congruences of the set's variables can be written")
	}
	return columns, nil
}

// A Summand is a multiple of a variable, which may be a defined one, or else of a remainder.
type Summand struct {
	Coef     exact.Rat
	Var      *formula.Var
	Dividend formula.Term // with whole coefficients
	Modulus  exact.Int
}

// Summands returns a term as a sum and a constant, with remainders where they are shorter than floors:
// x - 10·⌊x/10⌋ is x mod 10.
func Summands(t formula.Term) (summands []Summand, constant exact.Rat) {
	var remainders []Summand
	for _, m := range slices.Backward(t.Monomials) {
		coef := t.Coef(m.Var)
		if m.Var.Def == nil || m.Var.Def.If != nil || coef.IsZero() {
			continue
		}
		dividend, modulus := Fraction(m.Var.Def.Then)
		share := coef.Quo(modulus.Rat())
		rest := t.Sub(m.Var.Term().Scale(coef))
		other := rest.Add(dividend.Scale(share))
		if share.IsInt() && size(other)+share.Num().BitLen() < size(rest)+coef.Num().BitLen() {
			t, remainders = other, append(remainders, Summand{Coef: share.Neg(), Dividend: dividend, Modulus: modulus})
		}
	}
	slices.Reverse(remainders)
	return append(Multiples(t), remainders...), t.Const
}

// Multiples returns the monomials of a term as summands.
func Multiples(t formula.Term) []Summand {
	return lists.Map(t.Monomials, func(m formula.Monomial) Summand { return Summand{Coef: m.Coef, Var: m.Var} })
}

func size(t formula.Term) (bits int) {
	const perMonomial = 8
	for _, m := range t.Monomials {
		bits += perMonomial + m.Coef.Num().BitLen()
	}
	return bits
}

// Fraction returns a term as one with whole numbers, over a positive denominator.
func Fraction(t formula.Term) (numerator formula.Term, denominator exact.Int) {
	denominator = exact.LCM(t.Content().Den(), t.Const.Den())
	return t.Scale(denominator.Rat()), denominator
}

// Rename returns names with each one that does not fit, or repeats another, replaced by
// xK, for the K-th, and as many underscores as keep them distinct. It also returns a
// sentence for each replacement, for a comment of one line.
func Rename(names []string, fits func(string) bool) (renamed, notes []string) {
	taken := lists.Set(names)
	renamed, kept := slices.Clone(names), map[string]bool{}
	for i, name := range names {
		if fits(name) && !kept[name] {
			kept[name] = true
			continue
		}
		renamed[i] = fmt.Sprintf("x%d", i+1)
		for taken[renamed[i]] {
			renamed[i] += "_"
		}
		notes = append(notes, fmt.Sprintf("%s stands for %q", renamed[i], name))
	}
	return renamed, notes
}

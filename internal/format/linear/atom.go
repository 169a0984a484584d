package linear

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/formula"
)

// Columns gives each variable of a set its place in a row.
type Columns map[*formula.Var]int

// ColumnsOf returns the columns of s, or an error unless its formula is a Boolean
// combination of linear atoms over its own variables.
func ColumnsOf(s *formula.Set) (Columns, error) {
	columns := Columns{}
	for i, v := range s.Vars {
		columns[v] = i
	}
	foreign := func(m formula.Monomial) bool {
		_, ok := columns[m.Var]
		return !ok
	}
	if s.Formula.Any(func(f *formula.Formula) bool {
		if f.IsLinear() {
			return slices.ContainsFunc(f.Form.Monomials, foreign)
		}
		return f.Kind != formula.Truth && f.Kind != formula.And && f.Kind != formula.Or
	}) {
		return nil, errors.New("only comparisons and congruences of the set's variables can be written")
	}
	return columns, nil
}

// Coefficients returns those of a form, which are whole, one for each column.
func (c Columns) Coefficients(form *formula.Form) exact.Vec {
	z := make(exact.Vec, len(c))
	for _, m := range form.Monomials {
		z[c[m.Var]] = m.Coef.Num()
	}
	return z
}

// Rename returns names with each one that does not fit replaced by xK, for the
// K-th, and as many underscores as keep them distinct. It also returns a
// sentence for each replacement, for a comment of one line.
func Rename(names []string, fits func(string) bool) (renamed, notes []string) {
	taken := map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	renamed = slices.Clone(names)
	for i, name := range names {
		if fits(name) {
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

package network

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// Variables returns the names of those that a user sees, the reals first, and which of them are real.
func (n *Network) Variables() (names []string, areReal []bool) {
	for _, x := range n.Reals {
		if !x.IsHidden {
			names, areReal = append(names, x.Name), append(areReal, true)
		}
	}
	for _, d := range n.Discretes {
		if !d.IsLocal {
			names, areReal = append(names, d.Name), append(areReal, d.Sort == Rational)
		}
	}
	return names, areReal
}

// Values returns those of the [Network.Variables] at a state, given those of the columns.
func (k *Machine) Values(b *formula.Builder, s State, columns []formula.Term) (values []formula.Term) {
	for i, x := range k.Reals {
		if !x.IsHidden {
			values = append(values, columns[i])
		}
	}
	for i, d := range k.Discretes {
		switch column, isColumn := k.columnOf[i]; {
		case isColumn && d.Sort == Word && slices.Contains(k.tallies, k.Columns[column]):
			values = append(values, wrapped(b, columns[column]))
		case isColumn:
			values = append(values, columns[column])
		case !d.IsLocal:
			values = append(values, formula.Constant(k.numbers[s[len(k.Processes)+i]]))
		}
	}
	return values
}

// IsWhole reports whether a column has only whole values.
func (k *Machine) IsWhole(column int) bool {
	for i, c := range k.columnOf {
		if c == column {
			return k.Discretes[i].Sort != Rational
		}
	}
	return false
}

// Parameters returns the reals that are such.
func (n *Network) Parameters() []int {
	return lists.Filter(lists.Indices(len(n.Reals)), func(i int) bool { return n.Reals[i].Kind == Parameter })
}

// WithTime returns n with one more clock, which starts at 0 and is never set.
func (n *Network) WithTime(name string) (*Network, error) {
	isStray := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' }
	if names, _ := n.Variables(); slices.Contains(names, name) {
		return nil, fmt.Errorf("the model has a variable %q already; give the time another name", name)
	} else if strings.ContainsFunc(name, isStray) {
		return nil, fmt.Errorf("%.40q is no name for the time; use letters, digits and _", name)
	}
	z := *n
	z.Reals = append(slices.Clip(n.Reals), Real{Name: name, Kind: Clock})
	time := &Expr{Op: Continuous, Index: len(n.Reals)}
	z.Initial = Of(And, n.Initial, Comparison(time, formula.Equal, Constant(exact.Rat{})))
	return &z, nil
}

// Condition returns a formula on some variables, which stand for the [Network.Variables], if it has only comparisons.
func (n *Network) Condition(vars []*formula.Var, f *formula.Formula) (_ *Expr, isLinear bool) {
	var named []*Expr
	for i, x := range n.Reals {
		if !x.IsHidden {
			named = append(named, &Expr{Op: Continuous, Index: i})
		}
	}
	for i, d := range n.Discretes {
		if !d.IsLocal {
			named = append(named, &Expr{Op: Variable, Index: i})
		}
	}
	isStranger := func(v *formula.Var) bool { return !slices.Contains(vars, v) }
	isHard := func(g *formula.Formula) bool { return g.Kind == formula.Congruent }
	if !f.IsEvaluable() || f.Any(isHard) || slices.ContainsFunc(f.Free(), isStranger) {
		return nil, false
	}
	var convert func(f *formula.Formula) *Expr
	convert = func(f *formula.Formula) *Expr {
		switch {
		case f.Kind == formula.Compare:
			return Comparison(Of(Sum, lists.Map(f.Monomials(), func(m formula.Monomial) *Expr {
				return Of(Product, Constant(m.Coef), named[slices.Index(vars, m.Var)])
			})...), f.Rel, Constant(f.Bound))
		case f.Kind == formula.Or || f.IsFalse():
			return Of(Or, lists.Map(f.Args, convert)...)
		}
		return Of(And, lists.Map(f.Args, convert)...)
	}
	return convert(f), true
}

package quasi

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// linearFactors returns those of x that it finds, and the quotient.
//
// It tries each variable, each border and the simplest sums of two variables, with a few constants. The value of a
// primitive factor divides that of the primitive polynomial at any whole point (Gauss's lemma), so at one far point
// nearly all others fail with one division of numbers.
func linearFactors(m *limit.Meter, x Poly, borders []formula.Term) (factors []Factor, rest Poly) {
	const reach = 8 // of the constant, on both sides
	vars := x.Vars()
	far := func(v *formula.Var) exact.Rat { return exact.NewRat(1009 + 211*v.ID*v.ID) }
	value := x.at(far).Quo(x.content()).Num()
	for _, form := range candidates(vars, borders) {
		m.Spend(2 * reach * limit.NumberCost(value.BitLen()))
		base := Value(form, far).Num()
		for shift := -reach; shift <= reach && x.Degree() > 1; shift++ {
			divisor := base.Add(exact.NewInt(shift))
			if divisor.IsZero() || !value.Mod(divisor).IsZero() {
				continue
			}
			factor, power := form.Plus(exact.NewRat(shift)), 0
			for q, divides := x.over(m, factor); divides; q, divides = x.over(m, factor) {
				x, power = q, power+1
			}
			if v := factor.AsVar(); power > 0 && v != nil {
				factors = append(factors, Factor{Var: v, Power: power})
			} else if power > 0 {
				factors = append(factors, Factor{Sum: Linear(factor).Plain(), Power: power})
			}
		}
	}
	return factors, x
}

// candidates returns primitive terms of some variables.
func candidates(vars []*formula.Var, borders []formula.Term) []formula.Term {
	const mostPaired = 6
	forms := formula.Terms(vars)
	isForeign := func(m formula.Monomial) bool { return !formula.Contains(vars, m.Var) }
	for _, t := range borders {
		if !t.IsConstant() && t.IsInteger() && !slices.ContainsFunc(t.Monomials, isForeign) {
			forms = append(forms, t)
		}
	}
	for i, u := range formula.Terms(vars) {
		if len(vars) > mostPaired {
			break
		}
		forms = append(forms, u.Scale(exact.NewRat(2)).Plus(exact.NewRat(1)))
		for _, v := range formula.Terms(vars[i+1:]) {
			forms = append(forms, u.Sub(v), u.Add(v), u.Sub(v).Sub(v), u.Add(u).Sub(v))
		}
	}
	return forms
}

// over returns x/t, if that is a polynomial.
func (x Poly) over(m *limit.Meter, t formula.Term) (quotient Poly, divides bool) {
	first := t.Monomials[0]
	coefficients, root := x.Coefficients(first.Var), Linear(t.Solve(first.Var))
	for k := len(coefficients) - 2; k >= 0; k-- { // synthetic division
		coefficients[k] = Total(m, coefficients[k], coefficients[k+1].Mul(m, root))
	}
	if len(coefficients[0]) > 0 {
		return nil, false
	}
	return Horner(m, coefficients[1:], Linear(first.Var.Term())).Scale(exact.NewRat(1).Quo(first.Coef)), true
}

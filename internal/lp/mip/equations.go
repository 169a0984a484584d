package mip

import (
	"slices"

	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// An equation says that a form has a value. It is to be solved for its pivot.
type equation struct {
	form  []simplex.Term
	value exact.Rat
	pivot simplex.Var
}

// solve is Gaussian elimination without fractions, in the order given. Each variable of the system
// is the pivot of one equation, and gets its value in x. It reports false if a pivot turns out to be 0.
func solve(m *limit.Meter, system []equation, x []exact.Rat) bool {
	rank := make([]simplex.Var, len(x))
	for k, e := range system {
		rank[e.pivot] = simplex.Var(k)
	}
	// The variables are renamed by rank, and the constant is one more, so that a form is led by the next to eliminate.
	constant := simplex.Var(len(system))
	forms := make([][]simplex.Term, len(system))
	for k, e := range system {
		form := []simplex.Term{{Var: constant, Coef: e.value.Num().Neg()}}
		for _, t := range e.form {
			form = append(form, simplex.Term{Var: rank[t.Var], Coef: t.Coef.Mul(e.value.Den())})
		}
		slices.SortFunc(form, func(s, t simplex.Term) int { return int(s.Var - t.Var) })
		for form[0].Var < simplex.Var(k) {
			form = cancel(m, form, forms[form[0].Var])
		}
		if form[0].Var != simplex.Var(k) {
			return false
		}
		forms[k] = primitive(form)
	}
	values := append(make([]exact.Rat, len(system)), one.Rat())
	for k, form := range slices.Backward(forms) {
		var sum exact.Rat
		for _, t := range form[1:] {
			m.Spend(limit.ItemCost * limit.NumberCost(values[t.Var].Den().BitLen()))
			sum = sum.Add(values[t.Var].Scale(t.Coef, one))
		}
		values[k] = sum.Scale(one, form[0].Coef.Neg())
		x[system[k].pivot] = values[k]
	}
	return true
}

// cancel returns a combination of two sorted forms without the variable that leads both. All end with the constant.
func cancel(m *limit.Meter, x, y []simplex.Term) []simplex.Term {
	shared := exact.GCD(x[0].Coef, y[0].Coef)
	a, b := y[0].Coef.Div(shared), x[0].Coef.Div(shared).Neg()
	m.Spend(2 * (len(x) + len(y)) * limit.NumberCost(a.BitLen()+b.BitLen()))
	z := make([]simplex.Term, 0, len(x)+len(y)-2)
	for x, y = x[1:], y[1:]; len(x) > 0; {
		t := simplex.Term{Var: min(x[0].Var, y[0].Var)}
		if x[0].Var == t.Var {
			t.Coef, x = a.Mul(x[0].Coef), x[1:]
		}
		if y[0].Var == t.Var {
			t.Coef, y = t.Coef.AddMul(b, y[0].Coef), y[1:]
		}
		if !t.Coef.IsZero() || len(x) == 0 {
			z = append(z, t)
		}
	}
	if a.Abs().IsOne() {
		return z
	}
	return primitive(z)
}

// primitive divides a form by the divisor that its coefficients share, in place.
func primitive(form []simplex.Term) []simplex.Term {
	if divisor := simplex.Content(form); divisor.Cmp(one) > 0 {
		for k := range form {
			form[k].Coef = form[k].Coef.Div(divisor)
		}
	}
	return form
}

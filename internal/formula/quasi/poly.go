// Package quasi has the functions in which answers depend on parameters: piecewise quasi-polynomials, and piecewise
// quasi-affine tuples.
//
// A quasi-polynomial is a polynomial in parameters and in floors of linear terms, which are the defined variables of
// package formula. Floors obey relations, such as ⌊n/2⌋ + ⌊(n + 1)/2⌋ = n, so one function has many forms. [Tidy] looks
// for a short one, and [Arrange] for a short way to write it.
package quasi

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Product is a coefficient times some variables, which are sorted and may repeat.
type Product struct {
	Coef exact.Rat
	Vars []*formula.Var
}

// A Poly is an immutable sum of products, from the highest degree down. No two have the same variables, and none is 0.
type Poly []Product

func byDegree(x, y Product) int {
	if order := len(y.Vars) - len(x.Vars); order != 0 {
		return order
	}
	return slices.CompareFunc(x.Vars, y.Vars, formula.ByID)
}

// collect returns the sum of some products. It takes over the slice.
func collect(products []Product) Poly {
	slices.SortFunc(products, byDegree)
	z := products[:0]
	for _, p := range products {
		if last := len(z) - 1; last >= 0 && byDegree(z[last], p) == 0 {
			z[last].Coef = z[last].Coef.Add(p.Coef)
		} else {
			z = append(z, p)
		}
	}
	return slices.DeleteFunc(z, func(p Product) bool { return p.Coef.IsZero() })
}

// Constant returns the polynomial c.
func Constant(c exact.Rat) Poly { return collect([]Product{{Coef: c}}) }

// Linear returns a term as a polynomial.
func Linear(t formula.Term) Poly {
	products := []Product{{Coef: t.Const}}
	for _, m := range t.Monomials {
		products = append(products, Product{m.Coef, []*formula.Var{m.Var}})
	}
	return collect(products)
}

// Total adds any number of polynomials at once.
func Total(m *limit.Meter, summands ...Poly) Poly {
	all := slices.Concat(summands...)
	m.Spend(limit.RationalCost * len(all))
	return collect(all)
}

// Scale returns c·x.
func (x Poly) Scale(c exact.Rat) Poly {
	if c.IsZero() {
		return nil
	}
	return lists.Map(x, func(p Product) Product { return Product{p.Coef.Mul(c), p.Vars} })
}

// Neg returns -x.
func (x Poly) Neg() Poly { return x.Scale(exact.NewRat(-1)) }

// Mul returns x·y.
func (x Poly) Mul(m *limit.Meter, y Poly) Poly {
	var products []Product
	for _, p := range x {
		m.Spend(2 * limit.RationalCost * len(y))
		for _, q := range y {
			vars := slices.Concat(p.Vars, q.Vars)
			slices.SortFunc(vars, formula.ByID)
			products = append(products, Product{p.Coef.Mul(q.Coef), vars})
		}
	}
	return collect(products)
}

// Degree returns that of x, which is -1 for 0.
func (x Poly) Degree() int {
	if len(x) == 0 {
		return -1
	}
	return len(x[0].Vars)
}

// Vars returns the variables of x in order. A floor counts as one, and its arguments do not.
func (x Poly) Vars() (vars []*formula.Var) {
	for _, p := range x {
		vars = append(vars, p.Vars...)
	}
	return formula.Distinct(vars)
}

// Coefficients returns those of the powers of v, from the constant up.
func (x Poly) Coefficients(v *formula.Var) (z []Poly) {
	for _, p := range x {
		others := lists.Filter(p.Vars, func(u *formula.Var) bool { return u != v })
		power := len(p.Vars) - len(others)
		for len(z) <= power {
			z = append(z, nil)
		}
		z[power] = append(z[power], Product{p.Coef, others}) // which keeps their order
	}
	return z
}

// Horner returns Σ coefficients[k]·xᵏ.
func Horner(m *limit.Meter, coefficients []Poly, x Poly) (z Poly) {
	for _, c := range slices.Backward(coefficients) {
		z = Total(m, z.Mul(m, x), c)
	}
	return z
}

// Replace returns x with each variable replaced by the term that value gives.
func (x Poly) Replace(m *limit.Meter, value func(*formula.Var) formula.Term) Poly {
	var replace func(x Poly, vars []*formula.Var) Poly
	replace = func(x Poly, vars []*formula.Var) Poly {
		if len(vars) == 0 || x.Degree() <= 0 {
			return x
		}
		coefficients := lists.Map(x.Coefficients(vars[0]), func(c Poly) Poly { return replace(c, vars[1:]) })
		if len(coefficients) == 1 {
			return coefficients[0]
		}
		return Horner(m, coefficients, Linear(value(vars[0])))
	}
	return replace(x, lists.Filter(x.Vars(), func(v *formula.Var) bool { return value(v).AsVar() != v }))
}

// At returns the value of x at a point.
func (x Poly) At(point *formula.Evaluation) exact.Rat {
	return x.at(func(v *formula.Var) exact.Rat { return point.At(v.Term()) })
}

// at returns the value of x, given those of all its variables.
func (x Poly) at(value func(*formula.Var) exact.Rat) (z exact.Rat) {
	for _, p := range x {
		product := p.Coef
		for _, v := range p.Vars {
			product = product.Mul(value(v))
		}
		z = z.Add(product)
	}
	return z
}

// SumOver returns the sum of x for v from low to high, where high ≥ low - 1. No floor may depend on v.
//
// The sums Sₖ(n) = 0ᵏ + … + (n - 1)ᵏ are Faulhaber's polynomials: S₀ = n, and Sₖ is the integral of k·Sₖ₋₁ with the
// multiple of n that makes Sₖ(1) = 0.
func (x Poly) SumOver(m *limit.Meter, v *formula.Var, low, high formula.Term) Poly {
	coefficients := x.Coefficients(v)
	primitive, faulhaber := make([]Poly, len(coefficients)+1), []exact.Rat{{}, exact.NewRat(1)}
	for k, c := range coefficients {
		if k > 0 {
			next := make([]exact.Rat, k+2)
			for j := 1; j <= k; j++ {
				next[j+1] = faulhaber[j].Scale(exact.NewInt(k), exact.NewInt(j+1))
				next[1] = next[1].Sub(next[j+1])
			}
			faulhaber = next
		}
		for j, weight := range faulhaber {
			primitive[j] = Total(m, primitive[j], c.Scale(weight))
		}
	}
	return Total(m, Horner(m, primitive, Linear(high.Plus(exact.NewRat(1)))), Horner(m, primitive, Linear(low)).Neg())
}

// Length returns about the characters that x takes as a plain sum.
func (x Poly) Length() (n int) {
	for _, p := range x {
		n += numberLength(p.Coef)
		for _, v := range slices.Compact(slices.Clone(p.Vars)) {
			n += varLength(v)
		}
	}
	return n
}

// numberLength is with the operators on both sides.
func numberLength(c exact.Rat) int {
	const operators, bitsPerDigit = 3, 3
	return operators + (c.Num().BitLen()+c.Den().BitLen())/bitsPerDigit
}

func varLength(v *formula.Var) int {
	if v.Def == nil {
		return len("N*")
	}
	return len("floor()") + Linear(v.Def.Then).Length()
}

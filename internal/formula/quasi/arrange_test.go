package quasi

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func (s Sum) expanded(m *limit.Meter) (z Poly) {
	for _, x := range s {
		product := Constant(x.Coef)
		for _, f := range x.Factors {
			base := f.Sum.expanded(m)
			if f.Var != nil {
				base = Linear(f.Var.Term())
			}
			for range f.Power {
				product = product.Mul(m, base)
			}
		}
		z = Total(m, z, product)
	}
	return z
}

// Polynomials in one or two forms are written in those, and all expand to what they were.
func TestArrangedSumsExpandToTheirPolynomials(t *testing.T) {
	m, r, short := limit.None(), rand.New(rand.NewPCG(1, 28)), 0
	b := formula.NewBuilder(m)
	vars := formula.Terms(b.NewIntegers(3))
	vars = append(vars, Floor(b, vars[0].Scale(half)))
	number := func() exact.Rat { return exact.NewInt(r.IntN(9) - 4).Over(exact.NewInt(1 + r.IntN(2))) }
	for range 300 {
		var x Poly
		for range 1 + r.IntN(3) {
			var form formula.Term
			for _, v := range vars {
				form = form.Add(v.Scale(number()))
			}
			coefficients := make([]Poly, 2+r.IntN(3))
			for k := range coefficients {
				coefficients[k] = Constant(number())
			}
			x = Total(m, x, Horner(m, coefficients, Linear(form)))
		}
		written := Arrange(m, x, nil)
		if rest := Total(m, written.expanded(m), x.Neg()); len(rest) > 0 {
			t.Fatalf("%v is written as %v", x, written)
		} else if 3*written.Length() < x.Length() {
			short++
		}
	}
	if short < 10 {
		t.Errorf("only %d are a third as long as their plain sums", short)
	}
}

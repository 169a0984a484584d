package quasi

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Sum is a polynomial as it is written.
type Sum []Summand

// A Summand is a coefficient times some factors.
type Summand struct {
	Coef    exact.Rat
	Factors []Factor
}

// A Factor is a power of a variable, or else of a sum.
type Factor struct {
	Var   *formula.Var
	Sum   Sum
	Power int
}

// Length returns about the characters that s takes.
func (s Sum) Length() (n int) {
	for _, summand := range s {
		n += numberLength(summand.Coef)
		for _, f := range summand.Factors {
			if f.Var != nil {
				n += varLength(f.Var)
			} else {
				n += f.Sum.Length() // whose first operator pays for the brackets
			}
		}
	}
	return n
}

// mostFactored is the most products of a polynomial that is searched for linear factors. A longer one has none, as a
// rule, and nobody reads it.
const mostFactored = 120

// Arrange returns a short way to write x: its linear factors, and the rest in few linear forms, or nested by its
// most frequent variables. A count tends to vanish near the borders of its piece, so their forms are among the factors
// that it tries.
func Arrange(m *limit.Meter, x Poly, borders []formula.Term) Sum {
	if x.Degree() <= 1 || len(x) == 1 {
		return x.shorter(x.Plain())
	}
	var factors []Factor
	rest := x
	if len(x) <= mostFactored {
		factors, rest = linearFactors(m, x, borders)
	}
	if factors != nil {
		return Sum{times(factors, Arrange(m, rest, nil).withContent(rest.content()))}
	}
	z := inForms(m, x)
	if z == nil || z.Length() > x.Length()/2 {
		if other := x.shorter(nested(m, x)); z == nil || other.Length() <= z.Length() {
			return other
		}
	}
	return z
}

// Plain returns x with a summand for each product.
func (x Poly) Plain() Sum {
	return lists.Map(x, func(p Product) Summand {
		z := Summand{Coef: p.Coef}
		for _, v := range p.Vars {
			z.Factors = withFactor(z.Factors, Factor{Var: v, Power: 1})
		}
		return z
	})
}

// withFactor returns factors with one more, after the variables if it is one.
func withFactor(factors []Factor, f Factor) []Factor {
	i := slices.IndexFunc(factors, func(g Factor) bool { return f.Var != nil && (g.Var == nil || g.Var.ID >= f.Var.ID) })
	switch {
	case i < 0:
		return append(factors, f)
	case factors[i].Var == f.Var:
		factors[i].Power += f.Power
		return factors
	}
	return slices.Insert(factors, i, f)
}

// times returns the product of some factors and a sum.
func times(factors []Factor, s Sum) Summand {
	z := Summand{exact.NewRat(1), []Factor{{Sum: s, Power: 1}}}
	if len(s) == 1 {
		z = s[0]
	}
	var all []Factor
	for _, f := range slices.Concat(factors, z.Factors) {
		all = withFactor(all, f)
	}
	return Summand{z.Coef, all}
}

// content returns the number whose quotient has coprime whole coefficients, of which one at least is positive.
func (x Poly) content() exact.Rat {
	var num exact.Int
	den, isNegative := exact.NewInt(1), true
	for _, p := range x {
		num, den = exact.GCD(num, p.Coef.Num()), exact.LCM(den, p.Coef.Den())
		isNegative = isNegative && p.Coef.Sign() < 0
	}
	if isNegative {
		num = num.Neg()
	}
	return num.Over(den)
}

// withContent returns s as one summand with a number outside, unless it is one.
func (s Sum) withContent(content exact.Rat) Sum {
	if len(s) <= 1 {
		return s
	}
	inner := lists.Map(s, func(x Summand) Summand { return Summand{x.Coef.Quo(content), x.Factors} })
	return Sum{{content, []Factor{{Sum: inner, Power: 1}}}}
}

// shorter returns a way to write x, with its content outside if that is no longer, or makes a short sum whole.
func (x Poly) shorter(s Sum) Sum {
	const few = 4
	content := x.content()
	if z := s.withContent(content); z.Length() < s.Length() || !content.IsInt() && len(s) <= few {
		return z
	}
	return s
}

// nested takes out the variable that saves most, again and again, while one is in two products. A long one counts
// for more, as it would else be written again for each power of a short one.
func nested(m *limit.Meter, x Poly) (z Sum) {
	for {
		m.Spend(limit.NodeCost * len(x) * (1 + x.Degree()))
		var best *formula.Var
		counts, saved := map[*formula.Var]int{}, 0
		for _, p := range x {
			for _, v := range slices.Compact(slices.Clone(p.Vars)) {
				if gain := counts[v] * varLength(v) * varLength(v); gain > saved {
					best, saved = v, gain
				}
				counts[v]++
			}
		}
		if best == nil {
			return append(z, x.Plain()...)
		}
		var quotient, remainder Poly
		for _, p := range x {
			if i := slices.Index(p.Vars, best); i >= 0 {
				quotient = append(quotient, Product{p.Coef, slices.Delete(slices.Clone(p.Vars), i, i+1)})
			} else {
				remainder = append(remainder, p)
			}
		}
		z, x = append(z, times([]Factor{{Var: best, Power: 1}}, Arrange(m, quotient, nil))), remainder
	}
}

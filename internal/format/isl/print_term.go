package isl

import (
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

func (p printer) term(t formula.Term) string {
	if numerator, denominator := linear.Fraction(t); !denominator.IsOne() && !t.IsConstant() {
		return p.factor(numerator) + "/" + denominator.String()
	}
	return p.sum(linear.Summands(t))
}

// factor prints a term with whole numbers so that it can be divided.
func (p printer) factor(t formula.Term) string {
	if t.AsVar() != nil {
		return p.term(t)
	}
	return "(" + p.term(t) + ")"
}

func (p printer) remainder(dividend formula.Term, modulus exact.Int) string {
	return p.factor(dividend) + " mod " + modulus.String()
}

// sum prints summands with whole coefficients, the positive ones first, and a constant.
func (p printer) sum(summands []linear.Summand, constant exact.Rat) string {
	var text linear.Text
	for _, sign := range []int{1, -1} {
		for _, s := range summands {
			if s.Coef.Sign() == sign {
				text.Add(sign, p.multiple(s, text.Len() == 0 && sign < 0))
			}
		}
	}
	if !constant.IsZero() || text.Len() == 0 {
		text.Add(constant.Sign(), constant.Abs().String())
	}
	return text.String()
}

// multiple prints a summand without its sign.
func (p printer) multiple(s linear.Summand, followsMinus bool) string {
	size := s.Coef.Abs()
	isUnit := size.Cmp(exact.NewRat(1)) == 0
	switch {
	case s.Var == nil && isUnit && !followsMinus:
		return p.remainder(s.Dividend, s.Modulus)
	case s.Var == nil && isUnit:
		return "(" + p.remainder(s.Dividend, s.Modulus) + ")"
	case s.Var == nil:
		return size.String() + "*(" + p.remainder(s.Dividend, s.Modulus) + ")"
	case isUnit:
		return p.variable(s.Var)
	case s.Var.Def == nil:
		return size.String() + p.variable(s.Var)
	}
	return size.String() + "*" + p.variable(s.Var)
}

func (p printer) variable(v *formula.Var) string {
	def := v.Def
	switch {
	case def == nil:
		return p.names[p.columns[v]]
	case def.If == nil:
		return "floor(" + p.term(def.Then) + ")"
	}
	switch extremum, sum := def.Extremum(), def.Then.Add(def.Else); {
	case p.hasAbs && extremum == formula.GreaterEq && sum.IsConstant() && sum.Const.IsZero():
		return "abs(" + p.term(def.Then.Scale(exact.NewRat(def.Then.Monomials[0].Coef.Sign()))) + ")"
	case extremum == formula.GreaterEq:
		return "max(" + p.term(def.Then) + ", " + p.term(def.Else) + ")"
	case extremum == formula.LessEq:
		return "min(" + p.term(def.Then) + ", " + p.term(def.Else) + ")"
	}
	return "(" + p.operand(def.If) + " ? " + p.term(def.Then) + " : " + p.term(def.Else) + ")"
}

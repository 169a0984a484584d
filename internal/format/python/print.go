package python

import (
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A printer has the names of the parameters.
type printer map[*formula.Var]string

// integer writes one. Python reads no long decimal.
func integer(n exact.Int) string {
	const longest = 2000 // bits
	if n.BitLen() > longest {
		return fmt.Sprintf("%#x", n.Big())
	}
	return n.String()
}

func number(c exact.Rat) string {
	if c.IsInt() {
		return integer(c.Num())
	}
	return "Fraction(" + integer(c.Num()) + ", " + integer(c.Den()) + ")"
}

func (p printer) polynomial(s quasi.Sum) string {
	return linear.Dialect{
		Variable: p.variable,
		Power:    "**",
		Scaled:   func(size exact.Rat, product string) string { return linear.Times(number(size), product) },
		Join:     func(summands []string) string { return "sum(" + tuple(summands) + ")" }, // + would nest too deep
	}.Polynomial(s)
}

// whole writes a polynomial whose value is whole as an int.
func (p printer) whole(s quasi.Sum) string {
	if len(s) == 1 && !s[0].Coef.IsInt() {
		numerator := quasi.Sum{{Coef: s[0].Coef.Num().Rat(), Factors: s[0].Factors}}
		if text := p.polynomial(numerator); !strings.Contains(text, "Fraction(") {
			return text + " // " + integer(s[0].Coef.Den())
		}
	}
	text := p.polynomial(s)
	if strings.Contains(text, "Fraction(") {
		return "int(" + text + ")"
	}
	return text
}

func (p printer) variable(v *formula.Var) string {
	if v.Def == nil {
		return p[v]
	}
	numerator, denominator := linear.Fraction(v.Def.Then)
	return "(" + p.operand(numerator) + " // " + integer(denominator) + ")"
}

// operand writes a term with whole numbers so that it can be divided.
func (p printer) operand(t formula.Term) string {
	if t.AsVar() != nil {
		return p.term(t)
	}
	return "(" + p.term(t) + ")"
}

func (p printer) term(t formula.Term) string {
	numerator, denominator := linear.Fraction(t)
	text := p.polynomial(quasi.Linear(numerator).Plain())
	if denominator.IsOne() {
		return text
	}
	return "Fraction(" + text + ", " + integer(denominator) + ")"
}

func (p printer) formula(f *formula.Formula) string {
	switch f.Kind {
	case formula.Truth:
		return boolean(f.IsTrue())
	case formula.Compare:
		symbol := linear.Symbol(f.Rel)
		if f.Rel == formula.Equal {
			symbol = "=="
		}
		return p.term(f.Form.Term) + " " + symbol + " " + number(f.Bound)
	case formula.Congruent:
		symbol := "=="
		if f.Negated {
			symbol = "!="
		}
		return p.operand(f.Form.Term) + " % " + integer(f.Modulus) + " " + symbol + " " + number(f.Bound)
	case formula.Or:
		return strings.Join(lists.Map(f.Operands(formula.Or), p.formula), " or ")
	}
	return strings.Join(lists.Map(f.Operands(formula.And), func(g *formula.Formula) string {
		if g.Kind == formula.Or {
			return "(" + p.formula(g) + ")"
		}
		return p.formula(g)
	}), " and ")
}

func boolean(value bool) string {
	if value {
		return "True"
	}
	return "False"
}

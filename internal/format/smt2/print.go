package smt2

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// longestRepeated is the length above which a part of a set's formula is defined once, and not written each time.
const longestRepeated = 400

func (p *printer) formula(f *formula.Formula) string {
	text, isKnown := p.formulas[f]
	if !isKnown {
		text = p.shared(p.printFormula(f), boolSort, p.uses[f] > 1)
		p.formulas[f] = text
	}
	return text
}

// shared returns a text, or the name of a definition of it if the printer makes those, and it is long and may recur.
func (p *printer) shared(text string, s sort, mayRecur bool) string {
	if p.uses == nil || !mayRecur || len(text) <= longestRepeated {
		return text
	}
	name := "part" + strconv.Itoa(1+len(p.definitions))
	for slices.Contains(p.names, name) {
		name += "_"
	}
	p.definitions = append(p.definitions, fmt.Sprintf("(define-fun %s () %s %s)", name, s, text))
	return name
}

func (p *printer) printFormula(f *formula.Formula) string {
	if f.IsLinear() && len(f.Form.Monomials) == 1 {
		column, isColumn := p.columns[f.Form.Monomials[0].Var]
		if name, isBool := p.bools[column]; isColumn && isBool {
			return literalOf(name, f)
		}
	}
	switch f.Kind {
	case formula.Truth:
		return strconv.FormatBool(f.IsTrue())
	case formula.Compare:
		return p.comparison(f.Form.Term, f.Rel, f.Bound)
	case formula.Congruent:
		if f.Negated {
			return apply("not", p.congruence(f))
		}
		return p.congruence(f)
	}
	connective, neutral := "or", "false"
	if f.Kind == formula.And {
		connective, neutral = "and", "true"
	}
	args := lists.Map(f.Args, p.formula)
	args = slices.DeleteFunc(args, func(text string) bool { return text == neutral }) // as a bound on a Bool may be
	switch len(args) {
	case 0:
		return neutral
	case 1:
		return args[0]
	}
	return apply(connective, args...)
}

// comparison prints t rel bound, with all constants on the right.
func (p *printer) comparison(t formula.Term, rel formula.Relation, bound exact.Rat) string {
	operator := linear.Symbol(rel)
	if rel == formula.NotEqual {
		operator = "distinct"
	}
	summands, constant := p.summands(t)
	sum, s := p.sum(summands, exact.Rat{}, intSort)
	return apply(operator, sum, formatConstant(s, bound.Sub(constant)))
}

// congruence prints one, before any negation.
func (p *printer) congruence(f *formula.Formula) string {
	sum, s := p.term(f.Form.Term, intSort)
	if s == intSort {
		return apply("=", apply("mod", sum, formatConstant(s, f.Modulus.Rat())), formatConstant(s, f.Bound))
	}
	p.used[intSort] = true // is_int belongs to the mixed logic
	if !f.Bound.IsZero() {
		sum = apply("-", sum, formatConstant(s, f.Bound))
	}
	if !f.Modulus.IsOne() {
		sum = apply("*", formatConstant(s, exact.NewInt(1).Over(f.Modulus)), sum)
	}
	return apply("is_int", sum)
}

// summands is linear.Summands, but a Real has no remainder.
func (p *printer) summands(t formula.Term) (summands []linear.Summand, constant exact.Rat) {
	summands, constant = linear.Summands(t)
	if !slices.ContainsFunc(summands, func(s linear.Summand) bool { return s.Dividend.HasReal() }) {
		return summands, constant
	}
	return linear.Multiples(t), t.Const
}

// term prints one as a Real if that is asked for or if it must be, and returns its sort.
func (p *printer) term(t formula.Term, least sort) (string, sort) {
	summands, constant := p.summands(t)
	return p.sum(summands, constant, least)
}

func (p *printer) sum(summands []linear.Summand, constant exact.Rat, s sort) (string, sort) {
	isReal := func(x linear.Summand) bool { return x.Var != nil && x.Var.Real }
	needsReal := func(x linear.Summand) bool { return isReal(x) || !x.Coef.IsInt() }
	if !constant.IsInt() || slices.ContainsFunc(summands, needsReal) {
		s = realSort
	}
	p.used[s] = true
	var terms []string
	for _, x := range summands {
		term := p.operand(x)
		if s == realSort && !isReal(x) {
			term, p.used[intSort] = apply("to_real", term), true
		}
		terms = append(terms, multiple(x.Coef, s, term))
	}
	if !constant.IsZero() || terms == nil {
		terms = append(terms, formatConstant(s, constant))
	}
	if len(terms) == 1 {
		return terms[0], s
	}
	return apply("+", terms...), s
}

// operand prints a summand without its coefficient.
func (p *printer) operand(x linear.Summand) string {
	if x.Var == nil {
		dividend, _ := p.term(x.Dividend, intSort)
		return apply("mod", dividend, x.Modulus.String())
	}
	def, s := x.Var.Def, intSort
	if def == nil {
		return p.names[p.columns[x.Var]]
	}
	text, isKnown := p.vars[x.Var]
	switch {
	case isKnown:
		return text
	case def.If != nil:
		if x.Var.Real {
			s = realSort
		}
		then, _ := p.term(def.Then, s)
		otherwise, _ := p.term(def.Else, s)
		text = apply("ite", p.formula(def.If), then, otherwise)
	case def.Then.HasReal():
		text, _ = p.term(def.Then, realSort)
		text, p.used[intSort] = apply("to_int", text), true
	default:
		numerator, denominator := linear.Fraction(def.Then)
		text, _ = p.term(numerator, intSort)
		text = apply("div", text, denominator.String())
	}
	p.vars[x.Var] = p.shared(text, s, true)
	return p.vars[x.Var]
}

func multiple(coef exact.Rat, s sort, term string) string {
	switch {
	case coef.Abs().Cmp(exact.NewRat(1)) != 0:
		return apply("*", formatConstant(s, coef), term)
	case coef.Sign() < 0:
		return apply("-", term)
	}
	return term
}

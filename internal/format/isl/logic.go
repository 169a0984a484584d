package isl

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// expression reads a term or a formula.
//
//	expression = implication [ "iff" implication ] [ "?" expression ":" expression ]
func (p *parser) expression() *value {
	v := p.connected(0)
	if p.Is("iff") || p.AtWord("iff") {
		x := p.formula(v)
		p.Next()
		v = &value{at: v.at, truth: p.b.Iff(x, p.formula(p.connected(0)))}
	}
	if p.Is("?") {
		return p.conditional(v)
	}
	return v
}

func (p *parser) conditional(condition *value) *value {
	test := p.formula(condition)
	p.Next()
	defer p.leave(p.enter(inOuter))
	x := p.term(p.expression())
	p.Expect(":")
	return &value{at: condition.at, term: p.b.Ite(test, x, p.term(p.expression()))}
}

// connectives holds the spellings of each connective, the loosest first.
var connectives = [][]source.Kind{{"implies", "->"}, {"or", "|"}, {"and"}}

// connected reads operands joined by the connective of a level. An implication
// groups to the right: a ⇒ b ⇒ c is ¬a ∨ ¬b ∨ c.
func (p *parser) connected(level int) *value {
	if level == len(connectives) {
		return p.literal()
	}
	spellings := connectives[level]
	first := p.connected(level + 1)
	if !p.Is(spellings...) {
		return first
	}
	var operands []*formula.Formula
	last := p.formula(first)
	for p.Is(spellings...) {
		p.Next()
		operands = append(operands, p.b.NotIf(spellings[0] == "implies", last))
		last = p.formula(p.connected(level + 1))
	}
	join := formula.Or
	if spellings[0] == "and" {
		join = formula.And
	}
	return &value{at: first.at, truth: p.b.Join(join, append(operands, last))}
}

// literal = { "not" } ( quantifier | chain )
func (p *parser) literal() *value {
	at, negations := p.Token.Word, 0
	for p.Accept("not") {
		negations++
	}
	var v *value
	if p.atQuantifier() {
		v = &value{at: at, truth: p.quantifier()}
	} else {
		v = p.chain()
	}
	if negations == 0 {
		return v
	}
	return &value{at: at, truth: p.b.NotIf(negations%2 == 1, p.formula(v))}
}

func (p *parser) atQuantifier() bool {
	return p.Is("exists", "forall") ||
		p.AtWord("forall") && (startsName(p.Peek()) || p.Peek().Kind == "(")
}

// quantifier reads one, with a body that reaches as far right as it can.
//
//	quantifier = ( "exists" | "forall" ) ( "(" locals body ")" | "(" locals ")" body | locals body )
//	locals     = [ "real" ] name [ "=" sum ] { "," [ "real" ] name [ "=" sum ] }
//	body       = ( ":" | "." ) expression | quantifier
func (p *parser) quantifier() *formula.Formula {
	universal := p.Next().Kind != "exists"
	defer p.leave(p.enter(inList))
	open := p.Token
	bracketed := p.Accept("(")

	var vars []*formula.Var
	var parts []*formula.Formula
	shadowed := map[string]*formula.Var{}
	for more := true; more; more = p.Accept(",") {
		v := p.b.NewVar(p.sort())
		at := p.Token.Word
		name := p.name()
		if _, ok := shadowed[name]; ok {
			p.Failf(at, "this quantifier already binds %.40q; choose another name", name)
		}
		shadowed[name], p.scope[name] = p.scope[name], v
		vars = append(vars, v)
		if p.Accept("=") {
			parts = append(parts, p.b.Compare(v.Term(), formula.Equal, p.term(p.sum())))
		}
	}
	bracketed = bracketed && !p.Accept(")")
	if !p.Accept(".") && !p.atQuantifier() {
		p.Expect(":")
	}
	parts = append(parts, p.b.NotIf(universal, p.formula(p.expression())))
	if bracketed {
		p.Close(open)
	}

	for name, v := range shadowed {
		if v == nil {
			delete(p.scope, name)
		} else {
			p.scope[name] = v
		}
	}
	return p.b.NotIf(universal, p.b.Exists(vars, p.b.And(parts...)))
}

// lexicographic has the orders that compare two lists so, and not each term with each.
var lexicographic = map[source.Kind]formula.Relation{
	"<<": formula.Less, "<<=": formula.LessEq, ">>": formula.Greater, ">>=": formula.GreaterEq,
}

func (p *parser) atOrder() bool { return p.Relation() != 0 || lexicographic[p.Token.Kind] != 0 }

func (p *parser) atListComma() bool { return p.Is(",") && p.commas == inList }

// chain = sum | list order list { order list }
func (p *parser) chain() *value {
	first := p.sum()
	if !p.atOrder() && (first.truth != nil || !p.atListComma()) {
		return first
	}
	return &value{at: first.at, truth: p.comparisons(first)}
}

func (p *parser) comparisons(first *value) *formula.Formula {
	left := p.list(first)
	if !p.atOrder() {
		p.Expected("a comparison after this list of terms")
	}
	if p.commas == untilRelation {
		p.commas = inList
	}
	var parts []*formula.Formula
	for p.atOrder() {
		rel := p.Relation()
		operator := p.Next()
		right := p.rightSide()
		if rel == 0 {
			parts = append(parts, p.precedes(operator.Word, lexicographic[operator.Kind], left, right))
		} else {
			for _, x := range left {
				p.b.Meter.Spend(limit.NodeCost * len(right))
				for _, y := range right {
					parts = append(parts, p.b.Compare(x, rel, y))
				}
			}
		}
		left = right
	}
	return p.b.And(parts...)
}

// list = sum { "," sum }
func (p *parser) list(first *value) []formula.Term {
	terms := []formula.Term{p.term(first)}
	for p.atListComma() {
		p.Next()
		terms = append(terms, p.term(p.sum()))
	}
	return terms
}

// precedes returns x rel y, which the first pair that differs decides.
func (p *parser) precedes(at source.Word, rel formula.Relation, x, y []formula.Term) *formula.Formula {
	if len(x) != len(y) {
		p.Failf(at, "a lexicographic comparison needs lists of one length, not of %d and %d terms", len(x), len(y))
	}
	p.Limit(at, "terms in a lexicographic comparison", len(x), limit.Dimension)
	return p.b.Precedes(x, rel, y)
}

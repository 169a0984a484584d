package isl

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// expression reads a term or a formula.
//
//	expression = implication [ "iff" implication ] [ "?" expression ":" expression ]
func (p *parser) expression() *value {
	v := p.connected(0)
	if p.tok.kind == "iff" || p.atWord("iff") {
		x := p.formula(v)
		p.next()
		v = &value{at: v.at, truth: p.b.Iff(x, p.formula(p.connected(0)))}
	}
	if p.tok.kind == "?" {
		return p.conditional(v)
	}
	return v
}

func (p *parser) conditional(condition *value) *value {
	test := p.formula(condition)
	p.next()
	defer p.leave(p.enter(inOuter))
	x := p.term(p.expression())
	p.expect(":")
	return &value{at: condition.at, term: p.b.Ite(test, x, p.term(p.expression()))}
}

// connectives holds the spellings of each connective, the loosest first.
var connectives = [][]kind{{"implies", "->"}, {"or", "|"}, {"and"}}

// connected reads operands joined by the connective of a level. An implication
// groups to the right: a ⇒ b ⇒ c is ¬a ∨ ¬b ∨ c.
func (p *parser) connected(level int) *value {
	if level == len(connectives) {
		return p.literal()
	}
	spellings := connectives[level]
	first := p.connected(level + 1)
	if !slices.Contains(spellings, p.tok.kind) {
		return first
	}
	var operands []*formula.Formula
	last := p.formula(first)
	for slices.Contains(spellings, p.tok.kind) {
		p.next()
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
	at, negations := p.tok.from, 0
	for p.accept("not") {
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
	return p.tok.kind == "exists" || p.tok.kind == "forall" ||
		p.atWord("forall") && (startsName(p.peek()) || p.peek().kind == "(")
}

// quantifier reads one, with a body that reaches as far right as it can.
//
//	quantifier = ( "exists" | "forall" ) ( "(" locals body ")" | "(" locals ")" body | locals body )
//	locals     = [ "real" ] name [ "=" sum ] { "," [ "real" ] name [ "=" sum ] }
//	body       = ( ":" | "." ) expression | quantifier
func (p *parser) quantifier() *formula.Formula {
	universal := p.next().kind != "exists"
	defer p.leave(p.enter(inList))
	open := p.tok
	bracketed := p.accept("(")

	var vars []*formula.Var
	var parts []*formula.Formula
	shadowed := map[string]*formula.Var{}
	for more := true; more; more = p.accept(",") {
		v := p.b.NewVar(p.sort())
		at := p.tok.from
		name := p.name()
		if _, ok := shadowed[name]; ok {
			p.fail(at, "this quantifier already binds %.40q; choose another name", name)
		}
		shadowed[name], p.scope[name], vars = p.scope[name], v, append(vars, v)
		if p.accept("=") {
			parts = append(parts, p.b.Compare(v.Term(), formula.Equal, p.term(p.sum())))
		}
	}
	bracketed = bracketed && !p.accept(")")
	if !p.accept(".") && !p.atQuantifier() {
		p.expect(":")
	}
	parts = append(parts, p.b.NotIf(universal, p.formula(p.expression())))
	if bracketed {
		p.close(open)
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

// An order compares two lists: each term with each, or lexicographically.
type order struct {
	rel           formula.Relation
	lexicographic bool
}

var orders = map[kind]order{
	"<": {rel: formula.Less}, "<=": {rel: formula.LessEq},
	">": {rel: formula.Greater}, ">=": {rel: formula.GreaterEq},
	"=": {rel: formula.Equal}, "!=": {rel: formula.NotEqual},
	"<<": {formula.Less, true}, "<<=": {formula.LessEq, true},
	">>": {formula.Greater, true}, ">>=": {formula.GreaterEq, true},
}

func (p *parser) atOrder() bool { return orders[p.tok.kind].rel != 0 }

func (p *parser) atListComma() bool { return p.tok.kind == "," && p.commas == inList }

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
		p.expected("a comparison after this list of terms")
	}
	if p.commas == untilRelation {
		p.commas = inList
	}
	var parts []*formula.Formula
	for p.atOrder() {
		operator := p.next()
		right := p.rightSide()
		if o := orders[operator.kind]; o.lexicographic {
			parts = append(parts, p.lexicographic(operator.from, left, o.rel, right))
		} else {
			for _, x := range left {
				p.b.Meter.Spend(limit.NodeCost * len(right))
				for _, y := range right {
					parts = append(parts, p.b.Compare(x, o.rel, y))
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
		p.next()
		terms = append(terms, p.term(p.sum()))
	}
	return terms
}

// lexicographic returns x rel y, which the first pair that differs decides.
func (p *parser) lexicographic(at int, x []formula.Term, rel formula.Relation, y []formula.Term) *formula.Formula {
	if len(x) != len(y) {
		p.fail(at, "a lexicographic comparison needs lists of equal length, but these have %d and %d terms", len(x), len(y))
	}
	if len(x) > limit.Dimension {
		p.check(at, limit.Exceeded("terms in a lexicographic comparison", limit.Dimension))
	}
	last := len(x) - 1
	z := p.b.Compare(x[last], rel, y[last])
	for i := last - 1; i >= 0; i-- {
		z = p.b.Or(p.b.Compare(x[i], rel&^formula.Equal, y[i]), p.b.And(p.b.Compare(x[i], formula.Equal, y[i]), z))
	}
	return z
}

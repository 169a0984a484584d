package isl

import (
	"maps"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
)

// signatures shows the arguments of each function and predicate.
var signatures = map[string]string{
	"floor": "t", "ceil": "t", "floord": "t, c", "ceild": "t, c", "abs": "t", "min": "t, …", "max": "t, …",
	"integer": "t", "power": "u", "digit": "x, u, k",
}

// call = function "(" expression { "," expression } ")"
func (p *parser) call() *value {
	at := p.Token.Word
	function := strings.ToLower(at.Text)
	signature, ok := signatures[function]
	if !ok {
		if p.scope[at.Text] != nil || p.indexedWord(at) != "" {
			return p.atom()
		}
		p.unknown(at, "function", slices.Sorted(maps.Keys(signatures)))
	}
	defer p.leave(p.enter(inOuter))
	p.Next()
	open := p.Next()
	args := []*value{p.expression()}
	for p.Accept(",") {
		args = append(args, p.expression())
	}
	p.Close(open)
	if !strings.HasSuffix(signature, "…") && len(args) != strings.Count(signature, ",")+1 {
		p.Failf(at, "wrong number of arguments; write %s(%s)", function, signature)
	}
	v := p.evaluate(function, args)
	v.at = at
	return v
}

// evaluate applies a function or predicate to as many arguments as it takes.
func (p *parser) evaluate(function string, args []*value) *value {
	terms := lists.Map(args, p.term)
	switch t := terms[0]; function {
	case "floor":
		return &value{term: p.b.Floor(t)}
	case "ceil":
		return &value{term: p.ceil(t)}
	case "floord":
		return &value{term: p.b.Floor(p.quotient(args[0], args[1]).term)}
	case "ceild":
		return &value{term: p.ceil(p.quotient(args[0], args[1]).term)}
	case "abs":
		return p.extreme(formula.GreaterEq, []formula.Term{t, t.Neg()})
	case "min":
		return p.extreme(formula.LessEq, terms)
	case "max":
		return p.extreme(formula.GreaterEq, terms)
	case "integer":
		return &value{truth: p.b.Whole(t)}
	case "power":
		return &value{truth: p.b.Power(t)}
	}
	k := terms[2]
	if !k.IsConstant() || !k.IsInteger() || k.Const.Sign() < 0 {
		p.Failf(args[2].at, "the last argument of digit must be a constant digit: 0, 1, 2, …")
	}
	return &value{truth: p.b.Digit(terms[0], terms[1], k.Const.Num())}
}

// extreme returns the term that stands in a relation to all the others.
func (p *parser) extreme(rel formula.Relation, terms []formula.Term) *value {
	return &value{term: linear.Fold(terms, func(x, y formula.Term) formula.Term {
		return p.b.Ite(p.b.Compare(x, rel, y), x, y)
	})}
}

package phaver

import (
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

var levels = []source.Level{
	{Operators: []source.Kind{"&&", "||"}},
	{Operators: []source.Kind{"!"}, IsPrefix: true},
	{Operators: []source.Kind{"<", "<=", "=", ">=", ">"}},
	{Operators: []source.Kind{"+", "-"}},
	{Operators: []source.Kind{"*", "/"}},
	{Operators: []source.Kind{"-", "+"}, IsPrefix: true},
}

// A place is where an expression stands, which says what a prime means.
type place uint8

const (
	inState place = iota // nothing
	inWait               // a derivative
	inDo                 // a new value
	places
)

// see makes some variables those of the expressions to come.
func (r *reader) see(variables *timed.Scope[*variable]) {
	r.visible, r.place = variables, inState
	for i := range r.known {
		r.known[i] = map[string]timed.Value{}
	}
}

// condition consumes one.
func (r *reader) condition(where place) timed.Value {
	r.place = where
	r.parts, r.operators = append(r.parts[:0], r.conjunct()), r.operators[:0]
	for r.Is("&&", "||") {
		r.operators = append(r.operators, r.Next())
		r.parts = append(r.parts, r.conjunct())
	}
	return r.Connect(r.parts, r.operators)
}

// conjunct consumes what stands between two connectives. Large models are generated, and repeat a few hundred of those,
// so one that has the text of an earlier one is not read again, and shares its expression.
func (r *reader) conjunct() timed.Value {
	const longest = 80 // bytes, beyond which a text seldom comes twice
	start := r.Token.Word
	text := r.Text[start.Offset:min(len(r.Text), start.Offset+longest)]
	if end := strings.IndexAny(text, "&|}"); end >= 0 {
		text = text[:end+1]
		if v, isKnown := r.known[r.place][text]; isKnown {
			r.Meter.Spend(limit.NodeCost)
			r.MoveTo(start.Offset + end)
			v.Start = start
			return v
		}
	}
	v := r.Lower(r.From(1))
	if r.Is("&&", "||", "}") && r.Token.Offset+1 == start.Offset+len(text) {
		r.known[r.place][text] = v
	}
	return v
}

// convex consumes a condition, which must be so. What it is is for the error.
func (r *reader) convex(where place, what string) timed.Value {
	start := r.Token.Word
	v := r.condition(where)
	for _, conjunct := range timed.Conjuncts(v.Expr) {
		if conjunct.Op == network.Or {
			r.Failf(start, "%s must be convex: a conjunction of comparisons", what)
		}
	}
	return v
}

// braced consumes a conjunction in braces.
func (r *reader) braced(where place) timed.Value {
	r.Expect("{")
	v := r.convex(where, "what stands in braces")
	r.Expect("}")
	return v
}

func (r *reader) operand() timed.Value {
	switch {
	case r.Is(source.Numeral):
		return timed.Constant(r.Number(), timed.Number)
	case !r.Is(source.Name):
		r.Expected("a term or a condition")
	}
	name := r.Next().Word
	if v, isVariable := r.visible.Lookup(name.Text); isVariable {
		return r.variable(name, v)
	}
	if constant, isConstant := r.constants.Lookup(name.Text); isConstant {
		return constant
	}
	if name.Text != "true" && name.Text != "false" {
		r.Suggest(name, "constant", r.constants.Names)
		r.visible.Find(r.Parser, name)
	}
	return timed.Bool(name.Text == "true")
}

// variable returns one whose name has been read, and consumes its prime.
func (r *reader) variable(name source.Word, v *variable) timed.Value {
	switch isPrimed := r.Accept("'"); {
	case !isPrimed && r.place == inWait:
		r.Failf(name, "affine dynamics are not supported: a rate cannot depend on %.40q", name.Text)
	case isPrimed && r.place == inState:
		r.Failf(name, "a prime can stand only after wait or do")
	case v.isParameter && r.place == inWait:
		return timed.Constant(exact.Rat{}, timed.Number)
	case isPrimed && !v.isParameter:
		return timed.Leaf(v.next, timed.Rational)
	}
	return timed.Leaf(v.now, timed.Rational)
}

package imitator

import (
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/reach/network"
)

var levels = []source.Level{
	{Operators: []source.Kind{"=>"}},
	{Operators: []source.Kind{"||"}},
	{Operators: []source.Kind{"&&"}},
	{Operators: []source.Kind{"!"}, IsPrefix: true},
	{Operators: []source.Kind{"<", "<=", "=", "!=", ">=", ">", "inside"}},
	{Operators: []source.Kind{"+", "-"}},
	{Operators: []source.Kind{"*", "/"}},
	{Operators: []source.Kind{"-"}, IsPrefix: true},
}

// conjunctLevel is the first that binds tighter than "&".
const conjunctLevel = 3

// atFactor reports whether a number is followed by what it multiplies, as in 2 x.
func (r *reader) atFactor(*timed.Node) bool {
	if r.Offset != r.numberEnd {
		return false
	}
	_, isKnown := r.names.Lookup(r.Token.Text)
	return isKnown
}

func (r *reader) operand() timed.Value {
	switch name := r.Token.Word; {
	case r.Is(source.Numeral):
		r.numberEnd = name.End()
		return timed.Constant(r.Number(), timed.Number)
	case r.At("[") && strings.HasSuffix(r.Text[:r.Offset], "inside"):
		return r.bounds()
	case !r.Is(source.Name):
		r.Expected("a term or a condition")
	case r.Accept("True"), r.Accept("False"):
		return timed.Bool(name.Text == "True")
	case r.isProperty && r.Accept("accepting"):
		r.Meter.Spend(len(r.accepting))
		return timed.Leaf(timed.Join(network.Or, r.accepting...), timed.Truth)
	case r.isProperty && r.atLocation():
		return r.locationTest()
	}
	name := r.Next().Word
	v, isKnown := r.names.Lookup(name.Text)
	switch {
	case !isKnown && r.At("("):
		return r.call(name)
	case !isKnown && lexis.Hints[name.Text] != "":
		r.Failf(name, "%s", lexis.Hints[name.Text])
	case !isKnown:
		r.names.Find(r.Parser, name)
	case v.Expr == nil:
		r.Failf(name, "a value in a declaration must be a constant")
	}
	return v
}

// bounds consumes the range after "inside".
func (r *reader) bounds() timed.Value {
	r.Enter()
	defer r.Leave()
	r.Expect("[")
	least := r.Term()
	if !r.Accept(";") {
		r.Expect(",")
	}
	most := r.Term()
	r.Expect("]")
	return timed.Range(least, most)
}

// call consumes the arguments of a function.
func (r *reader) call(name source.Word) timed.Value {
	arity := map[string]int{"rational_of_int": 1, "mod": 2, "int_div": 2, "pow": 2}[name.Text]
	if arity == 0 {
		r.Failf(name, "the function %.40s is not supported; mod, int_div, pow and rational_of_int are", name.Text)
	}
	r.Enter()
	defer r.Leave()
	var args []timed.Value
	r.Expect("(")
	r.list(")", func() { args = append(args, r.Term()) })
	if len(args) != arity {
		r.Failf(name, "the number of arguments of %s is %d, and not %d", name.Text, arity, len(args))
	}
	switch name.Text {
	case "mod":
		return r.Divide(network.Remainder, r.As(timed.Integer, args[0]), r.As(timed.Integer, args[1]))
	case "int_div":
		return r.Divide(network.Truncated, r.As(timed.Integer, args[0]), r.As(timed.Integer, args[1]))
	case "pow":
		return r.Power(args[0], args[1])
	}
	v := r.As(timed.Integer, args[0])
	v.Type = timed.Rational
	return v
}

// atLocation reports whether "loc[A]" or "A is" comes next.
func (r *reader) atLocation() bool { return r.At("loc") || r.Is(source.Name) && r.Peek().Text == "is" }

// subject consumes "loc[A]" or the wordy "A is".
func (r *reader) subject() (a *automaton, isWordy bool) {
	if !r.Accept("loc") {
		a = r.automata.Read(r.Parser)
		r.Expect("is")
		return a, true
	}
	r.Expect("[")
	a = r.automata.Read(r.Parser)
	r.Expect("]")
	return a, false
}

func (r *reader) locationTest() timed.Value {
	start := r.Token.Word
	a, isWordy := r.subject()
	var isNegated bool
	if isWordy {
		isNegated = r.Accept("not")
		r.Expect("in")
	} else if isNegated = r.Accept("<>"); !isNegated {
		r.Expect("=")
	}
	v := timed.Leaf(timed.At(a.index, a.Places.Read(r.Parser)), timed.Truth)
	if isNegated {
		return r.Not(start, v)
	}
	return v
}

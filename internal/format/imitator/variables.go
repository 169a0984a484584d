package imitator

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/reach/network"
)

// types has that of each keyword. A constant of the first three suits any term.
var types = map[string]timed.Type{
	"constant": timed.Number, "clock": timed.Number, "parameter": timed.Number,
	"rational": timed.Rational, "rat": timed.Rational, "discrete": timed.Rational,
	"int": timed.Integer, "bool": timed.Truth,
}

var (
	sorts      = map[timed.Type]network.Sort{timed.Integer: network.Word, timed.Truth: network.Bool}
	containers = []string{"array", "list", "stack", "queue", "binary"}
	sections   = []string{
		"automaton", "init", "end", "var", "controllable", "uncontrollable", "fn", "function", "template", "synt_var",
	}
	reserved = []string{"True", "False", "loc", "accepting", "when", "sync", "do", "goto", "if", "then", "else"}
)

// A declared is a name whose type is still to come, and its value if it has one.
type declared struct {
	name  source.Word
	value timed.Value
}

// declarations consumes those after "var".
func (r *reader) declarations() {
	for r.Is(source.Name) && !slices.Contains(sections, r.Token.Text) {
		var group []declared
		r.list(":", func() {
			d := declared{name: r.names.Name(r.Parser)}
			if slices.Contains(reserved, d.name.Text) {
				r.Failf(d.name, "%q is a keyword, and cannot name a variable", d.name.Text)
			}
			if r.Accept("=") {
				d.value = r.Fixed(r.Read(), "a value in a declaration")
			}
			r.names.Declare(r.Parser, d.name, d.value) // the next value may use it
			group = append(group, d)
		})
		keyword := r.typeName()
		for _, d := range group {
			r.names.Set(d.name.Text, r.declare(d, keyword))
		}
		r.Expect(";")
	}
}

func (r *reader) typeName() string {
	w := r.Need(source.Name, "a type")
	for _, word := range []source.Word{w, r.Token.Word} {
		if slices.Contains(containers, word.Text) {
			r.Failf(word, "the type %s is not supported", word.Text)
		}
	}
	if _, isKnown := types[w.Text]; !isKnown {
		r.Missing(w, "clock, parameter, constant, int, rational or bool")
	}
	return w.Text
}

// declare returns a constant, or a new variable.
func (r *reader) declare(d declared, keyword string) timed.Value {
	n, t := &r.network, types[keyword]
	switch {
	case d.value.Expr != nil && t == timed.Number && d.value.Type != timed.Truth:
		return timed.Leaf(d.value.Expr, t)
	case d.value.Expr != nil:
		return r.As(t, d.value)
	case keyword == "constant":
		r.Failf(d.name, "the constant %.40q needs a value", d.name.Text)
	}
	r.Variables(d.name, len(n.Reals)+len(n.Discretes)+1)
	if t != timed.Number {
		n.Discretes = append(n.Discretes, network.Discrete{Name: d.name.Text, Sort: sorts[t]})
		return timed.Leaf(&network.Expr{Op: network.Variable, Index: len(n.Discretes) - 1}, t)
	}
	kind := network.Clock
	if keyword == "parameter" {
		kind = network.Parameter
	}
	n.Reals = append(n.Reals, network.Real{Name: d.name.Text, Kind: kind})
	return timed.Leaf(timed.Real(len(n.Reals)-1), timed.Rational)
}

// is reports whether e is a real of a kind.
func (r *reader) is(kind network.Kind, e *network.Expr) bool {
	return e.Op == network.Continuous && r.network.Reals[e.Index].Kind == kind
}

// real consumes the name of one of a kind, and returns its index. What it must be is for the error.
func (r *reader) real(kind network.Kind, what string) int {
	name := r.Token.Word
	v := r.names.Read(r.Parser)
	if !r.is(kind, v.Expr) {
		r.Failf(name, "%.40q is not %s", name.Text, what)
	}
	return v.Index
}

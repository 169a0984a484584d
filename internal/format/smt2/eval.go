package smt2

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// formula evaluates a term that must be Bool.
func (r *reader) formula(n *node) *formula.Formula { return r.valueAs(n, boolSort).truth }

// valueAs evaluates a term that must serve in a sort.
func (r *reader) valueAs(n *node, s sort) *value { return r.convert(n, r.value(n), s) }

// value evaluates a term.
func (r *reader) value(n *node) *value {
	r.b.Meter.Spend(limit.NodeCost)
	if n.kind != list {
		return r.atom(n)
	}
	if len(n.args) == 0 {
		r.fail(n, "expected a term, but these brackets are empty")
	}
	r.depth++
	r.Nesting(n.Word, r.depth)
	var v *value
	switch head := n.args[0]; {
	case head.is("let"):
		v = r.let(n)
	case head.is("exists"), head.is("forall"):
		v = r.quantifier(n)
	case head.is("!") && len(n.args) > 1:
		v = r.annotated(n)
	case head.is("as"):
		v = r.qualified(n, nil)
	case len(head.args) > 0 && head.args[0].is("as"):
		v = r.qualified(head, n.args[1:])
	case head.kind == list:
		v = r.indexed(n)
	default:
		v = r.application(n)
	}
	r.depth--
	return r.computed(n, v)
}

// computed returns v, which must be within the limits.
func (r *reader) computed(n *node, v *value) *value {
	r.Computed(n.Word, v.term)
	r.Nesting(n.Word, max(r.heights.ofFormula(v.truth), r.heights.ofTerm(v.term)))
	return v
}

var numeral = source.Pattern(`^-?\d+(\.\d*)?$`)

func (r *reader) atom(n *node) *value {
	if n.isSymbol() {
		if v := r.locals[n.Text]; v != nil {
			return v
		}
		if s := r.lookup(n.Text); s != nil {
			source.Fail(s.fault)
			if s.apply != nil {
				return s.apply(n)
			}
			if s.function != nil {
				r.fail(n, "the function %.40q needs arguments", n.Text)
			}
			return s.value
		}
		if n.Text == "true" || n.Text == "false" {
			return boolean(r.b.Bool(n.Text == "true"))
		}
	}
	switch {
	case n.kind == word && numeral().MatchString(n.Text):
	case n.kind == literal:
		r.fail(n, "strings are outside linear arithmetic")
	case n.isSymbol():
		r.unknown(n)
	case strings.HasPrefix(n.Text, "#"):
		r.fail(n, "the bit-vector %.40s is outside linear arithmetic; write an Int in decimal", n)
	default:
		r.fail(n, "%.40q is neither a name nor a number such as 3, 0.5 or (/ 1 3)", n)
	}
	c := r.Rational(n.Word)
	if strings.Contains(n.Text, ".") {
		return &value{sort: realSort, term: formula.Constant(c)}
	}
	return &value{sort: intSort, term: formula.Constant(c)}
}

// qualified evaluates (as name sort), applied to any arguments.
func (r *reader) qualified(n *node, arguments []*node) *value {
	args := r.shaped(n, 3, "(as name sort)")
	term, s := args[1], r.sort(args[2])
	if len(arguments) > 0 {
		term = &node{Word: n.Word, args: append([]*node{term}, arguments...)}
	}
	v := r.value(term)
	if v.sort != s {
		r.fail(args[2], "%.40q is of sort %s, not %s; as converts nothing", args[1], v.sort, s)
	}
	return v
}

// within evaluates a term with more local names. Of two equal ones the last counts, as in z3.
func (r *reader) within(names []*node, values []*value, body *node) *value {
	shadowed := make([]*value, len(names))
	for i, n := range names {
		name := r.name(n)
		shadowed[i], r.locals[name] = r.locals[name], values[i]
	}
	result := r.value(body)
	for i, n := range slices.Backward(names) {
		r.locals[n.Text] = shadowed[i]
	}
	return result
}

func (r *reader) let(n *node) *value {
	args := r.shaped(n, 3, "(let ((name term) …) term)")
	var names []*node
	var values []*value
	for _, binding := range r.items(args[1]) {
		pair := r.shaped(binding, 2, "(name term)")
		names, values = append(names, pair[0]), append(values, r.value(pair[1]))
	}
	return r.within(names, values, args[2])
}

// sorted reads a list of (name sort).
func (r *reader) sorted(declarations []*node) (names []*node, sorts []sort) {
	for _, declaration := range declarations {
		pair := r.shaped(declaration, 2, "(name sort)")
		names, sorts = append(names, pair[0]), append(sorts, r.sort(pair[1]))
	}
	return names, sorts
}

func (r *reader) quantifier(n *node) *value {
	args := r.shaped(n, 3, "a quantifier with ((name sort) …) and a formula")
	names, sorts := r.sorted(r.items(args[1]))
	vars, values := make([]*formula.Var, len(names)), make([]*value, len(names))
	for i, s := range sorts {
		vars[i], values[i] = r.variable(s)
	}
	r.binders++
	body := r.convert(args[2], r.within(names, values, args[2]), boolSort).truth
	r.binders--
	if args[0].is("forall") {
		return boolean(r.b.Forall(vars, body))
	}
	return boolean(r.b.Exists(vars, body))
}

// annotated evaluates (! term attributes). Only :named has a meaning, and not
// under a binder, from which the name would let a variable escape.
func (r *reader) annotated(n *node) *value {
	v := r.value(n.args[1])
	for i := 2; i+1 < len(n.args) && r.binders == 0; i++ {
		if n.args[i].is(":named") {
			r.define(n.args[i+1], &symbol{sort: v.sort, value: v})
		}
	}
	return v
}

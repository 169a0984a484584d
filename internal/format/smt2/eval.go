package smt2

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
)

// formula evaluates a term that must be Bool.
func (r *reader) formula(n *node) *formula.Formula { return r.convert(n, r.value(n), boolSort).truth }

// value evaluates a term.
func (r *reader) value(n *node) *value {
	r.b.Meter.Spend(10)
	if n.kind != list {
		return r.atom(n)
	}
	if len(n.args) == 0 {
		r.fail(n, "expected a term, but these brackets are empty")
	}
	if r.depth++; r.depth > limit.Nesting {
		r.check(n, tooDeep())
	}
	var v *value
	switch head := n.args[0]; {
	case head.is("let"):
		v = r.let(n)
	case head.is("exists"), head.is("forall"):
		v = r.quantifier(n)
	case head.is("!") && len(n.args) > 1:
		v = r.annotated(n)
	case head.kind == list:
		v = r.divisible(n)
	default:
		v = r.application(n)
	}
	r.depth--
	return r.computed(n, v)
}

// computed returns v, which must be within the limits.
func (r *reader) computed(n *node, v *value) *value {
	r.check(n, linear.Check(r.b.Meter, v.term))
	if max(r.heights.ofFormula(v.truth), r.heights.ofTerm(v.term)) > limit.Nesting {
		r.check(n, tooDeep())
	}
	return v
}

var numeral = source.Pattern(`^-?\d+(\.\d*)?$`)

func (r *reader) atom(n *node) *value {
	if n.isSymbol() {
		if v := r.locals[n.text]; v != nil {
			return v
		}
		if s := r.lookup(n.text); s != nil {
			if s.function != nil {
				r.fail(n, "the function %.40q needs arguments", n.text)
			}
			return s.value
		}
		if n.text == "true" || n.text == "false" {
			return boolean(r.b.Bool(n.text == "true"))
		}
	}
	switch {
	case n.kind == word && numeral().MatchString(n.text):
	case n.kind == literal:
		r.fail(n, "strings are outside linear arithmetic")
	case n.isSymbol():
		r.unknown(n)
	case strings.HasPrefix(n.text, "#"):
		r.fail(n, "the bit-vector %.40s is outside linear arithmetic; write an Int in decimal", n)
	default:
		r.fail(n, "%.40q is neither a name nor a number such as 3, 0.5 or (/ 1 3)", n)
	}
	c, err := source.Number(n.text)
	r.check(n, err)
	if strings.Contains(n.text, ".") {
		return &value{sort: realSort, term: formula.Constant(c)}
	}
	return &value{sort: intSort, term: formula.Constant(c)}
}

// lookup returns the symbol that a name in a term refers to, or nil.
func (r *reader) lookup(name string) *symbol {
	s := r.named[symbolName{text: name}]
	if s == nil || r.visible >= 0 && s.index >= r.visible {
		return nil
	}
	return s
}

func (r *reader) unknown(n *node) {
	known := slices.Sorted(maps.Keys(r.locals))
	for _, s := range r.symbols {
		if r.lookup(s.text) == s {
			known = append(known, s.text)
		}
	}
	if nearest, ok := source.Nearest(n.text, known); ok {
		r.fail(n, "unknown name %.40q; did you mean %q?", n.text, nearest)
	}
	r.fail(n, "unknown name %.40q; declare it first, with declare-const", n.text)
}

// within evaluates a term with more local names, which must be distinct.
func (r *reader) within(names []*node, values []*value, body *node) *value {
	shadowed := make(map[string]*value, len(names))
	for i, n := range names {
		name := r.name(n)
		if _, ok := shadowed[name]; ok {
			r.fail(n, "%.40q is bound twice in this list; choose another name", name)
		}
		shadowed[name], r.locals[name] = r.locals[name], values[i]
	}
	result := r.value(body)
	for name, v := range shadowed {
		if r.locals[name] = v; v == nil {
			delete(r.locals, name)
		}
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

// A function is a define-fun with parameters. Its body is evaluated where it is
// applied, since arguments can make it linear, and once for equal arguments.
type function struct {
	names   []*node
	sorts   []sort
	body    *node
	results map[string]*value
}

func (r *reader) defineFunction(name *node, parameters []*node, result sort, body *node) {
	if len(parameters) == 0 {
		r.define(name, &symbol{sort: result, value: r.convert(body, r.value(body), result)})
		return
	}
	names, sorts := r.sorted(parameters)
	r.define(name, &symbol{sort: result, function: &function{names, sorts, body, map[string]*value{}}})
}

// call applies a defined function.
func (r *reader) call(n *node, s *symbol) *value {
	f, args := s.function, n.args[1:]
	if len(args) != len(f.names) {
		r.fail(n, "the number of arguments of %.40q must be %d, not %d", s.text, len(f.names), len(args))
	}
	values := make([]*value, len(args))
	var key []byte
	for i, arg := range args {
		values[i] = r.convert(arg, r.value(arg), f.sorts[i])
		key = values[i].appendKey(key)
	}
	result := f.results[string(key)]
	if result == nil {
		locals, visible := r.locals, r.visible
		r.locals, r.visible, r.binders = map[string]*value{}, s.index, r.binders+1
		result = r.convert(f.body, r.within(f.names, values, f.body), s.sort)
		r.locals, r.visible, r.binders = locals, visible, r.binders-1
		f.results[string(key)] = result
	}
	return result
}

// appendKey appends bytes that identify v among the values of its sort.
func (v *value) appendKey(key []byte) []byte {
	if v.sort == boolSort {
		return binary.AppendUvarint(key, uint64(v.truth.ID))
	}
	key = binary.AppendUvarint(key, uint64(len(v.term.Monomials)))
	for _, m := range v.term.Monomials {
		key = m.Coef.AppendKey(binary.AppendUvarint(key, uint64(m.Var.ID)))
	}
	return v.term.Const.AppendKey(key)
}

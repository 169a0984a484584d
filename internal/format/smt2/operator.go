package smt2

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A signature says what an operator takes.
type signature struct {
	least, most int  // arguments
	sort        sort // of each; Real admits Int too, and "" any one kind, numbers or formulas
}

const many = math.MaxInt

var signatures = map[string]signature{
	"not": {1, 1, boolSort}, "and": {0, many, boolSort}, "or": {0, many, boolSort},
	"xor": {1, many, boolSort}, "=>": {2, many, boolSort}, "implies": {2, many, boolSort}, "iff": {2, 2, boolSort},
	"=": {2, many, ""}, "distinct": {1, many, ""}, "ite": {3, 3, ""},
	"<": {2, many, realSort}, "<=": {2, many, realSort}, ">": {2, many, realSort}, ">=": {2, many, realSort},
	"+": {1, many, realSort}, "-": {1, many, realSort}, "*": {1, many, realSort}, "/": {2, many, realSort},
	"div": {2, many, intSort}, "mod": {2, 2, intSort}, "abs": {1, 1, realSort},
	"to_real": {1, 1, realSort}, "to_int": {1, 1, realSort}, "is_int": {1, 1, realSort},
}

// extensions are the operators that z3 adds. They are kept apart because their
// names are free for the constants of a script that we write.
var extensions = map[string]signature{"if": {3, 3, ""}, "rem": {2, 2, intSort}, "^": {2, 2, realSort}}

// application evaluates (name arguments).
func (r *reader) application(n *node) *value {
	head, args := n.args[0], n.args[1:]
	name := r.name(head)
	s := r.lookup(name)
	switch {
	case s == nil:
	case s.fault != nil:
		source.Fail(s.fault)
	case s.function != nil:
		return r.call(n, s)
	case s.apply != nil:
		return s.apply(n)
	}
	sig, ok := signatures[name]
	if !ok {
		sig, ok = extensions[name]
	}
	switch {
	case !ok && (s != nil || r.locals[name] != nil):
		r.fail(head, "%.40q is not a function; write it without brackets", name)
	case !ok && head.is("_"):
		r.fail(n, "%.40s is outside linear arithmetic", n)
	case !ok:
		r.fail(head, "%.40q is neither an operator of linear arithmetic nor a function defined before", name)
	case len(args) < sig.least:
		r.fail(n, "too few arguments: %s takes at least %d", name, sig.least)
	case len(args) > sig.most:
		r.fail(n, "too many arguments: %s takes at most %d", name, sig.most)
	}
	return r.operate(n, sig.sort, lists.Map(args, r.value))
}

// operate applies the operator of n to the values of its arguments.
func (r *reader) operate(n *node, operands sort, values []*value) *value {
	name, args := n.args[0].Text, n.args[1:]
	var condition *formula.Formula
	if name == "ite" || name == "if" {
		condition = r.convert(args[0], values[0], boolSort).truth
		args, values = args[1:], values[1:]
	}
	common := r.unify(args, values, operands)
	switch name {
	case "ite", "if":
		if common == boolSort {
			return boolean(r.b.If(condition, values[0].truth, values[1].truth))
		}
		return &value{sort: common, term: r.b.Ite(condition, values[0].term, values[1].term)}
	case "=", "iff", "<", "<=", ">", ">=":
		return boolean(r.chain(name, values))
	case "distinct":
		return boolean(r.distinct(values))
	}
	if common == boolSort {
		return boolean(r.connect(name, values))
	}
	return r.calculate(n, common, values)
}

// unify converts values to the narrowest sort that holds them all and that an
// operator admits, and returns it. Where only numbers are admitted, a Bool counts as one.
func (r *reader) unify(args []*node, values []*value, admitted sort) sort {
	common := admitted
	switch {
	case admitted == "" && values[0].sort == boolSort:
		common = boolSort
	case admitted == "" || admitted == realSort:
		common = intSort
		if slices.ContainsFunc(values, func(v *value) bool { return v.sort == realSort }) {
			common = realSort
		}
	}
	for i, v := range values {
		if admitted == intSort || admitted == realSort {
			v = r.number(v)
		}
		values[i] = r.convert(args[i], v, common)
	}
	return common
}

// chain compares each value with the next.
func (r *reader) chain(name string, values []*value) *formula.Formula {
	parts := make([]*formula.Formula, len(values)-1)
	for i := range parts {
		if rel := linear.Relation(name); rel != 0 && rel != formula.Equal {
			parts[i] = r.b.Compare(values[i].term, rel, values[i+1].term)
		} else {
			parts[i] = r.equal(values[i], values[i+1])
		}
	}
	return r.b.And(parts...)
}

func (r *reader) distinct(values []*value) *formula.Formula {
	var parts []*formula.Formula
	for i, x := range values {
		r.b.Meter.Spend(limit.NodeCost * i)
		for _, y := range values[:i] {
			if f := r.b.Not(r.equal(y, x)); !f.IsTrue() {
				parts = append(parts, f)
			}
		}
	}
	return r.b.And(parts...)
}

// connect applies a Boolean connective.
func (r *reader) connect(name string, values []*value) *formula.Formula {
	parts := lists.Map(values, func(v *value) *formula.Formula { return v.truth })
	switch name {
	case "not":
		return r.b.Not(parts[0])
	case "and":
		return r.b.And(parts...)
	case "or":
		return r.b.Or(parts...)
	case "xor":
		return linear.Fold(parts, func(x, y *formula.Formula) *formula.Formula { return r.b.Iff(x, r.b.Not(y)) })
	}
	premises, conclusion := parts[:len(parts)-1], parts[len(parts)-1]
	return r.b.Or(append(lists.Map(premises, r.b.Not), conclusion)...)
}

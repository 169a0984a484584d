package timed

import (
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Dialect is a tool's way to read what all write alike.
type Dialect uint8

// The dialects.
const (
	Strict Dialect = iota // integers have 32 bits, divide only exactly, and do not mix with rationals
	LikeC                 // a division of integers truncates, and an integer is the condition that it is not 0
	Hybrid                // comparisons of reals may be chained, negated and joined by "or"
)

// Assignment is the kind of "=" where equality is "==".
const Assignment source.Kind = "an assignment"

// NoEquality is the hint for one that is out of place.
const NoEquality = `"=" assigns; equality is "=="`

// Symbols is [source.Symbols] for such a format. It adds "=" and "==", the orders and the four operations.
func Symbols(groups ...string) map[string]source.Kind {
	table := source.Symbols(append(groups, "= ==", "<", "<=", ">=", ">", "+", "-", "*", "/")...)
	table["="] = Assignment
	return table
}

// Expressions reads them. It knows the operators =>, ||, &&, !, +, -, *, /, %, inside and the relations.
type Expressions struct {
	source.Grammar[Value]
	Dialect Dialect
}

// A Node is a tree that is not yet checked.
type Node = source.Node[Value]

// Read consumes an expression of any type.
func (x *Expressions) Read() Value { return x.Lower(x.Expression()) }

// Condition consumes one.
func (x *Expressions) Condition() Value { return x.AsCondition(x.Read()) }

// Term consumes one.
func (x *Expressions) Term() Value { return x.asTerm(x.Read()) }

// AsCondition returns v, which must be able to stand for one.
func (x *Expressions) AsCondition(v Value) Value {
	switch {
	case v.Type == Integer && x.Dialect == LikeC:
		return x.Compare(v.Start, v, formula.NotEqual, Constant(exact.Rat{}, Integer))
	case v.Type != Truth && x.Lexis.Hints[x.Token.Text] != "": // which has cut the condition short
		x.Expected("a comparison")
	case v.Type != Truth:
		x.Failf(v.Start, "expected a condition, but this is a term; compare it with something")
	}
	return v
}

func (x *Expressions) asTerm(v Value) Value {
	if v.Type == Truth {
		x.Failf(v.Start, "expected a term, but this is a condition")
	}
	return v
}

// Discrete returns v, which must read no real. What it is to be is for the error.
func (x *Expressions) Discrete(v Value, what string) Value {
	if v.HasReal {
		x.Failf(v.Start, "%s cannot depend on a clock or a parameter", what)
	}
	return v
}

// Fixed returns v, which must be a constant. What it is to be is for the error.
func (x *Expressions) Fixed(v Value, what string) Value {
	if !v.IsConstant() {
		x.Failf(v.Start, "%s must be a constant", what)
	}
	return v
}

// Lower checks a tree.
func (x *Expressions) Lower(n *Node) (z Value) {
	if z = n.Value; n.Args != nil {
		z = x.operation(n)
	}
	z.Start = n.Start.Word
	return z
}

func (x *Expressions) operation(n *Node) Value {
	switch first := n.Operators[0]; first.Kind {
	case "||", "&&":
		return x.Connect(lists.Map(n.Args, x.Lower), n.Operators)
	case "=>":
		if len(n.Operators) > 1 {
			x.Failf(n.Operators[1].Word, "implications do not chain; put one in brackets")
		}
		premise := x.Not(first.Word, x.Lower(n.Args[0]))
		return x.join(first.Word, network.Or, premise, x.AsCondition(x.Lower(n.Args[1])))
	case "!":
		return x.Not(first.Word, x.Lower(n.Args[0]))
	case "+", "-":
		return x.sum(n)
	case "*", "/", "%":
		z := x.Lower(n.Args[0])
		for i, operator := range n.Operators {
			z = x.multiply(operator, z, x.Lower(n.Args[i+1]))
		}
		return z
	}
	return x.chain(n)
}

// Connect returns conditions with && or || between them, grouped to the left.
func (x *Expressions) Connect(parts []Value, operators []source.Token) Value {
	for i, part := range parts {
		parts[i] = x.AsCondition(part)
	}
	from := 0
	for i, operator := range operators {
		if i+1 < len(operators) && operators[i+1].Kind == operator.Kind {
			continue
		}
		op := network.And
		if operator.Kind == "||" {
			op = network.Or
		}
		parts[i+1] = x.join(operators[from].Word, op, parts[from:i+2]...)
		from = i + 1
	}
	return parts[from]
}

func (x *Expressions) join(w source.Word, op network.Op, parts ...Value) Value {
	size := 0 // which one name that stands for many conditions can make large
	for _, part := range parts {
		size += 1 + len(part.Args)
	}
	x.Meter.Reserve(uint64(size) * 8)
	x.Meter.Spend(size)
	z := derived(Join(op, lists.Map(parts, func(v Value) *network.Expr { return v.Expr })...), Truth, parts...)
	if z.Op == network.Or && z.HasReal {
		x.allowCases(w)
	}
	return x.limited(z)
}

// allowCases unwinds at an operator that makes a condition on reals a union, unless the dialect has those.
func (x *Expressions) allowCases(w source.Word) {
	if x.Dialect != Hybrid {
		x.Failf(w, "%q on a clock or a parameter is not convex; write an edge for each case", w.Text)
	}
}

// Not returns the negation of a condition, for the operator w.
func (x *Expressions) Not(w source.Word, v Value) Value {
	switch v = x.AsCondition(v); {
	case v.HasReal || v.IsConstant() || v.Op == network.Compare:
		v = derived(x.opposite(v.Expr), Truth, v)
	default:
		return x.Apply(network.Not, Truth, v)
	}
	if v.HasReal && (v.Op != network.Compare || v.Rel == formula.NotEqual) {
		x.allowCases(w)
	}
	return x.limited(v)
}

// opposite moves a negation down to the comparisons, so that a condition on reals is convex unless it has an Or.
func (x *Expressions) opposite(e *network.Expr) *network.Expr {
	x.Meter.Spend(limit.NodeCost)
	switch {
	case e.Op == network.Number:
		return Bool(e.Value.IsZero()).Expr
	case e.Op == network.And:
		return Join(network.Or, lists.Map(e.Args, x.opposite)...)
	case e.Op == network.Or:
		return Join(network.And, lists.Map(e.Args, x.opposite)...)
	case e.Op != network.Compare:
		return network.Of(network.Not, e)
	case e.Rel == formula.Equal && x.Dialect == Hybrid:
		left, right := e.Args[0], e.Args[1]
		return network.Of(network.Or,
			network.Comparison(left, formula.Less, right), network.Comparison(left, formula.Greater, right))
	}
	return network.Comparison(e.Args[0], e.Rel.Not(), e.Args[1])
}

// chain returns a comparison, or two that rise.
func (x *Expressions) chain(n *Node) Value {
	first, middle := n.Operators[0], x.Lower(n.Args[1])
	if len(n.Operators) == 1 && first.Kind == "inside" {
		return x.inside(first.Word, x.Lower(n.Args[0]), middle)
	}
	z := x.Compare(first.Word, x.Lower(n.Args[0]), linear.Relation(string(first.Kind)), middle)
	if len(n.Operators) == 1 {
		return z
	}
	second := n.Operators[1]
	switch {
	case x.Dialect != Hybrid:
		x.Failf(second.Word, "comparisons do not chain here; write two, and join them")
	case len(n.Operators) > 2 || first.Kind[0] != '<' || second.Kind[0] != '<':
		x.Failf(second.Word, "only two rising comparisons chain, as in 0 <= x < 1")
	}
	upper := x.Compare(second.Word, middle, linear.Relation(string(second.Kind)), x.Lower(n.Args[2]))
	return x.join(second.Word, network.And, z, upper)
}

func (x *Expressions) inside(w source.Word, v, bounds Value) Value {
	if bounds.ends == nil {
		x.Failf(bounds.Start, "expected a range such as [0, 1]")
	}
	least, most := bounds.ends[0], bounds.ends[1]
	return x.join(w, network.And, x.Compare(w, least, formula.LessEq, v), x.Compare(w, x.asTerm(v), formula.LessEq, most))
}

// Compare returns a comparison of two terms or two truth values, for the operator w.
func (x *Expressions) Compare(w source.Word, left Value, rel formula.Relation, right Value) Value {
	if left.Type == Truth && right.Type == Truth && x.Dialect == Strict {
		x.Discrete(left, "a truth value that is compared")
		x.Discrete(right, "a truth value that is compared")
	} else {
		x.unify(left, right)
	}
	if left.IsConstant() && right.IsConstant() {
		return derived(Bool(rel.Holds(left.Value.Cmp(right.Value))).Expr, Truth, left)
	}
	z := x.Apply(network.Compare, Truth, left, right)
	if z.Rel = rel; z.HasReal && rel == formula.NotEqual {
		x.allowCases(w)
	}
	return z
}

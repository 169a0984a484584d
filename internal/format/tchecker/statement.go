package tchecker

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

var levels = []source.Level{
	{Operators: []source.Kind{"&&"}},
	{Operators: []source.Kind{"!"}, IsPrefix: true},
	{Operators: []source.Kind{"<", "<=", "=", "!=", ">=", ">"}},
	{Operators: []source.Kind{"+", "-"}},
	{Operators: []source.Kind{"*", "/", "%"}},
	{Operators: []source.Kind{"-"}, IsPrefix: true},
}

func (r *reader) operand() timed.Value {
	switch {
	case r.Is(source.Numeral):
		return timed.Constant(r.Number(), timed.Integer)
	case r.At("if"):
		return r.choice()
	case !r.Is(source.Name):
		r.Expected("a term")
	}
	return r.variable()
}

// choice consumes a term "if e then t else t".
func (r *reader) choice() timed.Value {
	r.Enter()
	defer r.Leave()
	condition := r.test("if", "then")
	yes := r.As(timed.Integer, r.Read())
	r.Expect("else")
	no := r.As(timed.Integer, r.Read())
	switch {
	case !condition.IsConstant():
		return r.Apply(network.If, timed.Integer, condition, yes, no)
	case condition.Value.IsZero():
		return no
	}
	return yes
}

// test consumes a condition between two keywords.
func (r *reader) test(before, after string) timed.Value {
	r.Expect(before)
	condition := r.Discrete(r.Condition(), "the condition of "+before)
	r.Expect(after)
	return condition
}

// variable consumes one, or an element of an array.
func (r *reader) variable() timed.Value {
	name := r.Token.Word
	a := r.variables.Read(r.Parser)
	v := timed.Leaf(a.first, timed.Integer)
	if v.Start = name; v.HasReal {
		v.Type = timed.Rational
	}
	if !r.At("[") {
		if a.size > 1 {
			r.Failf(name, "%.40q is an array, and needs an index", name.Text)
		}
		return v
	}
	index := r.bracketed("an index")
	// A constant beyond the array stays an index, as it is an error only for a run that gets there.
	if index.IsConstant() && index.Value.Sign() >= 0 && index.Value.Cmp(exact.NewRat(a.size)) < 0 {
		offset, _ := index.Value.Num().Int64()
		v.Expr = a.element(int(offset))
		return v
	}
	v = r.Apply(network.Element, v.Type, v, index)
	v.Size = a.size
	return v
}

func (a array) element(offset int) *network.Expr {
	return &network.Expr{Op: a.first.Op, Index: a.first.Index + offset}
}

// bracketed consumes an integer in square brackets.
func (r *reader) bracketed(what string) timed.Value {
	r.Enter()
	defer r.Leave()
	open := r.Next()
	v := r.Discrete(r.Term(), what)
	r.Close(open)
	return v
}

// block consumes statements, whose local variables end with them.
func (r *reader) block() (all []network.Statement) {
	r.blocks++
	r.Limit(r.Token.Word, "levels of nesting", r.blocks, timed.MaxHeight)
	outer := len(r.variables.Names)
	for more := true; more && !r.atValueEnd() && !r.At("else") && !r.At("end"); more = r.Accept(";") {
		all = append(all, r.statement()...)
	}
	r.variables.Truncate(outer)
	r.blocks--
	return all
}

func (r *reader) statement() []network.Statement {
	var s network.Statement
	switch {
	case r.Accept("nop"):
		return nil
	case r.Accept("local"):
		return r.local()
	case r.At("if"):
		s.Value = r.test("if", "then").Expr
		if s.Then = r.block(); r.Accept("else") {
			s.Else = r.block()
		}
		r.Expect("end")
	case r.At("while"):
		s.Value, s.IsLoop = r.test("while", "do").Expr, true
		s.Then = r.block()
		r.Expect("end")
	default:
		target := r.variable()
		r.Need(timed.Assignment, `"="`)
		s.Target, s.Value = target.Expr, r.valueFor(target)
	}
	return []network.Statement{s}
}

// valueFor consumes what is assigned to a variable.
func (r *reader) valueFor(target timed.Value) *network.Expr {
	v := r.Term()
	switch {
	case !target.HasReal:
		r.Discrete(v, "an integer")
	case !v.IsConstant():
		return network.Of(network.Ahead, v.Expr)
	case v.Value.Sign() < 0:
		r.Failf(v.Start, "a clock cannot be negative")
	}
	return v.Expr
}

// A local is the name and the size of a local variable.
type local struct {
	name string
	size int
}

// local consumes a declaration, and returns what gives the variable its first value. A loop may come to it again.
func (r *reader) local() (all []network.Statement) {
	name := r.variables.Name(r.Parser)
	key, value := local{name.Text, 1}, network.Constant(exact.Rat{})
	if r.At("[") {
		size := r.Fixed(r.bracketed("a size"), "the size of a local array")
		key.size = int(max(0, min(size.Value.Float(), limit.Dimension+1)))
	} else if r.Accept(string(timed.Assignment)) {
		value = r.Discrete(r.Term(), "an integer").Expr
	}
	a, isKnown := r.locals[key]
	if !isKnown {
		like := network.Discrete{Sort: network.Bounded, Least: timed.LeastWord, Most: timed.MostWord, IsLocal: true}
		a = r.addDiscretes(name.Text, r.room(name, key.size), like)
		r.locals[key] = a
	}
	r.variables.Declare(r.Parser, name, a)
	r.Meter.Spend(limit.NodeCost * a.size)
	for i := range a.size {
		all = append(all, network.Statement{Target: a.element(i), Value: value})
	}
	return all
}

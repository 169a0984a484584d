package timed

import (
	"math"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/network"
)

// The least and the greatest integer of 32 bits.
var (
	LeastWord = exact.NewRat(math.MinInt32)
	MostWord  = exact.NewRat(math.MaxInt32)
)

// As returns v, which must suit a type.
func (x *Expressions) As(t Type, v Value) Value {
	if t == Truth {
		return x.AsCondition(v)
	}
	switch x.asTerm(v); {
	case v.Type == t:
	case v.Type == Integer && x.Dialect == Strict:
		x.Failf(v.Start, "an int does not mix with rationals, clocks or parameters; convert it with rational_of_int")
	case t != Integer:
	case v.Type == Rational:
		x.Failf(v.Start, "expected an integer, but this term is not of that type")
	case !v.Value.IsInt() || v.Value.Cmp(LeastWord) < 0 || v.Value.Cmp(MostWord) > 0:
		x.Failf(v.Start, "expected an integer of 32 bits, but this is %.40s", v.Value.String())
	}
	v.Type = t
	return v
}

// unify returns the type that some terms have together.
func (x *Expressions) unify(terms ...Value) (t Type) {
	for _, term := range terms {
		t = max(t, x.asTerm(term).Type)
	}
	for _, term := range terms {
		x.As(t, term)
	}
	return t
}

// computed returns a number, which must not be too long.
func (x *Expressions) computed(w source.Word, value exact.Rat) exact.Rat {
	return x.Computed(w, formula.Constant(value)).Const
}

// wrapped returns the result of an operation that may overflow.
func (x *Expressions) wrapped(v Value) Value {
	switch {
	case v.Type != Integer || x.Dialect != Strict:
		return v
	case !v.IsConstant():
		return x.Apply(network.Wrap, Integer, v)
	}
	low := v.Value.Sub(LeastWord).Num().Mod(exact.NewInt(int64(1) << 32))
	v.Expr = network.Constant(low.Rat().Add(LeastWord))
	return v
}

func (x *Expressions) sum(n *Node) Value {
	terms := lists.Map(n.Args, x.Lower)
	t := x.unify(terms...)
	firstSigned := len(terms) - len(n.Operators) // 0 after a prefix
	args := make([]*network.Expr, 0, len(terms))
	var constant exact.Rat
	for i, term := range terms {
		summands := []*network.Expr{term.Expr}
		if i >= firstSigned && n.Operators[i-firstSigned].Kind == "-" {
			summands[0] = x.scaled(term, minusOne)
		} else if term.Op == network.Sum {
			summands = term.Args
		}
		for _, summand := range summands {
			if summand.Op == network.Number {
				constant = x.computed(term.Start, constant.Add(summand.Value))
			} else {
				args = append(args, summand)
			}
		}
	}
	if len(args) == 0 || !constant.IsZero() {
		args = append(args, network.Constant(constant))
	}
	e := args[0]
	if len(args) > 1 {
		e = network.Of(network.Sum, args...)
	}
	return x.wrapped(x.limited(derived(e, t, terms...)))
}

// scaled returns the product of a term and a number.
func (x *Expressions) scaled(v Value, factor exact.Rat) *network.Expr {
	e := v.Expr
	switch {
	case v.IsConstant():
		return network.Constant(x.computed(v.Start, factor.Mul(e.Value)))
	case e.Op == network.Product && e.Args[0].Op == network.Number:
		factor, e = x.computed(v.Start, factor.Mul(e.Args[0].Value)), e.Args[1]
	}
	if factor.Cmp(one) == 0 {
		return e
	}
	return network.Of(network.Product, network.Constant(factor), e)
}

func (x *Expressions) multiply(operator source.Token, left, right Value) Value {
	t := x.unify(left, right)
	switch {
	case operator.Kind == "%":
		return x.Divide(network.Remainder, x.As(Integer, left), x.As(Integer, right))
	case operator.Kind == "/" && x.Dialect == LikeC:
		return x.Divide(network.Truncated, x.As(Integer, left), x.As(Integer, right))
	case operator.Kind == "/" && t == Integer:
		return x.Divide(network.Divided, left, right)
	case operator.Kind == "/":
		return x.Divide(network.Quotient, left, right)
	case left.HasReal && right.HasReal:
		x.Check(operator.Word, source.ErrProduct)
	case left.IsConstant():
		return x.wrapped(x.limited(derived(x.scaled(right, left.Value), t, left, right)))
	case right.IsConstant():
		return x.wrapped(x.limited(derived(x.scaled(left, right.Value), t, left, right)))
	}
	return x.wrapped(x.Apply(network.Product, t, left, right))
}

// Divide returns a Quotient of two terms, or the Divided, Truncated or Remainder of two integers.
func (x *Expressions) Divide(op network.Op, top, bottom Value) (z Value) {
	switch t := x.unify(top, bottom); {
	case bottom.HasReal:
		x.Failf(bottom.Start, "a division by a variable is not linear")
	case bottom.IsConstant() && bottom.Value.IsZero():
		x.Failf(bottom.Start, "this divides by zero")
	case bottom.IsConstant() && op == network.Quotient:
		return x.limited(derived(x.scaled(top, one.Quo(bottom.Value)), t, top))
	case !top.IsConstant() || !bottom.IsConstant():
		z = x.Apply(op, t, top, bottom)
	case op == network.Divided && !top.Value.Quo(bottom.Value).IsInt():
		x.Failf(top.Start, "this division of integers does not come out whole; int_div rounds it")
	case op == network.Remainder:
		rest := top.Value.Sub(truncated(top.Value.Quo(bottom.Value)).Mul(bottom.Value))
		z = derived(network.Constant(rest), t, top)
	default:
		z = derived(network.Constant(truncated(top.Value.Quo(bottom.Value))), t, top)
	}
	if op == network.Remainder {
		return z
	}
	return x.wrapped(z) // the least integer over -1
}

func truncated(value exact.Rat) exact.Rat {
	if value.Sign() < 0 {
		return value.Ceil().Rat()
	}
	return value.Floor().Rat()
}

// Power returns a term to a whole power.
func (x *Expressions) Power(base, exponent Value) Value {
	x.Discrete(x.asTerm(base), "a power")
	exponent = x.As(Integer, exponent)
	isNatural := exponent.IsConstant() && exponent.Value.Sign() >= 0
	var z Value
	if base.IsConstant() && exponent.IsConstant() {
		if base.Value.IsZero() && !isNatural {
			x.Failf(exponent.Start, "this divides by zero")
		}
		value, err := linear.Power(base.Value, exponent.Value.Num())
		x.Check(exponent.Start, err)
		z = derived(network.Constant(x.computed(base.Start, value)), base.Type, base)
	} else {
		z = x.Apply(network.Power, settled(base), base, exponent)
	}
	if z.Type == Integer && !isNatural {
		return x.Divide(network.Divided, z, Constant(one, Integer))
	}
	return x.wrapped(z)
}

// settled returns the type of a term that meets no other.
func settled(v Value) Type {
	switch {
	case v.Type != Number:
		return v.Type
	case v.Value.IsInt():
		return Integer
	}
	return Rational
}

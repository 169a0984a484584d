// Package timed holds what the readers of timed and hybrid models share: scopes of names, and typed expressions.
//
// [Expressions] turns the trees of a grammar into those of package network. It checks types and linearity, folds
// constants, and joins runs of one operator into one node.
package timed

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/network"
)

// A Type says which values an expression has.
type Type uint8

// The types.
const (
	Number   Type = iota // a constant that takes the type of what it meets
	Integer              // a whole number
	Rational             // a fraction, or what a real holds
	Truth                // a condition
)

// A Value is an expression that has been checked.
type Value struct {
	*network.Expr
	Type    Type
	HasReal bool        // it reads a real, which may be primed
	Start   source.Word // of its text
	height  int
	ends    *[2]Value // of a Range
}

// MaxHeight bounds the nesting of operations in an expression, and of statements. Each state of a search evaluates
// them by recursion.
const MaxHeight = 1000

// Leaf returns the value of a variable, a number, or a test of locations.
func Leaf(e *network.Expr, t Type) Value {
	return Value{Expr: e, Type: t, HasReal: e.Op == network.Continuous || e.Op == network.Primed}
}

// Constant returns a number of a type.
func Constant(value exact.Rat, t Type) Value { return Leaf(network.Constant(value), t) }

// Bool returns a constant condition.
func Bool(holds bool) Value {
	if holds {
		return Constant(one, Truth)
	}
	return Constant(exact.Rat{}, Truth)
}

// Range returns the closed one that stands after the operator "inside", and nowhere else.
func Range(least, most Value) Value {
	z := Bool(false)
	z.ends = &[2]Value{least, most}
	return z
}

var one, minusOne = exact.NewRat(1), exact.NewRat(-1)

// IsConstant reports whether v is a number or a truth value.
func (v Value) IsConstant() bool { return v.Op == network.Number }

// OrNil returns the expression of a condition, or nil if that is true.
func (v Value) OrNil() *network.Expr {
	if v.IsConstant() && !v.Value.IsZero() {
		return nil
	}
	return v.Expr
}

// derived returns the value of an expression that is made of others, of which there must be some.
func derived(e *network.Expr, t Type, parts ...Value) Value {
	z := Value{Expr: e, Type: t, Start: parts[0].Start}
	for _, part := range parts {
		z.HasReal = z.HasReal || part.HasReal
		z.height = max(z.height, part.height+1)
	}
	if z.IsConstant() {
		z.HasReal, z.height = false, 0
	}
	return z
}

// Apply returns an operation on some arguments, as it is.
func (x *Expressions) Apply(op network.Op, t Type, args ...Value) Value {
	e := &network.Expr{Op: op, Args: make([]*network.Expr, len(args))}
	for i, arg := range args {
		e.Args[i] = arg.Expr
	}
	return x.limited(derived(e, t, args...))
}

func (x *Expressions) limited(v Value) Value {
	x.Limit(v.Start, "levels of nesting", v.height, MaxHeight)
	return v
}

// Join returns the And or the Or of some conditions. It drops those that cannot matter, but none that could fail.
func Join(op network.Op, parts ...*network.Expr) *network.Expr {
	args := make([]*network.Expr, 0, len(parts))
	for _, part := range parts {
		switch {
		case part.Op == op:
			args = append(args, part.Args...)
		case part.Op != network.Number:
			args = append(args, part)
		case part.Value.IsZero() != (op == network.And): // it is neutral
		case slices.ContainsFunc(args, canFail):
			return network.Of(op, append(args, part)...)
		default:
			return part
		}
	}
	switch len(args) {
	case 0:
		return Bool(op == network.And).Expr
	case 1:
		return args[0]
	}
	return network.Of(op, args...)
}

func canFail(e *network.Expr) bool {
	return e.Has(network.Element, network.Quotient, network.Divided, network.Truncated, network.Remainder, network.Power)
}

// All returns the conjunction of some conditions, or nil if it is true.
func All(parts ...*network.Expr) *network.Expr {
	return Value{Expr: Join(network.And, parts...)}.OrNil()
}

// Conjuncts returns those of a condition.
func Conjuncts(e *network.Expr) []*network.Expr {
	if e.Op == network.And {
		return e.Args
	}
	return []*network.Expr{e}
}

// Real returns the real with an index.
func Real(index int) *network.Expr { return &network.Expr{Op: network.Continuous, Index: index} }

// At returns the condition that a process is in a location.
func At(process, location int) *network.Expr {
	return &network.Expr{Op: network.At, Index: process, Size: location}
}

// Equals returns the condition that e has a value.
func Equals(e *network.Expr, value exact.Rat) *network.Expr {
	return network.Comparison(e, formula.Equal, network.Constant(value))
}

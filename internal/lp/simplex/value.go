package simplex

import "github.com/autohull/autohull/internal/number/exact"

// A Value is Real + Delta·δ, for a positive infinitesimal δ. It turns x < 3 into x ≤ 3 - δ.
type Value struct{ Real, Delta exact.Rat }

// Cmp returns the sign of x - y.
func (x *Value) Cmp(y *Value) int {
	if order := x.Real.Cmp(y.Real); order != 0 {
		return order
	}
	return x.Delta.Cmp(y.Delta)
}

// IsWhole reports whether x is an integer.
func (x *Value) IsWhole() bool { return x.Real.IsInt() && x.Delta.IsZero() }

// Floor returns the greatest integer that is at most x.
func (x *Value) Floor() exact.Int {
	if x.Real.IsInt() && x.Delta.Sign() < 0 {
		return x.Real.Num().Sub(exact.NewInt(1))
	}
	return x.Real.Floor()
}

func (x *Value) isZero() bool { return x.Real.IsZero() && x.Delta.IsZero() }

func (x *Value) minus(y *Value) Value { return Value{x.Real.Sub(y.Real), x.Delta.Sub(y.Delta)} }

// AddMultiple adds coef·y to x.
func (x *Value) AddMultiple(y *Value, coef exact.Int) { x.add(y, coef, one) }

// add adds y·num/den to x.
func (x *Value) add(y *Value, num, den exact.Int) {
	if !y.Real.IsZero() {
		x.Real = x.Real.Add(y.Real.Scale(num, den))
	}
	if !y.Delta.IsZero() {
		x.Delta = x.Delta.Add(y.Delta.Scale(num, den))
	}
}

// scaled returns x·num/den.
func (x *Value) scaled(num, den exact.Int) Value {
	return Value{x.Real.Scale(num, den), x.Delta.Scale(num, den)}
}

// A Side is that of a bound, or a direction in which a variable moves.
type Side uint8

// The sides.
const (
	Lower Side = iota
	Upper
)

// Opposite returns the other side.
func (s Side) Opposite() Side { return s ^ 1 }

// Sign returns -1 for Lower and 1 for Upper.
func (s Side) Sign() int { return 2*int(s) - 1 }

// Times returns the side for a variable that takes a multiple of it to side s.
func (s Side) Times(coef exact.Int) Side {
	if coef.Sign() < 0 {
		return s.Opposite()
	}
	return s
}

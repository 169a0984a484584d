package exact

import (
	"math/big"
)

// A Rat is a rational number in lowest terms.
//
// Normal form: den is 0 for an integer, and at least 2 otherwise.
type Rat struct {
	num, den Int
}

// NewRat returns v as a Rat.
func NewRat[T ~int | ~int32 | ~int64](v T) Rat { return Rat{num: NewInt(v)} }

// Rat returns x as a Rat.
func (x Int) Rat() Rat { return Rat{num: x} }

// Over returns x/y. y must not be 0.
func (x Int) Over(y Int) Rat {
	if y.IsOne() {
		return Rat{num: x}
	}
	g := GCD(x, y)
	if y.Sign() < 0 {
		g = g.Neg()
	}
	x, y = x.Div(g), y.Div(g)
	if y.IsOne() {
		return Rat{num: x}
	}
	return Rat{x, y}
}

// FromBigRat returns the value of v, which it does not keep.
func FromBigRat(v *big.Rat) Rat { return FromBig(v.Num()).Over(FromBig(v.Denom())) }

// Big returns x as a new big.Rat.
func (x Rat) Big() *big.Rat { return new(big.Rat).SetFrac(x.num.view(), x.Den().view()) }

// Float returns the nearest float, or an infinity. It is for guesses only.
func (x Rat) Float() float64 {
	if x.num.wide == nil && x.den.wide == nil {
		return x.num.Float() / x.Den().Float()
	}
	f, _ := x.Big().Float64()
	return f
}

// Num returns the numerator, which carries the sign.
func (x Rat) Num() Int { return x.num }

// Den returns the denominator, which is positive.
func (x Rat) Den() Int {
	if x.IsInt() {
		return Int{word: 1}
	}
	return x.den
}

// IsInt reports whether x is whole.
func (x Rat) IsInt() bool { return x.den.IsZero() }

// IsZero reports whether x is 0.
func (x Rat) IsZero() bool { return x.num.IsZero() }

// Sign returns -1, 0 or 1.
func (x Rat) Sign() int { return x.num.Sign() }

// String returns x as "7" or "-2/3".
func (x Rat) String() string {
	if x.IsInt() {
		return x.num.String()
	}
	return x.num.String() + "/" + x.den.String()
}

// AppendKey appends bytes that identify x, and are no prefix of another Rat's.
func (x Rat) AppendKey(key []byte) []byte { return x.den.AppendKey(x.num.AppendKey(key)) }

// Cmp returns the sign of x - y.
func (x Rat) Cmp(y Rat) int {
	if x.den == y.den {
		return x.num.Cmp(y.num)
	}
	return x.num.Mul(y.Den()).Cmp(y.num.Mul(x.Den()))
}

// Neg returns -x.
func (x Rat) Neg() Rat { return Rat{x.num.Neg(), x.den} }

// Abs returns |x|.
func (x Rat) Abs() Rat { return Rat{x.num.Abs(), x.den} }

// Add returns x + y.
func (x Rat) Add(y Rat) Rat {
	switch {
	case x.IsInt() && y.IsInt():
		return Rat{num: x.num.Add(y.num)}
	case x.IsInt():
		return Rat{x.num.Mul(y.den).Add(y.num), y.den}
	case y.IsInt():
		return y.Add(x)
	case x.den.Cmp(y.den) == 0: // only then can the sum be whole
		return x.num.Add(y.num).Over(x.den)
	}
	// What the sum and its denominator share, the two denominators do (Knuth, 4.5.1).
	shared := GCD(x.den, y.den)
	if shared.IsOne() {
		return Rat{x.num.Mul(y.den).Add(y.num.Mul(x.den)), x.den.Mul(y.den)}
	}
	rest := x.den.Div(shared)
	sum := x.num.Mul(y.den.Div(shared)).Add(y.num.Mul(rest))
	shared = GCD(sum, shared)
	return Rat{sum.Div(shared), rest.Mul(y.den.Div(shared))}
}

// Sub returns x - y.
func (x Rat) Sub(y Rat) Rat { return x.Add(y.Neg()) }

// Mul returns x·y. It cancels first, so that words stay words.
func (x Rat) Mul(y Rat) Rat {
	if x.IsInt() && y.IsInt() {
		return Rat{num: x.num.Mul(y.num)}
	}
	p, q := x.num.Over(y.Den()), y.num.Over(x.Den())
	switch {
	case p.IsZero() || q.IsZero():
		return Rat{}
	case p.IsInt() && q.IsInt():
		return Rat{num: p.num.Mul(q.num)}
	}
	return Rat{p.num.Mul(q.num), p.Den().Mul(q.Den())}
}

// Scale returns x·num/den. den must not be 0.
func (x Rat) Scale(num, den Int) Rat {
	if x.IsInt() && den.IsOne() {
		return Rat{num: x.num.Mul(num)}
	}
	return x.Mul(num.Over(den))
}

// Quo returns x/y. y must not be 0.
func (x Rat) Quo(y Rat) Rat { return x.Scale(y.Den(), y.num) }

// Floor returns ⌊x⌋.
func (x Rat) Floor() Int { return x.num.Div(x.Den()) }

// Ceil returns ⌈x⌉.
func (x Rat) Ceil() Int { return x.Neg().Floor().Neg() }

// Package exact provides integers, rationals and integer vectors that cannot
// overflow. A number lives in a machine word until it outgrows one, and returns
// there when it shrinks. Numbers are immutable values, and the zero value is 0.
package exact

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
)

// An Int is an integer of any size.
//
// Normal form: wide is nil exactly when the magnitude is below 2⁶³, so that a
// word can always be negated. What wide points to is never changed.
type Int struct {
	word int64
	wide *big.Int
}

// NewInt returns v as an Int.
func NewInt[T ~int | ~int32 | ~int64](v T) Int {
	if int64(v) == math.MinInt64 {
		return Int{wide: big.NewInt(math.MinInt64)}
	}
	return Int{word: int64(v)}
}

// FromBig returns the value of v, which it does not keep.
func FromBig(v *big.Int) Int { return adopt(new(big.Int).Set(v)) }

// adopt takes ownership of v.
func adopt(v *big.Int) Int {
	if v.BitLen() < 64 {
		return Int{word: v.Int64()}
	}
	return Int{wide: v}
}

// ParseInt reads a decimal integer with an optional sign.
func ParseInt(s string) (Int, bool) {
	if v, err := strconv.ParseInt(s, 10, 64); err == nil {
		return NewInt(v), true
	}
	v, ok := new(big.Int).SetString(s, 10)
	if !ok {
		return Int{}, false
	}
	return adopt(v), true
}

// view returns x as a big.Int that must not be changed.
func (x Int) view() *big.Int {
	if x.wide != nil {
		return x.wide
	}
	return big.NewInt(x.word)
}

// Big returns x as a new big.Int.
func (x Int) Big() *big.Int { return new(big.Int).Set(x.view()) }

// Int64 returns x and true if |x| < 2⁶³.
func (x Int) Int64() (int64, bool) { return x.word, x.wide == nil }

// Nearest returns the integer nearest to a finite float. It is for guesses only.
func Nearest(x float64) Int {
	x = math.Round(x)
	if math.Abs(x) < 1<<62 {
		return NewInt(int64(x))
	}
	z, _ := big.NewFloat(x).Int(nil)
	return FromBig(z)
}

// Float returns the nearest float, or an infinity. It is for guesses only.
func (x Int) Float() float64 {
	if x.wide == nil {
		return float64(x.word)
	}
	f, _ := x.wide.Float64()
	return f
}

func (x Int) String() string {
	if x.wide == nil {
		return strconv.FormatInt(x.word, 10)
	}
	return x.wide.String()
}

// Append appends the decimal digits of x.
func (x Int) Append(text []byte) []byte {
	if x.wide != nil {
		return x.wide.Append(text, 10)
	}
	return strconv.AppendInt(text, x.word, 10)
}

// AppendKey appends bytes that identify x, and are no prefix of another Int's.
func (x Int) AppendKey(key []byte) []byte {
	if x.wide == nil {
		return binary.AppendVarint(key, x.word)
	}
	key = binary.AppendVarint(key, math.MinInt64)
	return append(x.wide.Append(key, 32), 0)
}

// Sign returns -1, 0 or 1.
func (x Int) Sign() int {
	if x.wide != nil {
		return x.wide.Sign()
	}
	return int(x.word>>63) | int(uint64(-x.word)>>63)
}

// IsZero reports whether x is 0.
func (x Int) IsZero() bool { return x.word == 0 && x.wide == nil }

// IsOne reports whether x is 1.
func (x Int) IsOne() bool { return x.word == 1 }

// BitLen returns the length of |x| in bits.
func (x Int) BitLen() int {
	if x.wide != nil {
		return x.wide.BitLen()
	}
	return bits.Len64(magnitude(x.word))
}

// Cmp returns the sign of x - y.
func (x Int) Cmp(y Int) int {
	switch {
	case x.wide == nil && y.wide == nil:
		return cmp.Compare(x.word, y.word)
	case y.wide == nil:
		return x.wide.Sign()
	case x.wide == nil:
		return -y.wide.Sign()
	}
	return x.wide.Cmp(y.wide)
}

// Neg returns -x.
func (x Int) Neg() Int {
	if x.wide == nil {
		return Int{word: -x.word}
	}
	return Int{wide: new(big.Int).Neg(x.wide)}
}

// Abs returns |x|.
func (x Int) Abs() Int {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	if x.wide == nil && y.wide == nil {
		if z := x.word + y.word; (z^x.word)&(z^y.word) >= 0 && z != math.MinInt64 {
			return Int{word: z}
		}
	}
	return adopt(new(big.Int).Add(x.view(), y.view()))
}

// Sub returns x - y.
func (x Int) Sub(y Int) Int {
	if x.wide == nil && y.wide == nil {
		if z := x.word - y.word; (x.word^y.word)&(z^x.word) >= 0 && z != math.MinInt64 {
			return Int{word: z}
		}
	}
	return adopt(new(big.Int).Sub(x.view(), y.view()))
}

// Mul returns x·y.
func (x Int) Mul(y Int) Int {
	if x.wide == nil && y.wide == nil {
		if hi, lo := bits.Mul64(magnitude(x.word), magnitude(y.word)); hi == 0 && lo <= math.MaxInt64 {
			return Int{word: x.word * y.word}
		}
	}
	return adopt(new(big.Int).Mul(x.view(), y.view()))
}

// AddMul returns x + a·b.
func (x Int) AddMul(a, b Int) Int {
	// With |a|, |b| < 2³¹ and |x| < 2⁶², the result fits a word.
	areWords := x.wide == nil && a.wide == nil && b.wide == nil
	if areWords && magnitude(a.word)|magnitude(b.word) < 1<<31 && magnitude(x.word) < 1<<62 {
		return Int{word: x.word + a.word*b.word}
	}
	return x.Add(a.Mul(b))
}

// Div returns ⌊x/y⌋. y must not be 0.
func (x Int) Div(y Int) Int {
	if x.wide == nil && y.wide == nil {
		if y.word > 0 && y.word&(y.word-1) == 0 {
			return Int{word: x.word >> bits.TrailingZeros64(uint64(y.word))}
		}
		q := x.word / y.word
		if q*y.word != x.word && x.word^y.word < 0 {
			q--
		}
		return Int{word: q}
	}
	q, r := new(big.Int).QuoRem(x.view(), y.view(), new(big.Int))
	if r.Sign()*y.Sign() < 0 {
		q.Sub(q, big.NewInt(1))
	}
	return adopt(q)
}

// RoundDiv returns the integer nearest to x/y, or the greater of two. y must be positive.
func (x Int) RoundDiv(y Int) Int { return x.Add(x).Add(y).Div(y.Add(y)) }

// Mod returns x - y·⌊x/y⌋, which lies in [0, y) for a positive y.
func (x Int) Mod(y Int) Int { return x.Sub(x.Div(y).Mul(y)) }

// Pow returns xⁿ for n ≥ 0.
func (x Int) Pow(n int) Int {
	z := Int{word: 1}
	for i := bits.Len(uint(n)) - 1; i >= 0; i-- {
		z = z.Mul(z)
		if n>>i&1 == 1 {
			z = z.Mul(x)
		}
	}
	return z
}

// GCD returns the greatest common divisor of x and y, which is never negative.
func GCD(x, y Int) Int {
	if x.wide == nil {
		x, y = y, x
	}
	switch {
	case x.wide == nil:
	case y.wide == nil && y.word != 0:
		return Int{word: int64(gcd(magnitude(y.word), remainder(x.wide, magnitude(y.word))))}
	default:
		return adopt(new(big.Int).GCD(nil, nil, x.view(), y.view()))
	}
	return Int{word: int64(gcd(magnitude(x.word), magnitude(y.word)))}
}

// remainder returns |x| mod d.
func remainder(x *big.Int, d uint64) (r uint64) {
	for _, word := range slices.Backward(x.Bits()) {
		if bits.UintSize == 64 {
			_, r = bits.Div64(r, uint64(word), d)
		} else {
			_, r = bits.Div64(r>>32, r<<32|uint64(word), d)
		}
	}
	return r
}

func gcd(a, b uint64) uint64 {
	for b > 1 {
		a, b = b, a%b
	}
	if b == 1 {
		return 1
	}
	return a
}

// LCM returns the least common multiple of positive x and y.
func LCM(x, y Int) Int { return x.Div(GCD(x, y)).Mul(y) }

// Inverse returns the z in [0, m) with x·z ≡ 1 (mod m). x and m must be coprime.
func (x Int) Inverse(m Int) Int {
	z := new(big.Int)
	z.ModInverse(x.view(), m.view())
	return adopt(z)
}

func magnitude(v int64) uint64 { return uint64(max(v, -v)) }

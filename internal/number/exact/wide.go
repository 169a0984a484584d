package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// Elimination multiplies two entries and divides the result down again. These
// functions hold what lies between in two words, and so avoid math/big.

// A double is a number of up to 127 bits, by its magnitude and its sign.
type double struct {
	hi, lo uint64
	sign   int64 // ±1
}

// cross returns a·b - c·d.
func cross(a, b, c, d int64) double {
	hi, lo := product(a, b)
	subHi, subLo := product(c, d)
	lo, borrow := bits.Sub64(lo, subLo, 0)
	hi, _ = bits.Sub64(hi, subHi, borrow)
	if int64(hi) >= 0 {
		return double{hi, lo, 1}
	}
	lo, borrow = bits.Sub64(0, lo, 0)
	return double{-hi - borrow, lo, -1}
}

// product returns x·y in 128-bit two's complement.
func product(x, y int64) (hi, lo uint64) {
	hi, lo = bits.Mul64(uint64(x), uint64(y))
	return hi - uint64(x>>63&y) - uint64(y>>63&x), lo
}

// over returns x/divisor, rounded towards 0, if that fits in a word.
func (x double) over(divisor uint64) (Int, bool) {
	if x.hi >= divisor {
		return Int{}, false
	}
	q, _ := bits.Div64(x.hi, x.lo, divisor)
	return Int{word: x.sign * int64(q)}, q <= math.MaxInt64
}

// gcd returns the greatest common divisor of the magnitudes. While both have two
// words, it takes from the larger the largest multiple of the other by a power of two.
func (x double) gcd(y double) double {
	for {
		if x.hi < y.hi || x.hi == y.hi && x.lo < y.lo {
			x, y = y, x
		}
		if y.hi == 0 {
			break
		}
		shift := uint(max(bits.Len64(x.hi)-bits.Len64(y.hi)-1, 0))
		lo, borrow := bits.Sub64(x.lo, y.lo<<shift, 0)
		x.hi, x.lo = x.hi-(y.hi<<shift|y.lo>>(64-shift))-borrow, lo
	}
	if y.lo == 0 {
		return x
	}
	return double{lo: gcd(y.lo, bits.Rem64(x.hi, x.lo, y.lo))}
}

// CrossDiv returns (a·b - c·d)/e for a positive e that divides the difference.
func CrossDiv(a, b, c, d, e Int) Int {
	if a.wide == nil && b.wide == nil && c.wide == nil && d.wide == nil && e.wide == nil {
		if z, fits := cross(a.word, b.word, c.word, d.word).over(uint64(e.word)); fits {
			return z
		}
	}
	var left, right big.Int
	left.Sub(left.Mul(a.view(), b.view()), right.Mul(c.view(), d.view()))
	return adopt(new(big.Int).Quo(&left, e.view()))
}

// Eliminate returns the primitive vector along a·x - b·y.
func Eliminate(a Int, x Vec, b Int, y Vec) Vec {
	entry := func(i int) double { return cross(a.word, x[i].word, b.word, y[i].word) }
	fits := a.wide == nil && b.wide == nil
	var divisor double
	for i := 0; i < len(x) && fits; i++ {
		fits, divisor = x[i].wide == nil && y[i].wide == nil, divisor.gcd(entry(i))
	}
	fits = fits && divisor.hi == 0
	if fits {
		z := make(Vec, len(x))
		for i := 0; i < len(z) && fits; i++ {
			z[i], fits = entry(i).over(max(divisor.lo, 1))
		}
		if fits {
			return z
		}
	}
	return Combine(a, x, b.Neg(), y).Primitive()
}

package exact

import (
	"math/bits"
	"slices"
)

// A Vec is a vector of integers. Its methods never change their operands, but
// may return one of them.
type Vec []Int

// NewVec returns the vector with the given entries.
func NewVec(entries ...int64) Vec {
	z := make(Vec, len(entries))
	for i, v := range entries {
		z[i] = NewInt(v)
	}
	return z
}

// Unit returns the vector of length n that has 1 at index i and 0 elsewhere.
func Unit(n, i int) Vec {
	z := make(Vec, n)
	z[i] = NewInt(1)
	return z
}

// Homogeneous returns the primitive vector (w·x, w) with w > 0.
func Homogeneous(x []Rat) Vec { return Integral(append(slices.Clip(x), NewRat(1))) }

// Integral returns x times the least common multiple of its denominators.
func Integral(x []Rat) Vec {
	w := NewInt(1)
	for _, v := range x {
		w = LCM(w, v.Den())
	}
	z := make(Vec, len(x))
	for i, v := range x {
		z[i] = v.num.Mul(w.Div(v.Den()))
	}
	return z
}

// Last returns the last entry of x: the constant of a homogeneous row.
func (x Vec) Last() Int { return x[len(x)-1] }

// Linear returns x without its last entry.
func (x Vec) Linear() Vec { return x[: len(x)-1 : len(x)-1] }

// With returns a copy of x with one more entry.
func (x Vec) With(last Int) Vec { return append(slices.Clip(x), last) }

// Coordinates inverts Homogeneous. If the last entry is 0, as in a ray, it
// returns the others as they are.
func (x Vec) Coordinates() []Rat {
	w := x.Last()
	if w.IsZero() {
		w = NewInt(1)
	}
	z := make([]Rat, len(x)-1)
	for i := range z {
		z[i] = x[i].Over(w)
	}
	return z
}

// Dot returns the scalar product over the length of x. y may be longer.
func (x Vec) Dot(y Vec) Int {
	var sum int64
	var xs, ys uint64 // as long as the longest entries
	for i, a := range x {
		b := y[i]
		if a.wide != nil || b.wide != nil {
			return x.dot(y)
		}
		sum += a.word * b.word
		xs, ys = xs|magnitude(a.word), ys|magnitude(b.word)
	}
	if bits.Len64(xs)+bits.Len64(ys)+bits.Len(uint(len(x))) < 64 {
		return Int{word: sum}
	}
	return x.dot(y)
}

func (x Vec) dot(y Vec) Int {
	var z Int
	for i, a := range x {
		z = z.Add(a.Mul(y[i]))
	}
	return z
}

// At returns the scalar product of x and a rational point, over the point's length.
func (x Vec) At(point []Rat) Rat {
	var z Rat
	for i, v := range point {
		z = z.Add(x[i].Rat().Mul(v))
	}
	return z
}

// Scale returns a·x.
func (x Vec) Scale(a Int) Vec {
	z := make(Vec, len(x))
	for i, v := range x {
		z[i] = a.Mul(v)
	}
	return z
}

// Neg returns -x.
func (x Vec) Neg() Vec { return x.Scale(NewInt(-1)) }

// Combine returns a·x + b·y.
func Combine(a Int, x Vec, b Int, y Vec) Vec {
	z := make(Vec, len(x))
	for i := range z {
		z[i] = a.Mul(x[i]).Add(b.Mul(y[i]))
	}
	return z
}

// Combination returns Σ weights[i]·rows[i], over the length of weights. The rows have length n.
func Combination(n int, weights Vec, rows []Vec) Vec {
	z := make(Vec, n)
	for i, weight := range weights {
		if weight.IsZero() {
			continue
		}
		for j, entry := range rows[i] {
			z[j] = z[j].AddMul(weight, entry)
		}
	}
	return z
}

// Minus returns x - a·y.
func (x Vec) Minus(a Int, y Vec) Vec { return Combine(NewInt(1), x, a.Neg(), y) }

// GCD returns the greatest common divisor of the entries.
func (x Vec) GCD() Int {
	var g Int
	for _, v := range x {
		g = GCD(v, g)
		if g.IsOne() {
			break
		}
	}
	return g
}

// Primitive returns x divided by the greatest common divisor of its entries.
func (x Vec) Primitive() Vec {
	g := x.GCD()
	if g.IsZero() || g.IsOne() {
		return x
	}
	z := make(Vec, len(x))
	for i, v := range x {
		z[i] = v.Div(g)
	}
	return z
}

// Leading returns the index of the first entry that is not 0, or -1.
func (x Vec) Leading() int { return slices.IndexFunc(x, func(v Int) bool { return !v.IsZero() }) }

// IsZero reports whether every entry is 0.
func (x Vec) IsZero() bool { return x.Leading() < 0 }

// Cmp orders vectors lexicographically.
func (x Vec) Cmp(y Vec) int { return slices.CompareFunc(x, y, Int.Cmp) }

// Key returns a string that identifies x.
func (x Vec) Key() string {
	var key []byte
	for _, v := range x {
		key = v.AppendKey(key)
	}
	return string(key)
}

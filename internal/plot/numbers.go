package plot

import (
	"math"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

func ratio(x, y int) exact.Rat { return exact.NewInt(x).Over(exact.NewInt(y)) }

func larger(x, y exact.Rat) exact.Rat {
	if x.Cmp(y) < 0 {
		return y
	}
	return x
}

func smaller(x, y exact.Rat) exact.Rat { return larger(x.Neg(), y.Neg()).Neg() }

// power returns baseᵏ, for a k of either sign.
func power(base, k int) exact.Rat {
	if k < 0 {
		return exact.NewInt(1).Over(exact.NewInt(base).Pow(-k))
	}
	return exact.NewInt(base).Pow(k).Rat()
}

// logarithm returns the greatest k with baseᵏ ≤ v, for a positive v.
func logarithm(base int, v exact.Rat) int {
	bits := v.Num().BitLen() - v.Den().BitLen()
	k := int(float64(bits) / math.Log2(float64(base)))
	for power(base, k).Cmp(v) <= 0 {
		k++
	}
	for power(base, k).Cmp(v) > 0 {
		k--
	}
	return k
}

// coordinates returns the coordinates of each generator.
func coordinates(generators []exact.Vec) [][]exact.Rat {
	return lists.Map(generators, exact.Vec.Coordinates)
}

// magnitude returns the greatest absolute value of some numbers.
func magnitude(numbers []exact.Rat) (z exact.Rat) {
	for _, v := range numbers {
		z = larger(z, v.Abs())
	}
	return z
}

// moved returns point + times·d.
func moved(point []exact.Rat, times exact.Rat, d []exact.Rat) []exact.Rat {
	z := make([]exact.Rat, len(point))
	for i, v := range point {
		z[i] = v.Add(times.Mul(d[i]))
	}
	return z
}

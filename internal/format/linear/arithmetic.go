package linear

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// bits is the length of the largest number of limit.Digits digits, as log₂10 < 3.322.
const bits = limit.Digits*3322/1000 + 1

// Check reports the work of computing t, and returns a *limit.Error if a number
// in it is longer than an input may spell. A reader checks each term that it
// computes, because a few bytes of input can double a number's length.
func Check(m *limit.Meter, t formula.Term) error {
	longest := length(t.Const)
	for _, monomial := range t.Monomials {
		longest = max(longest, length(monomial.Coef))
	}
	if longest > bits {
		return TooLong()
	}
	m.Spend((1 + len(t.Monomials)) * (limit.ItemCost + limit.NumberCost(longest)))
	return nil
}

// Power returns xⁿ, or a *limit.Error if that is far too long to pass Check.
// x must not be 0 if n is negative.
func Power(x exact.Rat, n exact.Int) (exact.Rat, error) {
	if n.Sign() < 0 {
		x, n = exact.NewRat(1).Quo(x), n.Neg()
	}
	growth := length(x) - 1
	if growth <= 0 && !n.IsZero() { // x is 0, 1 or -1, so only the parity of n matters
		n = exact.NewInt(2).Sub(n.Mod(exact.NewInt(2)))
	}
	if n.Mul(exact.NewInt(growth)).Cmp(exact.NewInt(bits)) > 0 {
		return exact.Rat{}, TooLong()
	}
	exponent, _ := n.Int64()
	return x.Num().Pow(int(exponent)).Over(x.Den().Pow(int(exponent))), nil
}

// Fold combines one or more operands by an associative operation, as a balanced
// tree: the result is shallow, and no operand is copied more than log n times.
func Fold[T any](operands []T, combine func(x, y T) T) T {
	if len(operands) == 1 {
		return operands[0]
	}
	half := len(operands) / 2
	return combine(Fold(operands[:half], combine), Fold(operands[half:], combine))
}

func length(x exact.Rat) int { return max(x.Num().BitLen(), x.Den().BitLen()) }

// TooLong returns the error for a number of too many digits.
func TooLong() error { return limit.Exceeded("digits in a number", limit.Digits) }

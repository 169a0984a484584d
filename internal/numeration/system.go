// Package numeration describes number systems whose weights grow as the powers of a Pisot
// number do: those of Fibonacci, Tribonacci, Pell and Ostrowski, and the bases ±r.
//
// A word has the value Σ dₖ·Uₖ, with k = 0 at its least significant digit. Each number has
// one valid word, apart from leading zeros.
package numeration

import (
	"slices"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
)

// A System is the weights U and the valid words. It is never changed.
//
// From the preperiod on, the weights a period apart obey the minimal polynomial of Beta. The
// last k digits of a valid word are worth at most |Uₖ| in size.
type System struct {
	Name     string
	Beta     algebraic.Number
	Highest  int32 // digit
	Negative bool  // some weights are, and every integer has a word; otherwise only the naturals
	Clock

	first      exact.Vec // the weights before the recurrence applies
	recurrence algebraic.Polynomial
	words      language
}

// A language is a deterministic automaton of the valid words, most significant digit first,
// that starts in state 0.
type language interface {
	// next returns the state after a digit, or Invalid. From the system's preperiod on,
	// only the position modulo its period may matter.
	next(q int32, position int, digit int32) int32
	isFinal(q int32) bool
}

// Invalid is the state of a word that cannot be completed.
const Invalid = -1

// Next returns the state of the automaton of valid words after a digit at a position. It starts at 0.
func (s *System) Next(q int32, position int, digit int32) int32 {
	if digit < 0 || digit > s.Highest {
		return Invalid
	}
	q = s.words.next(q, position, digit)
	if position == 0 && q != Invalid && !s.words.isFinal(q) {
		return Invalid
	}
	return q
}

// Degree returns the degree of Beta.
func (s *System) Degree() int { return s.recurrence.Degree() }

// IsBase reports whether the weights are the powers of an integer.
func (s *System) IsBase() bool {
	return s.Degree() == 1 && s.Preperiod == 0 && (s.Period == 1 || s.Negative)
}

// Weights returns at least the first n.
func (s *System) Weights(n int) exact.Vec { return s.extend(slices.Clone(s.first), n) }

// extend appends weights to the first few until there are n.
func (s *System) extend(weights exact.Vec, n int) exact.Vec {
	for k := len(weights); k < n; k++ {
		window := stride(weights[k-s.Degree()*s.Period:], s.Period, s.Degree())
		weights = append(weights, window.Dot(exact.Vec(s.recurrence)).Neg())
	}
	return weights
}

// Same reports whether two systems have the same weights, whatever their names.
func (s *System) Same(t *System) bool {
	n := len(s.first) + len(t.first) // their difference obeys a recurrence of that order
	return s == t || s.Weights(n)[:n].Cmp(t.Weights(n)[:n]) == 0
}

// Greedy returns the digits of a natural number in a system with positive weights, the most
// significant first, with leading zeros up to a length.
func (s *System) Greedy(v exact.Int, length int) []int32 {
	length = max(length, s.Length(v.Add(exact.NewInt(1))))
	weights, digits := s.Weights(length), make([]int32, length)
	for i := range digits {
		digit, _ := v.Div(weights[length-1-i]).Int64()
		digits[i], v = int32(digit), v.Mod(weights[length-1-i])
	}
	return digits
}

// A Clock keeps track of how many digits are still to be read, which is the level. Below the
// preperiod it knows the number, and from there on the number modulo the period.
type Clock struct{ Preperiod, Period int }

// Levels returns how many levels the clock tells apart.
func (c Clock) Levels() int { return c.Preperiod + c.Period }

// IsPeriodic reports whether a level stands for many.
func (c Clock) IsPeriodic(level int) bool { return level >= c.Preperiod }

// Turns returns how many whole periods a number of digits lies above its level on the clock.
func (c Clock) Turns(digits int) int { return max(digits-c.Preperiod, 0) / c.Period }

// Below returns the levels that may come after one more digit. Each is the position of that
// digit too. The step to a level that is not lower ends a turn of the clock.
func (c Clock) Below(level int) []int {
	switch level {
	case 0:
		return nil
	case c.Preperiod:
		return []int{level - 1, c.Levels() - 1}
	}
	return []int{level - 1}
}

// Common returns a clock that serves some systems. Its preperiod is positive, so that level 0 is the end.
func Common(systems ...*System) Clock {
	z := Clock{1, 1}
	for _, s := range systems {
		period, _ := exact.LCM(exact.NewInt(z.Period), exact.NewInt(s.Period)).Int64()
		z = Clock{max(z.Preperiod, s.Preperiod), int(period)}
	}
	return z
}

// Length returns the least k with |Uₖ| ≥ |v|.
func (s *System) Length(v exact.Int) (k int) {
	for weights := s.Weights(1); weights[k].Abs().Cmp(v.Abs()) < 0; k++ {
		weights = s.extend(weights, k+2)
	}
	return k
}

package numeration

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Series gives each word of rows of digits a number: Start · M(row₁) ⋯ M(rowₖ) · End (Berstel and Reutenauer 2011).
type Series struct {
	Start, End []exact.Rat
	Rows       [][]int32       // sorted. The matrix of any other is 0
	Matrices   [][][]exact.Rat // of each
}

// At returns the number of a word.
func (s *Series) At(m *limit.Meter, word [][]int32) (z exact.Rat) {
	state := s.Start
	for _, row := range word {
		i, isKnown := slices.BinarySearchFunc(s.Rows, row, slices.Compare)
		if !isKnown {
			return z
		}
		next := make([]exact.Rat, len(state))
		for j, x := range state {
			m.Spend(len(state) * (limit.RationalCost + limit.NumberCost(x.Num().BitLen())))
			for k, entry := range s.Matrices[i][j] {
				next[k] = next[k].Add(x.Mul(entry))
			}
		}
		state = next
	}
	for i, x := range state {
		z = z.Add(x.Mul(s.End[i]))
	}
	return z
}

// A Representation is a count as a function of the digits of some integers, the most significant first. Leading zeros
// change nothing. In a system of the naturals, a negative number has the digits of its size, negated.
type Representation struct {
	Systems []*System
	// The count is infinite where Endless is not 0, and elsewhere Finite.
	Finite, Endless *Series
}

// At returns the count at a point, or nil if that is infinite.
func (r *Representation) At(m *limit.Meter, point exact.Vec) *exact.Rat {
	var word [][]int32
	for track, s := range r.Systems {
		v, sign := point[track], int32(1)
		if !s.Negative && v.Sign() < 0 {
			v, sign = v.Neg(), -1
		}
		digits, _ := s.word(m, v)
		for k, digit := range digits {
			if k == len(word) {
				word = append(word, make([]int32, len(point)))
			}
			word[k][track] = sign * digit
		}
	}
	slices.Reverse(word)
	if !r.Endless.At(m, word).IsZero() {
		return nil
	}
	return new(r.Finite.At(m, word))
}

// Recurrence returns the first weights, and the coefficients c by which each later one is Σ cᵢ·Uₖ₋ᵢ, from c₁ on.
func (s *System) Recurrence() (first, coefficients exact.Vec) {
	coefficients = make(exact.Vec, s.Degree()*s.Period)
	for i := range s.Degree() {
		coefficients[len(coefficients)-1-i*s.Period] = s.recurrence[i].Neg()
	}
	return s.first, coefficients
}

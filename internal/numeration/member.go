package numeration

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Has reports whether the set of a has a vector. It runs the automaton on the vector's word, with any number of leading
// zeros, and so shares nothing with the graphs on which members are found.
func (a *Automaton) Has(m *limit.Meter, x exact.Vec) bool {
	var word [][]int32 // from the least significant row
	for track, t := range a.Tracks {
		digits, exists := t.word(m, x[track])
		if !exists {
			return false
		}
		for k, digit := range digits {
			if k == len(word) {
				word = append(word, make([]int32, len(x)))
			}
			word[k][track] = digit
		}
	}
	for len(word) > 0 && IsZero(word[len(word)-1]) {
		word = word[:len(word)-1]
	}
	padded := *a
	if a.Tracks[0].LeastFirst {
		padded = *a.Mirror()
	}
	padded.Initial = AfterZeros(Distinct(slices.Clone(padded.Initial)), padded.Out)
	slices.Reverse(word)
	m.Spend(limit.NodeCost * (len(word) + len(a.Out)))
	return padded.Accepts(word)
}

// word returns the valid digits of a number, the least significant first, if it has some.
func (s *System) word(m *limit.Meter, v exact.Int) (digits []int32, exists bool) {
	digits = make([]int32, s.Length(v)+3)
	weights := s.Weights(len(digits) + 1)
	type attempt struct {
		position int
		state    int32
		rest     string
	}
	hasFailed := map[attempt]bool{}
	var spell func(k int, q int32, rest exact.Int) bool
	spell = func(k int, q int32, rest exact.Int) bool {
		if k == 0 {
			return rest.IsZero()
		}
		at := attempt{k, q, string(rest.AppendKey(nil))}
		if rest.Abs().Cmp(weights[k].Abs()) > 0 || !s.Negative && rest.Sign() < 0 || hasFailed[at] {
			return false
		}
		for digit := range s.Highest + 1 {
			m.Spend(limit.ItemCost)
			next := s.Next(q, k-1, digit)
			if digits[k-1] = digit; next != Invalid && spell(k-1, next, rest.Sub(weights[k-1].Mul(exact.NewInt(digit)))) {
				return true
			}
		}
		hasFailed[at] = true
		return false
	}
	return digits, spell(len(digits), 0, v)
}

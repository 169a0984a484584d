package numeration

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func systems() map[string]*System {
	return map[string]*System{
		"[1 2 3 5 8 13] x^2 - x - 1":         Known("fib"),
		"[1 2 5 12 29 70] x^2 - 2x - 1":      Known("pell"),
		"[1 2 7 23 76 251] x^2 - 3x - 1":     Known("tib"),
		"[1 4 5 14 33 80] x^2 - 2x - 1":      Known("ns"),
		"[1 3 8 22 60 164] x^2 - 2x - 2":     Known("kim"),
		"[1 2 4 7 13 24] x^3 - x^2 - x - 1":  Known("trib"),
		"[1 2 3 4 6 9] x^3 - x^2 - 1":        Known("nara"),
		"[1 2 4 7 12 21] x^3 - 2x^2 + x - 1": Known("pisot4"),
		"[1 -1 2 -3 5 -8] x^2 - 3x + 1":      Known("neg_fib"),
		"[1 -3 9 -27 81 -243] x - 9":         Base(-3),
		"[1 2 3 8 11 30] x^2 - 4x + 1":       must(Ostrowski("", []int32{2}, []int32{1, 2, 1, 2})),
		"[1 2 11 13 24 37] x^2 - x - 1":      must(Ostrowski("", []int32{2, 5}, []int32{1})),
		"[1 4 5 19 24 91] x^2 - 5x + 1":      must(Ostrowski("", nil, []int32{1, 3})),
		"[1 2 3 4 5 7] x^4 - x^3 - 1":        must(FromWords(limit.None(), "", parryWords(1, 0, 0, 0))),
	}
}

func TestWeights(t *testing.T) {
	for want, s := range systems() {
		if got := fmt.Sprint(s.Weights(6)[:6], " ", s.Beta.Polynomial()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if !must(Ostrowski("", nil, []int32{1})).Same(Known("fib")) || Known("fib").Same(Known("nara")) {
		t.Error("only the continued fraction of ones gives the Fibonacci numbers")
	}
}

// The valid words of a length spell so many different numbers, none greater in size than the next weight.
func TestEachNumberHasOneValidWord(t *testing.T) {
	const length = 6
	for name, s := range systems() {
		weights, seen := s.Weights(length+1), map[string]bool{}
		var walk func(q int32, position int, value exact.Int)
		walk = func(q int32, position int, value exact.Int) {
			if position < 0 {
				if seen[value.String()] || value.Abs().Cmp(weights[length].Abs()) > 0 {
					t.Fatalf("%s: %v", name, value)
				}
				seen[value.String()] = true
				return
			}
			for digit := range s.Highest + 2 {
				if next := s.Next(q, position, digit); next != Invalid {
					walk(next, position-1, value.Add(weights[position].Mul(exact.NewInt(digit))))
				}
			}
		}
		walk(0, length-1, exact.Int{})
		if !s.Negative && weights[length].Cmp(exact.NewInt(len(seen))) != 0 {
			t.Errorf("%s: %d words", name, len(seen))
		}
	}
}

func TestLeadsGrowAndTailsHold(t *testing.T) {
	for name, s := range systems() {
		c := Common(s)
		c.Period *= 2
		r := NewRuler(s, c)
		var sum algebraic.Number
		for k := c.Preperiod + 120; k >= c.Preperiod; k-- {
			sum = sum.Add(r.Rest(k).Abs())
			if !r.Lead(k).Mul(r.Growth).Equal(r.Lead(k+c.Period)) || sum.Cmp(r.Tail(k)) > 0 {
				t.Fatalf("%s: at %d", name, k)
			}
		}
		if r.Tail(c.Preperiod+200).Scale(exact.NewInt(1000)).Cmp(algebraic.Small(1)) > 0 {
			t.Errorf("%s: the tail does not decay", name)
		}
	}
}

func TestWhatIsNoSystem(t *testing.T) {
	for want, table := range map[string]*Table{
		"x^5 - x^4 - 1, which is not that of a Pisot number": parryWords(1, 0, 0, 0, 0),
		"not the greedy ones": {Next: [][]int32{{1, 0}, {Invalid, 0}},
			Final: []bool{true, true}},
		"x^2 - 2x + 1": {Next: [][]int32{{0, 1}, {1}}, Final: []bool{true, true}},
	} {
		if _, err := FromWords(limit.None(), "", table); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

package check

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Path is a word Stem that leads to a state, and a word Loop that returns to it.
// In the fraction it stands for a point, and in the integer part for a ray.
type Path struct {
	Stem string `json:"stem"`
	Loop string `json:"loop"`
	// States has the first, and the one after each edge. Without them the checker has to try all.
	States string `json:"states,omitempty"`
}

// follow checks that a path stays among live states, and returns its generator.
//
// A loop of k rows turns the digits read so far, x as an integer, into x′. In the
// integer part, repeating it gives members that run off along x′ - x. In the
// fraction, it gives members that tend to (x′ - x)/(r^k - 1), shifted by the
// places that x has after the point.
func (k *checker) follow(path Path) (exact.Vec, error) {
	stem, okStem := symbols(path.Stem)
	loop, okLoop := symbols(path.Loop)
	if !okStem || !okLoop || len(loop) == 0 {
		return nil, errors.New("is not two words of digits and stars")
	}
	states, okStates := symbols(path.States)
	if !okStates || !k.isLasso(stem, loop, states) {
		return nil, errors.New("is no path to a loop among the live states")
	}
	r, digits := big.NewInt(int64(k.Base)), slices.Repeat([]*big.Int{new(big.Int)}, k.Dim)
	places := slices.Repeat([]int64{0}, k.Dim)
	part, track := automaton.SignPart, 0
	read := func(word []int32) {
		for _, s := range word {
			if s == automaton.Star {
				part++
				continue
			}
			k.meter.Spend(1 + limit.ScanCost(len(digits[track].Bits())))
			digits[track] = new(big.Int).Add(new(big.Int).Mul(digits[track], r), worth(part, s))
			if part == automaton.FractionPart {
				places[track]++
			}
			track = (track + 1) % k.Dim
		}
	}
	read(stem)
	before, shifts := slices.Clone(digits), slices.Clone(places)
	read(loop)
	power := func(n int64) *big.Int { return new(big.Int).Exp(r, big.NewInt(n), nil) }
	value := append(make([]*big.Rat, k.Dim), new(big.Rat))
	for t := range k.Dim {
		gain, scale := new(big.Int).Sub(digits[t], before[t]), big.NewInt(1)
		switch {
		case part == automaton.FractionPart:
			scale.Mul(scale.Sub(power(int64(len(loop)/k.Dim)), scale), power(shifts[t]))
			value[k.Dim].SetInt64(1)
		case 0 < track && track <= t: // this track has yet to read its digit of the row
			gain.Mul(gain, r)
		}
		value[k.Column(t)] = new(big.Rat).SetFrac(gain, scale)
	}
	return exact.Integral(lists.Map(value, exact.FromBigRat)), nil
}

func symbols(text string) (word []int32, ok bool) {
	for field := range strings.FieldsSeq(text) {
		if field == "*" {
			word = append(word, automaton.Star)
			continue
		}
		digit, err := strconv.ParseInt(field, 10, 31)
		if err != nil || !clausal.IsInteger(field) {
			return nil, false
		}
		word = append(word, int32(digit))
	}
	return word, true
}

// isLasso reports whether a stem leads to a live state, and a loop back to that. If there are states, it goes by those.
func (k *checker) isLasso(stem, loop, states []int32) bool {
	if len(states) == 0 {
		return slices.ContainsFunc(k.after(k.Initial, stem), func(q automaton.State) bool {
			return slices.Contains(k.after([]automaton.State{q}, loop), q)
		})
	}
	q, knot := automaton.State(states[0]), automaton.State(-1)
	if !slices.Contains(k.Initial, q) {
		return false
	}
	for _, word := range [][]int32{stem, loop} {
		for knot = q; len(word) > 0; {
			states = states[1:]
			k.meter.Spend(len(k.Out(q)))
			i := slices.IndexFunc(k.Out(q), func(e automaton.Edge) bool {
				return len(states) > 0 && int32(e.To) == states[0] && k.Letters[e.Letter].Match(word) > 0
			})
			if i < 0 {
				return false
			}
			e := k.Out(q)[i]
			q, word = e.To, word[k.Letters[e.Letter].Match(word):]
		}
	}
	return q == knot && k.live[q]
}

// after returns the live states that a word leads to from the given ones.
func (k *checker) after(from []automaton.State, word []int32) []automaton.State {
	reached := make([][]automaton.State, len(word)+1) // by the number of symbols read
	reached[0] = slices.Clone(from)
	for at := range word {
		slices.Sort(reached[at])
		for _, q := range slices.Compact(reached[at]) {
			for _, e := range k.Out(q) {
				k.meter.Spend(limit.LookupCost)
				if n := k.Letters[e.Letter].Match(word[at:]); n > 0 && k.live[e.To] {
					reached[at+n] = append(reached[at+n], e.To)
				}
			}
		}
		reached[at] = nil
	}
	return reached[len(word)]
}

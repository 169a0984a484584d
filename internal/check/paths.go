package check

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/task/limit"
)

// follow checks that a path stays among live states, and returns its generator.
//
// A loop of k rows turns the digits read so far, x as an integer, into x′. In the
// integer part, repeating it gives members that run off along x′ - x. In the
// fraction, it gives members that tend to (x′ - x)/(r^k - 1), shifted by the
// places that x has after the point.
func (k *checker) follow(path Path) (vector, error) {
	stem, okStem := symbols(path.Stem)
	loop, okLoop := symbols(path.Loop)
	if !okStem || !okLoop || len(loop) == 0 {
		return nil, errors.New("is not two words of digits and stars")
	}
	if !slices.ContainsFunc(k.after(k.Initial, stem), func(q automaton.State) bool {
		return slices.Contains(k.after([]automaton.State{q}, loop), q)
	}) {
		return nil, errors.New("is no path to a loop among the live states")
	}
	r, digits := big.NewInt(int64(k.Base)), zeros(k.Dim)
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
	return scaled(value), nil
}

func symbols(text string) (word []int32, ok bool) {
	for field := range strings.FieldsSeq(text) {
		if field == "*" {
			word = append(word, automaton.Star)
			continue
		}
		digit, err := strconv.ParseInt(field, 10, 24)
		if err != nil || !isInteger(field) {
			return nil, false
		}
		word = append(word, int32(digit))
	}
	return word, true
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
				if n := matches(k.Letters[e.Letter], word[at:]); n > 0 && k.live[e.To] {
					reached[at+n] = append(reached[at+n], e.To)
				}
			}
		}
		reached[at] = nil
	}
	return reached[len(word)]
}

// matches returns how many symbols a letter reads at the start of a word, or 0.
func matches(l automaton.Letter, word []int32) int {
	if len(l.Digits) == 0 && word[0] == automaton.Star {
		return 1
	}
	for i, span := range l.Digits {
		if i == len(word) || word[i] < span.Low || word[i] > span.High {
			return 0
		}
	}
	return len(l.Digits)
}

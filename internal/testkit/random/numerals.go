package random

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
)

// System returns a number system of degree 1 to 4.
func System(r *rand.Rand) *numeration.System {
	switch names := numeration.Names(); r.IntN(6) {
	case 0:
		return numeration.Base([]int{2, 3, -2}[r.IntN(3)])
	case 1:
		quotients := func(n int) (z []int32) {
			for range n {
				z = append(z, 1+r.Int32N(3))
			}
			return z
		}
		s, err := numeration.Ostrowski("ostrowski", quotients(r.IntN(3)), quotients(1+r.IntN(2)))
		if err != nil {
			panic(err)
		}
		return s
	default:
		return numeration.Known(names[r.IntN(len(names))])
	}
}

// Numerals returns a small nondeterministic automaton with a track in each of some systems, all
// in one digit order. Many of its words are invalid, and it need not accept leading zeros.
func Numerals(r *rand.Rand, systems ...*numeration.System) *numeration.Automaton {
	size, leastFirst := 2+r.IntN(4), r.IntN(3) == 0
	a := &numeration.Automaton{Initial: []int32{0}, Final: make([]bool, size), Out: make([][]numeration.Edge, size)}
	for _, s := range systems {
		a.Tracks = append(a.Tracks, numeration.Track{System: s, LeastFirst: leastFirst})
	}
	a.Final[r.IntN(size)], a.Final[r.IntN(size)] = true, true
	for q := range a.Out {
		for range 1 + r.IntN(4) {
			row := make([]int32, len(systems))
			for i, s := range systems {
				row[i] = r.Int32N(s.Highest+1) * r.Int32N(2)
			}
			if r.IntN(4) == 0 && len(row) > 1 && systems[0] == systems[1] { // so that some terms are bounded
				row[1] = row[0]
			}
			a.Out[q] = append(a.Out[q], numeration.Edge{To: r.Int32N(int32(size)), Row: row})
		}
	}
	return a
}

// Members returns the values of the accepted words of up to so many rows that are valid: that are greedy,
// or in negative Fibonacci numbers have no two ones side by side. A member may come several times.
func Members(a *numeration.Automaton, rows int) (members []exact.Vec) {
	var walk func(q int32, word [][]int32)
	walk = func(q int32, word [][]int32) {
		if x, isValid := value(a, word); a.Final[q] && isValid {
			members = append(members, x)
		}
		for i := 0; i < len(a.Out[q]) && len(word) < rows; i++ {
			walk(a.Out[q][i].To, append(slices.Clip(word), a.Out[q][i].Row))
		}
	}
	walk(a.Initial[0], nil)
	return members
}

func value(a *numeration.Automaton, word [][]int32) (x exact.Vec, isValid bool) {
	x = make(exact.Vec, len(a.Tracks))
	for track, t := range a.Tracks {
		weights, last := t.Weights(len(word)+1), int32(0)
		for k := range word {
			digit := word[len(word)-1-k][track]
			if t.LeastFirst {
				digit = word[k][track]
			}
			x[track] = x[track].Add(weights[k].Mul(exact.NewInt(digit)))
			if !t.Negative && x[track].Cmp(weights[k+1]) >= 0 || t.Negative && !t.IsBase() && digit*last > 0 {
				return nil, false
			}
			last = digit
		}
	}
	return x, true
}

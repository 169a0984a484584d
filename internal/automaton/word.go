package automaton

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Word is Stem followed by Loop for ever. Each symbol is a digit or Star.
type Word struct {
	Stem, Loop []int32
}

func (w Word) String() string { return strings.TrimSpace(Text(w.Stem) + " (" + Text(w.Loop) + ")^ω") }

// Text writes symbols with blanks between them.
func Text(symbols []int32) string {
	return strings.Join(lists.Map(symbols, func(s int32) string {
		if s == Star {
			return "*"
		}
		return strconv.Itoa(int(s))
	}), " ")
}

// Value returns the vector that a well-shaped word encodes. Without a loop it
// is that of the stem, with its last row completed by zeros.
func (w Word) Value(base, dim int) []exact.Rat {
	digits := make([][]int32, dim) // those read so far on each track
	places := make([]int, dim)     // how many of them follow the point
	part, track := SignPart, 0
	read := func(symbols []int32) {
		for _, s := range symbols {
			switch {
			case s == Star:
				part++
				continue
			case part == SignPart:
				s = -min(s, 1)
			case part == FractionPart:
				places[track]++
			}
			digits[track] = append(digits[track], s)
			track = (track + 1) % dim
		}
	}
	read(w.Stem)
	if len(w.Loop) == 0 && track > 0 {
		read(make([]int32, dim-track))
	}
	scale := slices.Clone(places)
	read(w.Loop)
	r, value := exact.NewInt(base), make([]exact.Rat, dim)
	for i, all := range digits {
		// If k more digits make the number n and then repeat, they add n/(r^k - 1).
		stem, loop := all[:len(all)-len(w.Loop)/dim], all[len(all)-len(w.Loop)/dim:]
		value[i] = number(base, stem).Rat()
		if len(loop) > 0 {
			value[i] = value[i].Add(number(base, loop).Over(r.Pow(len(loop)).Sub(exact.NewInt(1))))
		}
		value[i] = value[i].Scale(exact.NewInt(1), r.Pow(scale[i]))
	}
	return value
}

// number returns the value of some digits, by halves, as they may be very many.
func number(base int, digits []int32) exact.Int {
	if len(digits)*bits.Len(uint(base-1)) > 61 {
		high, low := digits[:len(digits)/2], digits[len(digits)/2:]
		return number(base, low).AddMul(number(base, high), exact.NewInt(base).Pow(len(low)))
	}
	var sum int64
	for _, digit := range digits {
		sum = sum*int64(base) + int64(digit)
	}
	return exact.NewInt(sum)
}

// Symbols returns those that the letters read. Out of a span it takes the digit
// that is worth most under the weights of the tracks, which may be nil.
func (g *Graph) Symbols(letters []int32, weights exact.Vec) []int32 {
	var symbols []int32
	for _, id := range letters {
		l := g.Letters[id]
		if l.IsStar() {
			symbols = append(symbols, Star)
		}
		for i, s := range l.Digits {
			if weights != nil {
				s.Low = l.Best(i, weights[l.Track+i].Sign())
			}
			symbols = append(symbols, s.Low)
		}
	}
	return symbols
}

// Best returns the digit of span i that is worth most under a weight of that sign.
func (l Letter) Best(i, sign int) int32 {
	if l.Part == SignPart {
		sign = -sign
	}
	if sign > 0 {
		return l.Digits[i].High
	}
	return l.Digits[i].Low
}

// Path returns the letters of a shortest path from one of the given states to
// one that passes the test, and that state. The state is -1 if there is none.
func (g *Graph) Path(from []State, goal func(State) bool) ([]int32, State) {
	type step struct{ previous, letter int32 }
	queue := slices.Clone(from)
	steps := slices.Repeat([]step{{previous: -1}}, len(from))
	seen := make([]bool, g.Len())
	for i := 0; i < len(queue); i++ {
		if goal(queue[i]) {
			var letters []int32
			for s := steps[i]; s.previous >= 0; s = steps[s.previous] {
				letters = append(letters, s.letter)
			}
			slices.Reverse(letters)
			return letters, queue[i]
		}
		for _, e := range g.Out(queue[i]) {
			if !seen[e.To] {
				seen[e.To] = true
				queue, steps = append(queue, e.To), append(steps, step{int32(i), e.Letter})
			}
		}
	}
	return nil, -1
}

// Lasso returns the letters of an accepting run from one of the given states.
func (g *Graph) Lasso(m *limit.Meter, from ...State) (stem, loop []int32) {
	if g.Muller != nil {
		entered := *g
		entered.Initial = from
		g = entered.Buchi(m)
		from = g.Initial
	}
	stem, knot := g.Path(from, func(q State) bool { return g.Accepting[q] })
	for _, e := range g.Out(knot) {
		if back, end := g.Path([]State{e.To}, func(q State) bool { return q == knot }); end >= 0 {
			return stem, append([]int32{e.Letter}, back...)
		}
	}
	panic("automaton: an accepting state is on no cycle")
}

// Member returns the value of one accepted word. g must not be empty.
func (g *Graph) Member(m *limit.Meter) []exact.Rat {
	stem, loop := g.Lasso(m, g.Initial...)
	return Word{g.Symbols(stem, nil), g.Symbols(loop, nil)}.Value(g.Base, g.Dim)
}

package random

import (
	"math/rand/v2"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func span(r *rand.Rand, base int) automaton.Span {
	if r.IntN(8) == 0 {
		return automaton.Span{High: int32(base - 1)}
	}
	digit := r.Int32N(int32(base))
	return automaton.Span{Low: digit, High: digit}
}

// A sketch adds random rows to a builder, each either as one edge or digit by digit.
type sketch struct {
	*rand.Rand
	*automaton.Builder
	base, dim int
	serial    bool
	states    automaton.State
}

func newSketch(r *rand.Rand, states automaton.State) *sketch {
	base, dim := 2+r.IntN(2), 1+r.IntN(3)
	return &sketch{r, automaton.NewBuilder(limit.None(), base, dim), base, dim, r.IntN(2) == 0, states}
}

// row adds a row, and returns its digits and the states that it passes.
func (s *sketch) row(from, to automaton.State, signs bool) (digits []automaton.Span, passed []automaton.State) {
	for range s.dim {
		digit := span(s.Rand, s.base)
		if signs {
			digit.Low = int32(s.IntN(2) * (s.base - 1))
			digit.High = digit.Low
		}
		digits = append(digits, digit)
	}
	rest := digits
	for ; s.serial && len(rest) > 1; rest = rest[1:] {
		s.Edge(from, s.Letter(rest[0]), s.states)
		from, passed = s.states, append(passed, s.states)
		s.states++
	}
	s.Edge(from, s.Letter(rest...), to)
	return digits, append(passed, to)
}

// Automaton returns a small automaton of either kind.
func Automaton(r *rand.Rand) *automaton.Automaton {
	if r.IntN(2) == 0 {
		return Infinite(r)
	}
	a, _ := Finite(r, 0)
	return a
}

// Infinite returns a small nondeterministic automaton with fractions, and Büchi or
// Muller acceptance.
func Infinite(r *rand.Rand) *automaton.Automaton {
	const start, signsRead, integer, fraction, size = 0, 1, 2, 5, 3
	s := newSketch(r, fraction+size)
	pick := func(first automaton.State) automaton.State { return first + automaton.State(r.IntN(size)) }
	s.Initial(start)
	for range 2 {
		s.row(start, signsRead, true)
		s.Edge(signsRead, s.Letter(), pick(integer))
		s.Edge(pick(integer), s.Letter(), pick(fraction))
	}
	for range 2 + r.IntN(3) {
		s.row(pick(integer), pick(integer), false)
		s.row(pick(fraction), pick(fraction), false)
	}
	p, q := pick(fraction), pick(fraction)
	_, there := s.row(p, q, false)
	_, back := s.row(q, p, false)
	if r.IntN(2) == 0 {
		s.Accept(p)
	} else {
		s.Muller(append(there, back...))
	}
	g, err := s.Infinite(true)
	if err != nil {
		panic(err)
	}
	return automaton.Named(g, automaton.Real)
}

// Finite returns a small nondeterministic automaton of integers, in either digit
// order and sign of base, with a member for each path of up to that many rows.
func Finite(r *rand.Rand, rows int) (a *automaton.Automaton, members []exact.Vec) {
	const size = 4
	s := newSketch(r, size)
	code := automaton.Encoding{LeastFirst: r.IntN(2) == 0, Negative: r.IntN(3) == 0}
	type edge struct {
		digits []automaton.Span
		to     automaton.State
	}
	var edges [size][]edge
	for range 4 + r.IntN(3) {
		from, to := automaton.State(r.IntN(size)), automaton.State(r.IntN(size))
		digits, _ := s.row(from, to, false)
		edges[from] = append(edges[from], edge{digits, to})
	}
	final := automaton.State(r.IntN(size))
	s.Initial(0)
	s.Accept(final)
	base, one := exact.NewInt(s.base), exact.NewInt(1)
	if code.Negative {
		base = base.Neg()
	}
	var walk func(q automaton.State, value exact.Vec, length int)
	walk = func(q automaton.State, value exact.Vec, length int) {
		if q == final {
			members = append(members, value)
		}
		for i := 0; i < len(edges[q]) && length < rows; i++ {
			var row exact.Vec
			for _, d := range edges[q][i].digits {
				row = append(row, exact.NewInt(d.Low+r.Int32N(d.High-d.Low+1)))
			}
			if code.LeastFirst {
				walk(edges[q][i].to, exact.Combine(one, value, base.Pow(length), row), length+1)
			} else {
				walk(edges[q][i].to, exact.Combine(base, value, one, row), length+1)
			}
		}
	}
	walk(0, make(exact.Vec, s.dim), 0)
	return s.Finite(code), members
}

// Chain returns an automaton of natural numbers whose edges mostly lead a little forwards,
// so that it has many components, with and without a cycle.
func Chain(r *rand.Rand, base, dim, states int) *automaton.Automaton {
	last := automaton.State(states - 1)
	s := &sketch{r, automaton.NewBuilder(limit.None(), base, dim), base, dim, r.IntN(2) == 0, last + 1}
	s.Initial(0)
	s.Accept(last)
	s.Accept(automaton.State(r.IntN(states)))
	backwards := r.IntN(4) // in 8
	for q := range last {
		s.row(q, q+1, false)
		if r.IntN(8) < backwards {
			s.row(q, max(q-automaton.State(r.IntN(3)), 0), false)
		} else if r.IntN(2) == 0 {
			s.row(q, min(q+1+automaton.State(r.IntN(4)), last), false)
		}
	}
	return s.Finite(automaton.Encoding{})
}

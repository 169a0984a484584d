package compile

import (
	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/task/limit"
)

// The predicates of the base, as graphs that accept one encoding of each member.
// Normalizing them adds the others.

func digit(d int) automaton.Span { return automaton.Span{Low: int32(d), High: int32(d)} }

// powerGraph returns the set of (x, u) such that u is a power of the base and
// the digit of x there is k, or without x if k is negative.
//
// It reads the expansion of x that does not end in the highest digit for ever,
// which is the one whose digits are ⌊x/u⌋ mod r.
func powerGraph(m *limit.Meter, base, k int, isReal bool) *automaton.Graph {
	const (
		start automaton.State = iota
		signsRead
		before // the 1 of u is still to come
		after
		fractionBefore
		fractionAfter
		fractionLow // after, and x has just had a digit below the highest
	)
	dim := 2
	if k < 0 {
		dim = 1
	}
	b := automaton.NewBuilder(m, base, dim)
	edge := func(from automaton.State, x automaton.Span, u int, to automaton.State) {
		b.Edge(from, b.Letter([]automaton.Span{x, digit(u)}[2-dim:]...), to)
	}
	star := func(from, to automaton.State) { b.Edge(from, b.Letter(), to) }
	all, low := automaton.Span{High: int32(base - 1)}, automaton.Span{High: int32(base - 2)}

	b.Initial(start)
	b.Accept(fractionLow)
	edge(start, digit(0), 0, signsRead)
	edge(start, digit(base-1), 0, signsRead)
	star(signsRead, before)
	edge(before, all, 0, before)
	edge(before, digit(k), 1, after)
	edge(after, all, 0, after)
	star(after, fractionLow)
	if isReal {
		star(before, fractionBefore)
		edge(fractionBefore, all, 0, fractionBefore)
		edge(fractionBefore, digit(k), 1, fractionAfter)
		for _, q := range []automaton.State{fractionAfter, fractionLow} {
			edge(q, low, 0, fractionLow)
			edge(q, digit(base-1), 0, fractionAfter)
		}
	} else {
		edge(fractionLow, digit(0), 0, fractionLow)
	}
	g, err := b.Infinite(true)
	if err != nil {
		panic(err) // the words above have the shape
	}
	return g
}

// NegativeBase returns the set of (x, n) such that the digits of the natural
// number n in base r are those of the integer x in base -r.
func NegativeBase(m *limit.Meter, base int) *automaton.Graph {
	const (
		start automaton.State = iota
		signsRead
		even // the next row has an even number of rows after it
		odd
		fraction
	)
	d := automaton.NewDraft(m, base, 2, int(fraction)+1)
	edge := func(part automaton.Part, to automaton.State, digits ...automaton.Span) {
		d.Edge(d.Letter(automaton.Letter{Part: part, Digits: digits}), d.State(to, 0))
	}
	d.Start(0, start)
	return d.Explore(func(q automaton.State, _ int32) bool {
		switch q {
		case start:
			edge(automaton.SignPart, signsRead, digit(0), digit(0))
		case signsRead:
			edge(automaton.SignPart, odd)
		case even:
			for v := range base {
				edge(automaton.IntegerPart, odd, digit(v), digit(v))
			}
		case odd:
			for v := range base {
				edge(automaton.IntegerPart, even, digit(-v), digit(v))
			}
			edge(automaton.IntegerPart, fraction)
		case fraction:
			edge(automaton.FractionPart, fraction, digit(0), digit(0))
		}
		return q == fraction
	})
}

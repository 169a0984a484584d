// Package aut reads and writes autohull's own text format for arithmetic
// automata, which docs/automaton-formats.md defines.
package aut

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lines"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/lists"
)

// The two words that start a file.
const (
	magic   = "arithmetic-automaton"
	version = "1"
)

// Sniff reports whether the head of a text is in this format.
var Sniff = source.Matcher(`^(\s|#.*\n)*` + magic + `([\s#]|$)`)

// Read returns the automaton of a text, with its names and sorts. It is an error
// if an accepted word encodes no vector, or one outside the sorts.
func Read(q *source.Request) *source.Input {
	p := &parser{
		Reader: lines.New(q.Meter, q.Content),
		states: map[string]automaton.State{}, guessed: map[string]source.Position{},
	}
	p.parse()
	return &source.Input{Set: q.Builder.FromAutomaton(p.automaton())}
}

func (p *parser) automaton() *automaton.Automaton {
	g := p.graph()
	if g.Dim == 0 {
		return automaton.Named(automaton.Constant(g.Base, !g.IsEmpty()), automaton.Real)
	}
	return &automaton.Automaton{Graph: g, Names: p.names, StateNames: p.labels, Sorts: p.checkSorts(g)}
}

func (p *parser) graph() *automaton.Graph {
	b := automaton.NewBuilder(p.Meter, p.base, len(p.names))
	digits := make([]int32, p.base) // 1 + the letter of each that has been met
	letter := func(symbol int32) int32 {
		if symbol == automaton.Star {
			return b.Letter()
		}
		if digits[symbol] == 0 {
			digits[symbol] = 1 + b.Letter(automaton.Span{Low: symbol, High: symbol})
		}
		return digits[symbol] - 1
	}
	for _, e := range p.edges {
		b.Edge(e.from, letter(e.symbol), e.to)
	}
	for _, initial := range p.initial {
		b.Initial(initial.state)
	}
	for _, line := range p.accepting {
		set := lists.Map(line, func(member mention) automaton.State { return member.state })
		if p.condition == "muller" {
			b.Muller(set)
			continue
		}
		for _, q := range set {
			b.Accept(q)
		}
	}
	g, err := b.Infinite(true)
	if shape, ok := errors.AsType[*automaton.ShapeError](err); ok {
		source.Failf(p.blame(shape, letter), "the automaton accepts %s, which %s; a word must be one sign digit "+
			"for each variable, *, the integer part, *, and the fraction", describe(shape.Word), shape.Fault)
	}
	source.Must(err)
	return g
}

// blame returns the position of the accepting state or the edge at which a word goes wrong.
func (p *parser) blame(shape *automaton.ShapeError, letter func(symbol int32) int32) source.Position {
	if shape.Label < 0 {
		marks := slices.Concat(p.accepting...)
		return marks[slices.IndexFunc(marks, func(mark mention) bool { return mark.state == shape.From })].at
	}
	return p.edges[slices.IndexFunc(p.edges, func(e edge) bool {
		return e.from == shape.From && e.to == shape.To && letter(e.symbol) == shape.Label
	})].at
}

// longestWord is the most symbols of a word that a message shows.
const longestWord = 1000

func isLong(w automaton.Word) bool { return len(w.Stem)+len(w.Loop) > longestWord }

func describe(w automaton.Word) string {
	if isLong(w) {
		return fmt.Sprintf("a word with a stem of %d symbols and a loop of %d", len(w.Stem), len(w.Loop))
	}
	return "the word " + w.String()
}

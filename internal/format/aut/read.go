// Package aut reads and writes autohull's own text format for arithmetic
// automata, which docs/automaton-formats.md defines.
package aut

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// The two words that start a file.
const (
	magic   = "arithmetic-automaton"
	version = "1"
)

// Sniff reports whether a text that starts with head is in this format.
func Sniff(head []byte) bool {
	for line := range bytes.Lines(head) {
		line = bytes.TrimSpace(line)
		if len(line) > 0 && line[0] != '#' {
			return string(line[:wordLength(line)]) == magic
		}
	}
	return false
}

// Read returns the automaton of a text, with its names and sorts. It is an error
// if an accepted word encodes no vector, or one outside the sorts.
func Read(m *limit.Meter, r io.Reader) (*automaton.Automaton, error) {
	p := &parser{
		scanner: scanner{meter: m, in: bufio.NewReaderSize(r, 1<<16)},
		states:  map[string]automaton.State{}, guessed: map[string]source.Position{},
	}
	if err := p.parse(); err != nil {
		return nil, err
	}
	g, err := p.graph()
	if err != nil {
		return nil, err
	}
	if g.Dim == 0 {
		return automaton.Named(automaton.Constant(g.Base, !g.IsEmpty()), automaton.Real), nil
	}
	a := &automaton.Automaton{Graph: g, Names: p.names, StateNames: p.stateNames()}
	a.Sorts, err = p.checkSorts(g)
	if err != nil {
		return nil, err
	}
	return a, nil
}

func (p *parser) graph() (*automaton.Graph, error) {
	b := automaton.NewBuilder(p.meter, p.base, len(p.names))
	letter := func(symbol int32) int32 {
		if symbol == automaton.Star {
			return b.Letter()
		}
		return b.Letter(automaton.Span{Low: symbol, High: symbol})
	}
	for _, e := range p.edges {
		b.Edge(e.from, letter(e.symbol), e.to)
	}
	for _, initial := range p.initial {
		b.Initial(initial.state)
	}
	for _, line := range p.accepting {
		set := make([]automaton.State, len(line))
		for i, member := range line {
			set[i] = member.state
		}
		if p.condition == "muller" {
			b.Muller(set)
			continue
		}
		for _, q := range set {
			b.Accept(q)
		}
	}
	g, err := b.Infinite(true)
	var shape *automaton.ShapeError
	if !errors.As(err, &shape) {
		return g, err
	}
	var at source.Position
	if shape.Label < 0 {
		marks := slices.Concat(p.accepting...)
		at = marks[slices.IndexFunc(marks, func(mark mention) bool { return mark.state == shape.From })].at
	} else {
		at = p.edges[slices.IndexFunc(p.edges, func(e edge) bool {
			return e.from == shape.From && e.to == shape.To && letter(e.symbol) == shape.Label
		})].at
	}
	return nil, source.Errorf(at, "the automaton accepts %s, which %s; a word must be one sign digit for each variable, *, the integer part, *, and the fraction",
		describe(shape.Word), shape.Fault)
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

package lash

import (
	"bufio"
	"fmt"
	"io"
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/lists"
)

// Write writes a as a serial RVA if a variable is real, and otherwise as a serial
// NDD, most significant digit first. The graph must be serial and not reversed,
// with no Muller sets and no negative digits, and be deterministic before the
// fraction. LASH expects it to accept every encoding of a member.
func Write(w io.Writer, a *automaton.Automaton) error {
	if a.Base > maxBase {
		return fmt.Errorf("LASH holds bases up to %d, not %d; use a smaller base or another format", maxBase, a.Base)
	}
	e := &encoder{Writer: bufio.NewWriter(w), g: a.Graph, isRVA: slices.Contains(a.Sorts, automaton.Real)}
	if e.isRVA {
		e.bytes(rvaObject)
	} else {
		e.bytes(nddObject)
	}
	e.bytes(headerBlock, dimensionField)
	e.number(a.Dim)
	e.bytes(baseField)
	e.number(a.Base)
	if e.isRVA {
		e.bytes(universalField, 0)
	}
	e.bytes(end, bodyBlock, automatonField)
	e.automaton()
	e.bytes(end, end, trailerBlock, flagsField, serialFlag)
	switch {
	case !e.isRVA:
		e.bytes(mostFirstFlag)
	case isRestricted(a.Graph):
		e.bytes(restrictedFlag)
	}
	e.bytes(end)
	if !slices.Equal(a.Names, automaton.DefaultNames(a.Dim)) {
		e.bytes(namesField)
		for _, name := range a.Names {
			e.number(len(name))
			e.bytes([]byte(name)...)
		}
	}
	e.bytes(end, end)
	return e.Flush()
}

// An encoder writes a graph. LASH has no star after the signs, so a state that
// reads that star is merged with its successor. An NDD has no fraction either:
// it accepts where the graph reads the second star.
type encoder struct {
	*bufio.Writer
	g     *automaton.Graph
	isRVA bool
}

// bytes leaves it to Flush to report an error.
func (e *encoder) bytes(list ...byte) { _, _ = e.Write(append(e.AvailableBuffer(), list...)) }

func (e *encoder) number(n int) {
	if n >= negativeNumber {
		e.bytes(longNumber, byte((bits.Len(uint(n))+7)/8))
		for ; n > 0xFF; n >>= 8 {
			e.bytes(byte(n))
		}
	}
	e.bytes(byte(n))
}

func (e *encoder) list(field byte, numbers []int) {
	e.bytes(field)
	e.number(len(numbers))
	for _, n := range numbers {
		e.number(n)
	}
}

func (e *encoder) isStar(edge automaton.Edge) bool { return e.g.Symbol(edge) == automaton.Star }

// states returns the states that LASH gets, and the number there of each state.
func (e *encoder) states() (kept []automaton.State, number []int) {
	var merged []automaton.State
	number = make([]int, e.g.Len())
	for q := range automaton.State(e.g.Len()) {
		switch part, _ := e.g.Place(q); {
		case part == automaton.SignPart && e.isStar(e.g.Out(q)[0]):
			merged = append(merged, q)
		case part != automaton.FractionPart || e.isRVA:
			number[q], kept = len(kept), append(kept, q)
		}
	}
	for _, q := range merged {
		number[q] = number[e.g.Out(q)[0].To]
	}
	return kept, number
}

func (e *encoder) automaton() {
	kept, number := e.states()
	initial := lists.Map(e.g.Initial, func(q automaton.State) int { return number[q] })
	var marked []int
	for i, q := range kept {
		if e.g.Accepting[q] || !e.isRVA && slices.ContainsFunc(e.g.Out(q), e.isStar) {
			marked = append(marked, i)
		}
	}
	e.bytes(automatonObject, headerBlock, wordsField)
	switch {
	case !e.isRVA:
		e.bytes(finiteWords)
	case isWeak(e.g):
		e.bytes(infiniteWords, acceptanceField, weak)
	default:
		e.bytes(infiniteWords, acceptanceField, buchi)
	}
	e.bytes(bitsField, 8, statesField)
	e.number(len(kept))
	e.bytes(end, bodyBlock)
	e.list(initialField, initial)
	e.list(markedField, marked)
	e.bytes(transitionsField, groupEncoding)
	e.transitions(kept, number)
	e.bytes(0, 0, end, trailerBlock, propertiesField)
	if isDeterministic(e.g) {
		e.bytes(deterministic)
	}
	e.bytes(oneSymbol, atMostOneSymbol, end, end, end)
}

// maxGroup is the most transitions in a group that LASH can read.
const maxGroup = 255

func (e *encoder) transitions(kept []automaton.State, number []int) {
	var edges []automaton.Edge
	for i, q := range kept {
		edges = append(edges[:0], e.g.Out(q)...)
		if !e.isRVA {
			edges = slices.DeleteFunc(edges, e.isStar)
		}
		for group := range slices.Chunk(edges, maxGroup) {
			e.number(i)
			e.number(len(group))
			for _, edge := range group {
				symbol := byte(e.g.Symbol(edge))
				if e.isStar(edge) {
					symbol = byte(e.g.Base)
				}
				e.number(number[edge.To])
				e.bytes(1, symbol)
			}
		}
	}
}

// isRestricted reports whether LASH may treat g as a set of linear arithmetic. That g is
// weak is not enough: LASH counts on its projections to be so too, as a fractal's may not.
func isRestricted(g *automaton.Graph) bool { return g.Linear && isWeak(g) && isDeterministic(g) }

// isWeak reports whether each component has only accepting states, or none.
func isWeak(g *automaton.Graph) bool {
	return !slices.ContainsFunc(g.Components, func(c automaton.Component) bool {
		return slices.Contains(g.Accepting[c.Start:c.End], !g.Accepting[c.Start])
	})
}

func isDeterministic(g *automaton.Graph) bool {
	reader := make([]automaton.State, len(g.Letters)) // 1 + the last state to read each letter
	for q := range automaton.State(g.Len()) {
		for _, edge := range g.Out(q) {
			if reader[edge.Letter] == q+1 {
				return false
			}
			reader[edge.Letter] = q + 1
		}
	}
	return len(g.Initial) <= 1
}

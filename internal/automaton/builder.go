package automaton

import (
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/pages"
)

// A Builder collects an automaton as a file gives it, in any order, and then
// makes a Graph of it with one call of Finite or Infinite.
//
// States are numbers from 0 that the caller chooses. Memory grows with the
// largest, so the caller must bound them by what the file really holds.
type Builder struct {
	alphabet
	meter     *limit.Meter
	base, dim int
	states    int
	edges     int
	chunks    [][]arc // no chunk is ever copied to grow
	initial   []State
	accepting []State
	muller    [][]State
}

type arc struct {
	from State
	Edge
}

// NewBuilder returns an empty builder for a base of at least 2.
func NewBuilder(m *limit.Meter, base, dim int) *Builder {
	return &Builder{meter: m, base: base, dim: dim}
}

// Letter returns the number of the label that reads one digit out of each span
// in turn, or a star if there is none. The digits must be those of the base,
// and the label must never be read across the end of a row.
func (b *Builder) Letter(digits ...Span) int32 { return b.intern(Letter{Digits: digits}) }

// A new chunk about doubles the room for edges, within these bounds on its size.
const smallestChunk, largestChunk = 16, 1 << 14

// Edge adds an edge.
func (b *Builder) Edge(from State, letter int32, to State) {
	last := len(b.chunks) - 1
	if last < 0 || len(b.chunks[last]) == cap(b.chunks[last]) {
		size := min(b.edges+smallestChunk, largestChunk)
		if b.edges+size > limit.Edges {
			b.meter.Stop(limit.Exceeded("edges", limit.Edges))
		}
		b.meter.Spend(limit.ItemCost * size)
		b.chunks, last = append(b.chunks, make([]arc, 0, size)), last+1
	}
	b.chunks[last] = append(b.chunks[last], arc{from, Edge{to, letter}})
	b.edges++
	b.see(max(from, to))
}

func (b *Builder) see(q State) {
	if q >= limit.States {
		b.meter.Stop(limit.Exceeded("states", limit.States))
	}
	b.states = max(b.states, int(q)+1)
}

// Initial makes q an initial state.
func (b *Builder) Initial(q State) {
	b.see(q)
	b.initial = append(b.initial, q)
}

// Accept makes q a final state, or for infinite words a Büchi state.
func (b *Builder) Accept(q State) {
	b.see(q)
	b.accepting = append(b.accepting, q)
}

// Muller adds an accepting set, which it keeps. It does not mix with Accept.
func (b *Builder) Muller(set []State) {
	for _, q := range set {
		b.see(q)
	}
	b.muller = append(b.muller, set)
}

// Table empties the builder into a graph that has only its states, labels and acceptance, and none of the invariants.
func (b *Builder) Table() *Graph { return b.table(false) }

// table empties the builder as Table does. Backwards, it accepts the mirror images of the finite words.
func (b *Builder) table(backwards bool) *Graph {
	g := &Graph{Base: b.base, Dim: b.dim, Letters: b.letters, Initial: b.initial}
	accepting := b.accepting
	if backwards {
		g.Initial, accepting = accepting, g.Initial
	}
	g.Accepting = make([]bool, b.states)
	for _, q := range accepting {
		g.Accepting[q] = true
	}
	next := make([]int32, b.states+2)
	for _, chunk := range b.chunks {
		for i := range chunk {
			a := &chunk[i]
			if backwards {
				a.from, a.To = a.To, a.from
			}
			next[a.from+2]++
		}
	}
	for q := 1; q < len(next); q++ {
		next[q] += next[q-1]
	}
	b.meter.Reserve(8 * uint64(b.edges))
	g.Edges = pages.Huge(make([]Edge, b.edges))
	for _, chunk := range b.chunks {
		b.meter.Spend(len(chunk))
		for _, a := range chunk {
			g.Edges[next[a.from+1]] = a.Edge
			next[a.from+1]++
		}
	}
	g.First, b.chunks = next[:b.states+1], nil
	return g
}

// A placement turns a Builder's labels into letters, each once for each phase.
type placement struct {
	last   []placed // for each label, its latest use
	others map[[2]int32]placed
	place  func(label, phase int32) (letter, next int32)
}

type placed struct{ phase, letter, next int32 }

// unreadable is the letter of a label that cannot be read in a phase.
const unreadable = -1

func (p *placement) of(label, phase int32) *placed {
	last := &p.last[label]
	if last.phase != phase {
		known, ok := p.others[[2]int32{label, phase}]
		if !ok {
			known.phase = phase
			known.letter, known.next = p.place(label, phase)
			p.others[[2]int32{label, phase}] = known
		}
		*last = known
	}
	return last
}

func newPlacement(labels int, place func(label, phase int32) (int32, int32)) *placement {
	return &placement{slices.Repeat([]placed{{phase: -1}}, labels), map[[2]int32]placed{}, place}
}

// isSign reports whether every digit of a label is a sign digit.
func isSign(digits []Span, base int) bool {
	for _, s := range digits {
		if base > 2 && (s.Low != s.High || s.Low != 0 && int(s.Low) != base-1) {
			return false
		}
	}
	return true
}

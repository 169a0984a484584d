package automaton

import (
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// Subgraph returns the accepting runs that start in one of the given states and
// use only the edges that keep allows. Letters keep their numbers.
func (g *Graph) Subgraph(m *limit.Meter, initial []State, keep func(from State, e Edge) bool) *Graph {
	d := g.Derive(m)
	d.Start(0, initial...)
	return d.inherit(g, func(q State, _ int32) bool {
		for _, e := range g.Out(q) {
			if keep(q, e) {
				d.Edge(e.Letter, d.State(e.To, 0))
			}
		}
		return g.Accepting[q]
	})
}

// Buchi returns a graph without Muller sets that accepts the same words.
// Letters keep their numbers.
//
// A run guesses when it enters its Muller set for good, and then waits for each
// state of the set in turn.
func (g *Graph) Buchi(m *limit.Meter) *Graph {
	if g.Muller == nil {
		return g
	}
	type wait struct {
		set   []State
		index int
	}
	waits := []wait{{}} // by phase; phase 0 is before the guess
	entries := map[State][]int32{}
	for _, set := range g.Muller {
		entries[set[0]] = append(entries[set[0]], int32(len(waits)))
		for i := range set {
			waits = append(waits, wait{set, i})
		}
	}
	d := g.Derive(m)
	d.Start(0, g.Initial...)
	return d.Explore(func(q State, phase int32) bool {
		w := waits[phase]
		met := phase > 0 && g.Origin[q] == w.set[w.index]
		if met {
			phase += int32((w.index+1)%len(w.set) - w.index)
		}
		for _, e := range g.Out(q) {
			if _, inside := slices.BinarySearch(w.set, g.Origin[e.To]); inside || phase == 0 {
				d.Edge(e.Letter, d.State(e.To, phase))
			}
			if phase == 0 {
				for _, entry := range entries[g.Origin[e.To]] {
					d.Edge(e.Letter, d.State(e.To, entry))
				}
			}
		}
		return met && w.index == 0
	})
}

// Serial returns a graph for the same words whose edges read one digit each.
func (g *Graph) Serial(m *limit.Meter) *Graph {
	if !slices.ContainsFunc(g.Edges, func(e Edge) bool {
		digits := g.Letters[e.Letter].Digits
		return len(digits) > 1 || len(digits) == 1 && digits[0].Low != digits[0].High
	}) {
		return g
	}
	// A state inside a letter is the edge's target, with what is left to read as
	// its phase. Edges that end alike then share their last states.
	var rests alphabet
	rests.intern(Letter{}) // phase 0: nothing is left
	d := NewDraft(m, g.Base, g.Dim, g.Len())
	read := func(l Letter, to State) {
		if l.IsStar() {
			d.Edge(d.Letter(l), d.State(to, 0))
			return
		}
		var phase int32
		if len(l.Digits) > 1 {
			phase = rests.intern(Letter{l.Part, l.Track + 1, l.Digits[1:]})
		}
		next := d.State(to, phase)
		for digit := l.Digits[0].Low; digit <= l.Digits[0].High; digit++ {
			d.Edge(d.Letter(Letter{l.Part, l.Track, []Span{{digit, digit}}}), next)
		}
	}
	d.Start(0, g.Initial...)
	return d.inherit(g, func(q State, phase int32) bool {
		if phase > 0 {
			read(rests.letters[phase], q)
			return false
		}
		for _, e := range g.Out(q) {
			read(g.Letters[e.Letter], e.To)
		}
		return g.Accepting[q]
	})
}

// Rows returns a graph for the same vectors whose edges read whole rows, and
// whose track i is the track order[i] of g.
func (g *Graph) Rows(m *limit.Meter, order []int) *Graph {
	g = g.Buchi(m)
	d := NewDraft(m, g.Base, g.Dim, g.Len())
	row, permuted := make([]Span, g.Dim), make([]Span, g.Dim)
	// Phase 1 says that the row just read passed an accepting state.
	var extend func(q State, passed int32)
	extend = func(q State, passed int32) {
		if g.Accepting[q] {
			passed = 1
		}
		for _, e := range g.Out(q) {
			l := g.Letters[e.Letter]
			copy(row[l.Track:], l.Digits)
			switch {
			case l.IsStar():
				d.Edge(d.Letter(l), d.State(e.To, 0))
			case g.EndsRow(l):
				for i, track := range order {
					permuted[i] = row[track]
				}
				d.Edge(d.Letter(Letter{Part: l.Part, Digits: permuted}), d.State(e.To, passed))
			default:
				extend(e.To, passed)
			}
		}
	}
	d.Start(0, g.Initial...)
	return d.Explore(func(q State, passed int32) bool {
		extend(q, 0)
		return passed == 1
	})
}

package automaton

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/automaton/scc"
	"github.com/autohull/autohull/internal/task/limit"
)

// A ShapeError reports an accepted word that encodes no vector.
type ShapeError struct {
	Fault string // completes "the word …"
	Word  Word
	From  State // the Builder's state at which the word goes wrong
	Label int32 // what it reads there, or -1 if the fault is that it stays
	To    State // where that label leads
}

func (e *ShapeError) Error() string {
	return fmt.Sprintf("the automaton accepts the word %v, which %s", e.Word, e.Fault)
}

// Infinite returns the graph of an automaton on infinite words, or a *ShapeError.
// Without signStar, words have no star between the signs and the integer part.
//
// The graph is the product of the live states with the place in the word, since
// a file may use one state in several places.
func (b *Builder) Infinite(signStar bool) (*Graph, error) {
	from := b.live()
	shape := shape{int32(b.dim), b.base}
	d := NewDraft(b.meter, b.base, b.dim, from.Len())
	d.source = from
	d.Expect(len(from.Edges))
	d.Start(0, from.Initial...)
	letters := newPlacement(len(from.Letters), func(label, phase int32) (int32, int32) {
		l, next, fault := shape.read(from.Letters[label].Digits, phase)
		if fault != "" {
			return unreadable, 0
		}
		return d.Letter(l), next
	})
	var failure *ShapeError
	g := d.inherit(from, func(q State, phase int32) bool {
		switch {
		case failure != nil:
		case !signStar && phase == shape.signsRead():
			d.Edge(d.Letter(Letter{Part: SignPart}), d.State(q, phase+1))
		case from.Accepting[q] && phase < shape.fraction():
			home := from.around(b.meter, q)
			stem, loop := home.Lasso(b.meter, home.Initial...)
			failure = d.failure(from, q, -1, "does not leave the signs and the integer part for good", stem, loop)
		default:
			for _, e := range from.Out(q) {
				p := letters.of(e.Letter, phase)
				if p.letter == unreadable {
					_, _, fault := shape.read(from.Letters[e.Letter].Digits, phase)
					stem, loop := from.Lasso(b.meter, e.To)
					failure = d.failure(from, q, e.Letter, fault, append([]int32{e.Letter}, stem...), loop)
					failure.To = from.Origin[e.To]
					break
				}
				d.Edge(p.letter, d.State(e.To, p.next))
			}
		}
		return from.Accepting[q]
	})
	if failure != nil {
		return nil, failure
	}
	return g, nil
}

// failure returns the error for a word that reaches the state being expanded,
// whose source is q, and goes on by the labels of stem and loop.
func (d *Draft) failure(from *Graph, q State, label int32, fault string, stem, loop []int32) *ShapeError {
	partial, current := d.g, State(len(d.g.First)-1)
	partial.Letters, partial.First = d.letters, slices.Clone(d.g.First)
	for len(partial.First) <= len(d.pairs) {
		partial.First = append(partial.First, int32(len(partial.Edges)))
	}
	before, _ := partial.Path(partial.Initial, func(p State) bool { return p == current })
	word := Word{append(partial.Symbols(before, nil), from.Symbols(stem, nil)...), from.Symbols(loop, nil)}
	return &ShapeError{Fault: fault, Word: word, From: from.Origin[q], Label: label}
}

// live returns the builder's states that are on an accepting run.
func (b *Builder) live() *Graph {
	all := b.table(false)
	all.Origin = make([]State, all.Len())
	for q := range all.Origin {
		all.Origin[q] = State(q)
	}
	for _, set := range b.muller {
		slices.Sort(set)
		set = slices.Compact(set)
		if all.isCycle(set) {
			all.Muller = append(all.Muller, set)
			for _, q := range set {
				all.Accepting[q] = true
			}
		}
	}
	return all.Subgraph(b.meter, all.Initial, func(State, Edge) bool { return true })
}

// around returns the runs from the accepting state q that stay in a Muller set
// with it. Under Büchi acceptance it returns all the runs from q.
func (g *Graph) around(m *limit.Meter, q State) *Graph {
	within := *g
	for _, set := range g.Muller {
		if slices.Contains(set, g.Origin[q]) {
			within.Muller = [][]State{set}
		}
	}
	return within.Subgraph(m, []State{q}, func(_ State, e Edge) bool {
		if g.Muller == nil {
			return true
		}
		_, inside := slices.BinarySearch(within.Muller[0], g.Origin[e.To])
		return inside
	})
}

// isCycle reports whether a run can visit exactly that sorted set for ever.
func (g *Graph) isCycle(set []State) bool {
	isOne, hasEdge := false, false
	scc.Components(len(set), func(v int32, i int) (int32, bool) {
		to, ok := g.successor(set[v], i)
		w, inside := slices.BinarySearch(set, to)
		if !ok || !inside {
			return v, ok
		}
		hasEdge = true
		return int32(w), true
	}, func(members []int32, _ bool) { isOne = len(members) == len(set) })
	return isOne && hasEdge
}

// A shape follows the place in a word. Phases 0..m count signs, the next m are
// the tracks of the integer part, and the rest those of the fraction.
type shape struct {
	m    int32
	base int
}

func (s shape) signsRead() int32 { return s.m }
func (s shape) fraction() int32  { return s.m + 1 + max(s.m, 1) }

// read returns the letter for a label read in a phase and the next phase, or
// else what is wrong.
func (s shape) read(digits []Span, phase int32) (l Letter, next int32, fault string) {
	star, n := len(digits) == 0, int32(len(digits))
	integer, fraction := s.signsRead()+1, s.fraction()
	hasAllSigns := phase == s.signsRead()
	switch {
	case phase >= fraction && star:
		return l, 0, "has a * in its fraction"
	case phase >= fraction:
		return Letter{FractionPart, int(phase - fraction), digits}, fraction + (phase-fraction+n)%max(s.m, 1), ""
	case phase == integer && star:
		return Letter{Part: IntegerPart}, fraction, ""
	case phase >= integer && (star || s.m == 0):
		return l, 0, fmt.Sprintf("has an integer part whose length is not a multiple of %d", s.m)
	case phase >= integer:
		return Letter{IntegerPart, int(phase - integer), digits}, integer + (phase-integer+n)%s.m, ""
	case star != hasAllSigns:
		return l, 0, fmt.Sprintf("does not have exactly %d sign digits before its first *", s.m)
	case star:
		return Letter{Part: SignPart}, integer, ""
	case !isSign(digits, s.base):
		return l, 0, fmt.Sprintf("has a sign digit other than 0 and %d", s.base-1)
	}
	return Letter{SignPart, int(phase), digits}, phase + n, ""
}

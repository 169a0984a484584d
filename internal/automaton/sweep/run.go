package sweep

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Run is a path from an initial state to a loop, and once round that. In the fraction it stands for the point whose
// word repeats the loop for ever, and before that for the ray that the loop adds.
type Run struct {
	automaton.Word
	States []automaton.State // the first, and the one after each edge
}

// path returns the first state and the edges of the path of a record.
func (s *search) path(last int32) (start state, edges []int32) {
	for ; s.records[last].previous != none; last = s.records[last].previous {
		edges = append(edges, s.records[last].edge)
	}
	slices.Reverse(edges)
	s.meter.Spend(len(edges))
	return state(s.records[last].edge), edges
}

// firstLoop returns the edges up to the first state that a path meets again, and those from there round to it.
func (s *search) firstLoop(edges []int32) (stem, loop []int32) {
	met := make(map[state]int, len(edges))
	for i, e := range edges {
		if at, again := met[s.g.Edges[e].To]; again {
			return edges[:at:at], edges[at : i+1]
		}
		met[s.g.Edges[e].To] = i + 1
	}
	return nil, nil
}

// cutShort returns the answer for a path of the search that has more edges than the graph has states. The values at a
// state only rise, so its first loop gains. This is what bounds the length of a run.
func (s *search) cutShort(start state, edges []int32) (_ Answer, isCut bool) {
	if len(edges) <= s.g.Len() {
		return Answer{}, false
	}
	stem, loop := s.firstLoop(edges)
	return s.answerOf(s.run(start, stem, loop)), true
}

func (s *search) run(start state, stem, loop []int32) Run {
	r := Run{States: []state{start}}
	read := func(edges []int32) []int32 {
		letters := make([]int32, len(edges))
		for i, e := range edges {
			letters[i], r.States = s.g.Edges[e].Letter, append(r.States, s.g.Edges[e].To)
		}
		return s.g.Symbols(letters, s.row)
	}
	r.Stem = read(stem)
	r.Loop = read(loop)
	return r
}

func (s *search) answerOf(r Run) Answer {
	g, length := s.g, len(r.Stem)+len(r.Loop)
	s.meter.Spend(limit.LookupCost*length + limit.AtomCost*g.Dim)
	if r.States[len(r.States)-1] >= g.Fraction {
		return Answer{Generator: exact.Homogeneous(r.Value(g.Base, g.Dim)), Run: r}
	}
	at := func(stem []int32) exact.Vec { return exact.Integral(automaton.Word{Stem: stem}.Value(g.Base, g.Dim)) }
	ray := at(slices.Concat(r.Stem, r.Loop)).Minus(exact.NewInt(1), at(r.Stem))
	return Answer{Generator: ray.With(exact.Int{}).Primitive(), Run: r}
}

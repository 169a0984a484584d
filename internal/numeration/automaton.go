package numeration

import (
	"slices"

	"github.com/autohull/autohull/internal/number/lists"
)

// An Automaton is a finite automaton on rows of digits, as a file gives it. Its set has the
// values of the accepted words that are valid on every track. It is never changed.
type Automaton struct {
	Tracks  []Track
	Initial []int32
	Final   []bool
	Out     [][]Edge
}

// A Track is how the digits of one variable are read.
type Track struct {
	*System
	LeastFirst bool
}

func (t Track) String() string {
	if t.LeastFirst {
		return "lsd_" + t.Name
	}
	return "msd_" + t.Name
}

// An Edge reads a digit on each track. Rows may be shared, and are never changed.
type Edge struct {
	To  int32
	Row []int32
}

// AfterZeros returns distinct roots and all that rows of zeros lead to, given the edges of each state.
func AfterZeros(roots []Node, out [][]Edge) []Node {
	return ShortestPaths(len(out), roots, func(q Node, add func(struct{}, Node)) {
		for _, e := range out[q] {
			if IsZero(e.Row) {
				add(struct{}{}, e.To)
			}
		}
	}).Nodes
}

// IsZero reports whether every digit of a row is 0.
func IsZero(row []int32) bool { return !slices.ContainsFunc(row, func(d int32) bool { return d != 0 }) }

// Systems returns the number system of each track.
func (a *Automaton) Systems() []*System {
	return lists.Map(a.Tracks, func(t Track) *System { return t.System })
}

// Mirror returns the automaton of the same set that reads its words from the other end.
func (a *Automaton) Mirror() *Automaton {
	z := &Automaton{Tracks: slices.Clone(a.Tracks), Final: make([]bool, len(a.Final)), Out: make([][]Edge, len(a.Out))}
	for i := range z.Tracks {
		z.Tracks[i].LeastFirst = !z.Tracks[i].LeastFirst
	}
	for _, q := range a.Initial {
		z.Final[q] = true
	}
	for q, edges := range a.Out {
		if a.Final[q] {
			z.Initial = append(z.Initial, int32(q))
		}
		for _, e := range edges {
			z.Out[e.To] = append(z.Out[e.To], Edge{int32(q), e.Row})
		}
	}
	return z
}

// Accepts reports whether some run on a word ends in a final state.
func (a *Automaton) Accepts(word [][]int32) bool {
	states := a.Initial
	for _, row := range word {
		var next []int32
		for _, q := range states {
			for _, e := range a.Out[q] {
				if slices.Equal(e.Row, row) {
					next = append(next, e.To)
				}
			}
		}
		states = Distinct(next)
	}
	return slices.ContainsFunc(states, func(q int32) bool { return a.Final[q] })
}

// Package words holds sets of integer vectors as automata on their digits in number systems,
// and compiles formulas to those.
//
// What a digit is worth depends on how many follow it. So each node has a level on a clock,
// which an automaton guesses at the start, and a word is accepted at level 0.
package words

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Node is an index into a Graph.
type Node = numeration.Node

// An Edge reads a row of digits at the position that is the level of its target.
type Edge = numeration.Edge

// A Word is rows of digits, the most significant first.
type Word [][]int32

// A Graph is a nondeterministic automaton whose every node lies on a path from an initial
// node to level 0. It is never changed.
//
// Its words are valid, except that a negative number in a system of the naturals has
// the digits of its size, negated.
type Graph struct {
	numeration.Clock
	Systems []*numeration.System // by track
	Initial []Node
	Level   []int // by node
	Out     [][]Edge
}

// Len returns the number of nodes.
func (g *Graph) Len() int { return len(g.Level) }

// IsEmpty reports whether g accepts nothing.
func (g *Graph) IsEmpty() bool { return g.Len() == 0 }

// Value returns the vector of a word.
func (g *Graph) Value(w Word) exact.Vec {
	x := make(exact.Vec, len(g.Systems))
	for track, s := range g.Systems {
		weights := s.Weights(len(w))
		for i, row := range w {
			x[track] = x[track].Add(weights[len(w)-1-i].Mul(exact.NewInt(row[track])))
		}
	}
	return x
}

// A Place is a node of a graph in the making: a level, and a state that tells nodes of that level apart.
type Place[S comparable] struct {
	Level int
	State S
}

// Explore returns the graph that edges leads to from some places. Every place of level 0 accepts.
func Explore[S comparable](m *limit.Meter, c numeration.Clock, systems []*numeration.System, starts []Place[S],
	edges func(from Place[S], add func(row []int32, to Place[S])),
) *Graph {
	g := &Graph{Clock: c, Systems: systems}
	var places []Place[S]
	nodes := make([]map[S]Node, c.Levels())
	node := func(p Place[S]) Node {
		q, isKnown := nodes[p.Level][p.State]
		if isKnown {
			return q
		}
		if len(places) == limit.States {
			m.Stop(limit.Exceeded("states", limit.States))
		}
		if nodes[p.Level] == nil {
			nodes[p.Level] = map[S]Node{}
		}
		q = Node(len(places))
		places, g.Level = append(places, p), append(g.Level, p.Level)
		nodes[p.Level][p.State] = q
		return q
	}
	g.Initial = lists.Map(starts, node)
	var out []Edge
	add := func(row []int32, to Place[S]) {
		m.Spend(limit.NodeCost)
		out = append(out, Edge{To: node(to), Row: row})
	}
	for i := 0; i < len(places); i++ {
		out = out[:0]
		edges(places[i], add)
		g.Out = append(g.Out, slices.Clone(out))
		m.Spend(limit.NodeCost)
		m.Count(len(places))
	}
	return g.trimmed()
}

// trimmed returns g without the nodes that do not lead to level 0. It takes over the edges.
func (g *Graph) trimmed() *Graph {
	var ends []Node
	for q, level := range g.Level {
		if level == 0 {
			ends = append(ends, Node(q))
		}
	}
	live := numeration.Reach(ends, g.Sources())
	slices.Sort(live)
	z, number := &Graph{Clock: g.Clock, Systems: g.Systems}, slices.Repeat([]Node{-1}, g.Len())
	for i, q := range live {
		number[q] = Node(i)
	}
	for _, q := range live {
		out := slices.DeleteFunc(g.Out[q], func(e Edge) bool { return number[e.To] < 0 })
		for i := range out {
			out[i].To = number[out[i].To]
		}
		z.Level, z.Out = append(z.Level, g.Level[q]), append(z.Out, out)
	}
	for _, q := range g.Initial {
		if number[q] >= 0 {
			z.Initial = append(z.Initial, number[q])
		}
	}
	z.Initial = numeration.Distinct(z.Initial)
	return z
}

// Sources returns, for each node, where the edges into it come from.
func (g *Graph) Sources() [][]Node {
	z := make([][]Node, g.Len())
	for q, out := range g.Out {
		for _, e := range out {
			z[e.To] = append(z[e.To], Node(q))
		}
	}
	return z
}

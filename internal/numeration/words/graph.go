// Package words holds sets of integer vectors as automata on their digits in number systems,
// and compiles formulas to those.
//
// What a digit is worth depends on how many follow it. So each node has a level on a clock,
// which an automaton guesses at the start, and a word is accepted at level 0.
package words

import (
	"encoding/binary"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Node is an index into a Graph.
type Node = int32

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

// Value returns the vector that a word spells.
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
		q, places, g.Level = Node(len(places)), append(places, p), append(g.Level, p.Level)
		nodes[p.Level][p.State] = q
		return q
	}
	for _, p := range starts {
		g.Initial = append(g.Initial, node(p))
	}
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
	sources := make([][]Node, g.Len())
	var live []Node
	for q, out := range g.Out {
		for _, e := range out {
			sources[e.To] = append(sources[e.To], Node(q))
		}
		if g.Level[q] == 0 {
			live = append(live, Node(q))
		}
	}
	live = Reach(live, func(q Node) []Node { return sources[q] })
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
	slices.Sort(z.Initial)
	z.Initial = slices.Compact(z.Initial)
	return z
}

// Reach returns some nodes and all that they lead to, each once, breadth first.
func Reach(from []Node, next func(Node) []Node) (reached []Node) {
	var seen []bool
	visit := func(nodes []Node) {
		for _, q := range nodes {
			seen = append(seen, make([]bool, max(int(q)+1-len(seen), 0))...)
			if !seen[q] {
				seen[q], reached = true, append(reached, q)
			}
		}
	}
	visit(from)
	for i := 0; i < len(reached); i++ {
		visit(next(reached[i]))
	}
	return reached
}

// BelowCycles returns, for a graph of n nodes, those that paths of every length lead to.
func BelowCycles(n int, next func(Node) []Node) []bool {
	entries := make([]int, n)
	for q := range Node(n) {
		for _, to := range next(q) {
			entries[to]++
		}
	}
	var sources []Node
	for q, count := range entries {
		if count == 0 {
			sources = append(sources, Node(q))
		}
	}
	isBelow := slices.Repeat([]bool{true}, n)
	for i := 0; i < len(sources); i++ {
		isBelow[sources[i]] = false
		for _, to := range next(sources[i]) {
			entries[to]--
			if entries[to] == 0 {
				sources = append(sources, to)
			}
		}
	}
	return isBelow
}

// targets returns where the edges of a node lead whose rows pass a test.
func (g *Graph) targets(q Node, test func(row []int32) bool) (nodes []Node) {
	for _, e := range g.Out[q] {
		if test(e.Row) {
			nodes = append(nodes, e.To)
		}
	}
	return nodes
}

func isZero(row []int32) bool { return !slices.ContainsFunc(row, func(d int32) bool { return d != 0 }) }

func anyRow([]int32) bool { return true }

// A dictionary numbers distinct lists.
type dictionary struct {
	numbers map[string]int32
	lists   [][]int32
}

// number returns the number of a list, which it may keep.
func (d *dictionary) number(list []int32) int32 {
	var key []byte
	for _, v := range list {
		key = binary.AppendVarint(key, int64(v))
	}
	n, isKnown := d.numbers[string(key)]
	if !isKnown {
		if d.numbers == nil {
			d.numbers = map[string]int32{}
		}
		n = int32(len(d.lists))
		d.numbers[string(key)], d.lists = n, append(d.lists, list)
	}
	return n
}

// shared returns the one copy of a list.
func (d *dictionary) shared(list []int32) []int32 {
	n := d.number(list)
	return d.lists[n]
}

// set returns the number of a set of nodes, which it sorts.
func (d *dictionary) set(nodes []Node) int32 {
	slices.Sort(nodes)
	return d.number(slices.Compact(nodes))
}

package words

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// Between these operations a graph is padded: it accepts a member with any number of leading zeros.

// clocked returns the graph of the words of an automaton.
func clocked(m *limit.Meter, c numeration.Clock, a *numeration.Automaton) *Graph {
	var starts []Place[int32]
	for level := range c.Levels() {
		for _, q := range a.Initial {
			if level > 0 || a.Final[q] {
				starts = append(starts, Place[int32]{level, q})
			}
		}
	}
	return Explore(m, c, a.Systems(), starts, func(from Place[int32], add func([]int32, Place[int32])) {
		for _, level := range c.Below(from.Level) {
			for _, e := range a.Out[from.State] {
				if level > 0 || a.Final[e.To] {
					add(e.Row, Place[int32]{level, e.To})
				}
			}
		}
	})
}

// unclocked returns the automaton of the words of g, with some tracks.
func (g *Graph) unclocked(tracks []numeration.Track) *numeration.Automaton {
	final := lists.Map(g.Level, func(level int) bool { return level == 0 })
	return &numeration.Automaton{Tracks: tracks, Initial: g.Initial, Final: final, Out: g.Out}
}

// valid returns the graph of an automaton's words that are valid on the tracks read most significant digit first.
func valid(m *limit.Meter, a *numeration.Automaton) *Graph {
	g := clocked(m, numeration.Common(a.Systems()...), a)
	for track, t := range a.Tracks {
		if !t.LeastFirst {
			g = g.filter(m, validity{t.System, track})
		}
	}
	return g
}

// load returns the graph of some tracks of an automaton, which all have one digit order.
func load(m *limit.Meter, c numeration.Clock, a *numeration.Automaton, kept []int) *Graph {
	if len(kept) > 0 && a.Tracks[kept[0]].LeastFirst {
		a = a.Mirror()
	}
	if slices.ContainsFunc(a.Tracks, func(t numeration.Track) bool { return t.LeastFirst }) {
		// The other tracks must be valid too, which shows when they are read in their own order.
		mirror := a.Mirror()
		a = valid(m, mirror).unclocked(mirror.Tracks).Mirror()
	}
	// All that is done on the least clock, as the one that is wanted may have many levels.
	g := valid(m, a).project(m, kept)
	if g.Clock == c {
		return g
	}
	return clocked(m, c, g.unclocked(lists.Pick(a.Tracks, kept)))
}

// project returns the padded graph of some tracks, in their order.
func (g *Graph) project(m *limit.Meter, kept []int) *Graph {
	z := &Graph{Clock: g.Clock, Systems: lists.Pick(g.Systems, kept), Initial: g.Initial, Level: g.Level}
	var rows numeration.Dictionary
	for _, out := range g.Out {
		m.Spend(len(out) * (limit.NodeCost + len(kept)))
		edges := lists.Map(out, func(e Edge) Edge { return Edge{To: e.To, Row: rows.Shared(lists.Pick(e.Row, kept))} })
		z.Out = append(z.Out, distinct(edges))
	}
	return z.withZeros(m, true)
}

// distinct sorts edges by their rows, and drops repeats.
func distinct(edges []Edge) []Edge {
	order := func(x, y Edge) int { return cmp.Or(slices.Compare(x.Row, y.Row), int(x.To-y.To)) }
	slices.SortFunc(edges, order)
	return slices.CompactFunc(edges, func(x, y Edge) bool { return order(x, y) == 0 })
}

// withZeros returns the graph of the same members with any number of leading zeros, or else with none.
func (g *Graph) withZeros(m *limit.Meter, padded bool) *Graph {
	const start = -1
	first := make([][]Edge, g.Levels()) // by level: the edges that read the first row other than 0
	hasOrigin := false
	for _, q := range numeration.AfterZeros(g.Initial, g.Out) {
		first[g.Level[q]] = append(first[g.Level[q]], g.Out[q]...)
		hasOrigin = hasOrigin || g.Level[q] == 0
	}
	var starts []Place[Node]
	for level := range g.Levels() {
		if level > 0 || hasOrigin {
			starts = append(starts, Place[Node]{level, start})
		}
	}
	zeros := make([]int32, len(g.Systems))
	return Explore(m, g.Clock, g.Systems, starts, func(from Place[Node], add func([]int32, Place[Node])) {
		var out []Edge
		if from.State == start {
			out = distinct(lists.Filter(first[from.Level], func(e Edge) bool { return !numeration.IsZero(e.Row) }))
			for _, level := range g.Below(from.Level) {
				if padded && (level > 0 || hasOrigin) {
					add(zeros, Place[Node]{level, start})
				}
			}
		} else {
			out = g.Out[from.State]
		}
		for _, e := range out {
			add(e.Row, Place[Node]{g.Level[e.To], e.To})
		}
	})
}

// everything returns the padded graph of no track that has a member.
func everything(m *limit.Meter, c numeration.Clock) *Graph {
	return (&Graph{Clock: c, Initial: []Node{0}, Level: []int{0}, Out: make([][]Edge, 1)}).withZeros(m, true)
}

// extend returns g with one more track, which may have any integer.
func (g *Graph) extend(m *limit.Meter, s *numeration.System) *Graph {
	type state struct {
		node, word, sign int32 // the sign is 0 until a digit shows it
	}
	starts := lists.Map(g.Initial, func(q Node) Place[state] { return Place[state]{g.Level[q], state{node: q}} })
	var rows numeration.Dictionary
	systems := append(slices.Clip(g.Systems), s)
	return Explore(m, g.Clock, systems, starts, func(from Place[state], add func([]int32, Place[state])) {
		low, high := -s.Highest, s.Highest
		if s.Negative || from.State.sign > 0 {
			low = 0
		} else if from.State.sign < 0 {
			high = 0
		}
		for _, e := range g.Out[from.State.node] {
			for digit := low; digit <= high; digit++ {
				if word := s.Next(from.State.word, g.Level[e.To], max(digit, -digit)); word != numeration.Invalid {
					to := state{e.To, word, cmp.Or(from.State.sign, int32(cmp.Compare(digit, 0)))}
					add(rows.Shared(append(slices.Clip(e.Row), digit)), Place[state]{g.Level[e.To], to})
				}
			}
		}
	})
}

// unite returns the union of two graphs on the same tracks.
func (g *Graph) unite(h *Graph) *Graph {
	z := &Graph{g.Clock, g.Systems, slices.Clone(g.Initial), slices.Concat(g.Level, h.Level), slices.Clone(g.Out)}
	for _, q := range h.Initial {
		z.Initial = append(z.Initial, q+Node(g.Len()))
	}
	for _, out := range h.Out {
		z.Out = append(z.Out, lists.Map(out, func(e Edge) Edge { return Edge{To: e.To + Node(g.Len()), Row: e.Row} }))
	}
	return z
}

// filter returns the words of g that pass a test.
func (g *Graph) filter(m *limit.Meter, t test) *Graph {
	type state struct{ node, test int32 }
	var starts []Place[state]
	for _, q := range g.Initial {
		if first := t.start(g.Level[q]); first != failed {
			starts = append(starts, Place[state]{g.Level[q], state{q, first}})
		}
	}
	return Explore(m, g.Clock, g.Systems, starts, func(from Place[state], add func([]int32, Place[state])) {
		for _, e := range g.Out[from.State.node] {
			if next := advance(t, from.State.test, from.Level, g.Level[e.To], e.Row); next != failed {
				add(e.Row, Place[state]{g.Level[e.To], state{e.To, next}})
			}
		}
	})
}

// Deterministic returns a graph of the same words that has one path for each.
func (g *Graph) Deterministic(m *limit.Meter) *Graph {
	var sets numeration.Dictionary
	var starts []Place[int32]
	for level, nodes := range g.initialByLevel() {
		if nodes != nil {
			starts = append(starts, Place[int32]{level, sets.Set(nodes)})
		}
	}
	return Explore(m, g.Clock, g.Systems, starts, func(from Place[int32], add func([]int32, Place[int32])) {
		var edges []Edge
		for _, q := range sets.Lists[from.State] {
			edges = append(edges, g.Out[q]...)
		}
		m.Spend(limit.NodeCost * len(edges))
		edges = distinct(edges)
		for _, level := range g.Below(from.Level) {
			var nodes []Node
			for i, e := range edges {
				if g.Level[e.To] == level {
					nodes = append(nodes, e.To)
				}
				if isLast := i+1 == len(edges) || !slices.Equal(edges[i+1].Row, e.Row); isLast && nodes != nil {
					add(e.Row, Place[int32]{level, sets.Set(nodes)})
					nodes = nil
				}
			}
		}
	})
}

func (g *Graph) initialByLevel() [][]Node {
	nodes := make([][]Node, g.Levels())
	for _, q := range g.Initial {
		nodes[g.Level[q]] = append(nodes[g.Level[q]], q)
	}
	return nodes
}

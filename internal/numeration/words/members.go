package words

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// These methods are for a graph with no leading zeros.

// Exit returns a shortest word from one of some nodes to the end. There must be a node.
func (g *Graph) Exit(from ...Node) Word {
	t := numeration.ShortestPaths(g.Len(), from, func(q Node, add func([]int32, Node)) {
		for _, e := range g.Out[q] {
			add(e.Row, e.To)
		}
	})
	return t.PathTo(t.Nodes[slices.IndexFunc(t.Nodes, func(q Node) bool { return g.Level[q] == 0 })])
}

// IsFinite reports whether g has finitely many members.
func (g *Graph) IsFinite() bool { return len(numeration.TopologicalOrder(g.Sources())) == g.Len() }

// Count returns the number of members of a finite set.
func (g *Graph) Count(m *limit.Meter) (count exact.Int) {
	g = g.Deterministic(m)
	counts := make(exact.Vec, g.Len())
	for _, q := range numeration.TopologicalOrder(g.Sources()) {
		if g.Level[q] == 0 {
			counts[q] = exact.NewInt(1)
		}
		for _, e := range g.Out[q] {
			m.Spend(limit.NumberCost(counts[e.To].BitLen()))
			counts[q] = counts[q].Add(counts[e.To])
		}
	}
	for _, q := range g.Initial {
		count = count.Add(counts[q])
	}
	return count
}

// All returns the members. A finite set comes in lexicographic order. An infinite one comes by the
// length of the words, and each length in lexicographic order.
func (g *Graph) All(m *limit.Meter) iter.Seq[exact.Vec] {
	return func(yield func(exact.Vec) bool) {
		l := lister{Graph: g, meter: m, yield: yield, point: make(exact.Vec, len(g.Systems))}
		if g.IsFinite() {
			l.Graph = g.withZeros(m, true)
			l.length(g.longest())
			return
		}
		for n, more := 0, true; more; n++ {
			more = l.length(n)
		}
	}
}

// longest returns the length of the longest word of a finite set.
func (g *Graph) longest() (n int) {
	lengths := make([]int, g.Len()) // of the longest word from each node
	for _, q := range numeration.TopologicalOrder(g.Sources()) {
		for _, e := range g.Out[q] {
			lengths[q] = max(lengths[q], 1+lengths[e.To])
		}
		n = max(n, lengths[q])
	}
	return n
}

// A lister enumerates the words of one length, one track after another.
type lister struct {
	*Graph
	meter   *limit.Meter
	yield   func(exact.Vec) bool
	point   exact.Vec
	weights []exact.Vec // by track
}

// An arc is an edge with its source.
type arc struct {
	from Node
	Edge
}

// length lists the words of n rows, and reports whether more are wanted.
func (l *lister) length(n int) bool {
	l.weights = lists.Map(l.Systems, func(s *numeration.System) exact.Vec { return s.Weights(n) })
	nodes := l.initialByLevel()[n-l.Turns(n)*l.Period]
	if n == 0 {
		return nodes == nil || l.yield(make(exact.Vec, len(l.point)))
	}
	layers := make([][]arc, n) // by position
	for position := n - 1; position >= 0; position-- {
		level := position - l.Turns(position)*l.Period
		for _, q := range nodes {
			l.meter.Spend(limit.LookupCost * len(l.Out[q]))
			for _, e := range l.Out[q] {
				if l.Level[e.To] == level {
					layers[position] = append(layers[position], arc{q, e})
				}
			}
		}
		nodes = ends(layers[position], target)
	}
	return l.track(0, layers)
}

// ends returns the distinct nodes at one end of some arcs, sorted.
func ends(arcs []arc, end func(arc) Node) []Node { return numeration.Distinct(lists.Map(arcs, end)) }

// having returns the arcs with one end among some sorted nodes.
func (l *lister) having(arcs []arc, end func(arc) Node, nodes []Node) []arc {
	l.meter.Spend(limit.ItemCost * len(arcs))
	return slices.DeleteFunc(slices.Clone(arcs), func(a arc) bool {
		_, found := slices.BinarySearch(nodes, end(a))
		return !found
	})
}

func source(a arc) Node { return a.from }
func target(a arc) Node { return a.To }

// track lists the members that agree with the tracks before t, given the arcs that those reach.
func (l *lister) track(t int, reached [][]arc) bool {
	live := slices.Clone(reached)
	for position := 1; position < len(live); position++ {
		live[position] = l.having(live[position], target, ends(live[position-1], source))
	}
	top := live[len(live)-1]
	if t == len(l.point) {
		return len(top) == 0 || l.yield(l.point)
	}
	return l.digit(t, live, make([][]arc, len(live)), len(live)-1, top, exact.Int{})
}

// digit tries each digit that some arcs read on track t at a position, after digits that are worth value.
func (l *lister) digit(t int, live, chosen [][]arc, position int, arcs []arc, value exact.Int) bool {
	weight := l.weights[t][position]
	digits := ends(arcs, func(a arc) int32 { return a.Row[t] })
	if weight.Sign() < 0 {
		slices.Reverse(digits)
	}
	for _, d := range digits {
		chosen[position] = slices.DeleteFunc(slices.Clone(arcs), func(a arc) bool { return a.Row[t] != d })
		l.point[t] = value.Add(weight.Mul(exact.NewInt(d)))
		var more bool
		if position == 0 {
			more = l.track(t+1, chosen)
		} else {
			below := l.having(live[position-1], source, ends(chosen[position], target))
			more = l.digit(t, live, chosen, position-1, below, l.point[t])
		}
		if !more {
			return false
		}
	}
	return true
}

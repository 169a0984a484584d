package automaton

import (
	"slices"

	"github.com/autohull/autohull/internal/task/pages"
)

// trim ends a draft. It drops the states that start no accepting run, and
// numbers the rest as the invariant of Graph asks.
//
// Muller sets need no care here: Accepting marks the states of the sets that can
// be met, and a run can meet one exactly if it can reach a mark.
func (d *Draft) trim() *Graph {
	g := &d.g
	g.Letters = d.letters
	d.pairs, d.usual, d.source = nil, nil, nil
	d.others, d.common = nil, nil
	d.meter.Spend(len(g.Edges))

	// Components come sinks first, so each one's size and liveness are known in turn.
	type block struct {
		next             State // its size at first, then its next free number
		cyclic, fraction bool
	}
	var blocks []block
	blockOf := make([]State, g.Len()) // 1 + the block, and 0 for a dead state
	g.components(d.meter, func(members []State, cyclic bool) {
		live := false
		for _, q := range members {
			g.Accepting[q] = g.Accepting[q] && cyclic
			live = live || g.Accepting[q] || slices.ContainsFunc(g.Out(q), func(e Edge) bool { return blockOf[e.To] > 0 })
		}
		if live {
			part, _ := g.Place(members[0])
			blocks = append(blocks, block{State(len(members)), cyclic, part == FractionPart})
			for _, q := range members {
				blockOf[q] = State(len(blocks))
			}
		}
	})

	z := &Graph{Base: g.Base, Dim: g.Dim, Letters: g.Letters, Muller: g.Muller}
	var count State
	for _, fraction := range []bool{false, true} {
		z.Fraction = count
		for i := len(blocks) - 1; i >= 0; i-- {
			if b := &blocks[i]; b.fraction == fraction {
				z.addComponent(Component{count, count + b.next, b.cyclic})
				b.next, count = count, count+b.next
			}
		}
	}
	number, order := blockOf, make([]State, count)
	for q, b := range blockOf {
		number[q] = -1
		if b > 0 {
			number[q], order[blocks[b-1].next] = blocks[b-1].next, State(q)
			blocks[b-1].next++
		}
	}
	z.copyStates(g, order, number)
	return z
}

func (g *Graph) successor(q State, i int) (State, bool) {
	if at := int(g.First[q]) + i; at < int(g.First[q+1]) {
		return g.Edges[at].To, true
	}
	return 0, false
}

// addComponent appends c, joining runs of acyclic states within one part.
func (g *Graph) addComponent(c Component) {
	if last := len(g.Components) - 1; last >= 0 && !c.Cyclic && !g.Components[last].Cyclic && c.Start != g.Fraction {
		g.Components[last].End = c.End
		return
	}
	g.Components = append(g.Components, c)
}

// copyStates fills g with the states of from in the given order. number is the
// inverse of order, and -1 for the states left out.
func (g *Graph) copyStates(from *Graph, order, number []State) {
	edges := 0
	for _, q := range order {
		edges += len(from.Out(q))
	}
	g.Edges = pages.Huge(make([]Edge, 0, edges))
	g.First = make([]int32, 1, len(order)+1)
	g.Accepting = make([]bool, len(order))
	for i, q := range order {
		for _, e := range from.Out(q) {
			if to := number[e.To]; to >= 0 {
				g.Edges = append(g.Edges, Edge{to, e.Letter})
			}
		}
		g.First = append(g.First, int32(len(g.Edges)))
		g.Accepting[i] = from.Accepting[q]
		if from.Origin != nil {
			g.Origin = append(g.Origin, from.Origin[q])
		}
	}
	for _, q := range from.Initial {
		if number[q] >= 0 {
			g.Initial = append(g.Initial, number[q])
		}
	}
	slices.Sort(g.Initial)
	g.Initial = slices.Compact(g.Initial)
	g.Integral = !slices.ContainsFunc(g.Edges[g.First[g.Fraction]:], func(e Edge) bool {
		return slices.ContainsFunc(g.Letters[e.Letter].Digits, func(s Span) bool { return s != Span{} })
	})
}

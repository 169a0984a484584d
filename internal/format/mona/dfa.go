package mona

import (
	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/task/limit"
)

// A dfa is a MONA automaton without its first letter.
type dfa struct {
	dim       int
	start     automaton.State
	accepting []bool
	roots     []int32 // the node of each state
	nodes     []node
}

// A node tests a track, and goes on to the node next[bit]. A leaf has the
// dimension as its track, and next[0] is a state.
type node struct {
	track int32
	next  [2]int32
}

// automaton makes a state of each state and of each inner node, so that the
// diagrams stay shared. An edge reads the bit that a node tests, and either bit
// on each track that is skipped before the next node.
func (d *dfa) automaton(m *limit.Meter) *automaton.Automaton {
	if d.dim == 0 {
		return automaton.Named(automaton.Constant(2, d.reachesAcceptance()), automaton.Natural)
	}
	b := automaton.NewBuilder(m, 2, d.dim)
	either := make([]automaton.Span, d.dim)
	for track := range either {
		either[track].High = 1
	}
	// branch gives q the edges that read from a track on, through the node n.
	branch := func(q automaton.State, track int32, n node) {
		if int(n.track) == d.dim {
			m.Spend(d.dim)
			b.Edge(q, b.Letter(either...), automaton.State(n.next[0]))
			return
		}
		for bit, index := range n.next {
			child, to := d.nodes[index], automaton.State(len(d.roots))+automaton.State(index)
			if int(child.track) == d.dim {
				to = automaton.State(child.next[0])
			}
			m.Spend(int(child.track - track))
			either[n.track] = automaton.Span{Low: int32(bit), High: int32(bit)}
			b.Edge(q, b.Letter(either[track:child.track]...), to)
		}
		either[n.track] = automaton.Span{High: 1}
	}
	b.Initial(d.start)
	for q, root := range d.roots {
		branch(automaton.State(q), 0, d.nodes[root])
		if d.accepting[q] {
			b.Accept(automaton.State(q))
		}
	}
	for index, n := range d.nodes {
		// Only a root tests track 0, and its states have its edges already.
		if 0 < n.track && int(n.track) < d.dim {
			branch(automaton.State(len(d.roots)+index), n.track, n)
		}
	}
	return b.Finite(automaton.Encoding{LeastFirst: true})
}

// reachesAcceptance follows the only run of an automaton with no variables.
func (d *dfa) reachesAcceptance() bool {
	q := d.start
	for range d.roots {
		if d.accepting[q] {
			return true
		}
		q = automaton.State(d.nodes[d.roots[q]].next[0])
	}
	return false
}

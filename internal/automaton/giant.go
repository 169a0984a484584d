package automaton

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton/scc"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// largeFrom is the number of states from which a graph does not fit the cache, so that a walk in it waits for memory.
const largeFrom = 1 << 15

// components is [scc.Components] on a graph whose states are numbered breadth first.
//
// Most states of a large graph are often in one component, which a few scans in order find far sooner. If all the
// edges that leave it lead to one state, no way through it changes the order of the others. Then it counts as one
// vertex.
func (g *Graph) components(m *limit.Meter, found func(members []State, cyclic bool)) {
	giant, exit := g.giant(m)
	if giant == nil {
		scc.Components(g.Len(), g.successor, found)
		return
	}
	pivot, isInside := giant[0], make([]bool, g.Len())
	for _, q := range giant {
		isInside[q] = true
	}
	scc.Components(g.Len(), func(q State, i int) (State, bool) {
		to, ok := exit, i == 0 && q == pivot && exit >= 0
		if !isInside[q] {
			to, ok = g.successor(q, i)
		} else if q != pivot {
			to, ok = pivot, i == 0
		}
		if ok && isInside[to] {
			to = pivot
		}
		return to, ok
	}, func(members []State, cyclic bool) {
		if members[0] == pivot {
			found(giant, true)
		} else if !isInside[members[0]] {
			found(members, cyclic)
		}
	})
}

// giant returns the component of the middle state, and the state that its other edges lead to, or -1. It returns nil
// if there are more of those, or if the component is small or takes many scans.
func (g *Graph) giant(m *limit.Meter) (members []State, exit State) {
	if g.Len() < largeFrom {
		return nil, -1
	}
	pivot := State(g.Len() / 2)
	var marks [2][]bool
	task.Each(m, len(marks), func(m *limit.Meter, i int) {
		marks[i] = []func(*limit.Meter, State) []bool{g.descendants, g.ancestors}[i](m, pivot)
	})
	below, above := marks[0], marks[1]
	if below == nil || above == nil {
		return nil, -1
	}
	exit, members = -1, make([]State, 0, g.Len())
	for q := range State(g.Len()) {
		if !below[q] || !above[q] {
			continue
		}
		members = append(members, q)
		for _, e := range g.Out(q) {
			if !above[e.To] && e.To != exit {
				if exit >= 0 {
					return nil, -1
				}
				exit = e.To
			}
		}
	}
	if len(members) < g.Len()/2 {
		return nil, -1
	}
	return members, exit
}

// mostScans is how many may be tried.
const mostScans = 24

// descendants marks the states that one leads to, or returns nil.
func (g *Graph) descendants(m *limit.Meter, from State) []bool {
	isMet, isDone := make([]bool, g.Len()), make([]bool, g.Len())
	isMet[from] = true
	for range mostScans {
		followed := 0
		for q := range State(g.Len()) {
			if isMet[q] && !isDone[q] {
				isDone[q], followed = true, followed+len(g.Out(q))
				for _, e := range g.Out(q) {
					isMet[e.To] = true
				}
			}
		}
		if m.Spend(limit.ScanCost(g.Len() + followed)); followed == 0 {
			return isMet
		}
	}
	return nil
}

// ancestors marks the states that lead to one, or returns nil.
func (g *Graph) ancestors(m *limit.Meter, to State) []bool {
	isMet := make([]bool, g.Len())
	isMet[to] = true
	for range mostScans {
		hasGrown := false
		for q := State(g.Len() - 1); q >= 0; q-- {
			if !isMet[q] && slices.ContainsFunc(g.Out(q), func(e Edge) bool { return isMet[e.To] }) {
				isMet[q], hasGrown = true, true
			}
		}
		if m.Spend(g.Len()); !hasGrown {
			return isMet
		}
	}
	return nil
}

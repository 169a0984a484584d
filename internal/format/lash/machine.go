package lash

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/task/limit"
)

// A machine holds an automaton until the whole of it is known, because it may
// have what a Builder does not take: empty labels and co-Büchi acceptance.
type machine struct {
	builder         *automaton.Builder
	acceptance      byte
	fresh           automaton.State // the first state not in use
	initial, marked []automaton.State
	arcs            [][]arc // in chunks, so that none is copied to grow
	empty           map[automaton.State][]automaton.State
}

type arc struct {
	from, to automaton.State
	letter   int32
}

func (a *machine) add(next arc) {
	last := len(a.arcs) - 1
	if last < 0 || len(a.arcs[last]) == cap(a.arcs[last]) {
		last++
		a.arcs = append(a.arcs, make([]arc, 0, 16<<min(last, 10)))
	}
	a.arcs[last] = append(a.arcs[last], next)
}

// An arrival is the end of a path of empty labels, which may have length 0.
type arrival struct {
	state  automaton.State
	marked bool // some state of the path is
}

// closure returns a function that lists the arrivals from some states. The list
// is valid until the next call.
func (a *machine) closure(m *limit.Meter) func(from ...automaton.State) []arrival {
	marked := make([]bool, a.fresh)
	for _, q := range a.marked {
		marked[q] = true
	}
	var list []arrival
	seen := map[arrival]bool{}
	return func(from ...automaton.State) []arrival {
		list = list[:0]
		for _, q := range from {
			list = append(list, arrival{q, marked[q]})
		}
		for i := 0; len(a.empty) > 0 && i < len(list); i++ {
			for _, q := range a.empty[list[i].state] {
				m.Spend(limit.ItemCost)
				if next := (arrival{q, list[i].marked || marked[q]}); !seen[next] {
					seen[next], list = true, append(list, next)
				}
			}
		}
		for _, added := range list[len(from):] {
			delete(seen, added)
		}
		return list
	}
}

func (a *machine) acceptsEmptyWord(m *limit.Meter) bool {
	return slices.ContainsFunc(a.closure(m)(a.initial...), func(last arrival) bool { return last.marked })
}

// feed empties the machine into its builder. Each edge is extended by the paths
// of empty labels that follow it.
//
// Where marks on states no longer tell which runs accept, every state gets a
// copy, and the copies are the Büchi states. Under Büchi acceptance an edge leads
// to a copy if it passes a mark. Under co-Büchi acceptance a run may move to the
// copies, and there it has only the edges that pass no mark. A weak automaton is
// a Büchi automaton.
func (a *machine) feed(m *limit.Meter, infinite bool) {
	b, arrivals := a.builder, a.closure(m)
	for _, start := range arrivals(a.initial...) {
		b.Initial(start.state)
	}
	shift := a.fresh // what a state's copy adds to its number
	if a.acceptance != coBuchi && (!infinite || len(a.empty) == 0) {
		shift = 0
		for _, q := range a.marked {
			b.Accept(q)
		}
	}
	for q := range shift {
		b.Accept(shift + q)
	}
	for i, chunk := range a.arcs {
		a.arcs[i] = nil
		for _, e := range chunk {
			for _, last := range arrivals(e.to) {
				switch to := last.state; {
				case shift == 0:
					b.Edge(e.from, e.letter, to)
				case a.acceptance != coBuchi:
					if last.marked {
						to += shift
					}
					b.Edge(e.from, e.letter, to)
					b.Edge(shift+e.from, e.letter, to)
				default:
					b.Edge(e.from, e.letter, to)
					if !last.marked {
						b.Edge(e.from, e.letter, shift+to)
						b.Edge(shift+e.from, e.letter, shift+to)
					}
				}
			}
		}
	}
}

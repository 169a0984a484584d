package dfa

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/automaton/scc"
	"github.com/autohull/autohull/internal/task/limit"
)

// Minimize returns the automaton for the set of x, which may be lazy and is used
// up, with equivalent states merged and the rest numbered in breadth-first order.
// If the set is weak, the result is the one minimal automaton for it.
func Minimize(m *limit.Meter, x *DFA) *DFA {
	x.whole.force()
	x.fraction.force()
	z := newDFA(x.whole.base, x.tracks)

	marks, outcomes := x.recolour(m)
	z.weak = x.weak
	fractions := x.fraction.classes(m, marks, outcomes)
	fraction := renumbering{from: &x.fraction, to: &z.fraction, class: fractions}

	exits := x.whole.label
	outcomes = make([]outcome, x.whole.len())
	for q := range exits {
		exits[q] = fractions[exits[q]]
		switch {
		case q >= int(sinks) && int(x.whole.level[q]) != len(x.tracks):
		case exits[q] < sinks:
			outcomes[q] = outcomeOf(exits[q])
		default:
			outcomes[q] = mixed
		}
	}
	whole := renumbering{from: &x.whole, to: &z.whole, class: x.whole.classes(m, exits, outcomes)}
	z.start = whole.state(m, x.start)
	whole.finish(m)
	for q, exit := range z.whole.label {
		z.whole.label[q] = fraction.state(m, exit)
	}
	fraction.finish(m)
	if z.start < sinks {
		z.tracks = nil
	}
	return z
}

// An outcome is a set of verdicts.
type outcome uint8

const mixed outcome = 1<<reject | 1<<accept

func outcomeOf(verdict State) outcome { return 1 << verdict }

// outcomeOfCycle returns the verdict of a cycle with that least colour.
func outcomeOfCycle(colour State) outcome { return outcomeOf(verdict(colour%2 == 0)) }

// sink returns the verdict of an outcome that has one.
func (o outcome) sink() State { return verdict(o == outcomeOf(accept)) }

// recolour gives the fraction the simplest colours that it can find, and decides
// whether it is weak. It returns the verdicts of the cycles in each state's
// component, and marks such that equivalent states of a weak automaton are those
// that see the same marks on every word.
//
// The marks are Löding's normal colouring (2001): as high as they can be while
// they never fall along an edge, and are even exactly on accepting cycles.
func (x *DFA) recolour(m *limit.Meter) (marks []State, outcomes []outcome) {
	t := &x.fraction
	m.Spend(limit.LookupCost * len(t.next))
	outcomes = make([]outcome, t.len())
	if !x.weak {
		for _, colour := range t.labels() {
			t.markCycles(m, colour, outcomes)
		}
	}
	marks = make([]State, t.len())
	weak := true
	scc.Components(t.len(), t.successor, func(members []State, cyclic bool) {
		var seen outcome
		mark := State(math.MaxInt32 - 1)
		for _, q := range members {
			seen |= outcomes[q]
			if x.weak && cyclic {
				seen = outcomeOfCycle(t.label[q])
			}
			for _, to := range t.row(q) {
				if marks[to] > 0 {
					mark = min(mark, marks[to])
				}
			}
		}
		if cyclic && seen != outcomeOfCycle(mark) {
			mark--
		}
		weak = weak && seen != mixed
		for _, q := range members {
			marks[q], outcomes[q] = mark, seen
			if seen != mixed {
				t.label[q] = mark % 2
			}
		}
	})
	x.weak = weak
	if !weak {
		t.compressColours()
		marks = t.label
	}
	return marks, outcomes
}

// markCycles sets the outcome of each state of that colour that is on a cycle
// with no lesser colour.
func (t *table) markCycles(m *limit.Meter, colour State, outcomes []outcome) {
	m.Spend(len(t.next))
	scc.Components(t.len(), func(q State, digit int) (State, bool) {
		if t.label[q] < colour {
			return 0, false
		}
		return t.successor(q, digit)
	}, func(members []State, cyclic bool) {
		for _, q := range members {
			if cyclic && t.label[q] == colour {
				outcomes[q] = outcomeOfCycle(colour)
			}
		}
	})
}

// compressColours closes the gaps between colours, keeping order and parity.
func (t *table) compressColours() {
	labels := t.labels()
	lowered := make([]State, len(labels))
	for i := 1; i < len(labels); i++ {
		lowered[i] = lowered[i-1] + (labels[i]-labels[i-1])%2
	}
	for q, colour := range t.label {
		i, _ := slices.BinarySearch(labels, colour)
		t.label[q] = lowered[i]
	}
}

// A renumbering copies one state of each class, in the order in which they are met.
type renumbering struct {
	from, to *table
	class    []State // each state's representative
	number   []State // of each representative; reject if it has none yet
	order    []State
}

func (r *renumbering) state(m *limit.Meter, q State) State {
	q = r.class[q]
	if q < sinks {
		return q
	}
	if r.number == nil {
		classes := 0
		for p, representative := range r.class {
			if State(p) == representative {
				classes++
			}
		}
		r.number, r.order = make([]State, len(r.class)), make([]State, 0, classes)
		r.to.reserve(m, classes)
	}
	if r.number[q] == reject {
		r.number[q] = r.to.add(m, r.from.level[q], r.from.label[q])
		r.order = append(r.order, q)
	}
	return r.number[q]
}

func (r *renumbering) finish(m *limit.Meter) {
	for i := 0; i < len(r.order); i++ {
		for digit, to := range r.from.row(r.order[i]) {
			r.to.set(sinks+State(i), digit, r.state(m, to))
		}
	}
}

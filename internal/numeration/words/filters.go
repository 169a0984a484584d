package words

import (
	"slices"

	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// A test is a deterministic automaton that is built as far as it is run. Its states are numbers from
// 0 until it has decided, which it has by level 0.
type test interface {
	start(level int) int32
	next(state int32, from, to int, row []int32) int32
}

// The states of a test that has decided.
const failed, passed = -1, -2

func verdict(holds bool) int32 {
	if holds {
		return passed
	}
	return failed
}

// advance is t.next for any state.
func advance(t test, state int32, from, to int, row []int32) int32 {
	if state < 0 {
		return state
	}
	return t.next(state, from, to, row)
}

// validity passes the words that are valid on a track.
type validity struct {
	system *numeration.System
	track  int
}

func (validity) start(level int) int32 {
	if level == 0 {
		return passed
	}
	return 0
}

func (v validity) next(state int32, _, to int, row []int32) int32 {
	state = v.system.Next(state, to, row[v.track])
	if to == 0 || state == numeration.Invalid {
		return verdict(state != numeration.Invalid)
	}
	return state
}

// A connective runs several tests at once.
type connective struct {
	tests    []test
	decisive int32 // the verdict that one of them settles: failed for "and", passed for "or"
	states   numeration.Dictionary
}

func (c *connective) start(level int) int32 {
	return c.join(func(i int) int32 { return c.tests[i].start(level) })
}

func (c *connective) next(state int32, from, to int, row []int32) int32 {
	return c.join(func(i int) int32 { return advance(c.tests[i], c.states.Lists[state][i], from, to, row) })
}

func (c *connective) join(stateOf func(i int) int32) int32 {
	states, isOpen := make([]int32, len(c.tests)), false
	for i := range states {
		states[i] = stateOf(i)
		if states[i] == c.decisive {
			return c.decisive
		}
		isOpen = isOpen || states[i] >= 0
	}
	if !isOpen {
		return verdict(c.decisive == failed)
	}
	return c.states.Number(states)
}

// A membership passes the words that a padded graph accepts on some tracks, or else the others. It
// is the subset construction.
type membership struct {
	*Graph
	meter   *limit.Meter
	tracks  []int // by track of the graph
	negated bool
	initial [][]Node // by level
	sets    numeration.Dictionary
}

func (t *membership) start(level int) int32 { return t.state(level, slices.Clone(t.initial[level])) }

func (t *membership) next(state int32, _, to int, row []int32) int32 {
	var nodes []Node
	isRead := func(digit int32, track int) bool { return digit == row[track] }
	for _, q := range t.sets.Lists[state] {
		t.meter.Spend(limit.LookupCost * len(t.Out[q]))
		for _, e := range t.Out[q] {
			if t.Level[e.To] == to && slices.EqualFunc(e.Row, t.tracks, isRead) {
				nodes = append(nodes, e.To)
			}
		}
	}
	return t.state(to, nodes)
}

func (t *membership) state(level int, nodes []Node) int32 {
	if level == 0 || len(nodes) == 0 {
		isAccepted := len(nodes) > 0
		return verdict(isAccepted != t.negated)
	}
	return t.sets.Set(nodes)
}

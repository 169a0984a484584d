// Package dfa is the algebra of deterministic digit automata: atoms, product,
// complement, projection and minimization.
//
// An automaton reads one digit an edge: a row of signs (0, or any other digit
// for a negative number), the rows of the integer part, and then the fraction.
// It accepts every encoding of a member, so that equal sets have equal minimal
// automata and complementing is exchanging verdicts.
//
// It has two tables. The first reads signs and integer parts, and at the start
// of each row has an exit into the second, which reads the fractions of the real
// tracks only. So a set of integers is a finite-word automaton whose exits are
// verdicts, and pays for no fraction. The second table has parity acceptance.
// For every set of FO(R, Z, +, ≤) it is weak (Boigelot, Jodogne and Wolper 2005),
// and only a set that needs more meets Safra's construction.
package dfa

import (
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// A State is an index into one of the two tables.
type State int32

// Both tables start with two sinks, which serve every level.
const (
	reject State = iota
	accept
	sinks

	unknown State = -1
)

func verdict(holds bool) State {
	if holds {
		return accept
	}
	return reject
}

// A Track carries one variable. Tracks are read in the order of their IDs.
type Track struct {
	ID   int
	Real bool
}

// A table is a transition function, with one row of base entries for a state.
// It may be lazy: a row of unknown entries is filled by grow when it is needed.
type table struct {
	base  int
	next  []State
	level []int32 // which track a state reads, as the DFA describes
	label []State // its exit or its colour
	grow  func(q State)
}

// A DFA is a set of vectors, one coordinate for each track. Those that this
// package returns are minimal and never change, except where it says lazy.
type DFA struct {
	tracks []Track
	start  State

	// With m tracks, levels 0..m-1 read signs and m..2m-1 digits. The label of a
	// state of level m is its exit, and the other labels are reject.
	whole table

	// Levels count the real tracks. Labels are colours: a run accepts if the least
	// colour that it meets for ever is even. If weak is set, the colours are 0
	// and 1, and no cycle has both.
	fraction table
	weak     bool
}

func newDFA(base int, tracks []Track) *DFA {
	z := &DFA{tracks: tracks, weak: true}
	rows := append(make([]State, base, 4*base), slices.Repeat([]State{accept}, base)...)
	z.whole = table{base: base, next: rows, level: []int32{-1, -1}, label: []State{reject, accept}}
	z.fraction = table{base: base, next: slices.Clone(rows), level: []int32{-1, -1}, label: []State{1, 0}}
	return z
}

// Constant returns the automaton with no track that accepts or rejects.
func Constant(base int, holds bool) *DFA {
	z := newDFA(base, nil)
	z.start = verdict(holds)
	return z
}

// Base returns the base.
func (x *DFA) Base() int { return x.whole.base }

// Tracks returns the tracks in order. The set does not depend on any other.
func (x *DFA) Tracks() []Track { return x.tracks }

// Len returns the number of states, not counting the sinks.
func (x *DFA) Len() int { return x.whole.len() + x.fraction.len() - 2*int(sinks) }

// IsEmpty reports whether a minimal automaton accepts nothing.
func (x *DFA) IsEmpty() bool { return x.start == reject }

// Equal reports whether two minimal automata have the same set.
func Equal(m *limit.Meter, x, y *DFA) bool {
	return And(m, x, Not(y)).IsEmpty() && And(m, y, Not(x)).IsEmpty()
}

func realTracks(tracks []Track) []Track {
	return slices.DeleteFunc(slices.Clone(tracks), func(t Track) bool { return !t.Real })
}

// nextLevel returns the level after one of the first table, with m tracks.
func nextLevel(level int32, m int) int32 {
	if int(level) == 2*m-1 {
		return int32(m)
	}
	return level + 1
}

func (t *table) len() int { return len(t.level) }

// add appends a state whose row is unknown.
func (t *table) add(m *limit.Meter, level int32, label State) State {
	q := State(t.len())
	if q&0xffff == 0 {
		m.Count(int(q))
	}
	if q >= limit.States || len(t.next) > limit.Edges-t.base {
		m.Stop(limit.Exceeded("states", int64(q)))
	}
	m.Spend(limit.LookupCost * t.base)
	if cap(t.next)-len(t.next) < t.base {
		t.reserve(m, t.len())
	}
	t.next = t.next[:len(t.next)+t.base]
	t.next[int(q)*t.base] = unknown
	t.level, t.label = append(t.level, level), append(t.label, label)
	return q
}

// reserve makes room for that many more states.
func (t *table) reserve(m *limit.Meter, states int) {
	m.Reserve(4 * uint64(t.len()+states) * uint64(t.base+2))
	t.next = slices.Grow(t.next, states*t.base)
	t.level, t.label = slices.Grow(t.level, states), slices.Grow(t.label, states)
}

// row returns the successors of q, by digit.
func (t *table) row(q State) []State {
	at := int(q) * t.base
	if t.next[at] == unknown {
		t.grow(q)
	}
	return t.next[at : at+t.base]
}

func (t *table) set(q State, digit int, to State) { t.next[int(q)*t.base+digit] = to }

// force fills every row of a lazy table.
func (t *table) force() {
	for q := sinks; int(q) < t.len(); q++ {
		t.row(q)
	}
	t.grow = nil
}

func (t *table) successor(q State, digit int) (State, bool) {
	if digit == t.base {
		return 0, false
	}
	return t.next[int(q)*t.base+digit], true
}

package dfa

import (
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// Project returns the set of a minimal automaton with one track quantified away.
func Project(m *limit.Meter, x *DFA, id int) *DFA {
	hidden := slices.IndexFunc(x.tracks, func(t Track) bool { return t.ID == id })
	switch {
	case hidden < 0:
		return x
	case len(x.tracks) == 1:
		return Constant(x.whole.base, !x.IsEmpty())
	}
	whole := &newNFA[State](m, x.whole.base).nfa
	hiding := hiding{table: &x.whole, track: hidden, width: len(x.tracks)}
	for q := sinks; int(q) < x.whole.len(); q++ {
		for digit := range whole.base {
			hiding.paths(q, digit, 0, func(to, _ State) { whole.edge(to) })
			whole.endDigit()
		}
		m.Spend(whole.base * whole.base / 2)
		whole.accepting = append(whole.accepting, false)
	}
	fraction, roots := x.guessFraction(m, x.tracks[hidden])
	g := nondeterministic{
		tracks: slices.Delete(slices.Clone(x.tracks), hidden, hidden+1), start: []State{x.start},
		whole: whole, fraction: fraction,
		exits: func(z []State, q State) []State {
			if exit := x.whole.label[q]; exit != reject {
				z = append(z, roots[exit])
			}
			return z
		},
	}
	return g.determinize(m)
}

// A hiding reads a table in steps of one visible digit. The hidden digit goes
// with the digit after it, or if it ends the row with the one before.
type hiding struct {
	*table
	track, width int
}

func (h hiding) isHidden(q State) bool { return q >= sinks && int(h.level[q])%h.width == h.track }

// paths calls found for each state that q reaches on a visible digit, with the
// least label on the way, not counting q's own, or least if that is less.
func (h hiding) paths(q State, digit int, least State, found func(to, least State)) {
	last := h.track == h.width-1
	switch {
	case !h.isHidden(q):
		mid := h.row(q)[digit]
		if !last || !h.isHidden(mid) {
			found(mid, min(least, h.label[mid]))
			return
		}
		for i, to := range h.row(mid) {
			if i == 0 || to != h.row(mid)[i-1] {
				found(to, min(least, h.label[mid], h.label[to]))
			}
		}
	case !last:
		for i, mid := range h.row(q) {
			if to := h.row(mid)[digit]; i == 0 || mid != h.row(q)[i-1] {
				found(to, min(least, h.label[mid], h.label[to]))
			}
		}
	}
}

// guessFraction returns a Büchi automaton for the fraction of x without a track,
// and its state for each exit of x. It guesses the least colour to be met for ever.
func (x *DFA) guessFraction(m *limit.Meter, hidden Track) (*nfa, []State) {
	type guess struct {
		state  State
		colour State // -1 before the guess
		met    bool  // on the step that led here
	}
	t, reals := &x.fraction, realTracks(x.tracks)
	n := newNFA[guess](m, t.base)
	roots := make([]State, t.len())
	roots[accept] = accept
	for _, exit := range x.whole.label {
		if exit >= sinks {
			roots[exit] = n.state(guess{state: exit, colour: -1})
		}
	}
	if hidden.Real && len(reals) == 1 {
		return &n.nfa, roots
	}
	hiding := hiding{table: t, track: slices.Index(reals, hidden), width: len(reals)}
	evens := t.evenColours()
	n.explore(func(g guess, digit int) bool {
		hiding.paths(g.state, digit, quiet, func(to, least State) {
			switch {
			case to < sinks:
				n.edge(to)
			case g.colour < 0:
				n.edge(n.state(guess{state: to, colour: -1}))
				if !x.weak && slices.Contains(evens, least) {
					n.edge(n.state(guess{state: to, colour: least, met: true}))
				}
			case least >= g.colour:
				n.edge(n.state(guess{state: to, colour: g.colour, met: least == g.colour}))
			}
		})
		return g.met || x.weak && t.label[g.state] == 0
	})
	return &n.nfa, roots
}

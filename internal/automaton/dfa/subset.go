package dfa

import (
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// A nondeterministic automaton has the two tables of a DFA. For each
// member it accepts, from some length of integer part on, all the encodings.
type nondeterministic struct {
	tracks          []Track
	start           []State
	whole, fraction *nfa
	exits           func(z []State, q State) []State // appends the exits of q
}

// determinize returns the minimal automaton for the set of g.
//
// A hidden variable may need more digits than the visible ones. So after the
// signs, the subset also gets every state that repeating those signs can reach,
// and the short encodings are accepted too.
func (g *nondeterministic) determinize(m *limit.Meter) *DFA {
	z := newDFA(g.whole.base, g.tracks)
	width := len(g.tracks)
	enter := g.fraction.determinize(z)
	subsets := newCatalogue(m, &z.whole)
	var exits, from, to []State
	state := func(level int32, set []State) State {
		if sink := sinkOf(set); sink != unknown {
			return sink
		}
		g.whole.sort(set)
		return subsets.state(level, set, func() State {
			if int(level) != width {
				return reject
			}
			exits = exits[:0]
			for _, q := range set {
				exits = g.exits(exits, q)
			}
			slices.Sort(exits)
			return enter(slices.Compact(exits))
		})
	}
	z.whole.grow = func(q State) {
		from = subsets.list(from, q)
		for digit := range z.whole.base {
			to = g.whole.image(to, from, digit)
			z.whole.set(q, digit, state(nextLevel(z.whole.level[q], width), to))
		}
	}
	var signs func(set []State, read []int) State
	signs = func(set []State, read []int) State {
		if sink := sinkOf(set); sink != unknown {
			return sink
		}
		if len(read) == width {
			return state(int32(width), g.whole.repeat(set, read))
		}
		highest := z.whole.base - 1
		plus := signs(g.whole.image(nil, set, 0), append(read, 0))
		minus := signs(g.whole.image(nil, set, highest), append(read, highest))
		q := subsets.state(int32(len(read)), []State{plus, minus}, func() State { return reject })
		for digit := range z.whole.base {
			z.whole.set(q, digit, minus)
		}
		z.whole.set(q, 0, plus)
		return q
	}
	z.start = signs(g.start, nil)
	return Minimize(m, z)
}

// repeat returns the states that any number of copies of a row lead to from set.
func (n *nfa) repeat(set []State, row []int) []State {
	seen := map[State]bool{}
	var all []State
	for len(set) > 0 {
		set = slices.DeleteFunc(set, func(q State) bool { return seen[q] })
		for _, q := range set {
			seen[q], all = true, append(all, q)
		}
		for _, digit := range row {
			set = n.image(nil, set, digit)
		}
	}
	return all
}

// sort orders a set of distinct states. One that is dense is read off the stamps.
func (n *nfa) sort(set []State) {
	const small, sparse = 32, 16 // where comparing costs less than a scan of all states
	if len(set) < small || len(set) < n.len()/sparse {
		slices.Sort(set)
		return
	}
	n.newSet()
	for _, q := range set {
		n.stamps[q] = n.stamp
	}
	for q, i := 0, 0; i < len(set); q++ {
		set[i] = State(q)
		if n.stamps[q] == n.stamp {
			i++
		}
	}
}

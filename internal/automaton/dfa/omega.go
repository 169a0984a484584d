package dfa

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton/scc"
	"github.com/autohull/autohull/internal/task/limit"
)

// determinize makes the fraction of z a lazy deterministic table for the Büchi
// automaton n. It returns the function that gives the state for a sorted set.
func (n *nfa) determinize(z *DFA) (enter func(set []State) State) {
	width := int32(len(realTracks(z.tracks)))
	if width == 0 { // nothing is left to read, and the callers' states all accept something
		return func(set []State) State { return verdict(len(set) > 0) }
	}
	z.weak = false // until Minimize has looked
	live := n.trim()
	var construction construction = &safra{nfa: n}
	if n.weaken() {
		construction = breakpoint{n}
	}
	lists := newCatalogue(n.meter, &z.fraction)
	state := func(level int32, set []State, list func() []State) State {
		if sink := sinkOf(set); sink != unknown {
			return sink
		}
		l := list()
		return lists.state(level, l, func() State { return l[0] })
	}
	var from, to []State
	z.fraction.grow = func(q State) {
		from = lists.list(from, q)
		for digit := range n.base {
			to = n.image(to, setOf(from), digit)
			n.sort(to)
			next := state((z.fraction.level[q]+1)%width, to, func() []State { return construction.step(from, digit, to) })
			z.fraction.set(q, digit, next)
		}
	}
	return func(set []State) State {
		set = slices.DeleteFunc(set, func(q State) bool { return !live[q] })
		return state(0, set, func() []State { return construction.start(set) })
	}
}

// A construction refines the subset construction so that it has a parity
// condition. Its state is a list that starts with the colour, the size of the set, and the set.
type construction interface {
	start(set []State) []State
	// step returns the successor of list on a digit, whose sorted set is given.
	step(list []State, digit int, set []State) []State
}

func setOf(list []State) []State { return list[2 : 2+list[1]] }

// trim removes the edges into states that accept nothing, and returns the others.
func (n *nfa) trim() (live []bool) {
	n.meter.Spend(limit.LookupCost * len(n.to))
	live = make([]bool, n.len())
	scc.Components(n.len(), n.successor, func(members []State, cyclic bool) {
		accepts := slices.ContainsFunc(members, func(q State) bool {
			return cyclic && n.accepting[q] || slices.ContainsFunc(n.out(q), func(to State) bool { return live[to] })
		})
		for _, q := range members {
			live[q] = accepts
		}
	})
	kept, start := n.to[:0], int32(0)
	for i, end := range n.first[1:] {
		for _, to := range n.to[start:end] {
			if live[to] {
				kept = append(kept, to)
			}
		}
		start, n.first[i+1] = end, int32(len(kept))
	}
	n.to = kept
	return live
}

// weaken reports whether every cycle in a component with an accepting state is
// accepting. If so, it makes all the states of those components accepting.
func (n *nfa) weaken() bool {
	n.meter.Spend(limit.LookupCost * len(n.to))
	good := make([]bool, n.len())
	scc.Components(n.len(), n.successor, func(members []State, cyclic bool) {
		accepting := cyclic && slices.ContainsFunc(members, func(q State) bool { return n.accepting[q] })
		for _, q := range members {
			good[q] = accepting
		}
	})
	weak := true
	scc.Components(n.len(), func(q State, i int) (State, bool) {
		if n.accepting[q] {
			return 0, false
		}
		return n.successor(q, i)
	}, func(members []State, cyclic bool) { weak = weak && (!cyclic || !good[members[0]]) })
	if weak {
		n.accepting = good
	}
	return weak
}

// breakpoint determinizes a weak automaton (Miyano and Hayashi 1984). A list goes on
// with those states of the set that have been accepting since the last breakpoint,
// which is when there were none. A word is accepted if it has finitely many breakpoints.
type breakpoint struct{ *nfa }

func (breakpoint) start(set []State) []State { return append([]State{1, State(len(set))}, set...) }

func (b breakpoint) step(list []State, digit int, set []State) []State {
	survivors := set
	if watched := list[2+list[1]:]; len(watched) > 0 {
		survivors = b.image(nil, watched, digit)
		b.sort(survivors)
	}
	next := b.start(set)
	for _, q := range survivors {
		if b.accepting[q] {
			next = append(next, q)
			next[0] = 2
		}
	}
	return next
}

// safra determinizes any Büchi automaton, with Safra's trees in Piterman's form
// (2007): nodes are numbered by age, and the colour tells of the oldest node
// that was emptied (odd) or whose children covered it (even).
//
// A list goes on with the deepest node of each state of the set, and the parent of each node.
type safra struct {
	*nfa
	place []State // scratch: for a state of the new set, its index there
}

const quiet = 1<<30 + 1 // the colour of a step in which nothing happens

func (*safra) start(set []State) []State {
	return slices.Concat([]State{quiet, State(len(set))}, set, make([]State, len(set)), []State{-1})
}

func (s *safra) step(list []State, digit int, set []State) []State {
	s.meter.Spend(limit.NodeCost * (len(list) + len(set)))
	size := list[1]
	homes, parents := list[2+size:2+2*size], slices.Clone(list[2+2*size:])
	// Each node gets a youngest child, for the runs that reach an accepting state.
	old := State(len(parents))
	for node := range old {
		parents = append(parents, node)
	}
	rank := postorder(parents)
	if s.place == nil {
		s.place = make([]State, s.len())
	}
	for i, q := range set {
		s.place[q] = State(i)
	}
	next := make([]State, len(set)) // the root, which has the last rank
	for i, q := range setOf(list) {
		for _, to := range s.successors(q, digit) {
			home := homes[i]
			if s.accepting[to] {
				home += old
			}
			if best := &next[s.place[to]]; rank[home] < rank[*best] {
				*best = home
			}
		}
	}
	colour, parents := prune(next, parents, old)
	return slices.Concat([]State{colour, State(len(set))}, set, next, parents)
}

// postorder ranks the nodes of a tree: children before their parent, and older
// siblings first. A parent's number is less than its children's.
func postorder(parents []State) []int {
	sizes := make([]int, len(parents))
	for node := len(parents) - 1; node > 0; node-- {
		sizes[parents[node]] += sizes[node] + 1
	}
	rank, free := make([]int, len(parents)), make([]int, len(parents))
	rank[0] = sizes[0]
	for node := 1; node < len(parents); node++ {
		free[node] = free[parents[node]]
		rank[node] = free[node] + sizes[node]
		free[parents[node]] = rank[node] + 1
	}
	return rank
}

// prune removes the empty nodes and the descendants of those that hold no state
// of their own, renumbers homes to match, and returns the colour and the new
// parents. Only the first old nodes count for the colour.
func prune(homes, parents []State, old State) (State, []State) {
	own, occupied := make([]bool, len(parents)), make([]bool, len(parents))
	for _, home := range homes {
		own[home] = true
		for node := home; node >= 0 && !occupied[node]; node = parents[node] {
			occupied[node] = true
		}
	}
	colour := State(quiet)
	number, absorbed := make([]State, len(parents)), make([]bool, len(parents))
	var kept []State
	for i, parent := range parents {
		node := State(i)
		switch {
		case !occupied[node]:
			if node < old {
				colour = min(colour, 2*node+1)
			}
		case parent >= 0 && absorbed[parent]:
			number[node], absorbed[node] = number[parent], true
		default:
			if parent >= 0 {
				parent = number[parent]
			}
			number[node], kept = State(len(kept)), append(kept, parent)
			absorbed[node] = !own[node]
			if absorbed[node] {
				colour = min(colour, 2*node+2)
			}
		}
	}
	for i, home := range homes {
		homes[i] = number[home]
	}
	return colour, kept
}

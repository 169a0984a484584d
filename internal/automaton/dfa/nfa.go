package dfa

import (
	"encoding/binary"
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// An nfa is a nondeterministic table, with the same two sinks as any other.
// Nothing leads to reject. On infinite words it has Büchi acceptance.
type nfa struct {
	meter     *limit.Meter
	base      int
	first     []int32 // by state and digit
	to        []State
	accepting []bool

	stamps []uint32 // a state is in the set being built if its stamp is the current one
	stamp  uint32
}

// An explorer builds an nfa whose states are values of type K.
type explorer[K comparable] struct {
	nfa
	keys   []K
	states map[K]State
}

func newNFA[K comparable](m *limit.Meter, base int) *explorer[K] {
	n := &explorer[K]{keys: make([]K, sinks), states: map[K]State{}}
	n.nfa = nfa{meter: m, base: base, first: make([]int32, base+1), accepting: []bool{false, true}}
	for range base {
		n.edge(accept)
		n.endDigit()
	}
	return n
}

func (n *explorer[K]) state(key K) State {
	n.meter.Spend(limit.NodeCost + limit.ItemCost)
	q, ok := n.states[key]
	if !ok {
		q = State(len(n.keys))
		if q >= limit.States {
			n.meter.Stop(limit.Exceeded("states", limit.States))
		}
		n.states[key], n.keys = q, append(n.keys, key)
	}
	return q
}

// explore calls expand for each state and digit, to add the edges and say
// whether the state is accepting.
func (n *explorer[K]) explore(expand func(key K, digit int) (accepting bool)) {
	for q := int(sinks); q < len(n.keys); q++ {
		accepting := false
		for digit := range n.base {
			accepting = expand(n.keys[q], digit)
			n.endDigit()
		}
		n.accepting = append(n.accepting, accepting)
	}
	n.states = nil
}

func (n *nfa) edge(to State) {
	if len(n.to) == limit.Edges {
		n.meter.Stop(limit.Exceeded("edges", limit.Edges))
	}
	if to != reject {
		n.to = append(n.to, to)
	}
}

func (n *nfa) endDigit() { n.first = append(n.first, int32(len(n.to))) }

func (n *nfa) len() int { return len(n.accepting) }

func (n *nfa) successors(q State, digit int) []State {
	at := int(q)*n.base + digit
	return n.to[n.first[at]:n.first[at+1]]
}

// out returns the successors of q on any digit.
func (n *nfa) out(q State) []State { return n.to[n.first[int(q)*n.base]:n.first[int(q+1)*n.base]] }

func (n *nfa) successor(q State, i int) (State, bool) {
	if out := n.out(q); i < len(out) {
		return out[i], true
	}
	return 0, false
}

// newSet starts a set of states, with none stamped.
func (n *nfa) newSet() {
	n.stamp++
	if n.stamps == nil || n.stamp == 0 {
		n.stamps, n.stamp = make([]uint32, n.len()), 1
	}
}

// image returns the successors of a set on a digit, in z's storage.
func (n *nfa) image(z, set []State, digit int) []State {
	n.newSet()
	z = z[:0]
	for _, q := range set {
		for _, to := range n.successors(q, digit) {
			if n.stamps[to] != n.stamp {
				n.stamps[to] = n.stamp
				z = append(z, to)
			}
		}
	}
	n.meter.Spend(limit.ItemCost + len(set))
	return z
}

// A catalogue numbers the states of a lazy table, each of which is a level and
// a list of numbers. Lists are kept as varint differences, as most are sorted.
type catalogue struct {
	meter  *limit.Meter
	table  *table
	lists  []string
	states map[string]State
	key    []byte
}

func newCatalogue(m *limit.Meter, t *table) *catalogue {
	return &catalogue{meter: m, table: t, lists: make([]string, sinks), states: map[string]State{}}
}

func (c *catalogue) state(level int32, list []State, label func() State) State {
	c.meter.Spend(limit.NodeCost + limit.LookupCost*len(list))
	key, last := binary.AppendVarint(c.key[:0], int64(level)), State(0)
	for _, q := range list {
		key, last = binary.AppendVarint(key, int64(q-last)), q
	}
	c.key = key
	q, ok := c.states[string(key)]
	if !ok {
		kept := string(key)
		q = c.table.add(c.meter, level, label())
		c.states[kept], c.lists = q, append(c.lists, kept)
	}
	return q
}

// list returns the list of q, in z's storage.
func (c *catalogue) list(z []State, q State) []State {
	c.key = append(c.key[:0], c.lists[q]...)
	_, at := binary.Varint(c.key)
	z = z[:0]
	for last := State(0); at < len(c.key); {
		difference, size := binary.Varint(c.key[at:])
		at, last = at+size, last+State(difference)
		z = append(z, last)
	}
	return z
}

// sinkOf returns the sink that a set of states amounts to, or unknown.
func sinkOf(set []State) State {
	switch {
	case len(set) == 0:
		return reject
	case slices.Contains(set, accept):
		return accept
	}
	return unknown
}

package dfa

import (
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// Not returns the complement of a minimal automaton.
func Not(x *DFA) *DFA {
	swap := func(q State) State {
		if q < sinks {
			return verdict(q == reject)
		}
		return q
	}
	z := *x
	z.start = swap(x.start)
	for _, t := range []*table{&z.whole, &z.fraction} {
		t.next, t.label = slices.Clone(t.next), slices.Clone(t.label)
		for i := int(sinks) * t.base; i < len(t.next); i++ {
			t.next[i] = swap(t.next[i])
		}
	}
	for q := int(sinks); q < z.whole.len(); q++ {
		if int(z.whole.level[q]) == len(z.tracks) {
			z.whole.label[q] = swap(z.whole.label[q])
		}
	}
	for q := int(sinks); q < z.fraction.len(); q++ {
		z.fraction.label[q]++
		if z.weak {
			z.fraction.label[q] %= 2
		}
	}
	return &z
}

// And returns the intersection, on the tracks of both. Either may be lazy.
func And(m *limit.Meter, x, y *DFA) *DFA {
	if !x.weak && !y.weak {
		return intersectParity(m, x, y)
	}
	z, _ := product(m, x, y, reject)
	return Minimize(m, z)
}

// Or returns the union, on the tracks of both. Either may be lazy.
func Or(m *limit.Meter, x, y *DFA) *DFA {
	if !x.weak && !y.weak {
		return Not(And(m, Not(x), Not(y)))
	}
	z, _ := product(m, x, y, accept)
	return Minimize(m, z)
}

// product returns the lazy automaton of reachable pairs, in which one sink
// absorbs and the other is neutral, and the pairs of its fraction.
//
// A weak operand settles on one colour. If that is the absorbing verdict it
// decides, and otherwise the other operand's colours do.
func product(m *limit.Meter, x, y *DFA, absorbing State) (*DFA, *pairing) {
	if !x.weak {
		x, y = y, x
	}
	tracks := slices.Concat(x.tracks, y.tracks)
	slices.SortFunc(tracks, func(s, t Track) int { return s.ID - t.ID })
	tracks = slices.Compact(tracks)
	z := newDFA(x.whole.base, tracks)
	z.weak = y.weak

	deciding := z.fraction.label[absorbing]
	fraction := pair(m, &z.fraction, &x.fraction, &y.fraction, absorbing, func(p, q State, _ int32) State {
		if x.fraction.label[p] == deciding {
			return deciding
		}
		return y.fraction.label[q]
	})
	fraction.read(x, y, realTracks(tracks), 0)

	whole := pair(m, &z.whole, &x.whole, &y.whole, absorbing, func(p, q State, level int32) State {
		if int(level) != len(tracks) {
			return reject
		}
		return fraction.state(x.whole.label[p], y.whole.label[q], 0)
	})
	whole.read(x, y, slices.Concat(tracks, tracks), len(tracks))
	z.start = whole.state(x.start, y.start, 0)
	return z, fraction
}

// A pairing grows one table of a product. An operand that lacks a track waits
// while it is read.
type pairing struct {
	meter     *limit.Meter
	z, x, y   *table
	absorbing State
	label     func(p, q State, level int32) State
	levels    []pairLevel
	pairs     [][2]State // by state of z
	slots     []slot     // an open hash table, at most three quarters full
}

type pairLevel struct {
	inX, inY bool
	next     int32
}

// goldenRatio is 2⁶⁴/φ, the multiplier of Fibonacci hashing.
const goldenRatio = 0x9e3779b97f4a7c15

// A slot holds a state, or reject if it is free, and the hash of its pair and level.
type slot struct {
	hash  uint32
	state State
}

func pair(m *limit.Meter, z, x, y *table, absorbing State, label func(p, q State, level int32) State) *pairing {
	c := &pairing{
		meter: m, z: z, x: x, y: y, absorbing: absorbing, label: label,
		pairs: make([][2]State, sinks), slots: make([]slot, 16),
	}
	z.grow = c.grow
	return c
}

// read sets the track of each level, and the level that follows the last.
func (c *pairing) read(x, y *DFA, tracks []Track, again int) {
	for i, t := range tracks {
		i++
		if i == len(tracks) {
			i = again
		}
		c.levels = append(c.levels, pairLevel{slices.Contains(x.tracks, t), slices.Contains(y.tracks, t), int32(i)})
	}
}

func (c *pairing) grow(s State) {
	level := c.levels[c.z.level[s]]
	p, q := c.pairs[s][0], c.pairs[s][1]
	c.meter.Spend((limit.LookupCost + limit.ItemCost) * c.z.base)
	var xs, ys []State
	if level.inX {
		xs = c.x.row(p)
	}
	if level.inY {
		ys = c.y.row(q)
	}
	for digit := range c.z.base {
		if level.inX {
			p = xs[digit]
		}
		if level.inY {
			q = ys[digit]
		}
		c.z.set(s, digit, c.state(p, q, level.next))
	}
}

func (c *pairing) state(p, q State, level int32) State {
	switch {
	case p == c.absorbing || q == c.absorbing:
		return c.absorbing
	case p < sinks && q < sinks:
		return p
	}
	hash := uint32(((uint64(p)<<32 | uint64(q)) + uint64(level)<<54) * goldenRatio >> 32)
	i := c.home(hash)
	for ; c.slots[i].state != reject; i = (i + 1) & (len(c.slots) - 1) {
		if s := c.slots[i]; s.hash == hash && c.pairs[s.state] == [2]State{p, q} && c.z.level[s.state] == level {
			return s.state
		}
	}
	made := c.z.add(c.meter, level, c.label(p, q, level))
	c.slots[i] = slot{hash, made}
	c.pairs = append(c.pairs, [2]State{p, q})
	if 4*len(c.pairs) > 3*len(c.slots) {
		c.rehash()
	}
	return made
}

// home returns the first slot to try. It grows with the hash, so that rehashing
// writes in order.
func (c *pairing) home(hash uint32) int { return int(uint64(hash) * uint64(len(c.slots)) >> 32) }

func (c *pairing) rehash() {
	old := c.slots
	c.meter.Reserve(32 * uint64(len(old)))
	c.slots = make([]slot, 2*len(old))
	c.pairs = slices.Grow(c.pairs, len(c.pairs))
	for _, s := range old {
		if s.state != reject {
			i := c.home(s.hash)
			for c.slots[i].state != reject {
				i = (i + 1) & (len(c.slots) - 1)
			}
			c.slots[i] = s
		}
	}
}

// intersectParity intersects two automata of which neither is weak. A Büchi
// automaton guesses an even colour for each, and checks that they meet nothing
// less from then on and each meet theirs in turn.
func intersectParity(m *limit.Meter, x, y *DFA) *DFA {
	// With colours that never decide, x is weak and the product's pairs are all there.
	plain := *x
	plain.weak, plain.fraction.label = true, make([]State, x.fraction.len())
	z, pairs := product(m, &plain, y, reject)
	z.whole.force()
	z.fraction.force()
	pairs.pairs[accept] = [2]State{accept, accept}

	type guess struct {
		state   State
		colours [2]State // -1 before the guess
		turn    int
	}
	colours := func(q State) [2]State {
		return [2]State{x.fraction.label[pairs.pairs[q][0]], y.fraction.label[pairs.pairs[q][1]]}
	}
	evens := [2][]State{x.fraction.evenColours(), y.fraction.evenColours()}
	n := newNFA[guess](m, z.whole.base)
	roots := make([]State, z.fraction.len())
	roots[accept] = accept
	for q := sinks; int(q) < len(roots); q++ {
		roots[q] = n.state(guess{state: q, colours: [2]State{-1, -1}})
	}
	n.explore(func(g guess, digit int) bool {
		met := colours(g.state)[g.turn] == g.colours[g.turn]
		to := z.fraction.row(g.state)[digit]
		switch c := colours(to); {
		case to < sinks:
			n.edge(to)
		case g.colours[0] < 0:
			n.edge(roots[to])
			for _, first := range evens[0] {
				for _, second := range evens[1] {
					n.edge(n.state(guess{state: to, colours: [2]State{first, second}}))
				}
			}
		case c[0] >= g.colours[0] && c[1] >= g.colours[1]:
			next := guess{to, g.colours, g.turn}
			if met {
				next.turn = 1 - g.turn
			}
			n.edge(n.state(next))
		}
		return met && g.turn == 1
	})
	result := newDFA(z.whole.base, z.tracks)
	result.start, result.whole = z.start, z.whole
	enter := n.determinize(result)
	for q, exit := range result.whole.label {
		if exit >= sinks {
			result.whole.label[q] = enter([]State{roots[exit]})
		}
	}
	return Minimize(m, result)
}

// evenColours returns the even labels of t, in order.
func (t *table) evenColours() []State {
	return slices.DeleteFunc(t.labels(), func(c State) bool { return c%2 == 1 })
}

func (t *table) labels() []State {
	labels := slices.Clone(t.label)
	slices.Sort(labels)
	return slices.Compact(labels)
}

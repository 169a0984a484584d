package dfa

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// FromGraph returns the minimal automaton for the set of a graph that is not
// empty, whose track i gets the identifier ids[i]. The tracks are integer if the
// graph is Integral, and otherwise real.
//
// The graph may accept only some encodings of a member, and may have negative
// digits. So a nondeterministic automaton reads an encoding x, guesses a run of
// the graph on some word w padded with zeros, and follows for each track the
// carry: the value of x so far less that of w. The two are equal exactly if the
// carry ends at 0, or for reals stays within ±1 for ever.
func FromGraph(m *limit.Meter, g *automaton.Graph, ids []int) *DFA {
	order := make([]int, g.Dim)
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return ids[i] - ids[j] })
	tracks := lists.Map(order, func(track int) Track { return Track{ids[track], !g.Integral} })
	if !slices.IsSorted(order) {
		g = g.Rows(m, order)
	}
	c := newCarrier(m, g.Buchi(m).Serial(m))
	start := c.whole.state(carried{signs, 0, string(make([]byte, g.Dim))})
	c.whole.explore(c.readWhole)

	exits := make([][]State, len(c.whole.keys))
	for q := int(sinks); q < len(exits); q++ {
		exits[q] = c.exits(c.whole.keys[q])
	}
	c.fraction.explore(c.readFraction)
	n := nondeterministic{
		tracks: tracks, start: []State{start}, whole: &c.whole.nfa, fraction: &c.fraction.nfa,
		exits: func(z []State, q State) []State { return append(z, exits[q]...) },
	}
	return n.determinize(m)
}

// carried is a state of the graph, its track, and each track's carry as a byte.
type carried struct {
	state   automaton.State
	track   int32
	carries string
}

// Before the graph's run begins, x has its signs and w its padding.
const (
	signs   automaton.State = -2
	padding automaton.State = -1
)

type carrier struct {
	*automaton.Graph
	whole, fraction *explorer[carried]
	negative        []bool // by track: w may be negative
	borrows         bool   // w may fall after its signs
}

func newCarrier(m *limit.Meter, g *automaton.Graph) *carrier {
	c := &carrier{Graph: g, negative: make([]bool, g.Dim), borrows: g.HasNegativeDigits()}
	c.whole, c.fraction = newNFA[carried](m, g.Base), newNFA[carried](m, g.Base)
	for _, e := range g.Edges {
		if l := g.Letters[e.Letter]; !l.IsStar() && worth(l) < 0 {
			c.negative[l.Track] = true
		}
	}
	return c
}

// worth returns the value of the digit of a serial letter.
func worth(l automaton.Letter) int { return int(l.Worth(l.Digits[0].Low)) }

// edges calls visit for the edges of q, looking past the star after the signs.
func (c *carrier) edges(q automaton.State, visit func(l automaton.Letter, to automaton.State)) {
	for _, e := range c.Out(q) {
		if l := c.Letters[e.Letter]; l.IsStar() && l.Part == automaton.SignPart {
			c.edges(e.To, visit)
		} else {
			visit(l, e.To)
		}
	}
}

// move adds the edge to a state of the graph on which x gains that much over w,
// unless w could never make up for the carry.
func (c *carrier) move(n *explorer[carried], from carried, gain int, to automaton.State) {
	carry := c.Base*int(int8(from.carries[from.track])) + gain
	owed := carry == -1 && (c.borrows || to < 0 && c.negative[from.track])
	if carry != 0 && !owed && (c.Integral || carry*carry > 1) {
		return
	}
	carries := from.carries
	if byte(carry) != carries[from.track] {
		carries = carries[:from.track] + string([]byte{byte(carry)}) + carries[from.track+1:]
	}
	track := (from.track + 1) % int32(c.Dim)
	if to == signs && track == 0 {
		to = padding
	}
	n.edge(n.state(carried{to, track, carries}))
}

func (c *carrier) readWhole(from carried, digit int) bool {
	follow := func(l automaton.Letter, to automaton.State) {
		if !l.IsStar() {
			c.move(c.whole, from, digit-worth(l), to)
		}
	}
	switch from.state {
	case signs:
		c.move(c.whole, from, -min(digit, 1), signs)
	case padding:
		c.move(c.whole, from, digit, padding)
		if from.track == 0 {
			for _, q := range c.Initial {
				c.edges(q, follow)
			}
		}
	default:
		c.edges(from.state, follow)
	}
	return false
}

func (c *carrier) exits(from carried) (exits []State) {
	if from.state < 0 {
		return nil
	}
	c.edges(from.state, func(l automaton.Letter, to automaton.State) {
		switch {
		case !l.IsStar():
		case !c.Integral:
			exits = append(exits, c.fraction.state(carried{to, 0, from.carries}))
		case from.carries == string(make([]byte, c.Dim)):
			exits = []State{accept}
		}
	})
	return exits
}

func (c *carrier) readFraction(from carried, digit int) bool {
	c.edges(from.state, func(l automaton.Letter, to automaton.State) { c.move(c.fraction, from, digit-worth(l), to) })
	return c.Accepting[from.state]
}

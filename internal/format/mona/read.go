// Package mona reads the automata that MONA exports for WS1S.
//
// A finite set of positions stands for the natural number with those bits, so an
// automaton reads base 2, least significant digit first, after one letter that
// holds no digits. Each state's transitions are a binary decision diagram.
package mona

import (
	"math"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lines"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// Read returns the automaton of a text in MONA's external format. All the
// variables must be of second order.
func Read(q *source.Request) *source.Input {
	s := &scanner{Reader: lines.New(q.Meter, q.Content)}
	s.title()
	names := s.variables()
	a := s.dfa(len(names)).automaton(q.Meter)
	a.Names = names
	return &source.Input{Set: q.Builder.FromAutomaton(a)}
}

func (s *scanner) variables() []string {
	s.expect("number of variables:")
	dim := s.count("variables", 0, limit.Dimension)
	s.expect("variables:")
	names, taken := []string{}, map[string]bool{}
	for range dim {
		s.next()
		name := string(s.Name(s.start))
		if name == "" || name == "orders:" || taken[name] {
			s.unexpected("the name of another variable")
		}
		names = append(names, name)
		taken[name] = true
	}
	s.expect("orders:")
	for _, name := range names {
		switch s.number("an order", 0, 2) {
		case 0:
			s.Failf(s.start, "MONA's variable %.40q is Boolean (var0), not a number; "+
				"bind it with ex0, or declare it var2", name)
		case 1:
			s.Failf(s.start, "MONA's variable %.40q is of first order (var1), so it is written in unary; "+
				"bind it with ex1, or declare it var2, the set of a number's bits", name)
		}
	}
	return names
}

func (s *scanner) dfa(dim int) *dfa {
	d := &dfa{dim: dim}
	s.expect("states:")
	states := s.count("states", 1, limit.States)
	s.expect("initial:")
	initial := s.number("a state", 0, states-1)
	initialAt := s.At(s.start)
	s.expect("bdd nodes:")
	nodes := s.count("BDD nodes", 1, limit.States)
	s.expect("final:")
	for range states {
		d.accepting = append(d.accepting, s.number("a final value", -1, 1) == 1)
	}
	s.expect("behaviour:")
	for range states {
		d.roots = append(d.roots, int32(s.number("a BDD node", 0, nodes-1)))
	}
	s.expect("bdd:")
	d.nodes = s.nodes(dim, states, nodes)
	s.expect("end")
	s.trailer()
	root := d.nodes[d.roots[initial]]
	if int(root.track) < dim {
		source.Failf(initialAt, "this MONA automaton reads its first letter, which is for Boolean variables, as digits; "+
			"export it from a formula with `mona -xw`")
	}
	d.start = automaton.State(root.next[0])
	return d
}

// nodes reads the rows of the diagrams, and checks that variables increase along
// every path, which leaves no cycle.
func (s *scanner) nodes(dim, states, count int) []node {
	var nodes []node
	var places []source.Position
	for range count {
		track := s.number("a variable's index", -1, dim-1)
		places = append(places, s.At(s.start))
		n := node{track: int32(track)}
		if track < 0 {
			n.track, n.next[0] = int32(dim), int32(s.number("a state", 0, states-1))
			s.number("the last number of a leaf", math.MinInt, math.MaxInt)
		} else {
			for bit := range n.next {
				n.next[bit] = int32(s.number("a BDD node", 0, count-1))
			}
		}
		nodes = append(nodes, n)
	}
	for i, n := range nodes {
		if int(n.track) < dim && min(nodes[n.next[0]].track, nodes[n.next[1]].track) <= n.track {
			source.Failf(places[i], "this BDD node leads to one that does not test a later variable; "+
				"export the MONA automaton again")
		}
	}
	return nodes
}

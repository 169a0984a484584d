package pisot

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/policy"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
)

// gameOfRests returns the greatest discrepancies to the nodes of a top, in a system of degree 2.
//
// There a turn of the clock multiplies each rest by the conjugate of Growth, and two turns by a positive
// number below 1. So the greatest discrepancy is the value of a second game, which goes up the top against its
// edges. Its nodes are those of the top, each for an even and an odd number of turns above the front. It
// ends at a start: that is a member, and any other way is a limit of members. The letter of a move is twice its
// edge, and one more for an odd number of turns.
func (s *sweep) gameOfRests(t top) *game {
	p, span := s.summands[0], 2*s.Period
	moves, payoffs := make([][]automaton.Edge, 2*s.Len()), make([]policy.Payoff[number], 2*len(s.edges))
	for place := range int32(len(moves)) {
		q, parity := place/2, place%2
		if !t.has[q] {
			continue
		}
		// So many digits lie between q and the front.
		above := (s.Level[q]+s.Period-s.digits%s.Period)%s.Period + int(parity)*s.Period
		for _, id := range s.entries(t, q) {
			e, letter := s.edges[id], 2*id+parity
			moves[place] = append(moves[place], move(2*e.from+node((above+1)%span/s.Period), letter))
			payoffs[letter].Gain = p.gains[e.row].Mul(p.Rest(s.digits + above))
			payoffs[letter].IsDiscounted = above+1 == span
		}
	}
	discount := p.Decay[0].Pow(2)
	return s.solveGame(algebraic.Small(1).Quo(discount), discount, moves, payoffs)
}

// edgesOf returns the edges of some letters of that game.
func edgesOf(letters []int32) []int32 {
	return lists.Map(letters, func(letter int32) int32 { return letter / 2 })
}

// bestPaths returns the tree of the best moves of that game from some nodes of the front, and where those moves lead.
func bestPaths(g *game, front ...node) (_ *numeration.Tree[int32], successors [][]node) {
	places := lists.Map(front, func(q node) node { return 2 * q })
	successors = make([][]node, g.States)
	return numeration.ShortestPaths(int(g.States), places, func(place node, add func(int32, node)) {
		for _, m := range g.Moves(automaton.State(place)) {
			if g.IsBest(automaton.State(place), m) {
				successors[place] = append(successors[place], node(m.To))
				add(m.Letter, node(m.To))
			}
		}
	}), successors
}

// bestEnds returns the most that a node of the front is worth with its discrepancy, and the nodes that are worth it.
func (s *sweep) bestEnds(g *game) (value number, ends []node) {
	heights := s.heights()
	for q := range heights {
		heights[q] = heights[q].Add(g.Value(automaton.State(2 * q)))
	}
	value, _ = highest(heights, everyNode)
	return value, slices.DeleteFunc(s.nodes(), func(q node) bool { return !heights[q].Equal(value) })
}

// playRests returns the bound in a system of degree 2.
func (s *sweep) playRests(t top, isLimit bool) Bound {
	g := s.gameOfRests(t)
	value, ends := s.bestEnds(g)
	if s.best != nil && s.best.value.Cmp(value) >= 0 {
		return s.attained(s.best)
	}
	isStart := func(place node) bool { return len(g.Moves(automaton.State(place))) == 0 }
	for _, q := range ends {
		paths, _ := bestPaths(g, q)
		if i := slices.IndexFunc(paths.Nodes, isStart); i >= 0 {
			return s.attained(&member{value, reversed(edgesOf(paths.PathTo(paths.Nodes[i]))), s.front[q]})
		}
	}
	stem, loop := g.Lasso(automaton.State(2 * ends[0]))
	family := s.familyOf(t, lasso{edgesOf(stem), edgesOf(loop)}, s.front[ends[0]])
	if isLimit {
		return s.limit(value, family)
	}
	return Bound{Status: Approached, Value: algebraic.Exactly(value), Family: family}
}

package pisot

import (
	"slices"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/numeration/words"
)

// gameOfRests returns the greatest drifts to the nodes of a top, in a system of degree 2.
//
// There a turn of the clock multiplies each rest by the conjugate of Growth, and two turns by a positive
// number below 1. So the greatest drift is the value of a second game, which goes up the top against its
// edges. Its nodes are those of the top, each for an even and an odd number of turns above the front. A
// start may stay where it is and gain nothing: that is a member, and any other way is a limit of members.
func (s *sweep) gameOfRests(t top) *game {
	p, span := s.parts[0], 2*s.Period
	g := &game{meter: s.meter, moves: make([][]move, 2*s.Len()), discount: p.Decay[0].Pow(2)}
	for place := range g.moves {
		q := node(place / 2)
		if !t.has[q] {
			continue
		}
		above := (s.Level[q]+s.Period-s.digits%s.Period)%s.Period + place%2*s.Period // the digits between q and the front
		for _, id := range s.entries(t, q) {
			e := s.edges[id]
			next := 2*e.from + node((above+1)%span/s.Period)
			g.moves[place] = append(g.moves[place], move{next, p.gains[e.row].Mul(p.Rest(s.digits + above)), above+1 == span, id})
		}
		if g.moves[place] == nil {
			g.moves[place] = []move{{node(place), number{}, true, none}}
		}
	}
	g.solve()
	return g
}

// bestEnds returns the most that a node of the front is worth with its drift, and the nodes that are worth it.
func (s *sweep) bestEnds(g *game) (value number, ends []node) {
	heights := s.heights()
	for q := range heights {
		heights[q] = heights[q].Add(g.values[2*q])
	}
	value, _ = highest(heights, everyNode)
	return value, slices.DeleteFunc(s.nodes(), func(q node) bool { return !heights[q].Equal(value) })
}

// playRests returns the bound in a system of degree 2.
func (s *sweep) playRests(t top, isLimit bool) Bound {
	g := s.gameOfRests(t)
	value, ends := s.bestEnds(g)
	if s.best != nil && s.best.value.Cmp(value) >= 0 {
		return Bound{Status: Attained, Value: algebraic.Exactly(s.best.value), Witness: s.Value(s.word(s.best))}
	}
	for _, q := range ends {
		if path, ok := g.bestWayToStay(2 * q); ok {
			return Bound{Status: Attained, Value: algebraic.Exactly(value), Witness: s.Value(s.word(&member{value, path, s.front[q]}))}
		}
	}
	stem, loop := walk(2*ends[0], func(place node) (int32, node) { return g.chosen(place).edge, g.chosen(place).to })
	family := s.familyOf(t, lasso{stem, loop}, s.front[ends[0]])
	if isLimit {
		return s.limit(value, family)
	}
	return Bound{Status: Approached, Value: algebraic.Exactly(value), Family: family}
}

// bestWayToStay returns the edges of best moves that lead from a node to one that stays, in the direction of the graph, if there are such.
func (g *game) bestWayToStay(from node) (path []int32, ok bool) {
	entry := map[node]move{} // backwards
	reached := words.Reach([]node{from}, func(q node) (next []node) {
		for _, m := range g.moves[q] {
			if !g.worth(m).Equal(g.values[q]) {
				continue
			}
			if _, isKnown := entry[m.to]; !isKnown {
				entry[m.to] = move{to: q, edge: m.edge}
			}
			next = append(next, m.to)
		}
		return next
	})
	i := slices.IndexFunc(reached, func(q node) bool { return g.moves[q][0].edge == none })
	if i < 0 {
		return nil, false
	}
	for q := reached[i]; q != from; q = entry[q].to {
		path = append(path, entry[q].edge)
	}
	return path, true
}

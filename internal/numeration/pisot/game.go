package pisot

import (
	"slices"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/task/limit"
)

// A game has one player, who goes from node to node for ever and collects gains. Some moves multiply
// all later gains by a discount between 0 and 1. Every cycle has such a move.
type game struct {
	meter    *limit.Meter
	moves    [][]move // by node; none leads to a node that has none
	discount number

	values []number // by node: the most that can be collected from there
	policy []int    // by node: a move that collects it
}

type move struct {
	to         node
	gain       number
	discounted bool
	edge       int32 // of the graph
}

// worth returns what a move collects, if the values hold after it.
func (g *game) worth(m move) number {
	later := g.values[m.to]
	g.meter.Spend(limit.AtomCost + limit.NumberCost(later.BitLen()))
	if m.discounted {
		later = later.Mul(g.discount)
	}
	return later.Add(m.gain)
}

func (g *game) chosen(q node) move { return g.moves[q][g.policy[q]] }

// solve is Howard's policy iteration. Each round raises some value and lowers none, and the policies are finitely many.
func (g *game) solve() {
	g.values, g.policy = make([]number, len(g.moves)), make([]int, len(g.moves))
	for improved := true; improved; {
		g.evaluate()
		improved = false
		for q, moves := range slices.Backward(g.moves) {
			for i, m := range moves {
				if worth := g.worth(m); !worth.Equal(g.values[q]) && worth.Cmp(g.values[q]) > 0 {
					g.values[q], g.policy[q], improved = worth, i, true
				}
			}
		}
	}
}

// evaluate sets the values to those of the policy.
func (g *game) evaluate() {
	const unseen, open, done = 0, 1, 2
	marks := make([]uint8, len(g.moves))
	for start, moves := range g.moves {
		var path []node
		q := node(start)
		for ; moves != nil && marks[q] == unseen; q = g.chosen(q).to {
			marks[q], path = open, append(path, q)
		}
		if marks[q] == open {
			g.values[q] = g.round(path[slices.Index(path, q):])
		}
		for _, p := range slices.Backward(path) {
			g.values[p], marks[p] = g.worth(g.chosen(p)), done
		}
	}
}

// round returns what going round a cycle of the policy for ever collects.
func (g *game) round(cycle []node) number {
	sum, factor := number{}, algebraic.Small(1)
	for _, q := range cycle {
		m := g.chosen(q)
		g.meter.Spend(limit.AtomCost + limit.NumberCost(factor.BitLen()))
		sum = sum.Add(m.gain.Mul(factor))
		if m.discounted {
			factor = factor.Mul(g.discount)
		}
	}
	return sum.Quo(algebraic.Small(1).Sub(factor))
}

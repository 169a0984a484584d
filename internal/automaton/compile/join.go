package compile

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// lazyFrom is the estimated size from which an atom in a conjunction is not built
// beforehand. A smaller one is, as its minimal form keeps the product smaller.
const lazyFrom = 5000

// An operand is an argument of a connective: an automaton, or else a large atom.
type operand struct {
	automaton *dfa.DFA
	atom      *formula.Formula
	tracks    []dfa.Track
	size      float64
}

func built(x *dfa.DFA) operand {
	return operand{automaton: x, tracks: x.Tracks(), size: float64(x.Len())}
}

// join returns the conjunction or the disjunction of args.
func (c *compiler) join(m *limit.Meter, kind formula.Kind, args []*formula.Formula) *dfa.DFA {
	if kind == formula.Or {
		return unite(m, c.operands(m, kind, args))
	}
	return c.intersect(m, dfa.Constant(c.base, true), c.operands(m, kind, args))
}

func (c *compiler) operands(m *limit.Meter, kind formula.Kind, args []*formula.Formula) []operand {
	operands := make([]operand, len(args))
	task.Each(m, len(args), func(m *limit.Meter, i int) {
		if f := args[i]; kind == formula.And && f.IsLinear() && size(f) >= lazyFrom {
			tracks := lists.Map(f.Form.Monomials, func(term formula.Monomial) dfa.Track { return c.track(term.Var) })
			operands[i] = operand{atom: f, tracks: tracks, size: size(f)}
		} else {
			operands[i] = built(c.compile(m, f))
		}
	})
	return operands
}

func (c *compiler) intersect(m *limit.Meter, z *dfa.DFA, operands []operand) *dfa.DFA {
	for len(operands) > 0 && !z.IsEmpty() {
		i := cheapest(m, z, operands)
		x := operands[i].automaton
		if x == nil {
			x = c.lazy(m, operands[i].atom)
		}
		z, operands = dfa.And(m, z, x), slices.Delete(operands, i, i+1)
	}
	return z
}

// cheapest picks the operand to intersect with z next: a small one, that adds few
// tracks. Small ones cut down what the later products can reach.
func cheapest(m *limit.Meter, z *dfa.DFA, operands []operand) int {
	const trackCost = 4 // about the factor by which a new track enlarges a product
	m.Spend(len(operands) * (1 + len(z.Tracks())))
	best, least := 0, math.Inf(1)
	for i, x := range operands {
		cost := x.size
		for _, t := range x.tracks {
			if !slices.Contains(z.Tracks(), t) {
				cost *= trackCost
			}
		}
		if cost < least {
			best, least = i, cost
		}
	}
	return best
}

// unite joins operands as a balanced tree, since a union tends to grow with each.
func unite(m *limit.Meter, operands []operand) *dfa.DFA {
	if len(operands) == 1 {
		return operands[0].automaton
	}
	halves := [2][]operand{operands[:len(operands)/2], operands[len(operands)/2:]}
	var unions [2]*dfa.DFA
	task.Each(m, 2, func(m *limit.Meter, i int) { unions[i] = unite(m, halves[i]) })
	return dfa.Or(m, unions[0], unions[1])
}

package refute

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// loops returns new lines from the cycles of the automaton and of its complement, the plainest first. The values of
// the words u·vᵏ·w lie on one line, ever further apart, so that is where a set shows that it counts digits.
func (r *Refuter) loops() (lines []Line) {
	const walks = 200
	for _, side := range []*dfa.DFA{r.members, dfa.Not(r.members)} {
		g := compile.GraphOf(r.Meter, side, r.vars)
		for i := 0; i < walks && !g.IsEmpty(); i++ {
			if line := r.loop(g); line != nil && !r.tried[line.key()] {
				lines = append(lines, *line)
			}
		}
	}
	size := func(l Line) (bits int) {
		for _, x := range slices.Concat(l.Start, l.Step, l.Step) {
			bits += 2*x.BitLen() + max(-x.Sign(), 0)
		}
		return bits
	}
	slices.SortFunc(lines, func(x, y Line) int {
		return cmp.Or(size(x)-size(y), slices.Concat(x.Start, x.Step).Cmp(slices.Concat(y.Start, y.Step)))
	})
	return slices.CompactFunc(lines, func(x, y Line) bool { return x.key() == y.key() })
}

// loop returns the line of a random cycle of whole rows, or nil.
func (r *Refuter) loop(g *automaton.Graph) *Line {
	r.Meter.Spend(limit.ItemCost * len(g.Edges))
	isWhole := func(q automaton.State) bool { return q < g.Fraction }
	isUseless := func(c automaton.Component) bool { return !c.Cyclic || !isWhole(c.Start) }
	cyclic := slices.DeleteFunc(slices.Clone(g.Components), isUseless)
	c := cyclic[r.random.IntN(len(cyclic))]
	q := c.Start + automaton.State(r.random.IntN(int(c.End-c.Start)))
	// wander takes a few edges at random among those that lead somewhere allowed, and then the shortest way to a goal.
	wander := func(from automaton.State, steps int, isAllowed, isGoal func(automaton.State) bool) []int32 {
		var letters []int32
		for range steps {
			edges := slices.DeleteFunc(slices.Clone(g.Out(from)), func(e automaton.Edge) bool { return !isAllowed(e.To) })
			if len(edges) > 0 {
				e := edges[r.random.IntN(len(edges))]
				letters, from = append(letters, e.Letter), e.To
			}
		}
		rest, _ := g.Path([]automaton.State{from}, isGoal)
		return g.Symbols(append(letters, rest...), nil)
	}
	isThere := func(p automaton.State) bool { return p == q }
	u := wander(g.Initial[0], 0, nil, isThere)
	v := wander(q, 1+r.random.IntN(2*g.Dim), func(p automaton.State) bool { return c.Start <= p && p < c.End }, isThere)
	w := wander(q, r.random.IntN(3*g.Dim), isWhole, func(p automaton.State) bool { return !isWhole(p) })
	value := func(words ...[]int32) exact.Vec {
		return exact.Integral(automaton.Word{Stem: slices.Concat(words...)}.Value(g.Base, g.Dim))
	}
	start := value(u, w)
	if step := value(u, v, w).Minus(exact.NewInt(1), start); !step.IsZero() {
		return &Line{Start: start, Step: step.Primitive()}
	}
	return nil
}

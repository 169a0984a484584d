package sweep

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A policy chooses one edge at each state of the fraction, and so one simple
// fry-pan from each. Its values satisfy
//
//	V(q) = weight + V(q′),  with V(q′) divided by the base at the end of a row.
type policy struct {
	g       *automaton.Graph
	weights exact.Vec
	choice  []automaton.Edge // both by state, from g.Fraction on
	values  []exact.Rat
}

// solveFractions returns a best policy, by Howard's iteration on one component
// after another. Each round raises some value and lowers none, and there are
// finitely many policies. One that no edge improves is best, since every cycle
// divides by the base.
func solveFractions(m *limit.Meter, g *automaton.Graph, weights exact.Vec) *policy {
	n := g.Len() - int(g.Fraction)
	p := &policy{g, weights, make([]automaton.Edge, n), make([]exact.Rat, n)}
	for q := range p.choice {
		p.choice[q] = g.Out(g.Fraction + automaton.State(q))[0]
	}
	for _, c := range slices.Backward(g.Components) {
		if g.Integral || c.Start < g.Fraction {
			break
		}
		if !c.Cyclic {
			for q := c.End - 1; q >= c.Start; q-- {
				p.values[q-g.Fraction] = p.through(p.choice[q-g.Fraction])
				p.improve(m, q)
			}
			continue
		}
		for improved := true; improved; {
			p.evaluate(m, c)
			improved = false
			for q := c.End - 1; q >= c.Start; q-- {
				improved = p.improve(m, q) || improved
			}
		}
	}
	return p
}

// through returns the value of taking an edge, and then following the policy.
func (p *policy) through(e automaton.Edge) exact.Rat {
	v := p.values[e.To-p.g.Fraction]
	if p.g.EndsRow(p.g.Letters[e.Letter]) {
		v = v.Quo(exact.NewRat(p.g.Base))
	}
	return v.Add(p.weights[e.Letter].Rat())
}

// isBest reports whether an edge of the fraction keeps the best value of its state.
func (p *policy) isBest(q automaton.State, e automaton.Edge) bool {
	return p.through(e).Cmp(p.values[q-p.g.Fraction]) == 0
}

// improve moves q to its best edge, and reports whether that raised its value.
func (p *policy) improve(m *limit.Meter, q automaton.State) (improved bool) {
	i := q - p.g.Fraction
	for _, e := range p.g.Out(q) {
		m.Spend(limit.NodeCost + p.values[i].Den().BitLen())
		if v := p.through(e); v.Cmp(p.values[i]) > 0 {
			p.choice[i], p.values[i], improved = e, v, true
		}
	}
	return improved
}

// evaluate sets the values of a component to those of the policy.
func (p *policy) evaluate(m *limit.Meter, c automaton.Component) {
	const unseen, onPath, done = 0, 1, 2
	marks := make([]uint8, c.End-c.Start)
	var path []automaton.State
	for start := c.Start; start < c.End; start++ {
		q := start
		for path = path[:0]; q < c.End && marks[q-c.Start] == unseen; q = p.choice[q-p.g.Fraction].To {
			marks[q-c.Start], path = onPath, append(path, q)
		}
		if q < c.End && marks[q-c.Start] == onPath {
			p.values[q-p.g.Fraction] = p.cycle(path[slices.Index(path, q):])
		}
		for _, s := range slices.Backward(path) {
			v := p.through(p.choice[s-p.g.Fraction])
			p.values[s-p.g.Fraction], marks[s-c.Start] = v, done
			m.Spend(limit.NodeCost + v.Den().BitLen())
		}
	}
}

// cycle returns the value at the first state of a cycle of the policy. With k
// rows it solves r^k·V = sum + V, where sum has the weights times powers of r.
func (p *policy) cycle(states []automaton.State) exact.Rat {
	r, power := exact.NewInt(p.g.Base), exact.NewInt(1)
	var sum exact.Int
	for _, q := range states {
		e := p.choice[q-p.g.Fraction]
		sum = sum.Add(p.weights[e.Letter])
		if p.g.EndsRow(p.g.Letters[e.Letter]) {
			sum, power = sum.Mul(r), power.Mul(r)
		}
	}
	return sum.Over(power.Sub(exact.NewInt(1)))
}

// lasso returns the letters of the policy's fry-pan from q.
func (p *policy) lasso(q automaton.State) (stem, loop []int32) {
	position := map[automaton.State]int{}
	for {
		if at, met := position[q]; met {
			return stem[:at:at], stem[at:]
		}
		e := p.choice[q-p.g.Fraction]
		position[q], stem, q = len(stem), append(stem, e.Letter), e.To
	}
}

// Package fixpoint computes the closed convex hull of an automaton by the
// algorithms Cycle and FixPoint of Leroux's "Convex Hull of Arithmetic Automata",
// as printed. It keeps a polyhedron for every state, so it suits small automata.
// It is the reference for the query engine.
//
// As in the paper, coordinates rotate: at a state that reads track i, the first
// coordinate is that of track i. And λ is the negative of a fraction's value.
package fixpoint

import (
	"io"
	"maps"
	"slices"
	"sort"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{
	Name: "iterating to the fixed point", Unit: "rounds",
	Advice: "this engine suits small automata: try --engine query",
}

type engine struct {
	*automaton.Automaton
	meter *limit.Meter
	trace io.Writer
}

// An arc is an edge with its source: a transition, in the paper.
type arc struct {
	from, to automaton.State
	digit    int32
}

// A valuation gives each state a polyhedron. That of a missing state is empty.
type valuation map[automaton.State]*polyhedron.Polyhedron

// Hull returns the hull of an automaton of positive dimension, by track. If trace
// is not nil, it gets each state's Λ⁰ and the polyhedra of each round.
func Hull(m *limit.Meter, a *automaton.Automaton, trace io.Writer) *polyhedron.Polyhedron {
	m.Enter(&phase)
	serial := *a
	serial.Graph = a.Serial(m)
	e := &engine{&serial, m, trace}
	var digits, stars [3][]arc // by part: G_S, G_I and G_D, and the stars that leave them
	for q := range automaton.State(e.Len()) {
		part, _ := e.Place(q)
		for _, edge := range e.Out(q) {
			if t := (arc{q, edge.To, e.Symbol(edge)}); t.digit == automaton.Star {
				stars[part] = append(stars[part], t)
			} else {
				digits[part] = append(digits[part], t)
			}
		}
	}

	start := valuation{} // C_S,0
	for _, q := range e.Initial {
		e.join(start, q, []exact.Vec{exact.Unit(e.Dim+1, e.Dim)})
	}
	signs := e.fixPoint("C_S", digits[automaton.SignPart], start)

	start = valuation{} // C_I,0 = C_S/(1 - r)
	for _, t := range stars[automaton.SignPart] {
		e.join(start, t.to, image(signs[t.from], func(s exact.Vec) exact.Vec {
			return s.Linear().Neg().With(s.Last().Mul(exact.NewInt(e.Base - 1)))
		}))
	}
	integers := e.fixPoint("C_I", digits[automaton.IntegerPart], start)

	fractions := e.cycle(digits[automaton.FractionPart]) // C_D
	e.showLambda("C_D", fractions)

	var generators []exact.Vec // C = ⊔ C_I(q) - C_D(q′)
	for _, t := range stars[automaton.IntegerPart] {
		generators = append(generators, differences(integers[t.from], fractions[t.to])...)
	}
	return polyhedron.FromGenerators(m, e.Dim, generators)
}

// fixPoint is the paper's FixPoint. It returns Γ_G(C₀), the least valuation above
// start that every arc preserves, in fewer rounds than there are states.
func (e *engine) fixPoint(name string, arcs []arc, start valuation) valuation {
	lambda := e.cycle(e.insideComponents(arcs)) // Λ_{G_q}(q)
	e.showLambda(name, lambda)
	c := start
	e.showRound(name, 0, c)
	for round := 1; slices.ContainsFunc(arcs, func(t arc) bool { return !e.preserves(t, c) }); round++ {
		e.meter.Count(round)
		c = e.accelerate(c, lambda)
		next := maps.Clone(c)
		for _, t := range arcs {
			e.join(next, t.to, e.gamma(t, c))
		}
		c = next
		e.showRound(name, round, c)
	}
	return c
}

// gamma returns the generators of Γ_a(C(q)) for t = (q, a, q′), where
// Γ_a(x) = (x[2], …, x[m], r·x[1] + a).
func (e *engine) gamma(t arc, c valuation) []exact.Vec {
	return image(c[t.from], func(x exact.Vec) exact.Vec {
		last := x[0].Mul(exact.NewInt(e.Base)).Add(exact.NewInt(t.digit).Mul(x.Last()))
		return slices.Concat(x[1:e.Dim], exact.Vec{last, x.Last()})
	})
}

func (e *engine) preserves(t arc, c valuation) bool { return e.covers(c[t.to], e.gamma(t, c)) }

// accelerate is Γ^W(C)(q) = C(q) + R₊(C(q) - Λ_{G_q}(q)), the effect of all the
// cycles on q (Proposition 5.2).
func (e *engine) accelerate(c, lambda valuation) valuation {
	z := maps.Clone(c)
	for q, p := range c {
		if lambda[q] == nil {
			continue
		}
		rays := differences(p, lambda[q])
		for i, g := range rays {
			rays[i] = g.Linear().With(exact.Int{})
		}
		e.join(z, q, rays)
	}
	return z
}

// insideComponents returns the arcs that lie on cycles.
func (e *engine) insideComponents(arcs []arc) []arc {
	return slices.DeleteFunc(slices.Clone(arcs), func(t arc) bool {
		i := sort.Search(len(e.Components), func(i int) bool { return e.Components[i].End > t.from })
		return !e.Components[i].Cyclic || t.to >= e.Components[i].End
	})
}

// join sets c[q] to its closed hull with more generators.
func (e *engine) join(c valuation, q automaton.State, generators []exact.Vec) {
	if e.covers(c[q], generators) {
		return
	}
	if c[q] != nil {
		generators = append(c[q].Generators(), generators...)
	}
	c[q] = polyhedron.FromGenerators(e.meter, e.Dim, generators)
}

func (e *engine) covers(p *polyhedron.Polyhedron, generators []exact.Vec) bool {
	e.meter.Spend(limit.RationalCost * e.Dim * (1 + len(generators)))
	return !slices.ContainsFunc(generators, func(g exact.Vec) bool { return p == nil || !p.Contains(g) })
}

func image(p *polyhedron.Polyhedron, f func(exact.Vec) exact.Vec) []exact.Vec {
	if p == nil {
		return nil
	}
	generators := p.Generators()
	for i, g := range generators {
		generators[i] = f(g)
	}
	return generators
}

// differences returns the generators of p - q, for a polytope q.
func differences(p, q *polyhedron.Polyhedron) (generators []exact.Vec) {
	for _, v := range q.Vertices {
		opposite := negated(v)
		generators = append(generators, image(p, func(g exact.Vec) exact.Vec { return polyhedron.Add(g, opposite) })...)
	}
	return generators
}

// negated returns the generator of -x.
func negated(x exact.Vec) exact.Vec { return x.Linear().Neg().With(x.Last()) }

package fixpoint

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/policy"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A fryPan is the infinite path stem·loop^ω, with its value λ.
type fryPan struct {
	stem, loop []arc
	value      exact.Vec
}

// lambda is Λ_a(x) = ((x[m] - a)/r, x[1], …, x[m-1]), on a generator.
func (e *engine) lambda(a int32, x exact.Vec) exact.Vec {
	m, r := e.Dim, exact.NewInt(e.Base)
	first := x[m-1].Sub(exact.NewInt(a).Mul(x[m]))
	return slices.Concat(exact.Vec{first}, x[:m-1].With(x[m]).Scale(r)).Primitive()
}

func (e *engine) newFryPan(stem, loop []arc) fryPan {
	e.meter.Spend(limit.RationalCost * (len(stem) + len(loop)))
	word := automaton.Word{Stem: append(make([]int32, e.Dim), automaton.Star, automaton.Star)}
	for _, t := range stem {
		word.Stem = append(word.Stem, t.digit)
	}
	for _, t := range loop {
		word.Loop = append(word.Loop, t.digit)
	}
	return fryPan{stem, loop, negated(exact.Homogeneous(word.Value(e.Base, e.Dim)))}
}

// prepend returns the simple fry-pans whose hull holds the value of t·θ′: that
// path if it is simple, and otherwise θ and π^ω with t·θ′ = π·θ (Proposition 4.2).
func (e *engine) prepend(t arc, rest fryPan) []fryPan {
	path := slices.Concat([]arc{t}, rest.stem, rest.loop)
	i := slices.IndexFunc(path, func(u arc) bool { return u.to == t.from })
	if i < 0 {
		return []fryPan{e.newFryPan(path[:1+len(rest.stem)], rest.loop)}
	}
	pi := e.newFryPan(nil, path[:i+1])
	if i < len(rest.stem) {
		return []fryPan{e.newFryPan(rest.stem[i:], rest.loop), pi}
	}
	i -= len(rest.stem)
	return []fryPan{e.newFryPan(nil, slices.Concat(rest.loop[i:], rest.loop[:i])), pi}
}

// cycle is the paper's Cycle. It returns Λ_G(q), whose vertices are Λ⁰(q), for
// the graph G of the given arcs.
func (e *engine) cycle(arcs []arc) valuation {
	theta, hull := map[automaton.State][]fryPan{}, valuation{}
	// update keeps in Θ(q) only fry-pans that are no convex combination of others.
	update := func(q automaton.State, pans []fryPan) {
		var values []exact.Vec
		for _, pan := range pans {
			values = append(values, pan.value)
		}
		hull[q], theta[q] = polyhedron.FromGenerators(e.meter, e.Dim, values), nil
		for _, vertex := range hull[q].Vertices {
			i := slices.IndexFunc(pans, func(pan fryPan) bool { return pan.value.Cmp(vertex) == 0 })
			theta[q] = append(theta[q], pans[i])
		}
	}
	next := map[automaton.State]arc{}
	for _, t := range arcs {
		next[t.from] = t
	}
	// Every arc of the graphs used here leads to a state that has one.
	step := func(q automaton.State) (arc, automaton.State) { return next[q], next[q].to }
	for q := range next {
		update(q, []fryPan{e.newFryPan(policy.Lasso(q, step))})
	}
	for changed := true; changed; {
		changed = false
		for _, t := range arcs {
			for _, rest := range theta[t.to] {
				e.meter.Spend(limit.RationalCost * e.Dim)
				if !hull[t.from].Contains(e.lambda(t.digit, rest.value)) {
					update(t.from, append(e.prepend(t, rest), theta[t.from]...))
					changed = true
				}
			}
		}
	}
	return hull
}

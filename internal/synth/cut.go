package synth

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/dfa"
	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/polyhedron"
)

// cut returns an atom by which to split a cell that has some excess, or nil if
// subtracting the excess makes progress: if the members in the cell of the excess
// are finitely many, or go off in fewer directions, or lie in fewer dimensions. It
// also returns nil if it knows no split.
func (d *describer) cut(outer cell, excess *dfa.DFA) *formula.Formula {
	if outer.reach() == 0 {
		return nil
	}
	inner := d.cellOf(excess)
	if inner.reach() == 0 || len(inner.hull.Equalities) > len(outer.hull.Equalities) || !sameDirections(inner.hull, outer.hull) {
		return nil
	}
	atoms, _ := d.tighten(inner, excess, true)
	if back := d.restrict(outer.set, atoms...); back.IsEmpty() || !sameDirections(d.cellOf(back).hull, outer.hull) {
		return nil
	}
	for _, f := range slices.Concat(d.facets(outer), d.facets(inner)) {
		if !slices.Contains(d.cuts, f) {
			d.cuts = append(d.cuts, f)
		}
	}
	if d.hugsBorder(inner) {
		return d.face(inner)
	}
	if f := d.residue(outer, inner); f != nil {
		return f
	}
	for _, f := range d.cuts {
		if f.Kind == formula.Compare && d.halves(outer, f) {
			return f
		}
	}
	return d.lowDigits(outer)
}

// lowDigits returns a congruence modulo a small power of the base that parts the
// members, or nil. The rows in which a bounded variable is read hide such a period
// from the cycles of the automaton.
func (d *describer) lowDigits(c cell) *formula.Formula {
	const mostDigits = 8
	member := c.hull.Vertices[0].Coordinates()
	for digits := 1; digits <= mostDigits; digits++ {
		for i, t := range d.terms {
			f := d.Multiple(t.Plus(member[i].Neg()), exact.NewInt(c.set.Base()).Pow(digits))
			if !d.restrict(c.set, d.Not(f)).IsEmpty() {
				return f
			}
		}
	}
	return nil
}

// sameDirections reports whether p, which lies in q, has all of its rays.
func sameDirections(p, q *polyhedron.Polyhedron) bool {
	return !slices.ContainsFunc(q.Generators(), func(g exact.Vec) bool { return !polyhedron.IsPoint(g) && !p.Contains(g) })
}

// hugsBorder reports whether every point of the cell is near an unbounded facet, as
// the holes of a linear set are.
func (d *describer) hugsBorder(c cell) bool {
	const near = 1 << 12
	var inside []*formula.Formula
	for _, row := range c.hull.Inequalities {
		along := slices.DeleteFunc(slices.Concat(c.hull.Rays, c.hull.Lines), func(g exact.Vec) bool { return !row.Dot(g).IsZero() })
		if len(polyhedron.Echelon(along)) == c.reach()-1 {
			inside = append(inside, d.Sign(formula.Row(row, d.terms).Plus(exact.NewRat(near)), formula.LessEq))
		}
	}
	return d.restrict(c.set, inside...).IsEmpty()
}

// halves reports whether the cell has directions strictly on both sides of a comparison.
func (d *describer) halves(c cell, f *formula.Formula) bool {
	var signs formula.Relation
	for _, g := range c.hull.Generators() {
		if !polyhedron.IsPoint(g) {
			signs |= 1 << (1 + d.valueAt(f.Form, g.Coordinates()).Sign())
		}
	}
	return signs&formula.NotEqual == formula.NotEqual
}

// residue returns a congruence that parts the members of a cell, or nil. Deep in
// its automaton or in that of its excess, where bounds have been settled, a state
// remembers only residues: so the prefixes that lead there tend to share some.
func (d *describer) residue(outer, inner cell) *formula.Formula {
	var found []*formula.Formula
	member := outer.hull.Vertices[0].Coordinates()
	for _, c := range []cell{outer, inner} {
		for _, q := range deepStates(c.graph) {
			lattice := d.latticeOf(d.prefixes(c.graph, q))
			if equalities(lattice) > len(c.hull.Equalities) {
				continue
			}
			for _, f := range lattice {
				if f.Kind == formula.Congruent {
					found = append(found, d.Multiple(f.Form.Plus(d.valueAt(f.Form, member).Neg()), f.Modulus))
				}
			}
		}
	}
	sortByWeight(found)
	for _, f := range slices.Compact(found) {
		if !d.restrict(outer.set, d.Not(f)).IsEmpty() && !d.restrict(outer.set, f).IsEmpty() {
			return f
		}
	}
	return nil
}

func (d *describer) valueAt(form *formula.Form, point []exact.Rat) exact.Rat {
	return form.At(func(v *formula.Var) exact.Rat { return point[slices.Index(d.vars, v)] })
}

// prefixes returns the graph of the vectors whose words lead to a state.
func (d *describer) prefixes(g *automaton.Graph, end automaton.State) *automaton.Graph {
	draft := g.Derive(d.Meter)
	star := draft.Letter(automaton.Letter{Part: automaton.IntegerPart})
	draft.Start(draft.State(g.Initial[0], 0))
	return draft.Explore(func(q automaton.State, _ int32) bool {
		for _, e := range g.Out(q) {
			if e.Letter != star {
				draft.Edge(e.Letter, draft.State(e.To, 0))
			}
		}
		if q == end {
			draft.Edge(star, draft.State(g.Fraction, 0))
		}
		return g.Accepting[q]
	})
}

func equalities(atoms []*formula.Formula) (n int) {
	for _, f := range atoms {
		if f.Kind == formula.Compare {
			n++
		}
	}
	return n
}

// deepStates returns a few states at the start of a row, from each of the last
// cyclic components of the integer part.
func deepStates(g *automaton.Graph) (states []automaton.State) {
	const each, all = 2, 40
	for _, c := range slices.Backward(g.Components) {
		enough := min(len(states)+each, all)
		for q := c.Start; c.Cyclic && q < min(c.End, g.Fraction) && len(states) < enough; q++ {
			if _, track := g.Place(q); track == 0 {
				states = append(states, q)
			}
		}
	}
	return states
}

// face returns the equation of the facet on which the cell's own points go off in
// the most directions. Peeling such faces uses up a set that lies along the border.
func (d *describer) face(c cell) (best *formula.Formula) {
	most := -1
	for _, f := range d.facets(c) {
		plane := d.Bounded(f.Form, formula.Equal, f.Bound)
		if reach := d.cellOf(d.restrict(c.set, plane)).reach(); reach > most {
			best, most = plane, reach
		}
	}
	return best
}

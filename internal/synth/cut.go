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
// are finitely many, or go off in fewer directions, or lie in fewer dimensions.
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
	if f := d.residue(outer, inner); f != nil {
		return f
	}
	for _, f := range d.cuts {
		if f.Kind == formula.Compare && d.halves(outer, f) {
			return f
		}
	}
	return d.face(inner)
}

// sameDirections reports whether p, which lies in q, has all of its rays.
func sameDirections(p, q *polyhedron.Polyhedron) bool {
	return !slices.ContainsFunc(q.Generators(), func(g exact.Vec) bool { return !polyhedron.IsPoint(g) && !p.Contains(g) })
}

// halves reports whether the cell has directions strictly on both sides of a comparison.
func (d *describer) halves(c cell, f *formula.Formula) bool {
	var signs formula.Relation
	for _, g := range c.hull.Generators() {
		if !polyhedron.IsPoint(g) {
			signs |= 1 << (1 + f.Form.At(func(v *formula.Var) exact.Rat { return g[slices.Index(d.vars, v)].Rat() }).Sign())
		}
	}
	return signs&formula.NotEqual == formula.NotEqual
}

// residue returns a congruence that parts the members of the cell, or those of the
// excess, or nil. Deep in an automaton, where bounds have been settled, a state
// remembers only residues: so the vectors that end there tend to share some.
func (d *describer) residue(cells ...cell) *formula.Formula {
	const samples = 6
	var found []*formula.Formula
	for _, c := range cells {
		for _, q := range deepEnds(c.graph, samples) {
			ending := c.graph.Subgraph(d.Meter, c.graph.Initial, func(from automaton.State, e automaton.Edge) bool {
				return from == q || from >= c.graph.Fraction || e.To < c.graph.Fraction
			})
			lattice := d.latticeOf(ending)
			if equalities(lattice) > len(c.hull.Equalities) {
				continue
			}
			for _, f := range lattice {
				if f.Kind == formula.Congruent && !d.restrict(cells[0].set, d.Not(f)).IsEmpty() {
					found = append(found, f)
				}
			}
		}
	}
	if sortByWeight(found); found == nil {
		return nil
	}
	return found[0]
}

func equalities(atoms []*formula.Formula) (n int) {
	for _, f := range atoms {
		if f.Kind == formula.Compare {
			n++
		}
	}
	return n
}

// deepEnds returns up to n states at which an integer part can end, from the last
// cycles of the graph.
func deepEnds(g *automaton.Graph, n int) (ends []automaton.State) {
	for _, c := range slices.Backward(g.Components) {
		for q := c.Start; c.Cyclic && q < min(c.End, g.Fraction) && len(ends) < n; q++ {
			if slices.ContainsFunc(g.Out(q), func(e automaton.Edge) bool { return e.To >= g.Fraction }) {
				ends = append(ends, q)
			}
		}
	}
	return ends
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

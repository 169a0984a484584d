package peel

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

// cut returns an atom by which to split an enclosure that has some excess. It returns nil
// if it knows none, or if subtracting the excess makes progress: if the excess, or
// the members that are in its enclosure, lie in fewer dimensions or go off in fewer directions.
//
// A finite set plus a linear set comes apart by the residues of its lattice. In each
// class the excess lies along the border, and each plane that is peeled off there is
// again such a set, in one dimension less.
func (d *describer) cut(outer enclosure, excess *dfa.DFA) *formula.Formula {
	if outer.recession() == 0 {
		return nil
	}
	inner := d.enclose(excess)
	if inner.recession() < min(outer.recession(), 2) || len(inner.hull.Equalities) > len(outer.hull.Equalities) {
		return nil
	}
	atoms, _ := d.tighten(inner, excess, true)
	back := d.restrict(outer.set, atoms...)
	if back.IsEmpty() {
		return nil
	}
	if plane := d.peel(outer, inner); plane != nil {
		return plane
	}
	if !sameDirections(inner.hull, outer.hull) || !sameDirections(d.enclose(back).hull, outer.hull) {
		return nil
	}
	for _, f := range slices.Concat(d.facets(outer), d.facets(inner)) {
		if !slices.Contains(d.cuts, f) {
			d.cuts = append(d.cuts, f)
		}
	}
	if plane := d.peel(outer, outer); plane != nil { // it is the members that lie along the border
		return plane
	}
	if f := d.residue(outer, inner); f != nil {
		return f
	}
	for _, f := range d.cuts { // one with directions of the enclosure strictly on both sides
		if f.Kind == formula.Compare && outer.signs(f.Form.Term, d.vars)&formula.NotEqual == formula.NotEqual {
			return f
		}
	}
	return d.lowDigits(outer)
}

// lowDigits returns a congruence modulo a small power of the base that splits the
// members, or nil. The rows in which a bounded variable is read hide such a period
// from the cycles of the automaton.
func (d *describer) lowDigits(c enclosure) *formula.Formula {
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

// peel returns nil unless all of inner is near the unbounded facets of outer, as the
// holes of a linear set are. It then returns the outermost plane that meets inner,
// along a facet that has some all to itself, or else along the one near which
// it goes off in the most dimensions.
func (d *describer) peel(outer, inner enclosure) (plane *formula.Formula) {
	const near = 1 << 12
	var rows []exact.Vec
	var deep []*formula.Formula
	for _, row := range outer.hull.Inequalities {
		leaves := func(g exact.Vec) bool { return !row.Dot(g).IsZero() }
		along := slices.DeleteFunc(slices.Concat(outer.hull.Rays, outer.hull.Lines), leaves)
		if len(polyhedron.Echelon(along)) == outer.recession()-1 {
			rows = append(rows, row)
			deep = append(deep, d.Bound(formula.Row(row, d.terms), formula.LessEq, exact.NewRat(-near)))
		}
	}
	if !d.restrict(inner.set, deep...).IsEmpty() {
		return nil
	}
	most := -1
	for i, row := range rows {
		strip := d.restrict(inner.set, d.Not(deep[i]))
		if strip.IsEmpty() {
			continue
		}
		dim := d.hullOf(strip).recession()
		if !d.restrict(strip, slices.Delete(slices.Clone(deep), i, i+1)...).IsEmpty() {
			dim = outer.recession()
		}
		if dim > most {
			top := slices.MaxFunc(inner.hull.Vertices, func(x, y exact.Vec) int { return row.Dot(x).Cmp(row.Dot(y)) })
			plane, most = d.Bound(formula.Row(row, d.terms), formula.Equal, row.Dot(top).Rat()), dim
		}
	}
	return plane
}

// residue returns a congruence that splits the members of an enclosure, or nil. Deep in
// its automaton or in that of its excess, where bounds have been settled, a state
// remembers only residues: so the prefixes that lead there tend to share some.
func (d *describer) residue(outer, inner enclosure) *formula.Formula {
	var found []*formula.Formula
	member := formula.Values(d.vars, outer.hull.Vertices[0].Coordinates())
	for _, c := range []enclosure{outer, inner} {
		for _, q := range deepStates(c.graph) {
			lattice := d.latticeOf(d.prefixes(c.graph, q))
			congruences := slices.DeleteFunc(slices.Clone(lattice), isEquality)
			if len(lattice)-len(congruences) > len(c.hull.Equalities) {
				continue
			}
			for _, f := range congruences {
				found = append(found, d.Multiple(f.Form.Plus(f.Form.At(member).Neg()), f.Modulus))
			}
		}
	}
	found = slices.DeleteFunc(found, func(f *formula.Formula) bool { return !f.IsLinear() })
	sortByWeight(found)
	for _, f := range slices.Compact(found) {
		if !d.restrict(outer.set, d.Not(f)).IsEmpty() && !d.restrict(outer.set, f).IsEmpty() {
			return f
		}
	}
	return nil
}

// prefixes returns the graph of the vectors whose words lead to a state.
func (d *describer) prefixes(g *automaton.Graph, end automaton.State) *automaton.Graph {
	draft := g.Derive(d.Meter)
	star := draft.Letter(automaton.Letter{Part: automaton.IntegerPart})
	draft.Start(0, g.Initial[0])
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

func isEquality(f *formula.Formula) bool { return f.Kind == formula.Compare }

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

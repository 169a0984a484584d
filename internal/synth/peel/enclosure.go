package peel

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/search"
)

// An enclosure is a set that is not empty, with its hull and its lattice.
type enclosure struct {
	set     *dfa.DFA
	graph   *automaton.Graph
	hull    *polyhedron.Polyhedron
	lattice []*formula.Formula // equalities and congruences
}

// hullOf returns the enclosure of a set without its lattice.
func (d *describer) hullOf(set *dfa.DFA) enclosure {
	c := enclosure{set: set, graph: compile.GraphOf(d.Meter, set, d.vars)}
	c.hull = query.Hull(d.Meter, len(d.vars), sweep.New(c.graph))
	return c
}

func (d *describer) enclose(set *dfa.DFA) enclosure {
	c := d.hullOf(set)
	c.lattice = d.latticeOf(c.graph)
	d.Meter.Enter(&phase)
	d.Meter.Count(d.enclosures)
	return c
}

func (d *describer) latticeOf(g *automaton.Graph) []*formula.Formula {
	span := affine.NewSpan(slices.Repeat([]bool{true}, g.Dim))
	span.AddMember(affine.Propagate(d.Meter, g, span.AddDifference))
	return span.Hull(d.Meter).Atoms(d.Builder, d.terms)
}

// recession returns the dimension of the directions in which the enclosure is unbounded.
func (c enclosure) recession() int {
	return len(polyhedron.Echelon(slices.Concat(c.hull.Rays, c.hull.Lines)))
}

// facets returns the inequalities of the hull.
func (d *describer) facets(c enclosure) []*formula.Formula {
	return d.Signs(c.hull.Inequalities, d.terms, formula.LessEq)
}

// box returns the bounds of each variable on the hull.
func (d *describer) box(c enclosure) (atoms []*formula.Formula) {
	for i, t := range d.terms {
		values := lists.Map(c.hull.Vertices, func(v exact.Vec) exact.Rat { return v[i].Over(v.Last()) })
		signs := c.signs(t, d.vars)
		if !signs.Holds(1) {
			atoms = append(atoms, d.Bound(t, formula.LessEq, slices.MaxFunc(values, exact.Rat.Cmp)))
		}
		if !signs.Holds(-1) {
			atoms = append(atoms, d.Bound(t, formula.GreaterEq, slices.MinFunc(values, exact.Rat.Cmp)))
		}
	}
	return atoms
}

// signs returns those that a term with no constant has on the directions of the hull.
func (c enclosure) signs(t formula.Term, vars []*formula.Var) (signs formula.Relation) {
	for _, g := range c.hull.Generators() {
		if !polyhedron.IsPoint(g) {
			signs |= formula.RelationOf(t.At(formula.Values(vars, g.Coordinates())).Sign())
		}
	}
	return signs
}

// tighten returns few atoms that hold on the enclosure, and the points of out that they
// let in, which are those of the enclosure. The most intricate atoms are dropped first.
func (d *describer) tighten(c enclosure, out *dfa.DFA, total bool) (atoms []*formula.Formula, excess *dfa.DFA) {
	atoms = slices.Concat(d.box(c), c.lattice, d.facets(c))
	sortByWeight(atoms)
	finite := c.recession() == 0
	// adds reports whether the others let in more of out without that atom.
	drop := func(adds func(violated *formula.Formula, others []*formula.Formula) bool) {
		for i := len(atoms) - 1; i >= 0; i-- {
			if others := slices.Delete(slices.Clone(atoms), i, i+1); !adds(d.Not(atoms[i]), others) {
				atoms = others
			}
		}
	}
	drop(func(violated *formula.Formula, others []*formula.Formula) bool {
		// A far box stays: it is what keeps the automaton of the formula small.
		isFar := violated.IsLinear() && violated.Form.AsVar() != nil && violated.Bound.Num().BitLen() > 16
		return total && finite && isFar || d.hasPoint(append(others, violated))
	})
	excess = d.restrict(out, atoms...)
	if !total {
		drop(func(violated *formula.Formula, others []*formula.Formula) bool {
			return !d.restrict(out, append(others, violated)...).IsEmpty()
		})
	}
	return atoms, excess
}

// hasPoint reports whether a conjunction has an integer solution.
func (d *describer) hasPoint(atoms []*formula.Formula) bool {
	return search.New(d.Simplifier, simplify.Problem{Formula: d.And(atoms...)}).Furthest(d.Meter, nil, nil) != nil
}

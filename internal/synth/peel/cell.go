package peel

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/search"
)

// A cell is a set that is not empty, with its hull and its lattice.
type cell struct {
	set     *dfa.DFA
	graph   *automaton.Graph
	hull    *polyhedron.Polyhedron
	lattice []*formula.Formula // equalities and congruences
}

// hullOf returns the cell of a set without its lattice.
func (d *describer) hullOf(set *dfa.DFA) cell {
	c := cell{set: set, graph: set.Graph(d.Meter, d.tracks)}
	c.hull = query.Hull(d.Meter, len(d.vars), sweep.New(c.graph))
	return c
}

func (d *describer) cellOf(set *dfa.DFA) cell {
	c := d.hullOf(set)
	c.lattice = d.latticeOf(c.graph)
	d.Meter.Enter(&phase)
	d.Meter.Count(d.cells)
	return c
}

func (d *describer) latticeOf(g *automaton.Graph) []*formula.Formula {
	span := affine.NewSpan(slices.Repeat([]bool{true}, g.Dim))
	span.AddMember(affine.Propagate(d.Meter, g, span.AddDifference))
	return span.Hull(d.Meter).Atoms(d.Builder, d.terms)
}

// reach returns the dimension of the directions in which the cell is unbounded.
func (c cell) reach() int { return len(polyhedron.Echelon(slices.Concat(c.hull.Rays, c.hull.Lines))) }

// facets returns the inequalities of the hull.
func (d *describer) facets(c cell) (atoms []*formula.Formula) {
	for _, row := range c.hull.Inequalities {
		atoms = append(atoms, d.Sign(formula.Row(row, d.terms), formula.LessEq))
	}
	return atoms
}

// box returns the bounds of each variable on the hull.
func (d *describer) box(c cell) (atoms []*formula.Formula) {
	for i, t := range d.terms {
		for rel, sign := range [...]int{formula.LessEq: 1, formula.GreaterEq: -1} {
			height := func(g exact.Vec) exact.Int { return g[i].Mul(exact.NewInt(sign)) }
			escapes := func(g exact.Vec) bool { return !polyhedron.IsPoint(g) && height(g).Sign() > 0 }
			if sign != 0 && !slices.ContainsFunc(c.hull.Generators(), escapes) {
				top := slices.MaxFunc(c.hull.Vertices, func(x, y exact.Vec) int { return x.Coordinates()[i].Cmp(y.Coordinates()[i]) * sign })
				atoms = append(atoms, d.Compare(t, formula.Relation(rel), formula.Constant(top.Coordinates()[i])))
			}
		}
	}
	return atoms
}

// tighten returns few atoms that hold on the cell, and the points of out that they
// let in, which are those of the cell. The most intricate atoms are dropped first.
func (d *describer) tighten(c cell, out *dfa.DFA, total bool) (atoms []*formula.Formula, excess *dfa.DFA) {
	atoms = slices.Concat(d.box(c), c.lattice, d.facets(c))
	sortByWeight(atoms)
	finite := c.reach() == 0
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
		return total && finite && violated.IsLinear() && violated.Form.AsVar() != nil && violated.Bound.Num().BitLen() > 16 ||
			d.hasPoint(append(others, violated))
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
	return search.New(d.simplifier, simplify.Problem{Formula: d.And(atoms...)}).Furthest(d.Meter, nil, nil) != nil
}

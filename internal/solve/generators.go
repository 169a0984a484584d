package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A list of generators is an oracle as it stands, so a set that is given by one keeps
// it for as long as nothing cuts into its hull.

func isGenerated(f *formula.Formula) bool { return f.Kind == formula.Generated }

// listIn returns the Generated conjunct of a problem whose members can be read off it, or nil.
// Those of a convex set can if it has no further condition and its points are members.
// Single points can each be tried on the other conjuncts.
func listIn(p simplify.Problem) *formula.Formula {
	conjuncts := p.Formula.Parts(formula.And)
	i := slices.IndexFunc(conjuncts, isGenerated)
	if i < 0 || conjuncts[i].Negated || len(conjuncts[i].Vars) != len(p.Vars()) {
		return nil
	}
	list := conjuncts[i]
	if list.Generators.Convex {
		isFractional := func(g exact.Vec) bool { return direct.IsFractional(list.Vars, g) }
		if len(conjuncts) > 1 || slices.ContainsFunc(list.Generators.Rows, isFractional) {
			return nil
		}
	}
	if slices.ContainsFunc(conjuncts, func(f *formula.Formula) bool { return f != list && !f.IsEvaluable() }) {
		return nil
	}
	return list
}

// listed returns the generators of a problem that has a list.
func (a *attempt) listed(p simplify.Problem) (_ generators, ok bool) {
	list := listIn(p)
	if list == nil {
		return nil, false
	}
	condition := a.And(slices.DeleteFunc(slices.Clone(p.Formula.Parts(formula.And)), isGenerated)...)
	cost := condition.EvaluationCost()
	rows := slices.DeleteFunc(slices.Clone(list.Generators.Rows), func(g exact.Vec) bool {
		a.Meter.Spend(cost)
		value := func(v *formula.Var) exact.Rat { return g[slices.Index(list.Vars, v)].Over(g.Last()) }
		return direct.IsFractional(list.Vars, g) || !condition.Holds(value)
	})
	return p.Map(list.Vars).ApplyAll(a.Meter, rows), true
}

// expandGenerators returns the conjunction of some parts, with linear atoms in place of
// the Generated nodes that are not lists. It returns nil if there is no such node.
func (a *attempt) expandGenerators(parts []simplify.Part) *formula.Formula {
	if !a.HasGenerators() {
		return nil
	}
	var conjuncts []*formula.Formula
	changed := false
	for _, p := range parts {
		f := p.Formula
		if listIn(p.Problem) == nil {
			f = a.Expand(f, a.linearize)
		}
		conjuncts, changed = append(conjuncts, f), changed || f != p.Formula
	}
	if !changed {
		return nil
	}
	return a.And(conjuncts...)
}

// linearize returns linear atoms for a Generated node: its facets if they come at about
// the price of a linear program with a variable for each generator, and else that program.
func (a *attempt) linearize(f *formula.Formula) *formula.Formula {
	const leastSteps, stepsPerEntry = 1 << 19, 8
	if !f.Generators.Convex {
		return a.Unfold(f)
	}
	n := len(f.Generators.Rows)
	var hull *polyhedron.Polyhedron
	convert := func(m *limit.Meter) { hull = polyhedron.FromGenerators(m, len(f.Vars), f.Generators.Rows) }
	if a.Meter.Try(max(leastSteps, stepsPerEntry*n*n*len(f.Vars)), convert) {
		return a.And(a.boxOf(f.Vars, hull), a.Within(&hull.System, formula.Terms(f.Vars)))
	}
	return a.Combination(f)
}

// boxOf returns the bounds that a polytope with fractions gives its integers. From its facets they would take linear
// programs, on far longer numbers.
func (a *attempt) boxOf(vars []*formula.Var, p *polyhedron.Polyhedron) *formula.Formula {
	isFractional := func(g exact.Vec) bool { return direct.IsFractional(vars, g) }
	if len(p.Rays)+len(p.Lines) > 0 || !slices.ContainsFunc(p.Vertices, isFractional) {
		return a.True
	}
	var bounds []*formula.Formula
	for i, v := range vars {
		values := make([]exact.Rat, len(p.Vertices))
		for k, g := range p.Vertices {
			values[k] = g[i].Over(g.Last())
		}
		if !v.Real {
			bounds = append(bounds, a.Bound(v.Term(), formula.GreaterEq, slices.MinFunc(values, exact.Rat.Cmp)),
				a.Bound(v.Term(), formula.LessEq, slices.MaxFunc(values, exact.Rat.Cmp)))
		}
	}
	return a.And(bounds...)
}

package parametric

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/lattice"
	"github.com/autohull/autohull/internal/lp/testset"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/symbolic"
)

// convexified returns an existential quantifier as a disjunction of such, each over integers and with a convex body
// that has an unknown free. What cannot be written so is eliminated.
func (p Problem) convexified(f *formula.Formula) *formula.Formula {
	made, matrix := symbolic.Opened(p.Simplifier, f)
	vars := scope(made)
	if vars.hasReal() {
		return p.eliminated(vars, matrix)
	}
	var cases []*formula.Formula
	splitter{Problem: p, visit: func(s system) {
		s, _ = p.solved(s, nil)
		slacks, conditions := p.slacks(s)
		g := p.Exists(s.vars, p.And(p.naturals(slacks)...))
		if !scope(nil).with(p.Unknowns...).touches(g) {
			g = symbolic.Eliminate(p.Simplifier, g)
		}
		cases = append(cases, p.And(append(conditions, g)...))
	}}.split(system{vars: vars}, matrix)
	return p.Or(cases...)
}

// A choice is a formula that has one solution for some new unknowns where a quantifier holds, and none elsewhere.
type choice struct {
	vars scope
	body *formula.Formula
}

// choose returns that of a convexified quantifier: the solution that its test set cannot improve.
func (c *counter) choose(f *formula.Formula) (scope, *formula.Formula) {
	if z, isKnown := c.choices[f]; isKnown {
		return z.vars, z.body
	}
	slacks, _ := c.slacks(system{f.Vars, f.Args[0].Operands(formula.And)})
	// The new unknowns are coordinates of the lattice of the slacks, so that no two solutions have the same.
	basis, _ := lattice.Triangulate(c.Meter, moves(f.Vars, slacks), 0, len(slacks))
	lattice.Reduce(c.Meter, basis)
	vars := c.NewIntegers(len(basis))
	for i, t := range slacks {
		row := exact.Vec(lists.Map(basis, func(move exact.Vec) exact.Int { return move[i] })).With(exact.Int{})
		slacks[i] = t.Sub(scope(f.Vars).part(t)).Add(formula.Row(row, formula.Terms(vars)))
	}
	conjuncts := c.naturals(slacks)
	for _, threshold := range testset.Thresholds(c.Meter, basis, 0) {
		var below []*formula.Formula
		for i, t := range threshold {
			if t.Sign() > 0 {
				below = append(below, c.Bound(slacks[i], formula.Less, t.Rat()))
			}
		}
		conjuncts = append(conjuncts, c.Or(below...))
	}
	c.choices[f] = choice{vars, c.And(conjuncts...)}
	return vars, c.choices[f].body
}

// moves returns how some terms change with each variable.
func moves(vars scope, terms []formula.Term) []exact.Vec {
	return lists.Map(vars, func(v *formula.Var) exact.Vec {
		return lists.Map(terms, func(t formula.Term) exact.Int { return t.Coef(v).Num() })
	})
}

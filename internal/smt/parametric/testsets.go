package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/testset"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// LeastByTestSets is [Problem.LeastByProjection] for unknowns that are all integers, and declines others. Its pieces
// grow with the determinants of the rows, where those of projections grow with products of them.
func (p Problem) LeastByTestSets(terms []formula.Term) (pieces []quasi.Piece, applies bool) {
	o := p.newOptimizer(terms)
	if o.vars.hasReal() {
		return nil, false
	}
	goals := lists.Map(o.goals, func(g goal) formula.Term { return g.v.Term() })
	var functions [][]quasi.Piece
	visit := func(s system) { functions = append(functions, p.least(p.solved(s, goals))) }
	splitter{Problem: p, visit: visit}.split(system{vars: o.vars}, o.Formula)
	return o.finished(p.best(functions)), true
}

// A boxSolver finds the one solution whose slacks are in a box.
type boxSolver struct {
	Problem
	conditions []*formula.Formula
	status     quasi.Status
	pieces     []quasi.Piece
}

// least returns disjoint pieces of the least values of some whole terms on a solved system.
func (p Problem) least(s system, goals []formula.Term) []quasi.Piece {
	if p.isEmpty(s.literals...) {
		return nil
	}
	s.literals = p.irredundant(s.literals)
	slacks, conditions := p.slacks(s)
	b := &boxSolver{Problem: p, conditions: conditions, status: quasi.Attained}
	if bounded := p.boundedGoals(s.vars, slacks, goals); bounded < len(goals) {
		goals, b.status = goals[:bounded], quasi.Unbounded
	}
	thresholds := testset.Thresholds(p.Meter, moves(s.vars, slices.Concat(goals, slacks)), len(goals))
	p.Meter.Enter(&optimizing)
	shrink := func(box testset.Box) bool { return b.shrink(box, slacks) }
	for box := range testset.Boxes(p.Meter, len(slacks), thresholds, shrink) {
		b.solve(box, s.vars, slices.Concat(slacks, goals))
	}
	return b.pieces
}

// boundedGoals returns how many goals come before the first that a ray lowers, while it keeps the earlier ones.
func (p Problem) boundedGoals(vars scope, slacks, goals []formula.Term) int {
	cone := p.recession(vars, slacks)
	for i, t := range goals {
		row := normal(vars, t)
		if !polyhedron.IsPoint(cone.Furthest(row.Neg())) {
			return i
		}
		cone.Require(row.With(exact.Int{}))
	}
	return len(goals)
}

// inBox returns the conditions, and that the first of some terms are in a box.
func (b *boxSolver) inBox(box testset.Box, slacks []formula.Term) []*formula.Formula {
	z := slices.Clone(b.conditions)
	for i, high := range box.High {
		z = append(z, b.atLeast(slacks[i], formula.Constant(box.Low[i].Rat())))
		if !high.IsZero() {
			z = append(z, b.plain(b.Bound(slacks[i], formula.Less, high.Rat())))
		}
	}
	return z
}

// shrink raises the low end of each slack to what the relaxation allows, or reports false if that is empty.
func (b *boxSolver) shrink(box testset.Box, slacks []formula.Term) bool {
	conjuncts := b.inBox(box, slacks)
	var vars []*formula.Var
	for _, t := range slacks {
		vars = append(vars, lists.Map(t.Monomials, func(m formula.Monomial) *formula.Var { return m.Var })...)
	}
	relaxation, columns := b.relaxation(vars, conjuncts)
	if slices.Contains(conjuncts, b.False) || relaxation.IsEmpty() {
		return false
	}
	for i, t := range slacks {
		if least := relaxation.Furthest(exact.Integral(lists.Map(columns, t.Neg().Coef))); polyhedron.IsPoint(least) {
			low := quasi.Value(t, formula.Values(columns, least.Coordinates())).Ceil()
			if !box.High[i].IsZero() && low.Cmp(box.High[i]) >= 0 {
				return false
			}
			box.Low[i] = slices.MaxFunc(exact.Vec{low, box.Low[i]}, exact.Int.Cmp)
		}
	}
	return true
}

// solve adds the pieces of a box, given the slacks and then the goals as terms of some unknowns.
//
// A slack that is g·v plus parameters, and has a range of w values, leaves v at most ⌈w/g⌉, of which the least is a
// ceiling. It takes the slack that leaves the fewest. The bounded slacks determine the rest, as the solution is unique.
func (b *boxSolver) solve(box testset.Box, vars scope, terms []formula.Term) {
	best, fewest := -1, exact.Int{}
	for i, high := range box.High {
		step := vars.part(terms[i]).Content()
		if high.IsZero() || step.IsZero() {
			continue
		}
		if n := high.Sub(box.Low[i]).Over(step.Num()).Ceil(); best < 0 || n.Cmp(fewest) < 0 {
			best, fewest = i, n
		}
	}
	if best < 0 || !fewest.IsOne() {
		where := b.inBox(box, terms)
		if b.isEmpty(where...) {
			return
		}
		if best < 0 {
			values := lists.Map(terms[len(box.Low):], func(t formula.Term) formula.Term { return quasi.Floor(b.Builder, t) })
			b.pieces = append(b.pieces, quasi.Piece{Where: b.And(b.irredundant(where)...), Status: b.status, Values: values})
			b.Meter.Count(len(b.pieces))
			return
		}
	}
	terms, v := b.concentrated(vars, terms, best)
	if terms[best].Coef(v).Sign() < 0 {
		terms = assigned(terms, v, v.Term().Neg())
	}
	least := quasi.Ceiling(b.Builder, terms[best].Plus(box.Low[best].Neg().Rat()).Solve(v))
	for k := (exact.Int{}); k.Cmp(fewest) < 0; k = k.Add(exact.NewInt(1)) {
		b.solve(box, vars.without(v), assigned(terms, v, least.Plus(k.Rat())))
	}
}

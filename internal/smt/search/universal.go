package search

import (
	"slices"

	"github.com/autohull/autohull/internal/cdcl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/project"
	"github.com/autohull/autohull/internal/task/limit"
)

// A block is a universal quantifier, ¬∃ vars. matrix, with a search of its own for counterexamples.
//
// The projection of a counterexample is a condition on the free variables under which there is one
// (Bjørner and Janota 2015). The quantifier implies its negation, which the solution at hand violates.
// There are finitely many projections, so in the end a solution has no counterexample, or none is left.
type block struct {
	quantifier *formula.Formula
	vars       []*formula.Var
	matrix     *formula.Formula
	oracle     *Oracle // once needed
}

func (e *encoder) newBlock(f *formula.Formula) *block {
	for _, v := range f.Free() {
		e.column(v)
	}
	return &block{quantifier: f}
}

func (k *block) search(m *limit.Meter, s *simplify.Simplifier, given []*formula.Formula) *solution {
	if k.oracle == nil {
		k.vars, k.matrix = s.Prenex(s.Not(k.quantifier))
		k.oracle = New(s, simplify.Problem{Formula: k.matrix, Outputs: formula.Terms(k.quantifier.Free())})
	}
	return k.oracle.satisfy(m, given...)
}

// instantiate looks for a counterexample to the quantifier of a literal at the members of a solution:
// those for each δ up to its step, or for each whole number of steps along its ray. If it finds one,
// it requires an instance of the quantifier that this member violates, and reports true.
func (o *Oracle) instantiate(l cdcl.Lit, s *solution) bool {
	b, k := o.simplifier, o.gates[l].block
	travel := b.NewVar(s.ray == nil).Term()
	var given []*formula.Formula
	var directions []exact.Rat
	switch {
	case s.ray != nil:
		given, directions = append(given, b.Sign(travel, formula.GreaterEq)), s.directions()
	case !s.step.IsZero():
		given = append(given, b.Sign(travel, formula.Greater), b.Compare(travel, formula.LessEq, formula.Constant(s.step)))
	}
	for _, v := range k.quantifier.Free() {
		c := o.columnOf[v]
		value := travel.Scale(s.point[c].Delta).Plus(s.limit(c))
		if s.ray != nil {
			value = travel.Scale(directions[c]).Plus(s.member(c))
		}
		given = append(given, b.Compare(v.Term(), formula.Equal, value))
	}
	counterexample := k.search(o.sat.Meter, b, given)
	if counterexample == nil {
		return false
	}
	o.requireOne(l.Not(), o.lit(b.Not(k.project(counterexample))))
	return true
}

// project returns a conjunction that a counterexample satisfies, and under which there is one.
func (k *block) project(s *solution) *formula.Formula {
	o := k.oracle
	model := o.values(s.member)
	matrix := o.simplifier.Rewrite(k.matrix, func(f *formula.Formula) *formula.Formula {
		switch {
		case f.Kind != formula.Exists:
			return nil
		case !slices.Contains(s.implicant.quantified, o.lits[f]):
			return o.simplifier.False
		}
		return o.gates[o.lits[f]].block.generalize(o.sat.Meter, o.simplifier, model)
	})
	return project.Project(o.simplifier.Builder, k.vars, matrix, model)
}

// generalize returns a conjunction that implies the quantifier, and holds at a point where that does.
// Each projection of a counterexample is false there, so it has a conjunct that tells the two apart.
func (k *block) generalize(m *limit.Meter, s *simplify.Simplifier, model project.Model) *formula.Formula {
	var conjuncts []*formula.Formula
	for {
		counterexample := k.search(m, s, conjuncts)
		if counterexample == nil {
			return s.And(conjuncts...)
		}
		parts := k.project(counterexample).Parts(formula.And)
		i := slices.IndexFunc(parts, func(f *formula.Formula) bool { return !f.Holds(model) })
		conjuncts = append(conjuncts, s.Not(parts[i]))
	}
}

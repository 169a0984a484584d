package symbolic

import (
	"iter"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/project"
	"github.com/autohull/autohull/internal/smt/search"
)

// A generalization returns a formula that holds in a model of rest. For a cover to end, it must have finitely many.
type generalization func(rest *formula.Formula, model project.Model) *formula.Formula

// cover yields the generalization of a solution that the earlier ones leave out, until there is none. So the formula
// of the problem, which has no quantifier, implies their disjunction.
func cover(s *simplify.Simplifier, p simplify.Problem, generalize generalization) iter.Seq[*formula.Formula] {
	return func(yield func(*formula.Formula) bool) {
		oracle := search.New(s, p)
		for outside := s.True; ; {
			model := oracle.Satisfy(s.Meter, outside)
			if model == nil {
				return
			}
			piece := generalize(s.And(p.Formula, outside), model)
			if !yield(piece) {
				return
			}
			outside = s.And(outside, s.Not(piece))
		}
	}
}

// countIsolated counts the solutions one by one, unless it meets a segment of them.
func countIsolated(s *simplify.Simplifier, vars []*formula.Var, f *formula.Formula) *exact.Int {
	// A second solution of the implicant, with the same integers and floors, brings all between the two.
	point := func(rest *formula.Formula, model project.Model) *formula.Formula {
		implicant := project.Implicant(s.Builder, rest, model)
		_, columns := formula.CellOf(s.Meter, vars, implicant.Operands(formula.And))
		var wholes, reals, coordinates []*formula.Formula
		for _, v := range columns {
			isSame := s.Compare(v.Term(), formula.Equal, formula.Constant(v.Term().At(model)))
			if v.Real {
				reals = append(reals, isSame)
			} else {
				wholes = append(wholes, isSame)
			}
			if v.Def == nil {
				coordinates = append(coordinates, isSame)
			}
		}
		oracle := search.New(s, simplify.Problem{Formula: implicant})
		if oracle.Satisfy(s.Meter, s.And(wholes...), s.Not(s.And(reals...))) != nil {
			return nil
		}
		return s.And(coordinates...)
	}
	count := 0
	for at := range cover(s, simplify.Problem{Formula: f, Outputs: formula.Terms(vars)}, point) {
		if at == nil {
			return nil
		}
		count++
	}
	return new(exact.NewInt(count))
}

// Conjunctions cuts a formula without quantifiers into disjoint conjunctions of convex atoms that are not empty.
func Conjunctions(s *simplify.Simplifier, vars []*formula.Var, f *formula.Formula) iter.Seq[*formula.Formula] {
	implicant := func(rest *formula.Formula, model project.Model) *formula.Formula {
		return Prune(s, project.Implicant(s.Builder, rest, model))
	}
	return cover(s, simplify.Problem{Formula: f, Outputs: formula.Terms(vars)}, implicant)
}

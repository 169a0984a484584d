package symbolic

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

// Unquantified returns a formula without quantifiers that has as many solutions as f, with its variables. Quantified
// ones that the others determine, as the index of a reshaped array is, stay among them: their elimination is dearer.
func Unquantified(s *simplify.Simplifier, vars []*formula.Var, f *formula.Formula) ([]*formula.Var, *formula.Formula) {
	const steps = 1 << 20 // to find out
	all, matrix := opened(s.Builder, vars, f)
	hidden := all[len(vars):]
	if len(hidden) == 0 || !matrix.IsEvaluable() {
		return vars, Eliminate(s, f)
	}
	others, isDetermined := twins(s.Builder, hidden), false
	var differences []*formula.Formula
	for i, v := range hidden {
		differences = append(differences, s.Compare(v.Term(), formula.NotEqual, others[i].Term()))
	}
	again := s.Import(formula.NewSet(nil, all, matrix), formula.Terms(slices.Concat(vars, others)))
	s.Meter.Try(steps, func(m *limit.Meter) {
		twice := simplify.Problem{Formula: s.And(matrix, again, s.Or(differences...))}
		isDetermined = search.New(s, twice).Satisfy(m) == nil
	})
	if isDetermined {
		return all, matrix
	}
	return vars, Eliminate(s, f)
}

func twins(b *formula.Builder, vars []*formula.Var) []*formula.Var {
	return lists.Map(vars, func(v *formula.Var) *formula.Var { return b.NewVar(v.Real) })
}

// opened takes the existential quantifiers off the conjuncts of f, and adds a new variable to vars for each of theirs.
func opened(b *formula.Builder, vars []*formula.Var, f *formula.Formula) ([]*formula.Var, *formula.Formula) {
	conjuncts := f.Operands(formula.And)
	for i, g := range conjuncts {
		if g.Kind == formula.Exists && !g.Negated {
			body := formula.NewSet(nil, slices.Concat(vars, g.Vars), g.Args[0])
			vars = slices.Concat(vars, twins(b, g.Vars))
			vars, conjuncts[i] = opened(b, vars, b.Import(body, formula.Terms(vars)))
		}
	}
	return vars, b.And(conjuncts...)
}

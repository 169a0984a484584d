package reach

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// searchSteps is what search may take on one question, before an automaton answers it.
const searchSteps = 1 << 19

// solution returns values of some variables that satisfy a formula, or nil if there are none.
func solution(m *limit.Meter, f *formula.Formula, vars []*formula.Var) (values exact.Vec) {
	set := formula.NewSet(make([]string, len(vars)), vars, f)
	ask := func(route solve.Route) func(*limit.Meter) {
		return func(m *limit.Meter) {
			member, err := solve.Options{Via: route}.Prepare(set).Member(m)
			if err != nil { // the question is well formed
				panic(err)
			}
			if member != nil {
				values = exact.Homogeneous(member).Linear()
			}
		}
	}
	if !f.IsFalse() && !m.Try(searchSteps, ask(solve.Search)) {
		ask(solve.Automaton)(m)
	}
	return values
}

func newVars(b *formula.Builder, n int) []*formula.Var {
	vars := make([]*formula.Var, n)
	for i := range vars {
		vars[i] = b.NewVar(false)
	}
	return vars
}

func constants(x exact.Vec) []formula.Term {
	terms := make([]formula.Term, len(x))
	for i, v := range x {
		terms[i] = formula.Constant(v.Rat())
	}
	return terms
}

// equal returns "x = y".
func equal(b *formula.Builder, x, y []formula.Term) *formula.Formula {
	equations := make([]*formula.Formula, len(x))
	for i := range x {
		equations[i] = b.Compare(x[i], formula.Equal, y[i])
	}
	return b.And(equations...)
}

// isFeasible reports whether a guard on so many variables may have a solution. It errs towards yes.
func (g *guard) isFeasible(m *limit.Meter, dim int) bool {
	return !tableau.NewRelaxation(m, dim, g.equalities, g.inequalities).IsEmpty()
}

// inputsBetween returns inputs with which a piece leads from one state to another, or nil.
func (p *piece) inputsBetween(m *limit.Meter, x, y exact.Vec) exact.Vec {
	b := formula.NewBuilder(m)
	u := newVars(b, p.inputs)
	terms := append(constants(x), formula.Terms(u)...)
	return solution(m, b.And(p.on(b, terms), equal(b, p.after(terms), constants(y))), u)
}

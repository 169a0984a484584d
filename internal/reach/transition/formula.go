package transition

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// After returns the next state, given terms for the state and the inputs.
func (t *Transition) After(terms []formula.Term) (next []formula.Term) {
	for _, row := range t.Update {
		next = append(next, formula.Row(row, terms))
	}
	return next
}

// leads returns "t leads from this state and these inputs to next", or to any state if next is nil.
func (t *Transition) leads(b *formula.Builder, terms, next []formula.Term) *formula.Formula {
	conjuncts := []*formula.Formula{b.InCell(t.Cell, terms)}
	for i, value := range next {
		if !slices.Contains(t.free, i) {
			conjuncts = append(conjuncts, b.Compare(formula.Row(t.Update[i], terms), formula.Equal, value))
		}
	}
	return b.And(conjuncts...)
}

// A Condition makes a formula on the terms of a state.
type Condition func(b *formula.Builder, state []formula.Term) *formula.Formula

// Post returns "t leads to next from a state that satisfies a condition".
func (t *Transition) Post(b *formula.Builder, source Condition, next []formula.Term) *formula.Formula {
	vars := b.NewIntegers(t.Dim)
	terms := formula.Terms(vars)
	return b.Exists(vars, b.And(source(b, terms[:t.Parameters]), t.leads(b, terms, next)))
}

// FiringFrom returns one of t from a state that satisfies a condition to next, or nil if there is none.
func (t *Transition) FiringFrom(m *limit.Meter, source Condition, next exact.Vec) *Firing {
	b := formula.NewBuilder(m)
	vars := b.NewIntegers(t.Dim)
	terms := formula.Terms(vars)
	point := Solution(m, b.And(source(b, terms[:t.Parameters]), t.leads(b, terms, Constants(next))), vars)
	if point == nil {
		return nil
	}
	return &Firing{t, point[:t.Parameters:t.Parameters], point[t.Parameters:], next}
}

// InputsBetween returns inputs with which t leads from x to y, or to any state if y is nil. It returns nil for none.
func (t *Transition) InputsBetween(m *limit.Meter, x, y exact.Vec) exact.Vec {
	b := formula.NewBuilder(m)
	u := b.NewIntegers(t.Inputs())
	return Solution(m, t.leads(b, append(Constants(x), formula.Terms(u)...), Constants(y)), u)
}

// Constants returns each entry as a term.
func Constants(x exact.Vec) (terms []formula.Term) {
	for _, v := range x {
		terms = append(terms, formula.Constant(v.Rat()))
	}
	return terms
}

// searchSteps is what search may take on one question. It need not end, so after those an automaton answers.
const searchSteps = 1 << 19

// Solution returns values of some variables that satisfy a formula, or nil if there are none.
func Solution(m *limit.Meter, f *formula.Formula, vars []*formula.Var) (values exact.Vec) {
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

// IsFeasible reports whether a guard may have a solution. It errs towards yes.
func IsFeasible(m *limit.Meter, guard *cell.Cell) bool {
	return !tableau.NewRelaxation(m, guard.Dim, guard.Equalities, guard.Inequalities).IsEmpty()
}

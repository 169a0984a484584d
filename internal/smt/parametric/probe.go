package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

// A probe asks search about the parameters. Its answers only make a function shorter, so it gives up on hard questions.
type probe struct {
	Problem
	oracle *search.Oracle // nil until needed, or once it has been stopped
}

func (p Problem) newProbe() *probe { return &probe{Problem: p} }

// find returns a point at which some formulas hold. If it returns none, isEmpty says whether there is none.
func (p *probe) find(conjuncts ...*formula.Formula) (point *formula.Evaluation, isEmpty bool) {
	const steps = 1 << 21
	if slices.Contains(conjuncts, p.False) {
		return nil, true
	}
	if p.oracle == nil {
		p.oracle = search.New(p.Simplifier, simplify.Problem{Formula: p.True})
	}
	var model func(*formula.Var) exact.Rat
	switch isSettled := p.Meter.Try(steps, func(m *limit.Meter) { model = p.oracle.Satisfy(m, conjuncts...) }); {
	case !isSettled:
		p.oracle = nil
		return nil, false
	case model == nil:
		return nil, true
	}
	values := map[*formula.Var]exact.Rat{}
	for _, v := range p.Parameters {
		values[v] = model(v)
	}
	return formula.Evaluator(func(v *formula.Var) exact.Rat { return values[v] }), false
}

func (p *probe) isEmpty(conjuncts ...*formula.Formula) bool {
	_, isEmpty := p.find(conjuncts...)
	return isEmpty
}

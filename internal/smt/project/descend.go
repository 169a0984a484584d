package project

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// A Descent says how low a variable can go in one case of a projection.
type Descent struct {
	Where *formula.Formula // the projection
	Value formula.Term     // of free variables. Wherever the projection holds, the variable can have it

	IsApproached bool // or else it can only come arbitrarily close from above
	IsUnbounded  bool // or else it can go below every value
}

// Descend is [Project], and also takes one of the variables at least as low as the model has it. It eliminates that
// one last, and by its tightest lower bound. Where that bound has other variables, they follow in the same way.
func Descend(b *formula.Builder, vars []*formula.Var, goal *formula.Var, f *formula.Formula, model Model) Descent {
	p := newProjection(b, model)
	p.descent.Value = goal.Term()
	p.descent.Where = p.project(vars, f)
	if p.hasBound(p.descent.Value) { // in no atom
		return Descent{Where: p.descent.Where, IsUnbounded: true}
	}
	return p.descent
}

// isInGoal reports whether the value that is to descend depends on a variable.
func (p *projection) isInGoal(v *formula.Var) bool { return !p.descent.Value.Coef(v).IsZero() }

// assign notes that a variable has been given a value.
func (p *projection) assign(v *formula.Var, t formula.Term) {
	if p.isInGoal(v) {
		p.descent.Value = p.descent.Value.Add(t.Sub(v.Term()).Scale(p.descent.Value.Coef(v)))
	}
}

// descend removes a variable of the goal from between its lower and upper bounds.
func (p *projection) descend(v *formula.Var, lower, upper []bound) {
	sign := exact.NewRat(p.descent.Value.Coef(v).Sign())
	if sign.Sign() < 0 {
		lower, upper = upper, lower
	}
	if len(lower) == 0 {
		p.descent = Descent{IsUnbounded: true}
		return
	}
	least := p.settle(v, p.tightest(v, lower), lower, upper)
	p.assign(v, least.term.Scale(sign))
	p.descent.IsApproached = p.descent.IsApproached || least.isStrict
}

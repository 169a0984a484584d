package request

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A View is a bound or a hull of some shape of the states of a location.
type View struct {
	Shape Shape
	Bound *Bound // or nil for the hull
}

// beyond returns the vectors that would change that for some states.
func (v *View) beyond(m *limit.Meter, in *Input, states *formula.Set) (*formula.Set, error) {
	shaped, err := in.subject(states).Shaped(m, v.Shape)
	if err != nil {
		return nil, err
	}
	everything := *states
	everything.Formula = formula.NewBuilder(m).True
	all, err := in.subject(&everything).Shaped(m, Shape{Names: v.Shape.Names, Where: v.Shape.Where})
	if err != nil {
		return nil, err
	}
	places, err := all.places(shaped.Names)
	if err != nil {
		return nil, err
	}
	isBeyond, err := v.outside(m, shaped)
	if err != nil {
		return nil, err
	}
	b := formula.NewBuilder(m)
	vars := lists.Map(states.Vars, func(v *formula.Var) *formula.Var { return b.NewVar(v.Real) })
	f, err := isBeyond(b, lists.Pick(vars, places))
	if err != nil {
		return nil, err
	}
	if f = b.And(f, b.Import(all.Set.Set, formula.Terms(vars))); f.DependsOnBase() {
		return nil, reach.ErrNoOutlook
	}
	return formula.NewSet(states.Names, vars, f), nil
}

// outside returns the condition that a vector would change the answer for a set.
func (v *View) outside(m *limit.Meter, x *Subject) (formula.Condition, error) {
	if v.Bound == nil {
		hull, err := x.Constraints(m)
		return func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
			return b.Not(b.Within(hull, formula.Terms(vars))), nil
		}, err
	}
	posed, err := v.Bound.pose(m, x)
	if err != nil {
		return nil, err
	}
	bound, err := x.Bound(m, posed.goal)
	return func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		num, den, err := posed.goal.Objective(b, vars)
		isUndefined := b.Sign(den, formula.LessEq) // for which the question is then refused
		if err != nil || !bound.Status.HasValue() {
			return b.Or(b.Bool(bound.Status == solve.Empty), isUndefined), err
		}
		value, _ := bound.Value.Rat()
		rel := formula.Greater
		if bound.Status == solve.Approached {
			rel = formula.GreaterEq
		}
		if !posed.goal.Maximize {
			rel = rel.Flip()
		}
		return b.Or(b.Compare(num, rel, den.Scale(value)), isUndefined), nil
	}, err
}

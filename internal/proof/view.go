package proof

import (
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A View is a log for a solver that numbers the columns in its own way.
type View struct {
	*Log
	Columns []simplex.Var // the problem's, for each of the solver's; or nil if they are the same
}

// Bound returns the literal of one side of a form.
func (v *View) Bound(form []simplex.Term, side simplex.Side, bound simplex.Value) Lit {
	v.Meter.Spend(limit.AtomCost + limit.ItemCost*len(form))
	x := clausal.Inequality{Form: make([]clausal.Term, len(form)), Bound: bound.Real, IsStrict: !bound.Delta.IsZero()}
	for i, t := range form {
		if x.Form[i] = (clausal.Term{Column: int(t.Var), Coef: t.Coef}); v.Columns != nil {
			x.Form[i].Column = int(v.Columns[t.Var])
		}
	}
	if side == simplex.Upper {
		return v.Atom(x)
	}
	x.IsStrict = !x.IsStrict
	return -v.Atom(x)
}

// AtMost returns that of form ≤ bound.
func (v *View) AtMost(form []simplex.Term, bound exact.Rat) Lit {
	return v.Bound(form, simplex.Upper, simplex.Value{Real: bound})
}

// Times returns the addend for a multiple of a form, which need not be primitive, given the literal that bounds it.
func Times(weight exact.Int, form []simplex.Term, lit Lit) Addend {
	if len(form) > 0 {
		weight = weight.Mul(simplex.Content(form))
	}
	return Addend{lit, weight}
}

package solve

import (
	"errors"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/parametric"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// A Parametric is a question whose answer is a function of some variables.
type Parametric struct {
	Kind      quasi.Kind
	By        []int             // the places of those
	Objective formula.Objective // of a maximum or a minimum
	Outputs   []int             // the places of the coordinates of a member. Any others are existential
}

// ErrDigits is that of a set that must first be given a formula of linear arithmetic.
var ErrDigits = errors.New("the set reads digits")

var errRatio = errors.New("the bound of a ratio is no piecewise linear function of the parameters; " +
	"fix them with --where, or give --by '' for its bound over all their values")

// Function answers a question about a set of linear arithmetic.
func (x *Set) Function(m *limit.Meter, q Parametric) (*quasi.Function, error) {
	type answer struct {
		function *quasi.Function
		err      error
	}
	answers, offers := map[plan.Method]*answer{plan.Elimination: {}, plan.TestSets: {}}, plan.Offers{}
	for method, z := range answers {
		offers[method] = func(t *task.Task) bool {
			z.function, z.err = x.function(t.Meter(), q, method)
			return z.function != nil || z.err != nil
		}
	}
	winner := answers[plan.Parametric.Race(m, offers)]
	return winner.function, winner.err
}

// function answers by one method, or returns nil if that declines.
func (x *Set) function(m *limit.Meter, q Parametric, method plan.Method) (*quasi.Function, error) {
	f := x.linear(m)
	if f == nil || x.System != nil {
		return nil, ErrDigits
	}
	z := &quasi.Function{
		Kind: q.Kind, Names: lists.Pick(x.Names, q.By), Vars: lists.Pick(f.vars, q.By),
		Outputs: lists.Pick(x.Names, q.Outputs),
	}
	p := parametric.Problem{Simplifier: f.Simplifier, Formula: f.formula, Parameters: z.Vars}
	p.Unknowns = lists.Filter(f.vars, func(v *formula.Var) bool { return !slices.Contains(z.Vars, v) })
	goals, applies := formula.Terms(lists.Pick(f.vars, q.Outputs)), true
	if q.Objective != nil {
		num, den, err := q.Objective(f.Builder, f.vars)
		switch {
		case err != nil:
			return nil, err
		case !den.IsConstant():
			return nil, errRatio
		case f.Sign(num, formula.Equal).DependsOnBase():
			return nil, errors.New("an objective that reads digits has no closed form by parameters")
		}
		goals = []formula.Term{num.Scale(exact.NewRat(1).Quo(den.Const))}
	}
	oriented := func(t formula.Term) formula.Term { return t.Scale(exact.NewRat(-q.Kind.Sign())) }
	switch {
	case q.Kind == quasi.Count && method == plan.Elimination:
		z.Pieces, z.IsSum = p.CountEliminated()
	case q.Kind == quasi.Count:
		z.Pieces, z.IsSum, applies = p.CountChosen()
	case method == plan.Elimination:
		z.Pieces = p.LeastByProjection(lists.Map(goals, oriented))
	default:
		z.Pieces, applies = p.LeastByTestSets(lists.Map(goals, oriented))
	}
	if !applies {
		return nil, nil
	}
	for i, piece := range z.Pieces {
		z.Pieces[i].Values, z.Pieces[i].Written = lists.Map(piece.Values, oriented), piece.Arranged(m)
	}
	return z, nil
}

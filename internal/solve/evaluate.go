package solve

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

var evaluating = limit.Phase{Name: "checking a point"}

// Contains reports whether a point is a member. It evaluates the formula as it was read, and runs its
// automata. Only a quantifier takes a solver, which gets it with the point filled in.
func (x *Set) Contains(m *limit.Meter, point []exact.Rat) (bool, error) {
	if len(point) != len(x.Vars) {
		return false, fmt.Errorf("the point has %d coordinates, and the set has %d variables", len(point), len(x.Vars))
	}
	for i, v := range x.Vars {
		if !v.Real && !point[i].IsInt() {
			return false, nil
		}
	}
	if x.Applies(plan.Evaluation) {
		return x.evaluate(m, point)
	}
	at, _ := x.Where(m, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return b.At(formula.Terms(vars), point), nil
	})
	member, err := ask(m, at, engine.member)
	return member != nil, err
}

// evaluate returns the truth of the formula at a point.
func (x *Set) evaluate(m *limit.Meter, point []exact.Rat) (holds bool, err error) {
	m.Enter(&evaluating)
	values := make(map[*formula.Var]exact.Rat, len(point))
	for i, v := range x.Vars {
		values[v] = point[i]
	}
	e := formula.Evaluator(func(v *formula.Var) exact.Rat { return values[v] })
	e.Decide = func(f *formula.Formula) bool {
		args := lists.Map(f.Vars, func(v *formula.Var) exact.Rat { return values[v] })
		switch f.Kind {
		case formula.Exists:
			exists, failure := x.exists(m, f, point)
			err = cmp.Or(err, failure)
			return exists != f.Negated
		case formula.Generated:
			member, failure := ask(m, x.at(m, nil, f, point), engine.member)
			err = cmp.Or(err, failure)
			return member != nil
		case formula.Numeral:
			return f.Numerals.Has(m, exact.Integral(args)) != f.Negated
		}
		return reads(m, f, exact.NewInt(x.Base()), args) != f.Negated
	}
	holds = e.Holds(x.Formula)
	return holds && err == nil, err
}

// exists returns the truth of a quantifier at a point, before any negation. It evaluates the values that a solver
// finds.
func (x *Set) exists(m *limit.Meter, f *formula.Formula, point []exact.Rat) (bool, error) {
	member, err := ask(m, x.at(m, f.Vars, f.Args[0], point), engine.member)
	if err != nil { // as tracks in two digit orders can be hidden together, but not shown
		member, err = ask(m, x.at(m, nil, f, point), engine.member)
		return (member != nil) != f.Negated, err
	}
	if member == nil {
		return false, nil
	}
	body := x.Options.Prepare(x.with(slices.Concat(x.Vars, f.Vars), f.Args[0]))
	holds, err := body.evaluate(m, slices.Concat(point, member))
	if err == nil && !holds {
		err = errBadWitness
	}
	return holds, err
}

// at returns the values of some bound variables for which a part of the formula holds at a point.
func (x *Set) at(m *limit.Meter, bound []*formula.Var, part *formula.Formula, point []exact.Rat) *Set {
	b := formula.NewBuilder(m)
	vars := lists.Map(bound, func(v *formula.Var) *formula.Var { return b.NewVar(v.Real) })
	terms := append(lists.Map(point, formula.Constant), formula.Terms(vars)...)
	f := b.Import(x.with(slices.Concat(x.Vars, bound), part), terms)
	z := formula.NewSet(automaton.DefaultNames(len(vars)), vars, f)
	z.Base, z.Basis, z.System = x.Set.Base, x.Basis, x.System
	options := x.Options
	options.Trace = nil
	return options.Prepare(z)
}

// reads returns the truth of a predicate of digits, before any negation.
func reads(m *limit.Meter, f *formula.Formula, base exact.Int, args []exact.Rat) bool {
	if f.Kind == formula.Member {
		return f.Graph.Acceptor(m).Accepts(m, args)
	}
	u := args[len(args)-1]
	rest := u.Num().Mul(u.Den())
	for rest.Sign() > 0 && rest.Mod(base).IsZero() {
		m.Spend(limit.NumberCost(rest.BitLen()))
		rest = rest.Div(base)
	}
	isPower := rest.IsOne() && (u.IsInt() || u.Num().IsOne())
	return isPower && (f.Kind == formula.Power || args[0].Quo(u).Floor().Mod(base).Rat().Cmp(f.Bound) == 0)
}

// confirm checks a witness against the set as it was given.
func (x *Set) confirm(m *limit.Meter, witness []exact.Rat) (err error) {
	if len(witness) == 0 {
		return nil
	}
	holds, check := false, x.Contains
	if x.Applies(plan.Words) {
		check = x.evaluate
	}
	m.As("check", func(m *limit.Meter) { holds, err = check(m, witness) })
	if err == nil && !holds {
		return errBadWitness
	}
	return err
}

var errBadWitness = &limit.Fault{Message: "the witness that was found does not satisfy the input"}

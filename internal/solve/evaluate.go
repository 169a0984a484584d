package solve

import (
	"cmp"
	"fmt"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

var evaluating = limit.Phase{Name: "checking a point"}

// Contains reports whether a point is a member. It evaluates the formula as it was read, and runs its
// automata. Only a quantifier takes a solver, which gets it with the point filled in.
func (s *Solver) Contains(set *formula.Set, point []exact.Rat) (bool, error) {
	if len(point) != len(set.Vars) {
		return false, fmt.Errorf("the point has %d coordinates, and the set has %d variables", len(point), len(set.Vars))
	}
	values := make(map[*formula.Var]exact.Rat, len(point))
	for i, v := range set.Vars {
		if !v.Real && !point[i].IsInt() {
			return false, nil
		}
		values[v] = point[i]
	}
	if set.System != nil {
		return s.solveAt(set, point)
	}
	return limit.Do(s.Meter, func() (holds bool, err error) {
		s.Meter.Enter(&evaluating)
		e := formula.Evaluator(func(v *formula.Var) exact.Rat { return values[v] })
		e.Decide = func(f *formula.Formula) (holds bool) {
			if f.Kind == formula.Exists || f.Kind == formula.Generated {
				part := *set
				part.Formula, part.Automaton = f, nil
				holds, failure := s.solveAt(&part, point)
				err = cmp.Or(err, failure)
				return holds
			}
			var args []exact.Rat
			for _, v := range f.Vars {
				args = append(args, values[v])
			}
			return s.reads(f, exact.NewInt(s.BaseOf(set)), args) != f.Negated
		}
		holds = e.Holds(set.Formula)
		return holds && err == nil, err
	})
}

// solveAt is Contains by the methods that answer any question.
func (s *Solver) solveAt(set *formula.Set, point []exact.Rat) (bool, error) {
	closed, err := limit.Do(s.Meter, func() (*formula.Set, error) {
		if set.System != nil {
			return s.Where(set, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
				return b.At(formula.Terms(vars), point), nil
			})
		}
		z, b := *set, formula.NewBuilder(s.Meter)
		terms := make([]formula.Term, len(point))
		for i, x := range point {
			terms[i] = formula.Constant(x)
		}
		z.Names, z.Sorts, z.Vars, z.Automaton, z.Formula = nil, nil, nil, nil, b.Import(set, terms)
		return &z, nil
	})
	if err != nil {
		return false, err
	}
	member, err := s.member(closed)
	return member != nil, err
}

// reads returns the truth of a predicate of digits, before any negation.
func (s *Solver) reads(f *formula.Formula, base exact.Int, args []exact.Rat) bool {
	if f.Kind == formula.Member {
		return f.Graph.Acceptor(s.Meter).Accepts(s.Meter, args)
	}
	u := args[len(args)-1]
	rest := u.Num().Mul(u.Den())
	for rest.Sign() > 0 && rest.Mod(base).IsZero() {
		s.Meter.Spend(limit.NumberCost(rest.BitLen()))
		rest = rest.Div(base)
	}
	isPower := rest.IsOne() && (u.IsInt() || u.Num().IsOne())
	return isPower && (f.Kind == formula.Power || args[0].Quo(u).Floor().Mod(base).Rat().Cmp(f.Bound) == 0)
}

// confirm checks a witness against the set as it was given. The check is left out of the figures about the work.
func (s *Solver) confirm(set *formula.Set, witness []exact.Rat) error {
	if len(witness) == 0 {
		return nil
	}
	checker := *s
	checker.Trace = nil
	holds, err := checker.Contains(set, witness)
	if err == nil && !holds {
		return &limit.Fault{Message: "the witness that was found does not satisfy the input"}
	}
	return err
}

package solve

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/task/limit"
)

// Build returns the minimal automaton of a set. It is canonical for the set and its
// sorts, unless the set is outside the weak class.
func (s *Solver) Build(set *formula.Set) (*automaton.Automaton, error) {
	return s.build(set, bySort(set))
}

// BuildReal is Build with both expansions of an integer accepted, as for a real.
func (s *Solver) BuildReal(set *formula.Set) (*automaton.Automaton, error) {
	return s.build(set, func(int) bool { return true })
}

func (s *Solver) build(set *formula.Set, isReal func(int) bool) (*automaton.Automaton, error) {
	if err := InBase(set, "a certificate"); err != nil {
		return nil, err
	}
	return limit.Do(s.Meter, func() (*automaton.Automaton, error) {
		a := s.begin(s.Meter, set, isReal, simplify.ForAutomata)
		g := compile.Minimal(s.Meter, a.base, a.problem.Formula, a.problem.Vars())
		g.Linear = !a.problem.Formula.Any(needsDigits)
		s.Stats.add(Stats{Compiled: true, States: g.Len(), Edges: len(g.Edges)})
		return &automaton.Automaton{Graph: g, Names: set.Names, Sorts: set.Sorts}, nil
	})
}

// needsDigits reports whether an atom may say more than linear arithmetic can.
func needsDigits(f *formula.Formula) bool {
	return f.Kind == formula.Power || f.Kind == formula.Digit || f.Kind == formula.Member && !f.Graph.Linear
}

// Automaton returns some automaton of a set: the one that was read, if the set is
// just that, and otherwise the minimal one.
func (s *Solver) Automaton(set *formula.Set) (*automaton.Automaton, error) {
	if set.Automaton == nil {
		return s.Build(set)
	}
	a := *set.Automaton
	s.Stats.add(Stats{Compiled: true, States: a.Len(), Edges: len(a.Edges)})
	a.Names = set.Names
	return &a, nil
}

// Compiled returns the same set, held as its minimal automaton if it is in a base.
func (s *Solver) Compiled(set *formula.Set) (*formula.Set, error) {
	if set.System != nil {
		return set, nil
	}
	a, err := s.build(set, asItIs(set))
	if err != nil {
		return nil, err
	}
	return limit.Do(s.Meter, func() (*formula.Set, error) {
		z := formula.NewBuilder(s.Meter).FromAutomaton(a)
		if set.Basis != formula.Inherited {
			z.Basis = formula.Stated
		}
		return z, nil
	})
}

// Integers returns the same set with no real sort, or an error that shows a member
// that is not a vector of integers.
func (s *Solver) Integers(set *formula.Set) (*formula.Set, error) {
	if slices.ContainsFunc(set.Vars, func(v *formula.Var) bool { return v.Real }) {
		fractional, err := s.Where(set, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
			var whole []*formula.Formula
			for _, v := range vars {
				whole = append(whole, b.Whole(v.Term()))
			}
			return b.Not(b.And(whole...)), nil
		})
		if err != nil {
			return nil, err
		}
		member, err := s.Member(fractional)
		if err != nil {
			return nil, err
		}
		for i, v := range member {
			if !v.IsInt() {
				return nil, fmt.Errorf("this needs a set of integers, but %s is real, and is %v in a member", set.Names[i], v)
			}
		}
	}
	return s.derive(set, func(int) bool { return false }, func(_ *formula.Builder, z *formula.Set) error {
		for i, sort := range z.Sorts {
			z.Sorts[i] = max(sort, automaton.Integer)
		}
		return nil
	})
}

// Naturals returns a set of integers as one of natural numbers with the same digits
// in base r. If a member is negative, they are its digits in base -r, and negative is set.
func (s *Solver) Naturals(set *formula.Set) (naturals *formula.Set, negative bool, err error) {
	set, err = s.Integers(set)
	if err != nil {
		return nil, false, err
	}
	below, err := s.Where(set, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		var signs []*formula.Formula
		for _, v := range vars {
			signs = append(signs, b.Sign(v.Term(), formula.Less))
		}
		return b.Or(signs...), nil
	})
	if err != nil {
		return nil, false, err
	}
	if member, err := s.Member(below); member == nil {
		return set, false, err
	}
	naturals, err = s.derive(set, asItIs(set), func(b *formula.Builder, z *formula.Set) error {
		z.Base = s.BaseOf(set)
		relation, values := compile.NegativeBase(s.Meter, z.Base), slices.Clone(z.Vars)
		for i, v := range values {
			z.Vars[i] = b.NewVar(false)
			z.Formula = b.And(z.Formula, b.Member(relation, []formula.Term{v.Term(), z.Vars[i].Term()}))
		}
		z.Formula = b.Exists(values, z.Formula)
		return nil
	})
	return naturals, true, err
}

package solve

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// A plainFormula is that of a set, without quantifiers.
type plainFormula struct {
	*simplify.Simplifier
	vars    []*formula.Var
	formula *formula.Formula
}

// Linearized returns the formula of a set on some variables, with linear atoms in place of its generators, and of its powers if they are few.
func (s *Solver) Linearized(z *simplify.Simplifier, set *formula.Set, vars []*formula.Var) *formula.Formula {
	f := z.Import(set, formula.Terms(vars))
	if z.HasGenerators() {
		f = z.Unfolded(z.Lower(f))
	}
	if s.Via == Automaton {
		return f
	}
	return withoutPowers(z, s.BaseOf(set), f)
}

// eliminated returns the plain formula of a set, or nil if that reads digits.
func (s *Solver) eliminated(m *limit.Meter, set *formula.Set) *plainFormula {
	p := &plainFormula{Simplifier: simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)}
	for _, v := range set.Vars {
		p.vars = append(p.vars, p.NewVar(v.Real))
	}
	f := s.Linearized(p.Simplifier, set, p.vars)
	if f.DependsOnBase() {
		return nil
	}
	p.formula = symbolic.Eliminate(p.Simplifier, f)
	return p
}

func (p *plainFormula) oracle() *search.Oracle {
	return search.New(p.Simplifier, simplify.Problem{Formula: p.formula, Outputs: formula.Terms(p.vars)})
}

func (p *plainFormula) isBounded() bool { return !isUnbounded(p.Meter, p.oracle(), len(p.vars)) }

// Eliminated returns the same set without quantifiers, or as it is if that takes more than so many steps or it reads digits.
// It suits a caller with very many questions.
func (s *Solver) Eliminated(set *formula.Set, steps int) (*formula.Set, error) {
	return limit.Do(s.Meter, func() (*formula.Set, error) {
		z := *set
		if set.System == nil && bySearch.isWanted(s, set) && !set.Formula.IsEvaluable() {
			s.Meter.Try(steps, func(m *limit.Meter) {
				if f := s.eliminated(m, set); f != nil {
					z.Vars, z.Formula = f.vars, f.formula
				}
			})
		}
		return &z, nil
	})
}

// A Finder finds members of one set in very many boxes. If the set's formula can be evaluated, one search serves them all.
type Finder struct {
	solver *Solver
	set    *formula.Set
	plain  *plainFormula // or nil
	oracle *search.Oracle
}

// Finder returns that of a set. Its work must be inside a Run of the meter.
func (s *Solver) Finder(set *formula.Set) *Finder {
	f := &Finder{solver: s, set: set}
	if set.System == nil && bySearch.isWanted(s, set) && set.Formula.IsEvaluable() {
		f.plain = s.eliminated(s.Meter, set)
	}
	return f
}

// Find returns a member that satisfies a condition without quantifiers, or nil.
func (f *Finder) Find(condition formula.Condition) (member []exact.Rat, err error) {
	const steps = 1 << 20
	if p := f.plain; p != nil {
		given, err := condition(p.Builder, p.vars)
		if err != nil {
			return nil, err
		}
		if f.oracle == nil {
			f.oracle = p.oracle()
		}
		var values func(*formula.Var) exact.Rat
		if f.solver.Meter.Try(steps, func(m *limit.Meter) { values = f.oracle.Satisfy(m, given.Parts(formula.And)...) }) {
			for i := 0; values != nil && i < len(p.vars); i++ {
				member = append(member, values(p.vars[i]))
			}
			return member, nil
		}
		f.oracle = nil
	}
	part, err := f.solver.Where(f.set, condition)
	if err != nil {
		return nil, err
	}
	return f.solver.Member(part)
}

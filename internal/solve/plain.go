package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// A plainFormula is that of a set, without quantifiers.
type plainFormula struct {
	*simplify.Simplifier
	vars    []*formula.Var
	formula *formula.Formula
}

// Linearized returns the formula on some variables, with linear atoms in place of its generators, and of its powers
// if they are few.
func (x *Set) Linearized(z *simplify.Simplifier, vars []*formula.Var) *formula.Formula {
	f := z.Import(x.Set, formula.Terms(vars))
	if z.HasGenerators() {
		f = z.Unfolded(z.Lower(f))
	}
	if x.Options.Via == Automaton {
		return f
	}
	return withoutPowers(z, x.Base(), f)
}

// linear returns the formula of the set with only linear atoms and quantifiers, or nil if that reads digits.
func (x *Set) linear(m *limit.Meter) *plainFormula {
	p := &plainFormula{Simplifier: simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)}
	for _, v := range x.Vars {
		p.vars = append(p.vars, p.NewVar(v.Real))
	}
	if p.formula = x.Linearized(p.Simplifier, p.vars); p.formula.DependsOnBase() {
		return nil
	}
	return p
}

// eliminate returns the plain formula of the set, or nil if that reads digits.
func (x *Set) eliminate(m *limit.Meter) *plainFormula {
	p := x.linear(m)
	if p != nil {
		p.formula = symbolic.Eliminate(p.Simplifier, p.formula)
	}
	return p
}

// counted returns the plain formula of a set with as many members, or nil if that reads digits.
func (x *Set) counted(m *limit.Meter) *plainFormula {
	p := x.linear(m)
	if p != nil {
		p.vars, p.formula = symbolic.Unquantified(p.Simplifier, p.vars, p.formula)
	}
	return p
}

func (p *plainFormula) oracle() *search.Oracle {
	return search.New(p.Simplifier, simplify.Problem{Formula: p.formula, Outputs: formula.Terms(p.vars)})
}

// isBounded asks each disjunct by itself, as a search of all would try them all for each.
func (p *plainFormula) isBounded() bool {
	return !slices.ContainsFunc(p.formula.Operands(formula.Or), func(f *formula.Formula) bool {
		return isUnbounded(p.Meter, (&plainFormula{p.Simplifier, p.vars, f}).oracle(), len(p.vars))
	})
}

// Eliminated returns the same set without quantifiers, or x if that takes more than so many steps or it reads digits.
// It suits a caller with very many questions.
func (x *Set) Eliminated(m *limit.Meter, steps int) *Set {
	if !x.Applies(plan.Elimination) || x.Formula.IsEvaluable() {
		return x
	}
	z := x
	m.TryAs(string(plan.Elimination), steps, func(m *limit.Meter) {
		if f := x.eliminate(m); f != nil {
			z = x.Options.Prepare(x.with(f.vars, f.formula))
		}
	})
	return z
}

// A Finder finds members of one set in very many boxes. If its formula can be evaluated, one search serves them all.
type Finder struct {
	meter  *limit.Meter
	set    *Set
	plain  *plainFormula // or nil
	oracle *search.Oracle
}

// Finder returns a new one.
func (x *Set) Finder(m *limit.Meter) *Finder {
	f := &Finder{meter: m, set: x}
	if x.Applies(plan.Search) && x.Formula.IsEvaluable() {
		f.plain = x.eliminate(m)
	}
	return f
}

// Find returns a member that satisfies a condition without quantifiers, or nil.
func (f *Finder) Find(condition formula.Condition) (member []exact.Rat, err error) {
	const steps = 1 << 20 // after which all the methods get the question
	if p := f.plain; p != nil {
		given, err := condition(p.Builder, p.vars)
		if err != nil {
			return nil, err
		}
		if f.oracle == nil {
			f.oracle = p.oracle()
		}
		var values func(*formula.Var) exact.Rat
		if f.meter.Try(steps, func(m *limit.Meter) { values = f.oracle.Satisfy(m, given.Parts(formula.And)...) }) {
			for i := 0; values != nil && i < len(p.vars); i++ {
				member = append(member, values(p.vars[i]))
			}
			return member, nil
		}
		f.oracle = nil
	}
	return f.set.MemberWhere(f.meter, condition)
}

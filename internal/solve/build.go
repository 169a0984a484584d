package solve

import (
	"fmt"
	"math"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// Build returns the minimal automaton. It is canonical for the set and its sorts, if that is in the weak class.
func (x *Set) Build(m *limit.Meter) (*automaton.Automaton, error) { return x.build(m, bySort(x)) }

// BuildReal is Build with both expansions of an integer accepted, as for a real.
func (x *Set) BuildReal(m *limit.Meter) (*automaton.Automaton, error) {
	return x.build(m, func(int) bool { return true })
}

func (x *Set) build(m *limit.Meter, isReal func(int) bool) (*automaton.Automaton, error) {
	if err := x.InBase("an automaton"); err != nil {
		return nil, err
	}
	a := &automaton.Automaton{Names: x.Names, Sorts: x.Sorts}
	plan.Build.Race(m, plan.Offers{plan.Automaton: func(t *task.Task) bool {
		a.Graph = x.compile(t, isReal)
		return true
	}})
	return a, nil
}

// compile returns the minimal automaton whose tracks are real where isReal says so, and sets the share of its task.
func (x *Set) compile(t *task.Task, isReal func(int) bool) *automaton.Graph {
	find := func() (*automaton.Graph, error) {
		a := x.newAttempt(plan.Automaton)
		a.begin(t.Meter(), isReal)
		t.SetStride(automatonStride(a.problem.Formula))
		return a.minimal(a.problem), nil
	}
	known := &x.minimal
	for i := range x.Vars {
		if isReal(i) != bySort(x)(i) {
			known = new(memo[*automaton.Graph])
		}
	}
	g, _ := known.get(find)
	return g
}

// minimal returns the minimal automaton of a problem whose outputs are its variables.
func (a *attempt) minimal(p simplify.Problem) *automaton.Graph {
	g := compile.Minimal(a.Meter, a.set.Base(), p.Formula, p.Vars())
	g.Linear = !p.Formula.Any(needsDigits)
	note(a.Meter, g.Len(), len(g.Edges))
	return g
}

// needsDigits reports whether an atom may say more than linear arithmetic can.
func needsDigits(f *formula.Formula) bool {
	return f.Kind == formula.Power || f.Kind == formula.Digit || f.Kind == formula.Member && !f.Graph.Linear
}

// SomeAutomaton returns the automaton that was read, if the set is just that, and otherwise the minimal one.
func (x *Set) SomeAutomaton(m *limit.Meter) (*automaton.Automaton, error) {
	if x.Automaton == nil {
		return x.Build(m)
	}
	a := *x.Automaton
	a.Names = x.Names
	plan.Build.Race(m, plan.Offers{plan.Automaton: func(t *task.Task) bool {
		note(t.Meter(), a.Len(), len(a.Edges))
		return true
	}})
	return &a, nil
}

// Compacted returns the same set without its quantifiers or as its minimal automaton, whichever comes first, so that
// the formulas of a loop do not pile up. If search applies and neither comes within about a second, it returns x.
func (x *Set) Compacted(m *limit.Meter) *Set {
	steps := 1 << 26
	if x.Formula.DependsOnBase() {
		steps = math.MaxInt
	}
	var plain, compiled *formula.Set
	offers := x.Offer(plan.Offers{
		plan.Elimination: func(t *task.Task) bool {
			if f := x.eliminate(t.Meter()); f != nil {
				plain = x.with(f.vars, symbolic.Prune(f.Simplifier, f.formula))
			}
			return plain != nil
		},
		plan.Automaton: func(t *task.Task) bool {
			a := &automaton.Automaton{Graph: x.compile(t, asItIs(x)), Names: x.Names, Sorts: x.Sorts}
			compiled = formula.NewBuilder(t.Meter()).FromAutomaton(a)
			if x.Basis != formula.Inherited {
				compiled.Basis = formula.Stated
			}
			return true
		},
	})
	var winner plan.Method
	m.Try(steps, func(m *limit.Meter) { winner = plan.Formula.Race(m, offers) })
	switch winner {
	case plan.Elimination:
		return x.Options.Prepare(plain)
	case plan.Automaton:
		return x.Options.Prepare(compiled)
	}
	return x
}

// with returns the same set, by another formula.
func (x *Set) with(vars []*formula.Var, f *formula.Formula) *formula.Set {
	z := *x.Set
	z.Vars, z.Formula = vars, f
	z.Automaton, z.Links = nil, 0
	return &z
}

type sortTest func(*formula.Builder, formula.Term) *formula.Formula

// exception returns a member at which some variable fails a test, or nil. It is only a step towards an answer.
func (x *Set) exception(m *limit.Meter, test sortTest) (member []exact.Rat, err error) {
	m.As("sorts", func(m *limit.Meter) {
		member, err = x.MemberWhere(m, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
			var failures []*formula.Formula
			for _, v := range vars {
				failures = append(failures, b.Not(test(b, v.Term())))
			}
			return b.Or(failures...), nil
		})
	})
	return member, err
}

// Integers returns the same set with no real sort, or an error that shows a member that is not a vector of integers.
func (x *Set) Integers(m *limit.Meter) (*Set, error) {
	hasReal := slices.ContainsFunc(x.Vars, func(v *formula.Var) bool { return v.Real })
	if !hasReal && !slices.Contains(x.Sorts, automaton.Real) {
		return x, nil
	}
	member, err := x.exception(m, (*formula.Builder).Whole)
	if err != nil {
		return nil, err
	}
	for i, v := range member {
		if !v.IsInt() {
			return nil, fmt.Errorf("this needs a set of integers, but %s is real, and is %v in a member", x.Names[i], v)
		}
	}
	return x.rewrite(m, func(int) bool { return false }, func(_ *formula.Builder, z *formula.Set) {
		for i, sort := range z.Sorts {
			z.Sorts[i] = max(sort, automaton.Integer)
		}
	}), nil
}

// Naturals returns a set of integers as one of natural numbers with the same digits
// in base r. If a member is negative, they are its digits in base -r, and negative is set.
func (x *Set) Naturals(m *limit.Meter) (naturals *Set, negative bool, err error) {
	x, err = x.Integers(m)
	if err != nil {
		return nil, false, err
	}
	isNatural := func(b *formula.Builder, t formula.Term) *formula.Formula { return b.Sign(t, formula.GreaterEq) }
	if member, err := x.exception(m, isNatural); member == nil {
		return x, false, err
	}
	return x.rewrite(m, asItIs(x), func(b *formula.Builder, z *formula.Set) {
		z.Base = x.Base()
		relation, values := compile.NegativeBase(m, z.Base), slices.Clone(z.Vars)
		for i, v := range values {
			z.Vars[i] = b.NewVar(false)
			z.Formula = b.And(z.Formula, b.Member(relation, []formula.Term{v.Term(), z.Vars[i].Term()}))
		}
		z.Formula = b.Exists(values, z.Formula)
	}), true, nil
}

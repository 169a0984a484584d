package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

var counting = limit.Phase{Name: "counting by the parameters", Unit: "terms"}

// A summand is a count where a condition holds, and 0 elsewhere.
type summand struct {
	where *formula.Formula
	count quasi.Poly
}

// A counter gathers a count: it is infinite where one of some formulas holds, and elsewhere a sum.
type counter struct {
	Problem
	infinite []*formula.Formula
	summands []summand
	choices  map[*formula.Formula]choice
}

// CountEliminated returns the pieces of the number of solutions, and whether they are to be added. First it
// eliminates the quantifiers.
func (p Problem) CountEliminated() (pieces []quasi.Piece, isSum bool) {
	return p.count(symbolic.Eliminate(p.Simplifier, p.Formula))
}

// CountChosen does the same, but it counts the least witness of an outer quantifier in place of that. Large
// coefficients make many cases of an elimination, and few of this. It declines a formula that has none over integers.
func (p Problem) CountChosen() (pieces []quasi.Piece, isSum, applies bool) {
	f := p.Rewrite(p.Formula, func(g *formula.Formula) *formula.Formula {
		if g.Kind != formula.Exists {
			return nil
		}
		return p.NotIf(g.Negated, p.convexified(p.NotIf(g.Negated, g)))
	})
	isHidden := false // a quantifier in a conditional
	f.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) {
		isHidden = isHidden || v.Def != nil && v.Def.If != nil && !v.Def.If.IsEvaluable()
	})
	if isHidden || f.IsEvaluable() {
		return nil, false, false
	}
	pieces, isSum = p.count(f)
	return pieces, isSum, true
}

func (p Problem) count(f *formula.Formula) (pieces []quasi.Piece, isSum bool) {
	p.Meter.Enter(&counting)
	c := &counter{Problem: p, choices: map[*formula.Formula]choice{}}
	c.add(system{vars: scope(nil).with(p.Unknowns...)}, f, 1)
	return p.piecesOfSum(c.summands, p.Or(c.infinite...))
}

// add counts the solutions of a system with one more conjunct, times a sign.
func (c *counter) add(s system, f *formula.Formula, sign int) {
	visit := func(s system) { c.system(s, sign) }
	splitter{Problem: c.Problem, isDisjoint: true, open: c.choose, visit: visit}.split(s, f)
}

// system counts the solutions of one. What an exclusion or a universal quantifier rules out has no more dimensions
// than the rest, and is subtracted from that. So lattices are never made disjoint.
func (c *counter) system(s system, sign int) {
	kept := system{vars: s.vars}
	var exclusions []*formula.Formula
	for _, f := range s.literals {
		if isConvex(f) || !s.vars.touches(f) {
			kept.literals = append(kept.literals, f)
		} else {
			exclusions = append(exclusions, f)
		}
	}
	if s.vars.hasReal() || !c.polytope(kept, sign) {
		if rest := c.And(exclusions...); !rest.IsEvaluable() {
			c.add(kept, symbolic.Eliminate(c.Simplifier, rest), sign)
		} else {
			c.endless(s, sign)
		}
		return
	}
	for _, f := range exclusions {
		c.add(kept, c.Not(f), -sign)
		kept = kept.with(f)
	}
}

// endless counts a system without quantifiers that has real unknowns, or else whose convex part has a ray. Then one
// solution brings infinitely many. So do two that differ only in their reals, and not in a floor or a quotient.
func (c *counter) endless(s system, sign int) {
	if !s.vars.hasReal() {
		c.infinite = append(c.infinite, c.eliminated(s.vars, c.And(s.literals...)))
		return
	}
	// The cases of its exclusions are disjoint.
	whole := lists.Filter(s.vars, func(v *formula.Var) bool { return !v.Real })
	reals := lists.Filter(s.vars, func(v *formula.Var) bool { return v.Real })
	splitter{Problem: c.Problem, visit: func(s system) {
		literals, floors := symbolic.WithoutFloors(c.Builder, s.literals, scope(reals).has)
		for i, f := range literals {
			if f.Kind == formula.Congruent && scope(reals).touches(f) {
				floors = append(floors, c.NewVar(false))
				literals[i] = c.Compare(f.Difference(), formula.Equal, floors[len(floors)-1].Term().Scale(f.Modulus.Rat()))
			}
		}
		f, integers := c.And(literals...), scope(whole).with(floors...)
		twins, all := map[*formula.Var]formula.Term{}, integers.with(reals...)
		var differences []*formula.Formula
		for _, v := range reals {
			twin := c.NewVar(true)
			twins[v], all = twin.Term(), all.with(twin)
			differences = append(differences, c.Compare(v.Term(), formula.Less, twin.Term()))
		}
		c.infinite = append(c.infinite, c.eliminated(all, c.And(f, c.NewReplacer(twins).Formula(f), c.Or(differences...))))
		c.add(system{vars: integers}, c.eliminated(reals, f), sign)
	}}.split(system{vars: s.vars}, s.literals...)
}

// polytope counts a convex system of integers, or reports false if it has a ray.
func (c *counter) polytope(s system, sign int) (isBounded bool) {
	if s, _ = c.solved(s, nil); c.isEmpty(s.literals...) {
		return true
	}
	slacks, conditions := c.slacks(s)
	if !c.isBounded(s.vars, slacks) {
		return false
	}
	slacks, weight := withoutDetermined(s.vars, slacks)
	product := []summand{{c.And(conditions...), quasi.Constant(weight.Mul(exact.NewInt(sign)).Rat())}}
	unknowns := func(t formula.Term) []*formula.Var {
		return lists.Map(s.vars.part(t).Monomials, func(m formula.Monomial) *formula.Var { return m.Var })
	}
	for _, group := range simplify.Groups(len(slacks), func(i int) []*formula.Var { return unknowns(slacks[i]) }) {
		factor := system{literals: conditions}
		for _, t := range lists.Pick(slacks, group) {
			factor = system{factor.vars.with(unknowns(t)...), factor.literals}.with(c.atLeast(t, formula.Term{}))
		}
		product = c.product(product, c.connected(factor))
	}
	c.summands = append(c.summands, product...)
	c.Meter.Count(len(c.summands))
	return true
}

// withoutDetermined drops each unknown that has the same number of values whatever the others are, as the index of a
// tile has one. It returns the product of those numbers.
func withoutDetermined(vars scope, slacks []formula.Term) (_ []formula.Term, weight exact.Int) {
	weight = exact.NewInt(1)
	for i := 0; i < len(vars); i++ {
		has := func(t formula.Term) bool { return !t.Coef(vars[i]).IsZero() }
		own := lists.Filter(slacks, has)
		if len(own) != 2 {
			continue
		}
		width := own[0].Add(own[1])
		values := width.Const.Add(exact.NewRat(1)).Quo(own[0].Coef(vars[i]).Abs())
		if width.IsConstant() && values.IsInt() && values.Sign() > 0 {
			slacks, weight = slices.DeleteFunc(slacks, has), weight.Mul(values.Num())
			i = -1
		}
	}
	return slacks, weight
}

// connected counts a solved and bounded system.
func (c *counter) connected(s system) (z []summand) {
	plan.Polytope.Race(c.Meter, plan.Offers{
		plan.Summation: func(t *task.Task) (isAnswer bool) {
			t.Meter().Try(summationSteps, c.within(func() { z, isAnswer = c.summed(s) }))
			return isAnswer
		},
		plan.Barvinok: func(t *task.Task) bool {
			c.within(func() { z = c.byCones(s) })(t.Meter())
			return true
		},
	})
	return z
}

func (c *counter) product(xs, ys []summand) (z []summand) {
	for _, x := range xs {
		for _, y := range ys {
			if both := c.And(x.where, y.where).Operands(formula.And); len(xs) == 1 || !c.isEmpty(both...) {
				z = append(z, summand{c.And(both...), x.count.Mul(c.Meter, y.count)})
			}
		}
	}
	return z
}

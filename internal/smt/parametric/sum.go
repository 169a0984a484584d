package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
)

// Summation gives way to the cones beyond so many steps, and so many cases. If these have floors, even a few read
// badly.
const summationSteps, mostCases, mostCasesWithFloors = 1 << 22, 40, 2

// A summation adds up over one unknown after another, as one does by hand. That takes an unknown whose bounds need no
// floor of another. Its answers are short while it has few cases.
type summation struct {
	Problem
	summands  []summand
	hasFloors bool
}

// summed returns the count of a solved and bounded system, or false if it does not suit.
func (p Problem) summed(s system) ([]summand, bool) {
	z := &summation{Problem: p}
	isDone := z.add(s, quasi.Constant(exact.NewRat(1)))
	return z.summands, isDone
}

// add takes the sum of a polynomial over a system, which is not plainly empty.
func (z *summation) add(s system, weight quasi.Poly) bool {
	s.literals = z.irredundant(s.literals)
	if len(s.vars) == 0 {
		z.summands = append(z.summands, summand{z.And(s.literals...), weight})
		z.hasFloors = z.hasFloors || slices.ContainsFunc(weight.Vars(), func(v *formula.Var) bool { return v.Def != nil })
		return len(z.summands) <= mostCasesWithFloors || !z.hasFloors && len(z.summands) <= mostCases
	}
	slacks, conditions := z.slacks(s)
	var best *bounds
	for _, v := range s.vars { // the fewest cases, and then the innermost
		if b := boundsOf(v, slacks); b != nil && (best == nil || b.cases() <= best.cases()) {
			best = b
		}
	}
	if best == nil {
		return false
	}
	rest := system{s.vars.without(best.v), slices.Concat(conditions, z.naturals(best.others))}
	for i, low := range best.lower {
		for k, high := range best.upper {
			own := rest.with(z.greatest(best.lower, i)...).with(z.greatest(best.upper, k)...).with(z.atLeast(high.Neg(), low))
			if !z.isEmpty(own.literals...) && !z.add(own, weight.SumOver(z.Meter, best.v, low, high.Neg())) {
				return false
			}
		}
	}
	return true
}

// greatest returns the conditions under which a bound is the first among the greatest.
func (z *summation) greatest(all []formula.Term, i int) (conditions []*formula.Formula) {
	for k, other := range all {
		if k < i {
			other = other.Plus(exact.NewRat(1))
		}
		conditions = append(conditions, z.atLeast(all[i], other))
	}
	return conditions
}

// bounds are those of one unknown.
type bounds struct {
	v            *formula.Var
	lower, upper []formula.Term // the lower bounds of v, and those of -v
	others       []formula.Term // the slacks without it
}

func (b *bounds) cases() int { return len(b.lower) * len(b.upper) }

// boundsOf returns nil if the unknown has a coefficient other than ±1.
func boundsOf(v *formula.Var, slacks []formula.Term) *bounds {
	b := &bounds{v: v}
	for _, t := range slacks {
		switch coef := t.Coef(v).Num(); {
		case coef.IsZero():
			b.others = append(b.others, t)
		case coef.IsOne():
			b.lower = append(b.lower, t.Solve(v))
		case coef.Neg().IsOne():
			b.upper = append(b.upper, t.Solve(v).Neg())
		default:
			return nil
		}
	}
	return b
}

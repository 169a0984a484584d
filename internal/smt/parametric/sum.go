package parametric

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// Summation gives way to the cones beyond these: its steps, the cases of its bounds, and those of remainders.
const summationSteps, mostBoundCases, mostRemainders = 1 << 22, 40, 12

// A summation adds up over one unknown after another, as one does by hand. Its answers are short while it has few
// cases.
type summation struct {
	Problem
	summands []summand
}

// summed returns the count of a solved and bounded system, or false if that has too many cases.
func (p Problem) summed(s system) ([]summand, bool) {
	z := &summation{Problem: p}
	isDone := z.add(s, quasi.Constant(exact.NewRat(1)), mostRemainders)
	return z.summands, isDone
}

// add takes the sum of a polynomial over a system, which may be cut into so many classes of remainders.
func (z *summation) add(s system, weight quasi.Poly, classes int64) bool {
	if z.isEmpty(s.literals...) {
		return true
	}
	s.literals = z.irredundant(s.literals)
	if len(s.vars) == 0 {
		z.summands = append(z.summands, summand{z.And(s.literals...), weight})
		return len(z.summands) <= mostBoundCases
	}
	slacks, conditions := z.slacks(s)
	best := slices.MinFunc(lists.Map(s.vars, func(v *formula.Var) order { return newOrder(s.vars, slacks, v) }), order.cmp)
	if best.divided != nil {
		if best.classes.Cmp(exact.NewInt(classes)) > 0 {
			return false
		}
		modulus, _ := best.modulus.Int64()
		for remainder := range modulus {
			r := z.NewReplacer(map[*formula.Var]formula.Term{
				best.divided: best.divided.Term().Scale(exact.NewRat(modulus)).Plus(exact.NewRat(remainder)),
			})
			value := func(v *formula.Var) formula.Term { return r.Term(v.Term()) }
			if !z.add(system{s.vars, lists.Map(s.literals, r.Formula)}, weight.Replace(z.Meter, value), classes/modulus) {
				return false
			}
		}
		return true
	}
	rest := system{s.vars.without(best.v), slices.Concat(conditions, z.naturals(best.others))}
	for i, low := range best.lower {
		for k, high := range best.upper {
			own := rest.with(z.greatest(best.lower, i)...).with(z.greatest(best.upper, k)...)
			own = own.with(z.Sign(low.Add(high), formula.LessEq))
			if !z.isEmpty(own.literals...) && !z.add(own, weight.SumOver(z.Meter, best.v, low, high.Neg()), classes) {
				return false
			}
		}
	}
	return true
}

// greatest returns the conditions under which a bound is the first among the greatest.
func (z *summation) greatest(bounds []formula.Term, i int) (conditions []*formula.Formula) {
	for k, other := range bounds {
		if k < i {
			conditions = append(conditions, z.Compare(bounds[i], formula.Greater, other))
		} else if k > i {
			conditions = append(conditions, z.Compare(bounds[i], formula.GreaterEq, other))
		}
	}
	return conditions
}

// An order says what it takes to sum over one unknown first.
type order struct {
	v            *formula.Var
	lower, upper []formula.Term // the lower bounds of v, and those of -v
	others       []formula.Term // the slacks without it
	// Where v has a coefficient other than ±1, another unknown must first be divided by a modulus, and so on.
	divided          *formula.Var
	modulus, classes exact.Int
}

func newOrder(vars scope, slacks []formula.Term, v *formula.Var) order {
	o, moduli := order{v: v, classes: exact.NewInt(1)}, map[*formula.Var]exact.Int{}
	for _, t := range slacks {
		switch t.Coef(v).Sign() {
		case 0:
			o.others = append(o.others, t)
			continue
		case 1:
			o.lower = append(o.lower, t.Solve(v))
		default:
			o.upper = append(o.upper, t.Solve(v).Neg())
		}
		for _, m := range vars.part(t.Solve(v)).Monomials {
			if !m.Coef.IsInt() {
				moduli[m.Var] = exact.LCM(m.Coef.Den(), cmp.Or(moduli[m.Var], m.Coef.Den()))
			}
		}
	}
	for _, u := range vars {
		if modulus, isDivided := moduli[u]; isDivided {
			o.divided, o.modulus, o.classes = u, modulus, o.classes.Mul(modulus)
		}
	}
	return o
}

// cmp prefers few classes, then few cases, then the innermost unknown.
func (o order) cmp(other order) int {
	return cmp.Or(o.classes.Cmp(other.classes),
		len(o.lower)*len(o.upper)-len(other.lower)*len(other.upper), other.v.ID-o.v.ID)
}

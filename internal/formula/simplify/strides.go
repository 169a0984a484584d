package simplify

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// stridePasses bounds the passes over the disjunctions. Two of them can refine each other without end.
const stridePasses = 3

// strides finds the congruences that disjunctions of equations imply, and solves them: if x = y or
// x = y - 256, then x is y + 256·q. No relaxation sees that, and arithmetic that wraps around is full of it.
func (s *Simplifier) strides(p Problem) Problem {
	isOther := func(f *formula.Formula) bool { return !isEquation(f) || f.Form.HasReal() }
	choices := slices.DeleteFunc(slices.Clone(p.Formula.Parts(formula.And)), func(f *formula.Formula) bool {
		return f.Kind != formula.Or || slices.ContainsFunc(f.Args, isOther)
	})
	if len(choices) == 0 || s.rules&Equalities == 0 || !s.effort.isSparse {
		return p
	}
	e := s.newSystem(unpinned(p.Formula.Free(), p.Formula))
	for range stridePasses {
		for _, f := range choices {
			first := e.primitive(f.Args[0])
			var stride exact.Int
			for _, g := range f.Args[1:] {
				other := e.primitive(g)
				divisors := []exact.Int{divisor(first.Sub(other)), divisor(first.Add(other))}
				stride = exact.GCD(stride, slices.MaxFunc(divisors, exact.Int.Cmp))
			}
			if stride.Cmp(one.Num()) > 0 && e.pivot(first) != nil {
				e.add(first.Sub(s.NewVar(false).Term().Scale(stride.Rat())))
			}
		}
	}
	return s.substituted(p, e.values)
}

// primitive returns the difference of the sides of an equation of integers in the variables that have no
// value yet. Its numbers are whole and coprime.
func (e *system) primitive(f *formula.Formula) formula.Term {
	t := e.replaced(f.Difference(), e.values)
	if d := divisor(t); !d.IsZero() {
		return t.Scale(one.Quo(d.Rat()))
	}
	return t
}

// divisor returns the greatest that divides the coefficients and the constant of a term, which are whole.
func divisor(t formula.Term) exact.Int { return exact.GCD(t.Content().Num(), t.Const.Num()) }

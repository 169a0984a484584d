package refute

import (
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
)

// Muchnik decides whether a set of two variables has a formula. A subset of N² has one exactly if each line parallel
// to an axis is periodic in the end, and for some s, every square that is far enough out for its size is periodic under
// some vector no longer than s. That is a sentence about the set, which automata decide, for each quadrant in turn.
//
// It returns the line that fails, or else the signs of the quadrant that does, or neither if there is a formula.
func (r *Refuter) Muchnik() (line *Line, quadrant exact.Vec) {
	g := compile.GraphOf(r.Meter, r.members, r.vars)
	for _, signs := range quadrants {
		c := criterion{r.Builder, func(y [2]formula.Term) *formula.Formula {
			return r.Member(g, []formula.Term{y[0].Scale(signs[0].Rat()), y[1].Scale(signs[1].Rat())})
		}}
		for axis := range 2 {
			across := r.NewVar(false)
			fails := r.And(c.Sign(across.Term(), formula.GreaterEq), r.Not(c.isPeriodic(axis, across.Term())))
			if at := r.member(fails, across); at != nil {
				line = &Line{Start: make(exact.Vec, 2), Step: make(exact.Vec, 2)}
				line.Start[1-axis], line.Step[axis] = at[0].Num().Mul(signs[1-axis]), signs[axis]
				r.try(line)
				return line, nil
			}
		}
		if r.member(c.isLocallyPeriodic(), r.NewVar(false)) == nil {
			return nil, signs
		}
	}
	return nil, nil
}

var quadrants = []exact.Vec{exact.NewVec(1, 1), exact.NewVec(-1, 1), exact.NewVec(1, -1), exact.NewVec(-1, -1)}

// member returns a value of a variable that satisfies a formula, or nil.
func (r *Refuter) member(f *formula.Formula, v *formula.Var) []exact.Rat {
	return solution(simplify.New(r.Builder, simplify.AllRules, simplify.ForAutomata), r.members.Base(), f, v)
}

// solution returns values of some variables that satisfy a formula, or nil.
func solution(s *simplify.Simplifier, base int, f *formula.Formula, vars ...*formula.Var) []exact.Rat {
	if g := compile.Minimal(s.Meter, base, s.Formula(f), vars); !g.IsEmpty() {
		return g.Member(s.Meter)
	}
	return nil
}

// A criterion writes the sentences about one quadrant, turned to be the first.
type criterion struct {
	*formula.Builder
	has func(y [2]formula.Term) *formula.Formula
}

func (c criterion) atLeast(x, y formula.Term) *formula.Formula {
	return c.Compare(x, formula.GreaterEq, y)
}

// newVars returns so many new integer variables.
func newVars(b *formula.Builder, n int) (vars []*formula.Var) {
	for range n {
		vars = append(vars, b.NewVar(false))
	}
	return vars
}

// isPeriodic returns ∃ p ≥ 1, t. ∀ x ≥ t. X(x) ⇔ X(x + p), on one line along an axis.
func (c criterion) isPeriodic(axis int, across formula.Term) *formula.Formula {
	period, from, place := c.NewVar(false), c.NewVar(false), c.NewVar(false)
	p, x := period.Term(), place.Term()
	at := func(along formula.Term) *formula.Formula {
		var y [2]formula.Term
		y[axis], y[1-axis] = along, across
		return c.has(y)
	}
	isPositive := c.Sign(p, formula.Greater)
	repeats := c.Forall([]*formula.Var{place}, c.Implies(c.atLeast(x, from.Term()), c.Iff(at(x), at(x.Add(p)))))
	return c.Exists([]*formula.Var{period, from}, c.And(isPositive, repeats))
}

// isLocallyPeriodic returns ∃s ∀k ∃l ∀x ≥ 0 with x₁ + x₂ ≥ l, ∃v ≠ 0 with |v| ≤ s, ∀y with y and y + v
// in the square from x to x + k, X(y) ⇔ X(y + v). Of v and -v, it takes the one whose first entry is positive.
func (c criterion) isLocallyPeriodic() *formula.Formula {
	s, k, l := newVars(c.Builder, 1), newVars(c.Builder, 1), newVars(c.Builder, 1)
	corner, period, point := newVars(c.Builder, 2), newVars(c.Builder, 2), newVars(c.Builder, 2)
	x, v, y := formula.Terms(corner), formula.Terms(period), formula.Terms(point)
	var inSquare, isShort, isNatural []*formula.Formula
	for i := range 2 {
		for _, z := range []formula.Term{y[i], y[i].Add(v[i])} {
			inSquare = append(inSquare, c.atLeast(z, x[i]), c.atLeast(x[i].Add(k[0].Term()), z))
		}
		isShort = append(isShort, c.atLeast(s[0].Term(), v[i]), c.atLeast(v[i], s[0].Term().Neg()))
		isNatural = append(isNatural, c.Sign(x[i], formula.GreaterEq))
	}
	isPositive := c.Or(c.Sign(v[0], formula.Greater), c.And(c.Sign(v[0], formula.Equal), c.Sign(v[1], formula.Greater)))
	isSame := c.Iff(c.has([2]formula.Term(y)), c.has([2]formula.Term{y[0].Add(v[0]), y[1].Add(v[1])}))
	isPeriod := c.And(c.And(isShort...), isPositive, c.Forall(point, c.Implies(c.And(inSquare...), isSame)))
	hasPeriod := c.Exists(period, isPeriod)
	isFar := c.And(c.And(isNatural...), c.atLeast(x[0].Add(x[1]), l[0].Term()))
	return c.Exists(s, c.Forall(k, c.Exists(l, c.Forall(corner, c.Implies(isFar, hasPeriod)))))
}
